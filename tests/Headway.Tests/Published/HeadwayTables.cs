using Headway.Tests.Support;

namespace Headway.Tests.Published;

internal static class HeadwayTables
{
    public const string Source =
        "NDOT SPR-FY22(011), Tables 2.3, 6.1 to 6.4 and Appendix B: four NRL trucks. They are compared by weight, since near 50 ft a headway swings "
        + "by many feet for 1% of load. *Lowest* is the cell with the least ratio of our allowable alpha at its headway to its alpha. *Highest* is the cell "
        + "with the greatest ratio at one foot less, which the table says is not enough. Service limits are at midspan; Strength I is along the whole span. "
        + "The 30-ft girder of Table 2.3 cannot be rebuilt.";

    private static readonly Cell[] Cells =
    [
        .. File.ReadLines(Repo.File("tests/reference/ndot-headways.csv"))
            .Skip(2)
            .Select(line => line.Split(','))
            .Select(f => new Cell(
                f[1],
                f[2],
                int.Parse(f[3]),
                f[4],
                double.Parse(f[5]),
                f[6] == "fail" ? null : int.Parse(f[6])
            ))
            .Where(cell => cell.SpanFt != 30),
    ];

    public static IEnumerable<Value> Values() =>
        [
            .. Extremes("service-ii", "alone", "steel", null, 0.03, 0.01),
            .. Extremes("service-ii", "adjacent", "steel", null, 0.06, 0.01),
            .. Extremes("service-iii", "alone", "prestressed", null, 0.03, 0.01),
            .. Extremes("service-iii", "adjacent", "prestressed", null, 0.06, 0.01),
            .. new[] { 60, 90, 120, 150, 200 }.SelectMany(span =>
                Extremes("strength-i", "adjacent", "rated", span, 0.05, 0.05)
            ),
            .. new[] { 150, 200 }.SelectMany(span =>
                Extremes("strength-i", "adjacent", "rated", span, 0.05, 0.05, trucks: 3)
            ),
        ];

    // The tolerances are one-sided: the lowest may not be further below, nor the highest further above.
    private static IEnumerable<Value> Extremes(
        string limitState,
        string traffic,
        string girder,
        int? span,
        double below,
        double above,
        int trucks = 4
    )
    {
        var cells = Cells
            .Where(cell =>
                cell.LimitState == limitState && cell.Traffic == traffic && (span ?? cell.SpanFt) == cell.SpanFt
            )
            .GroupBy(cell => (cell.SpanFt, cell.Cov))
            .Select(table => (Cells: table, Rows: Rows(girder, table.First(), wholeSpan: span != null, trucks)))
            .SelectMany(table => table.Cells.Select(cell => (Cell: cell, table.Rows)))
            .ToArray();
        (Value Value, string Governs) At(
            string which,
            Cell cell,
            (double Alpha, string Governs) ours,
            double tolerance
        ) =>
            (
                new(
                    $"{limitState}, {traffic}{(trucks == 4 ? "" : $", {trucks} trucks")}, {which} of {cells.Length} cells: {cell.SpanFt} ft, CoV {cell.Cov}, {cell.HeadwayFt?.ToString() ?? "over 50"} ft",
                    cell.Alpha,
                    ours.Alpha,
                    tolerance
                ),
                ours.Governs
            );
        var lowest = cells
            .Where(c => c.Cell.HeadwayFt != null)
            .Select(c => At("lowest", c.Cell, c.Rows[c.Cell.HeadwayFt.Value], below))
            .MinBy(v => v.Value.Difference);
        var highest = cells
            .Where(c => c.Cell.HeadwayFt != 5)
            .Select(c => At("highest", c.Cell, c.Rows[(c.Cell.HeadwayFt ?? 51) - 1], above))
            .MaxBy(v => v.Value.Difference);
        yield return span == null || lowest.Value.IsWithin
            ? lowest.Value
            : lowest.Value with
            {
                Miss =
                    $"On the safe side: {lowest.Governs} governs. The table is met by three trucks, below, so it seems to leave the fourth out.",
            };
        yield return highest.Value.Difference < -above
            ? highest.Value with
            {
                Tolerance = below,
                Note = $"May be no more than {above:0%} above.",
            }
            : highest.Value;
    }

    private static Dictionary<int, (double Alpha, string Governs)> Rows(
        string girder,
        Cell cell,
        bool wholeSpan,
        int trucks
    ) =>
        Run.Headway([
                "table",
                Repo.Bridge($"study-{girder}-{cell.SpanFt}"),
                "--limit-state",
                cell.LimitState,
                "--traffic",
                cell.Traffic,
                "--cov",
                cell.Cov,
                "--trucks",
                $"{trucks}",
                "--by",
                "headway",
                "--format",
                "json",
                .. wholeSpan ? [] : new[] { "--at-ft", $"{cell.SpanFt / 2.0}" },
            ])
            .Rows.ToDictionary(row => (int)row["headway_ft"], row => ((double)row["alpha"], (string)row["governs"]));

    private sealed record Cell(string LimitState, string Traffic, int SpanFt, string Cov, double Alpha, int? HeadwayFt);
}
