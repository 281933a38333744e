using Headway.Calibration.Girders;
using Headway.Calibration.Screening;

namespace Headway.Calibration.OwnerRecords;

/// <summary>Reads the owner's record out of an inventory row, and takes the worst that the row allows wherever it is silent.</summary>
internal static class RowRecord
{
    // Item 41 and item 70 of a structure that is open, and needs no posting.
    private const char OpenStatus = 'A';
    private const int NoPosting = 5;

    // At 2, "critical", the Coding Guide says that the bridge may have to be closed.
    private const int CriticalCondition = 2;

    // The Interstate System's standards have asked for HS20 since it was funded, in 1956.
    private const int FirstInterstateYear = 1957;

    // Item 43A for continuous steel, which stands for any material whose code does not say whether it is continuous.
    private const int MayBeContinuous = 4;

    /// <param name="level">Inventory or operating.</param>
    /// <param name="assumeOpen">Whether the owner says that a row with no status or posting is open to legal loads.</param>
    /// <param name="isInterstate">Whether the structure carries an Interstate.</param>
    /// <param name="sheet">What the owner says of it, which overrides the row.</param>
    public static OwnerRecord Of(
        InventoryRow row,
        RatingLevel level,
        bool assumeOpen,
        bool isInterstate,
        OwnerSheet? sheet = null
    )
    {
        sheet ??= new();
        row = sheet.IsOpen == true ? row with { Status = OpenStatus, Posting = NoPosting, IsTemporary = false } : row;
        var record = new OwnerRecord { Level = level, LengthFt = LengthFt(row) };
        if (sheet.Spans is KnownSpans known)
        {
            record = record.With(known);
            row = row with { LongestSpanFt = known.SpansFt.Max() };
        }

        if ((sheet.Restriction ?? OutOfUse(row)) is Refusal outOfUse)
        {
            return record.Refused(outOfUse);
        }

        double? operating = sheet.Rating == null ? RecordedRating.FactorOf(row.OperatingTons) : sheet.Rating.Operating;
        bool isAssumed = assumeOpen && OwnerRecord.MayBeAssumedOpen(operating);
        record = record with { IsOpen = isAssumed || row is { Status: OpenStatus, Posting: NoPosting } };

        // A rating at the top of its range says only that the field is full.
        bool isCapped = RecordedRating.IsCapped(row.OperatingTons);
        InventoryRow atLeast = isCapped ? row with { OperatingTons = RecordedRating.HighestUncappedTons } : row;
        row = isCapped ? row with { OperatingTons = null } : row;
        if (NoAllowance(row, sheet) is Refusal refusal)
        {
            return record.Refused(refusal);
        }

        OwnerRating rating = sheet.Rating ?? RatingOf(row);
        record = sheet.Spans == null ? WithBounds(record, row) : record;
        record = sheet is { Rating: null, Spans: null }
            ? record with
            {
                Screened = Admission.Of(atLeast).Bridge,
            }
            : record;
        return record.Rated(
            rating with
            {
                DesignedForLane = sheet.DesignedForLane ?? IsDesignedForLane(row, isInterstate),
            }
        );
    }

    /// <summary>Why the structure is closed or posted, or is no part of a highway, whatever its type.</summary>
    public static Refusal? ByStatus(InventoryRow row) => Admission.ByUse(row with { Design = null });

    // Why not even a legal truck has an answer.
    private static Refusal? OutOfUse(InventoryRow row) =>
        ByStatus(row)
        ?? Critical(row, "58", row.DeckCondition)
        ?? Critical(row, "59", row.SuperstructureCondition)
        ?? Critical(row, "60", row.SubstructureCondition)
        ?? Critical(row, "62", row.CulvertCondition);

    private static Refusal? Critical(InventoryRow row, string item, int? condition) =>
        condition <= CriticalCondition ? new(Refusal.Critical, row.Says(item, condition)) : null;

    private static Refusal? NoAllowance(InventoryRow row, OwnerSheet sheet) =>
        sheet.NotABeam
        ?? (sheet.Type == null ? NotABeam(row) : null)
        ?? Admission.ByCondition(row)
        ?? (sheet.Rating == null ? RecordedRating.Fault(row) : null)
        ?? (sheet.Spans == null ? SpanFault(row) : null);

    private static Refusal? NotABeam(InventoryRow row) =>
        Admission.ByUse(row) ?? Admission.ByKind(WithContinuity(row)) ?? row.OutOfScope;

    // A long bridge whose spans are not given still has no girder longer than any that was built.
    private static Refusal? SpanFault(InventoryRow row) =>
        Admission.BySpans(row, row.LongestSpanFt > 0 ? Ladder.MostSpanFt : double.MaxValue);

    private static OwnerRecord WithBounds(OwnerRecord record, InventoryRow row)
    {
        SpanBounds bounds = Admission.Spans(WithContinuity(row), Ladder.MostSpanFt);
        return record with
        {
            Bounds = bounds,
            LengthFt = bounds.LengthFt,
            HasPiers = row.SpanCount > 1 || row.MainSpans is not > 0,
        };
    }

    // A rating holds for any material, so timber and the rest are let in, as spans that may be continuous.
    private static InventoryRow WithContinuity(InventoryRow row) =>
        row with
        {
            Material = row.Material is >= 1 and <= 6 ? row.Material : MayBeContinuous,
            ApproachMaterial = row.ApproachMaterial is 7 or 8 or 9 ? MayBeContinuous : row.ApproachMaterial,
        };

    // Where the length and the spans are at odds, the longer holds.
    private static double? LengthFt(InventoryRow row) =>
        row.LengthFt > 0 ? Math.Max(row.LengthFt.Value, row.LongestSpanFt ?? 0) : null;

    private static OwnerRating RatingOf(InventoryRow row)
    {
        (RatingLoad load, _) = RecordedRating.Credit(row, Array.Empty<Material?>());
        return new(load, RecordedRating.FactorOf(row.InventoryTons), RecordedRating.FactorOf(row.OperatingTons))
        {
            LegalFactors = row.LegalFactors ?? new Dictionary<string, double>(),
        };
    }

    // Item 31: HS20, HS20 with the military load, HS25, HL-93, or more than HL-93.
    private static bool IsDesignedForLane(InventoryRow row, bool isInterstate) =>
        row.DesignLoad switch
        {
            '5' or '6' or '9' or 'A' or 'B' => true,
            null => isInterstate && row.YearBuilt >= FirstInterstateYear,
            _ => false,
        };
}
