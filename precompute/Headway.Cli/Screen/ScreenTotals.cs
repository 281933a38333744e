using Headway.Core.Advice;
using Headway.Hosting.Output;
using Headway.Precompute.Inventories;

namespace Headway.Cli.Screen;

/// <summary>Prints how many rows have each verdict, by state and by highway network.</summary>
internal static class ScreenTotals
{
    private const string NotGiven = "not given";

    private static readonly Verdict[] Verdicts = [Verdict.Proceed, Verdict.Separate, Verdict.Unknown, Verdict.Stop];

    public static void Write(TextWriter output, IReadOnlyList<ScreenedRow> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        Table(output, "state", rows.OrderBy(row => row.Entry.State ?? int.MaxValue).GroupBy(StateOf));
        Table(
            output,
            "network",
            rows.OrderBy(row => (row.Entry.Network == HighwayNetwork.NotGiven, row.Entry.Network)).GroupBy(NetworkOf)
        );
    }

    private static void Table(TextWriter output, string heading, IEnumerable<IGrouping<string, ScreenedRow>> groups)
    {
        output.WriteLine();
        var table = new RowWriter(output, OutputFormat.Text, [heading, "rows", .. Verdicts.Select(Words.Of)]);
        foreach (IGrouping<string, ScreenedRow> group in groups)
        {
            table.Add([
                group.Key,
                group.Count(),
                .. Verdicts.Select(verdict => group.Count(row => row.Verdict == verdict)),
            ]);
        }

        table.Flush();
    }

    private static string StateOf(ScreenedRow row) =>
        row.Entry.State is int code ? $"{code:00} {States.PostalCodeOf(code)}".TrimEnd() : NotGiven;

    private static string NetworkOf(ScreenedRow row) =>
        row.Entry.Network switch
        {
            HighwayNetwork.Interstate => "Interstate",
            HighwayNetwork.OtherNhs => "other NHS",
            HighwayNetwork.OffNhs => "off the NHS",
            _ => NotGiven,
        };
}
