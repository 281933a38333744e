using System.Collections.Concurrent;
using Headway.Calibration.Analysis;
using Headway.Calibration.Screening;

namespace Headway.Calibration.OwnerRecords;

/// <summary>
/// The influence lines that stand in for every layout of spans within given bounds: the <see cref="Layouts"/>, each at
/// the sizes of a ladder's rungs. Bridges share them, and so share the work of solving them.
/// </summary>
internal static class Ladder
{
    /// <summary>The longest span that a row's allowances reach to. A girder of unknown span is taken to be no longer.</summary>
    public const double MostSpanFt = 1000;

    // How far a line between the stand-ins may be worse than they are. The tests hold random layouts to these.
    private const double SimpleMargin = 1.02;
    private const double ContinuousMargin = 1.06;
    private const double ContinuousSaggingMargin = 1.09;

    // Below a layout's largest size every second rung is enough, and every fourth where a span is much longer than a truck.
    private const double LongSpanFt = 120;

    private static readonly ConcurrentDictionary<(Layout[], int), Lazy<Dictionary<Layout, RecordLine[]>>> Made = new();
    private static readonly ConcurrentDictionary<Sizes, RecordLine[]> Chosen = new();

    /// <summary>What a stand-in's allowance is divided by.</summary>
    public static double MarginOf(LoadEffect effect) =>
        effect switch
        {
            { IsSinglePeaked: true } => SimpleMargin,
            { Kind: EffectKind.PositiveMoment } => ContinuousSaggingMargin,
            _ => ContinuousMargin,
        };

    /// <summary>Bounds that are nearly alike get the same array.</summary>
    public static RecordLine[] For(SpanBounds spans, bool hasPiers)
    {
        int continuous = Math.Min(spans.ContinuousSpans, Layouts.MostSpans);
        int together = Math.Max(continuous, hasPiers ? 2 : 1);

        // Part of a continuous span can act like a whole short one, however long the spans are known to be.
        var sizes = new Sizes(
            Rungs.Below(continuous > 1 ? SpanBounds.LeastSpanFt : spans.ShortestFt),
            Rungs.Above(spans.LongestFt),
            Rungs.Above(Math.Min(spans.LengthFt, together * spans.LongestFt)),
            continuous,
            hasPiers
        );
        return Chosen.GetOrAdd(sizes, key => [.. Choose(key)]);
    }

    private static IEnumerable<RecordLine> Choose(Sizes sizes) =>
        from batch in Layouts.InBatches
        from layout in batch
        where layout.IsContinuous ? layout.Spans.Length <= sizes.Continuous : layout.Spans.Length == 1 || sizes.HasPiers
        let largest = Math.Min(sizes.Longest, Rungs.Above(Rungs.SpanFt(sizes.Length) / layout.LeastLength))
        from rung in Rungs.Between(sizes.Shortest, largest, StrideAt)
        where Rungs.SpanFt(rung) * layout.Spans.Min() >= SpanBounds.LeastSpanFt / 2
        from line in Made.GetOrAdd((batch, rung), _ => new(() => LinesOf(batch, Rungs.SpanFt(rung)))).Value[layout]
        select line;

    private static Dictionary<Layout, RecordLine[]> LinesOf(Layout[] batch, double longestFt)
    {
        var together = new List<RecordLine>();
        var byLayout = new Dictionary<Layout, RecordLine[]>();
        foreach (Layout layout in batch)
        {
            byLayout[layout] =
            [
                .. layout
                    .EffectsAt(longestFt)
                    .Select(effect => new RecordLine(effect, place: null) { Batch = together }),
            ];
            together.AddRange(byLayout[layout]);
        }

        return byLayout;
    }

    private static int StrideAt(int rung) => Rungs.SpanFt(rung) < LongSpanFt ? 2 : 4;

    // The three lengths are rungs of the ladder.
    private readonly record struct Sizes(int Shortest, int Longest, int Length, int Continuous, bool HasPiers);
}
