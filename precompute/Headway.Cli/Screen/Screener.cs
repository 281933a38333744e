using System.Collections.Concurrent;
using Headway.Calibration;
using Headway.Calibration.Girders;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Precompute.Inventories;
using Headway.Precompute.Records;
using Headway.Structures;

namespace Headway.Cli.Screen;

/// <summary>Screens and ranks inventory rows for one platoon.</summary>
/// <param name="gapsFt">For the ratios.</param>
/// <param name="stepsPerFt">How finely a record's headway is found.</param>
internal sealed class Screener(
    Truck[] trucks,
    double[] gapsFt,
    Traffic traffic,
    RecordOptions options,
    double stepsPerFt
)
{
    private readonly HeadwayScreen byReliability = new([.. trucks.Select(Units.ToTrain)], traffic);
    private readonly RecordScreen byRecord = new(trucks, traffic, stepsPerFt);
    private readonly AxleTrain platoon = AxleTrain.Join([.. trucks.Select(Units.ToTrain)], gapsFt);
    private readonly ConcurrentDictionary<(double, bool), DesignRatios> ratios = new();
    private readonly string remedy =
        options.Legal.Limits.CountLegal(trucks) == 0 ? "a full analysis or a permit" : "a full analysis";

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
        Girder girder = options.GirderOf(entry);
        (ScreenedHeadway? headway, string? reason) = girder is RecordGirder record
            ? byRecord.On(record)
            : ByReliability(((ScreeningGirder)girder).Recorded);
        var row = new ScreenedRow(entry, girder, headway, reason) { Cases = ConcernCases.Of(entry.Row) };
        bool hasRatios =
            !entry.Row.IsCulvert
            && row.Refusal?.Cause != Refusal.Damaged
            && row.SpanFt is >= SpanBounds.LeastSpanFt and <= SpanBounds.MostSpanFt;
        return hasRatios ? row with { Ratios = RatiosAt(Math.Round(row.SpanFt!.Value), entry.Row.IsContinuous) } : row;
    }

    private (ScreenedHeadway Headway, string? Reason) ByReliability(RecordedBridge bridge)
    {
        ScreenedHeadway headway = byReliability.On(bridge);
        return (
            headway,
            headway.HeadwayFt == null ? $"the recorded rating does not clear one truck alone: it needs {remedy}" : null
        );
    }

    private DesignRatios RatiosAt(double spanFt, bool continuous) =>
        ratios.GetOrAdd((spanFt, continuous), key => DesignRatios.For(platoon, key.Item1, key.Item2));
}
