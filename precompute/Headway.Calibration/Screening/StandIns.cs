using System.Collections.Concurrent;
using Headway.Calibration.Analysis;
using Headway.Structures;

namespace Headway.Calibration.Screening;

/// <summary>
/// The load effects that stand in for every layout of spans within given bounds: a few shapes of layout, each at sizes
/// on one ladder. Bridges share them, so a whole inventory needs only a few thousand influence lines.
/// </summary>
public static class StandIns
{
    // Below a bridge's longest span, every fourth rung is enough.
    private const int Stride = 4;

    private const EffectKind Sagging = EffectKind.PositiveMoment,
        Hogging = EffectKind.NegativeMoment;
    private const EffectKind Up = EffectKind.PositiveShear,
        Down = EffectKind.NegativeShear;

    // Shear of the other sign is never the larger, and a web resists both alike.
    private static readonly Layout Simple = new(
        [1],
        1,
        [
            (0, 0.5, Sagging),
            (0, 0.45, Sagging),
            (0, 0.39, Sagging),
            (0, 0.25, Sagging),
            (0, 0.1, Sagging),
            (0, 0.001, Sagging),
            (0, 0, Up),
            (0, 0.2, Up),
            (0, 0.37, Up),
            (0, 0.5, Up),
        ]
    );

    // The load effects that no simple span is like: those with more than one hump, and those of a span that carries no truck.
    private static readonly Layout[] Continuous =
    [
        new([1, 0.3], 1, [(0, 1, Hogging), (0, 0.9, Hogging), (0, 1, Down), (1, 0, Up)]),
        new([1, 0.45], 1.2, [(0, 0.86, Hogging), (0, 0.78, Hogging)]),
        new([1, 0.6], 1.3, [(0, 1, Hogging), (0, 0.86, Hogging), (0, 0.78, Hogging), (0, 1, Down), (1, 0, Up)]),
        new([1, 0.82], 1.5, [(0, 0.86, Hogging)]),
        new(
            [1, 1],
            1.6,
            [(0, 1, Hogging), (0, 0.85, Hogging), (0, 0.7, Hogging), (0, 0.9, Sagging), (0, 1, Down), (0, 0.4, Down)]
        ),
        .. new (double Side, double Least)[]
        {
            (0.1, 0),
            (0.2, 0.1),
            (0.35, 0.2),
            (0.55, 0.35),
            (0.75, 0.55),
            (1, 0.75),
        }.Select(each => new Layout(
            [each.Side, 1, each.Side],
            1 + (2 * each.Least),
            [(1, 0.5, Hogging), (1, 0.5, Up)]
        )),
        new([1, 0.3, 1], 2, [(1, 0.5, Hogging), (1, 0.5, Up)]),
        new([1, 0.85, 1], 2.3, [(1, 0.5, Hogging), (0, 1, Hogging)]),
        new([0.45, 1, 1], 2.1, [(0, 0.8, Sagging)]),
        new(
            [1, 1, 1],
            2.6,
            [(0, 0.94, Sagging), (0, 0.9, Sagging), (1, 0.08, Sagging), (1, 0.04, Sagging), (1, 0, Sagging)]
        ),
        new([1, 1, 1, 1], 3, [(1, 1, Sagging), (1, 0.95, Sagging), (1, 0.92, Sagging), (1, 0.5, Hogging)]),
        new([0.7, 1, 1, 0.7], 2.5, [(1, 1, Sagging)]),
    ];

    private static readonly ConcurrentDictionary<(Layout, int), Lazy<StandIn[]>> Made = new();
    private static readonly ConcurrentDictionary<(int, int, int, int), StandIn[]> Chosen = new();

    /// <summary>Longest spans first. Bounds that are nearly alike get the same array.</summary>
    public static StandIn[] For(SpanBounds spans)
    {
        int continuous = Math.Min(spans.ContinuousSpans, 4),
            longest = Rungs.Above(spans.LongestFt);
        int length = continuous == 1 ? 0 : Rungs.Above(Math.Min(spans.LengthFt, continuous * spans.LongestFt));
        return Chosen.GetOrAdd((Rungs.Below(spans.ShortestFt), longest, length, continuous), key =>
            [.. Choose(key.Item1, key.Item2, key.Item3, key.Item4)]
        );
    }

    private static IEnumerable<StandIn> Choose(int shortest, int longest, int length, int continuous)
    {
        IEnumerable<StandIn> simple = Rungs
            .Between(shortest, longest, _ => Stride)
            .SelectMany(rung => At(Simple, rung));
        IEnumerable<StandIn> joined =
            from layout in Continuous
            where layout.Spans.Length <= continuous
            let top = Math.Min(longest, Rungs.Above(Rungs.SpanFt(length) / layout.LeastLength))
            from rung in Rungs.Between(shortest, top + (top & 1), _ => Stride)
            where Rungs.SpanFt(rung) * layout.Spans.Min() >= SpanBounds.LeastSpanFt / 2
            from standIn in At(layout, rung)
            select standIn;
        return simple.Concat(joined);
    }

    private static StandIn[] At(Layout layout, int rung) => Made.GetOrAdd((layout, rung), _ => new(() =>
            {
                var beam = Beam.FromSpans([.. layout.Spans.Select(part => part * Rungs.SpanFt(rung))]);
                return
                [
                    .. layout.Effects.Select(effect => new StandIn(
                        beam,
                        new(effect.Span, effect.Fraction),
                        effect.Kind
                    )),
                ];
            })).Value;

    /// <param name="Spans">As parts of the longest.</param>
    /// <param name="LeastLength">The least length, in longest spans, of the layouts that it stands in for.</param>
    private sealed record Layout(
        double[] Spans,
        double LeastLength,
        (int Span, double Fraction, EffectKind Kind)[] Effects
    );
}
