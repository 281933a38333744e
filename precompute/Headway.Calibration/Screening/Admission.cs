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
            (
                ByUse(row)
                ?? ByKind(row)
                ?? row.OutOfScope
                ?? ByCondition(row)
                ?? RecordedRating.Fault(row)
                ?? BySpans(row)
            )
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
            { IsCulvert: true } => new("culvert", $"{row.Says("43B", 19)}, and the method is for girders"),
            { Status: 'K' } => new("closed", row.Says("41", 'K')),
            { Status: 'G' } => new("closed", row.Says("41", "G, not yet open")),
            { Status: 'P' } => new("posted", row.Says("41", 'P')),
            { Status: 'B' } => new("posted", row.Says("41", "B, posting is recommended")),
            { Status: 'R' } => new("posted", row.Says("41", "R, otherwise restricted")),
            { Status: 'D' or 'E' } => new("shored or temporary", row.Says("41", row.Status)),
            { Status: not (null or 'A') } => new(Refusal.Damaged, $"{row.Says("41", row.Status)}, which is no status"),
            { Posting: < 5 } => new("posted", $"{row.Says("70", row.Posting)}, short of legal loads"),
            { IsTemporary: true } => new("shored or temporary", row.Says("103", 'T')),
            { ServiceOn: 0 or 2 or 3 or 9 } => new("carries no highway", row.Says("42A", row.ServiceOn)),
            _ => null,
        };

    internal static Refusal? ByKind(InventoryRow row) =>
        ByKind(row, "43", row.Material, row.Design)
        ?? (HasApproach(row) ? ByKind(row, "44", row.ApproachMaterial, row.ApproachDesign ?? 1) : null);

    private static Refusal? ByKind(InventoryRow row, string item, int? material, int? design) =>
        (material, design) switch
        {
            (_, null) => new(Refusal.Missing, $"item {item}B, the kind of design"),
            (_, < 0 or > 22) => new(Refusal.Damaged, $"item {item}B is {design}, which is no design"),
            (_, not ((>= 1 and <= 6) or 22)) => new(
                Designs[design.Value],
                $"{row.Says($"{item}B", design)}, and the method is for girders"
            ),
            (null, _) => new(Refusal.Missing, $"item {item}A, the material"),
            (7, _) => new("timber", $"{row.Says($"{item}A", 7)}, and the method is for steel and concrete"),
            (not (>= 1 and <= 6), _) => new(
                "other material",
                $"{row.Says($"{item}A", material)}, and the method is for steel and concrete"
            ),
            _ => null,
        };

    // A rating can be older than the damage.
    internal static Refusal? ByCondition(InventoryRow row) =>
        row switch
        {
            { SuperstructureCondition: <= 4 } => new(
                Refusal.Poor,
                row.Says("59", row.SuperstructureCondition, "the superstructure")
            ),
            { DeckCondition: <= 3 } => new(Refusal.Poor, row.Says("58", row.DeckCondition, "the deck")),
            { SubstructureCondition: <= 3 } => new(
                Refusal.Poor,
                row.Says("60", row.SubstructureCondition, "the substructure")
            ),
            _ => null,
        };

    internal static Refusal? BySpans(InventoryRow row, double mostSpanFt = SpanBounds.MostSpanFt) =>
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
            _ when row.LongestSpanFt > mostSpanFt => new(
                Refusal.LongSpan,
                $"{row.Says("48", $"{row.LongestSpanFt:0} ft")}, and the method ends at {mostSpanFt} ft"
            ),
            _ when row.WorstSpanFt > mostSpanFt => new(
                Refusal.Missing,
                $"item 48, the longest span, which a length of {row.LengthFt:0} ft would allow to be over {mostSpanFt} ft"
            ),
            _ when Spans(row).LengthFt > SpanBounds.MostLengthFt => new(
                Refusal.LongSpan,
                $"it is over {SpanBounds.MostLengthFt} ft long"
            ),
            _ => null,
        };

    internal static SpanBounds Spans(InventoryRow row, double mostSpanFt = SpanBounds.MostSpanFt)
    {
        double spanFt = Math.Max(SpanBounds.LeastSpanFt, row.WorstSpanFt!.Value);
        double lengthFt = Math.Max(spanFt, row.LengthFt > 0 ? row.LengthFt.Value : row.SpanCount * (spanFt + SeatsFt));
        bool measured = row.LongestSpanFt > 0;
        double longestFt = Math.Min(Math.Min(lengthFt, mostSpanFt), measured ? spanFt + SeatsFt : spanFt);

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
            single ? Math.Floor(spanFt) : ShortestFt(row, spanFt),
            Tenths(longestFt),
            Tenths(lengthFt),
            Math.Max(main, approach)
        );
    }

    internal static bool HasApproach(InventoryRow row) =>
        row.ApproachMaterial > 0 || (row.ApproachDesign > 0 && row.ApproachMaterial != null);

    // Only the SNBI records the shortest span. Floorbeams and stringers are shorter still.
    private static double ShortestFt(InventoryRow row, double longestFt) =>
        row is { ShortestSpanFt: double shortestFt, Design: not 3 }
            ? Math.Clamp(Math.Floor(shortestFt), SpanBounds.LeastSpanFt, Math.Floor(longestFt))
            : SpanBounds.LeastSpanFt;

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
