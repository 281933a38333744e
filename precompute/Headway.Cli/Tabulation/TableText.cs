using Headway.Calibration.Analysis;
using Headway.Cli.Commands;
using Headway.Core.Advice;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;

namespace Headway.Cli.Tabulation;

/// <summary>A headway table for a person at a terminal. Colour only repeats what the words and bars say.</summary>
internal static class TableText
{
    private const int LongestBar = 16;
    private const string Bold = "1",
        Red = "31",
        Green = "32",
        Yellow = "33",
        Cyan = "36";

    public static void Write(Terminal terminal, Tabulated table, bool byWeight)
    {
        IReadOnlyList<TableRow> rows = table.Rows(byWeight);
        decimal longest = rows.Max(row => Drawn(row, byWeight));
        using var text = new StringWriter { NewLine = "\n" };
        var writer = new RowWriter(
            text,
            OutputFormat.Text,
            byWeight
                ? ["alpha", "gross_kip", "headway_ft", "headway_m", "", "verdict", "governs"]
                : ["headway_ft", "headway_m", "alpha", "gross_kip", "", "governs"]
        );
        foreach (TableRow row in rows)
        {
            string bar = new('#', longest == 0 ? 0 : (int)Math.Ceiling(LongestBar * Drawn(row, byWeight) / longest));
            decimal? metres = HeadwayText.Metres((double?)row.HeadwayFt);
            writer.Add(
                byWeight
                    ? [row.Alpha, row.GrossKip, row.HeadwayFt, metres, bar, Words.Of(row.Verdict), row.Description]
                    : [row.HeadwayFt, metres, row.Alpha, row.GrossKip, bar, row.Description]
            );
        }

        writer.Flush();
        string[] lines = text.ToString().Split('\n');
        terminal.Out.WriteLine(Paint(terminal, Bold, lines[0]));
        foreach ((TableRow row, string line) in rows.Zip(lines.Skip(1)))
        {
            string colour = !byWeight
                ? Cyan
                : row.Verdict switch
                {
                    Verdict.Proceed => Green,
                    Verdict.Separate => Yellow,
                    _ => Red,
                };
            terminal.Out.WriteLine(Paint(terminal, colour, line[..^row.Description.Length]) + row.Description);
        }

        terminal.Out.WriteLine();
        terminal.Out.WriteParagraph(Key(byWeight));
    }

    /// <summary>What the rows mean.</summary>
    public static string Key(bool byWeight) =>
        byWeight
            ? $"Keep at least the headway. It is proceed up to {HeadwayTable.MostProceedFt} ft and separate beyond. At stop, one truck alone is over the allowance: it needs the owner's permit, unless it is legal."
            : "Each row gives the most that each truck may weigh when every gap is at least that headway.";

    private static decimal Drawn(TableRow row, bool byWeight) => byWeight ? row.HeadwayFt ?? 0 : row.GrossKip;

    private static string Paint(Terminal terminal, string code, string text) =>
        terminal.HasColour ? $"\e[{code}m{text}\e[0m" : text;
}
