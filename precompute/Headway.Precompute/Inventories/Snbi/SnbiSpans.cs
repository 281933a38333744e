using Headway.Calibration.Screening;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>Turns a bridge's lengths and its span sets, of which there may be many, into items 43 to 49.</summary>
internal static class SnbiSpans
{
    // Each length is rounded by itself.
    private const double RoundingFt = 1;

    public static InventoryRow Fill(InventoryRow row, SnbiRecord record, SnbiNumbers numbers, SnbiQuotes quotes)
    {
        SnbiValues bridge = record.Bridge;
        SnbiSpanSet[] sets = [.. record.Parts(SnbiPart.SpanSet).Select(values => new SnbiSpanSet(values, numbers))];
        quotes.Add(bridge, SnbiItem.LongestSpan, SnbiItem.Length, SnbiItem.Material, SnbiItem.SpanType);
        row = row with
        {
            LongestSpanFt = numbers.Number(bridge, SnbiItem.LongestSpan, SnbiNumbers.Feet),
            LengthFt = numbers.Number(bridge, SnbiItem.Length, SnbiNumbers.Feet),
        };
        if (sets.Length == 0)
        {
            return row;
        }

        // A widening or an extension lies beside other spans. Sets with no names do not show which are the approaches.
        row = WithKinds(row, sets, quotes) with
        {
            MainSpans = Count(sets.Where(set => set.Role is not ('A' or 'W' or 'V'))),
            ApproachSpans = sets.Any(set => set.Role == null) ? null : Count(sets.Where(set => set.Role == 'A')),
            OutOfScope = sets.Select(set => set.OutOfScope).FirstOrDefault(why => why != null)
                ?? Mixed(sets)
                ?? Curved(bridge),
        };
        double? shortestFt = numbers.Optional(bridge, SnbiItem.ShortestSpan, SnbiNumbers.Feet);
        bool hasFloorbeams = sets.Any(set => set.Design == SnbiSpanSet.Floorbeam);
        return row with { ShortestSpanFt = !hasFloorbeams && Fits(shortestFt, row) ? shortestFt : null };
    }

    // The classic items have room for two kinds of span. They get the worst of the main unit, and the worst of the rest.
    private static InventoryRow WithKinds(InventoryRow row, SnbiSpanSet[] sets, SnbiQuotes quotes)
    {
        SnbiSpanSet main = sets.MinBy(set => (set.Role == 'A', Rank(set)))!;
        SnbiSpanSet? other = sets.Where(set => set != main && (set.Role == 'A' || set.Material != main.Material))
            .MinBy(set => (set.IsBeam, set.IsSteelOrConcrete, set.Material == main.Material));
        quotes.Add(main.SaysMaterial, NbiItem.Material);
        quotes.Add(main.SaysDesign, NbiItem.Design);
        if (other != null)
        {
            quotes.Add(other.SaysMaterial, NbiItem.ApproachMaterial);
            quotes.Add(other.SaysDesign, NbiItem.ApproachDesign);
        }

        bool Continues(bool approach) => sets.Any(set => (set.Role == 'A') == approach && set.MayBeContinuous);
        return row with
        {
            Material = main.MaterialCode(Continues(approach: false) || (main.Role == 'A' && Continues(approach: true))),
            Design = main.Design,
            ApproachMaterial = other?.MaterialCode(Continues(approach: true)) ?? 0,
            ApproachDesign = other?.Design ?? 0,
        };
    }

    // Least for the set that allows least.
    private static (bool, bool, bool) Rank(SnbiSpanSet set) =>
        (set.IsBeam, set.IsSteelOrConcrete, set.Design != SnbiSpanSet.Floorbeam);

    private static int? Count(IEnumerable<SnbiSpanSet> sets) =>
        sets.Aggregate((int?)0, (count, set) => count + set.Spans);

    private static Refusal? Mixed(SnbiSpanSet[] sets) =>
        sets.DistinctBy(set => set.Material).Count() > 2
            ? new("mixed types", $"{SnbiItem.Material.Id} gives more than two materials")
            : null;

    private static Refusal? Curved(SnbiValues bridge) =>
        bridge.Code(SnbiItem.Curved) is null or "N" ? null : new("curved", bridge.Says(SnbiItem.Curved));

    // A shortest span raises the allowances, so it counts only if the other lengths leave room for it.
    private static bool Fits(double? shortestFt, InventoryRow row) =>
        shortestFt > 0
        && shortestFt <= row.LongestSpanFt
        && row.LongestSpanFt + ((row.MainSpans + (row.ApproachSpans ?? 0) - 1) * shortestFt)
            <= row.LengthFt + RoundingFt;
}
