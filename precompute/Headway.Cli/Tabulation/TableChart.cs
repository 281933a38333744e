using Headway.Calibration.Analysis;
using Headway.Cli.Pages;

namespace Headway.Cli.Tabulation;

/// <summary>Draws a headway table's rows, over the curve of each limit state alone.</summary>
internal static class TableChart
{
    /// <summary>A headway can jump between two rows, so a straight line may lie under it.</summary>
    public const string Caution =
        "Any line is one limit state alone, and only guides the eye: between two rows, take the stricter.";

    private const int RowsPen = 4;

    // In the order of the limit states, so that each looks the same on every bridge.
    private static readonly int[] Pens = [0, 1, 3, 2, 5];

    public static Chart Draw(
        Tabulated table,
        IEnumerable<(LimitState LimitState, Tabulated Table)> limitStates,
        bool byWeight,
        params string[] subtitles
    )
    {
        const string Weight = "Gross weight of each truck (kip)";
        IReadOnlyList<TableRow> rows = table.Rows(byWeight);
        double highest = 1.1 * Math.Max(HeadwayTable.MostProceedFt, (double)rows.Max(row => row.HeadwayFt ?? 0));
        (Axis x, Axis y) = byWeight
            ? (new Axis(Weight, 0, (double)rows[^1].GrossKip), new Axis("Least headway (ft)", 0, highest))
            : (new Axis("Headway (ft)", 0), new Axis(Weight, 0));
        var chart = new Chart(
            $"{table.Bridge.Bridge.Id}: {(byWeight ? "least headway against weight" : "heaviest truck against headway")}",
            x,
            y
        )
        {
            Subtitles = subtitles,
        };
        foreach ((LimitState limitState, Tabulated alone) in limitStates)
        {
            chart.Add(Series.Line(limitState.Name(), Points(alone, byWeight)) with { Pen = Pens[(int)limitState] });
        }

        chart.Add(Series.Dots("rows of the table", Points(table, byWeight)) with { Pen = RowsPen });
        if (byWeight && rows[^1].HeadwayFt == null)
        {
            chart.Overlay(
                (across, up) => StopZone(across, up, rows.LastOrDefault(row => row.HeadwayFt != null)?.GrossKip ?? 0)
            );
        }

        return byWeight
            ? chart.Level(HeadwayTable.MostProceedFt, $"{HeadwayTable.MostProceedFt} ft: separate above, proceed below")
            : chart;
    }

    private static IEnumerable<(double X, double Y)> Points(Tabulated table, bool byWeight) =>
        from row in table.Rows(byWeight)
        let headwayFt = (double?)row.HeadwayFt ?? double.NaN
        select byWeight ? ((double)row.GrossKip, headwayFt) : (headwayFt, (double)row.GrossKip);

    // The limit lies between two rows, so the zone starts at the last one that has a headway.
    private static Html StopZone(Scale across, Scale up, decimal fromKip)
    {
        const int LabelWidth = 125;
        (double left, double right) = (across.Place((double)fromKip), across.Place(across.Most));
        (double top, double bottom) = (up.Place(up.Most), up.Place(up.Least));
        bool inside = right - left > LabelWidth;

        // At the top left it would meet the label of the 50-ft line.
        double baseline = left < right / 2 ? bottom - 40 : top + 13;
        return Html.Of(
            $"""
            <path d="M{left} {top}H{right}V{bottom}H{left}z" fill="#b3261e" opacity="0.08"/><path d="M{left} {top}V{bottom}" stroke="#b3261e" stroke-width="1.5"/>
            <text x="{(inside ? left + 6 : left - 6):0.#}" y="{baseline:0.#}" text-anchor="{(
                inside ? "start" : "end"
            )}" fill="#b3261e">stop above {fromKip:0.#} kip</text>
            """
        );
    }
}
