using Headway.Calibration.Girders;

namespace Headway.Calibration.Screening;

/// <summary>Decides whether an inventory row can be screened, and takes the worst that it allows wherever it is silent.</summary>
public static class Admission
{
    // Item 48 may be a clear span, which leaves out the bearing seats.
    private const double SeatsFt = 3;

    private static readonly string[] Designs =
    [
        "other design",
        "slab",
        "girders",
        "girder and floorbeam",
        "tee beams",
        "box beams",
        "box beams",
        "frame",
        "orthotropic deck",
        "truss",
        "truss",
        "arch",
        "arch",
        "suspension bridge",
        "cable-stayed bridge",
        "movable bridge",
        "movable bridge",
        "movable bridge",
        "tunnel",
        "culvert",
        "mixed types",
        "segmental box",
        "channel beams",
    ];

    /// <summary>The bridge to screen, or else why there is none.</summary>
    public static (RecordedBridge? Bridge, Refusal? Refusal) Of(InventoryRow row)
    {
        if (
            (ByUse(row) ?? ByKind(row) ?? ByCondition(row) ?? RecordedRating.Fault(row) ?? BySpans(row))
            is Refusal refusal
        )
        {
            return (null, refusal);
        }

        Material material = MaterialOf(row.Material)!.Value;
        Material? approach =
            HasApproach(row) && MaterialOf(row.ApproachMaterial) != material ? MaterialOf(row.ApproachMaterial) : null;
        (RatingLoad load, double factor) = RecordedRating.Credit(row, [material, approach]);
        return (new RecordedBridge(material, load, factor, Spans(row)) { ApproachMaterial = approach }, null);
    }

    internal static Refusal? ByUse(InventoryRow row) =>
        row switch
        {
            { RecordType: not (null or '1') } => new(
                "route under the structure",
                $"item 5A is {row.RecordType}, so the row holds no rating"
            ),
            { IsCulvert: true } => new("culvert", "item 43B is 19, and the method is for girders"),
            { Status: 'K' } => new("closed", "item 41 is K"),
            { Status: 'G' } => new("closed", "item 41 is G, not yet open"),
            { Status: 'P' } => new("posted", "item 41 is P"),
            { Status: 'B' } => new("posted", "item 41 is B, posting is recommended"),
            { Status: 'R' } => new("posted", "item 41 is R, otherwise restricted"),
            { Status: 'D' or 'E' } => new("shored or temporary", $"item 41 is {row.Status}"),
            { Status: not (null or 'A') } => new(Refusal.Damaged, $"item 41 is {row.Status}, which is no status"),
            { Posting: < 5 } => new("posted", $"item 70 is {row.Posting}, short of legal loads"),
            { IsTemporary: true } => new("shored or temporary", "item 103 is T"),
            { ServiceOn: 0 or 2 or 3 or 9 } => new("carries no highway", $"item 42A is {row.ServiceOn}"),
            _ => null,
        };

    internal static Refusal? ByKind(InventoryRow row) =>
        ByKind("43", row.Material, row.Design)
        ?? (HasApproach(row) ? ByKind("44", row.ApproachMaterial, row.ApproachDesign ?? 1) : null);

    private static Refusal? ByKind(string item, int? material, int? design) =>
        (material, design) switch
        {
            (_, null) => new(Refusal.Missing, $"item {item}B, the kind of design"),
            (_, < 0 or > 22) => new(Refusal.Damaged, $"item {item}B is {design}, which is no design"),
            (_, not ((>= 1 and <= 6) or 22)) => new(
                Designs[design.Value],
                $"item {item}B is {design}, and the method is for girders"
            ),
            (null, _) => new(Refusal.Missing, $"item {item}A, the material"),
            (7, _) => new("timber", $"item {item}A is 7, and the method is for steel and concrete"),
            (not (>= 1 and <= 6), _) => new(
                "other material",
                $"item {item}A is {material}, and the method is for steel and concrete"
            ),
            _ => null,
        };

    // A rating can be older than the damage.
    internal static Refusal? ByCondition(InventoryRow row) =>
        row switch
        {
            { SuperstructureCondition: <= 4 } => new(
                "poor condition",
                $"item 59, the superstructure, is {row.SuperstructureCondition}"
            ),
            { DeckCondition: <= 3 } => new("poor condition", $"item 58, the deck, is {row.DeckCondition}"),
            { SubstructureCondition: <= 3 } => new(
                "poor condition",
                $"item 60, the substructure, is {row.SubstructureCondition}"
            ),
            _ => null,
        };

    internal static Refusal? BySpans(InventoryRow row) =>
        row switch
        {
            { LengthFt: not > 0, LongestSpanFt: not > 0 } => new(
                Refusal.Missing,
                "items 48 and 49, the longest span and the length"
            ),
            { LengthFt: not > 0 } and ({ MainSpans: not > 0 } or { ApproachSpans: null }) => new(
                Refusal.Missing,
                "item 49, the length"
            ),
            { LengthFt: > 0 } when row.LongestSpanFt > (1.1 * row.LengthFt) + SeatsFt => new(
                Refusal.Damaged,
                $"the longest span, {row.LongestSpanFt:0.#} ft, is over the length, {row.LengthFt:0.#} ft"
            ),
            { LongestSpanFt: > 0, MainSpans: > 0, ApproachSpans: not null }
                when row.LengthFt > (1.5 * row.SpanCount * row.LongestSpanFt) + 30 => new(
                Refusal.Damaged,
                $"the length, {row.LengthFt:0.#} ft, is far over {row.SpanCount} x the longest span, {row.LongestSpanFt:0.#} ft"
            ),
            { LongestSpanFt: > SpanBounds.MostSpanFt } => new(
                Refusal.LongSpan,
                $"item 48 is {row.LongestSpanFt:0} ft, and the method ends at {SpanBounds.MostSpanFt} ft"
            ),
            { WorstSpanFt: > SpanBounds.MostSpanFt } => new(
                Refusal.Missing,
                $"item 48, the longest span, which a length of {row.LengthFt:0} ft would allow to be over {SpanBounds.MostSpanFt} ft"
            ),
            _ when Spans(row).LengthFt > SpanBounds.MostLengthFt => new(
                Refusal.LongSpan,
                $"it is over {SpanBounds.MostLengthFt} ft long"
            ),
            _ => null,
        };

    internal static SpanBounds Spans(InventoryRow row)
    {
        double spanFt = Math.Max(SpanBounds.LeastSpanFt, row.WorstSpanFt!.Value);
        double lengthFt = Math.Max(spanFt, row.LengthFt > 0 ? row.LengthFt.Value : row.SpanCount * (spanFt + SeatsFt));
        bool measured = row.LongestSpanFt > 0;
        double longestFt = Math.Min(Math.Min(lengthFt, SpanBounds.MostSpanFt), measured ? spanFt + SeatsFt : spanFt);

        // Floorbeams and stringers are short spans of their own. A count of one can still hide cantilevers or a slip of the pen.
        bool single =
            measured
            && row.MainSpans == 1
            && !row.IsContinuous
            && row.Design != 3
            && (row.ApproachSpans ?? 0) == 0
            && lengthFt < spanFt + (2 * SpanBounds.LeastSpanFt) - 5;
        int fit = Math.Max(1, (int)(lengthFt / SpanBounds.LeastSpanFt));
        int main =
            !row.IsContinuous ? 1
            : row.MainSpans > 1 ? row.MainSpans.Value
            : fit;
        int approach = HasApproach(row) && row.ApproachMaterial is 2 or 4 or 6 ? row.ApproachSpans ?? fit : 1;
        return new(
            single ? Math.Floor(spanFt) : SpanBounds.LeastSpanFt,
            Tenths(longestFt),
            Tenths(lengthFt),
            Math.Max(main, approach)
        );
    }

    internal static bool HasApproach(InventoryRow row) =>
        row.ApproachMaterial > 0 || (row.ApproachDesign > 0 && row.ApproachMaterial != null);

    private static double Tenths(double feet) => Math.Ceiling(Math.Round(10 * feet, 6)) / 10;

    private static Material? MaterialOf(int? code) =>
        code switch
        {
            1 or 2 => Material.Reinforced,
            3 or 4 => Material.Steel,
            5 or 6 => Material.Prestressed,
            _ => null,
        };
}
