using Headway.Calibration;
using Headway.Calibration.Screening;
using Headway.Cli.Commands;
using Headway.Core.Advice;
using Headway.Hosting.Output;
using static Headway.Cli.Commands.Cells;

namespace Headway.Cli.Screen;

/// <summary>Prints screening results for a reader: the rows, and last what stays on the screen, the totals and the top of the ranking.</summary>
internal static class ScreenText
{
    private const int Leaders = 10;

    /// <param name="shown">The rows to list.</param>
    /// <param name="all">The rows to count.</param>
    public static void Write(TextWriter output, string heading, ScreenedRow[] shown, ScreenedRow[] all)
    {
        Table(output, shown);
        output.WriteLine();
        output.WriteParagraph(heading);
        output.WriteParagraph(
            $"{all.Length} rows: {Counts(all.OrderBy(row => row.Verdict).Select(row => Words.Of(row.Verdict)), byCount: false)}."
        );
        if (all.Any(row => row.Verdict == Verdict.Unknown))
        {
            output.WriteParagraph(
                $"Why unknown: {Counts(all.Where(row => row.Verdict == Verdict.Unknown).Select(row => row.WhyUnknown), byCount: true)}."
            );
        }

        string[] cases =
        [
            .. ConcernCases
                .Concerns.Select(
                    (concern, i) => (concern, Number: i + 1, Rows: all.Count(row => row.Cases.Contains(i + 1)))
                )
                .Where(each => each.Rows > 0)
                .Select(each => $"{each.Rows} in case {each.Number} ({each.concern})"),
        ];
        output.WriteParagraph($"FHWA's cases of concern: {(cases.Length == 0 ? "none" : string.Join(", ", cases))}.");
        ScreenTotals.Write(output, all);
        if (shown.Length == all.Length && all.Length > 2 * Leaders && all.Any(row => row.Rank != null))
        {
            output.WriteLine();
            output.WriteLine("Most in need of a full analysis (--top N lists more):");
            Table(output, [.. all.Where(row => row.Rank <= Leaders).OrderBy(row => row.Rank)]);
        }

        output.WriteLine();
        output.WriteParagraph(
            "Screening takes the worst bridge that each row allows, so a full analysis usually allows much more. "
                + "A span marked ? is the longest that the length allows. hl93 is the platoon's effect over that of the HL-93 design load."
        );
        if (all.SelectMany(row => row.Unchecked).Distinct().ToArray() is [_, ..] left)
        {
            output.WriteParagraph($"Not checked: {string.Join("; ", left)}.");
        }

        output.WriteParagraph(Words.Notice);
    }

    private static void Table(TextWriter output, ScreenedRow[] rows)
    {
        var table = new RowWriter(
            output,
            OutputFormat.Text,
            "rank",
            "structure",
            "road",
            "span_ft",
            "",
            "cases",
            "hl93",
            "verdict",
            "headway_ft",
            "headway_m",
            "governs",
            "reason"
        );
        foreach (ScreenedRow row in rows)
        {
            int headwayDm = row.Headway?.HeadwayFt is double ft ? Units.CeilingDm(ft) : Answer.NoHeadway;
            table.Add(
                row.Rank,
                row.Entry.Structure,
                row.Entry.Road,
                Fixed(row.SpanFt, 0),
                row.HasGuessedSpan ? "?" : "",
                row.Cases,
                Fixed(row.Ratios is { } ratios ? Math.Max(ratios.Hl93Moment, ratios.Hl93Shear) : null, 2),
                Words.Of(row.Verdict),
                HeadwayText.Feet(headwayDm),
                Metres(headwayDm),
                row.Headway?.Governs,
                row.Verdict == Verdict.Stop ? "the rating does not clear one truck alone" : row.Reason
            );
        }

        table.Flush();
    }

    private static string Counts(IEnumerable<string> words, bool byCount)
    {
        string[] counts =
        [
            .. words
                .CountBy(word => word)
                .OrderByDescending(each => byCount ? each.Value : 0)
                .Select(each => $"{each.Value} {each.Key}"),
        ];
        return counts.Length == 0 ? "none" : string.Join(", ", counts);
    }
}
