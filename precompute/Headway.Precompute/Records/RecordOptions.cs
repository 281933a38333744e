using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Precompute.Inventories;

namespace Headway.Precompute.Records;

/// <summary>What an owner says beyond its inventory, and how much of its record is to be credited.</summary>
internal sealed record RecordOptions
{
    /// <summary>Null leaves a bridge file its own level, and gives a row the inventory level.</summary>
    public RatingLevel? Level { get; init; }

    /// <summary>Whether a structure whose record shows no status counts as open to legal loads.</summary>
    public bool AssumeOpen { get; init; }

    public LegalLoads Legal { get; init; } = LegalLoads.Federal;

    public RatingsSheet? Ratings { get; init; }

    /// <summary>The level of the rows, as <c>--level</c> names it.</summary>
    public string LevelName => RatingWords.Levels[(int)(Level ?? RatingLevel.Inventory)];

    /// <summary>The level for a record that the reliability rule cannot take, such as a row of the ratings sheet.</summary>
    public RatingLevel RecordLevel => Level == RatingLevel.Operating ? RatingLevel.Operating : RatingLevel.Inventory;

    /// <summary>A <see cref="RecordGirder"/>, or a <see cref="ScreeningGirder"/> where the reliability rule alone is asked for and applies.</summary>
    public Girder GirderOf(InventoryEntry entry) =>
        Level == RatingLevel.Reliability && Ratings?.Find(entry) == null ? ByReliability(entry) : RecordOf(entry);

    /// <summary>A row's record, whatever level is asked for.</summary>
    public RecordGirder RecordOf(InventoryEntry entry)
    {
        OwnerSheet? sheet = Ratings?.Find(entry)?.Sheet;
        OwnerRecord record = RowRecord.Of(entry.Row, RecordLevel, AssumeOpen, entry.IsInterstate, sheet);
        return new(entry.Fault == null ? record : DespiteFault(record, entry.Row, entry.Fault, sheet), Legal);
    }

    /// <summary>A bridge of a file, with whatever its file leaves to these options.</summary>
    public Bridge Apply(Bridge bridge)
    {
        LegalLoads own = (bridge.Girder as RecordGirder)?.GivenLegal ?? bridge.Legal;
        LegalLoads legal = own == LegalLoads.Federal ? Legal : own;
        if (bridge.Girder is not RecordGirder girder)
        {
            return bridge with { Legal = legal };
        }

        OwnerRecord record = girder.Record with
        {
            Level = Level is RatingLevel.Inventory or RatingLevel.Operating ? Level.Value : girder.Record.Level,
        };
        return bridge with { Girder = new RecordGirder(AssumeOpen ? record.AssumedOpen() : record, legal) };
    }

    // Nothing of a damaged row can be believed. A row that only lacks an item still shows whether it is open.
    private static OwnerRecord DespiteFault(OwnerRecord record, InventoryRow row, Refusal fault, OwnerSheet? sheet)
    {
        if (sheet is { IsOpen: true, Spans: not null, Rating: not null } && record.IsOpen)
        {
            return record;
        }

        if (fault.Cause == Refusal.Damaged)
        {
            return record.Refused(fault) with { IsOpen = false };
        }

        bool hasStatus = row.Status != null || record.IsOpen;
        bool hasRating = row.OperatingTons != null || sheet?.Rating != null;

        // The owner may have filled in what is blank. Otherwise, that a row is a culvert or closed says more than the blank.
        return (hasStatus && hasRating) || record.Refusal != null ? record : record.Refused(fault);
    }

    private Girder ByReliability(InventoryEntry entry)
    {
        (RecordedBridge? bridge, Refusal? refusal) = Admission.Of(entry.Row);
        if (entry.Fault != null && (refusal == null || entry.Fault.Cause == Refusal.Damaged))
        {
            (bridge, refusal) = (null, entry.Fault);
        }

        double? lengthFt = entry.Row.LengthFt > 0 ? entry.Row.LengthFt : null;
        return bridge != null
            ? new ScreeningGirder(bridge)
            : new RecordGirder(
                new OwnerRecord
                {
                    Level = RatingLevel.Reliability,
                    Refusal = refusal,
                    LengthFt = lengthFt,
                },
                Legal
            );
    }
}
