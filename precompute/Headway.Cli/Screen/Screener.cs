using System.Collections.Concurrent;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Precompute.Inventories;
using Headway.Structures;

namespace Headway.Cli.Screen;

/// <summary>Screens and ranks inventory rows for one platoon.</summary>
/// <param name="gapsFt">For the ratios.</param>
internal sealed class Screener(AxleTrain[] trucks, double[] gapsFt, Traffic traffic)
{
    private readonly HeadwayScreen screen = new(trucks, traffic);
    private readonly AxleTrain platoon = AxleTrain.Join(trucks, gapsFt);
    private readonly ConcurrentDictionary<(double, bool), DesignRatios> ratios = new();

    /// <summary>In the order given.</summary>
    public ScreenedRow[] Run(IEnumerable<InventoryEntry> entries)
    {
        ScreenedRow[] rows = [.. entries.AsParallel().AsOrdered().Select(Screen)];
        int rank = 0;
        foreach (
            (int index, _) in rows.Select((row, i) => (i, row.Score))
                .Where(each => each.Score > 0)
                .OrderByDescending(each => each.Score)
                .ToArray()
        )
        {
            rows[index] = rows[index] with { Rank = ++rank };
        }

        return rows;
    }

    private ScreenedRow Screen(InventoryEntry entry)
    {
        // That a row is a culvert or closed says more than that an item of it is blank.
        (RecordedBridge? bridge, Refusal? refusal) = Admission.Of(entry.Row);
        if (entry.Fault != null && (refusal == null || entry.Fault.Cause == Refusal.Damaged))
        {
            (bridge, refusal) = (null, entry.Fault);
        }

        var row = new ScreenedRow(
            entry,
            bridge,
            bridge == null ? null : screen.On(bridge),
            refusal,
            ConcernCases.Of(entry.Row),
            null
        );
        bool hasRatios =
            !entry.Row.IsCulvert
            && refusal?.Cause != Refusal.Damaged
            && row.SpanFt is >= SpanBounds.LeastSpanFt and <= SpanBounds.MostSpanFt;
        return hasRatios ? row with { Ratios = RatiosAt(Math.Round(row.SpanFt!.Value), entry.Row.IsContinuous) } : row;
    }

    private DesignRatios RatiosAt(double spanFt, bool continuous) =>
        ratios.GetOrAdd((spanFt, continuous), key => DesignRatios.For(platoon, key.Item1, key.Item2));
}
