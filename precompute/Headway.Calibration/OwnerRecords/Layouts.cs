using Headway.Calibration.Analysis;

namespace Headway.Calibration.OwnerRecords;

/// <summary>
/// The layouts of spans that stand in for all others. They were chosen by comparing them with random layouts, and
/// the tests do so again.
/// </summary>
internal static class Layouts
{
    public const int MostSpans = 5;

    private const EffectKind Sagging = EffectKind.PositiveMoment;
    private const EffectKind Hogging = EffectKind.NegativeMoment;
    private const EffectKind Up = EffectKind.PositiveShear;
    private const EffectKind Down = EffectKind.NegativeShear;

    /// <summary>A batch has at most eight load effects, which the tables solve side by side.</summary>
    public static IReadOnlyList<Layout[]> InBatches { get; } =
    [
        [OneSpan(Sagging, [0.5, 0.45, 0.4, 0.33, 0.25, 0.17, 0.08, 0.001])],
        [OneSpan(Up, [0, 0.1, 0.2, 0.3, 0.37, 0.44, 0.5])],
        // A pier between two simple spans, and then between continuous ones.
        [SimplePier(1, 0.75), SimplePier(0.75, 0.5), SimplePier(0.5, 0.3), SimplePier(0.3, 0.15), SimplePier(0.15, 0)],
        [ContinuousPier(1, 0.8), ContinuousPier(0.8, 0.6)],
        [ContinuousPier(0.6, 0.45), ContinuousPier(0.45, 0.3)],
        [ContinuousPier(0.3, 0.15), ContinuousPier(0.15, 0)],
        // Within a span that is held at one end, and a short span between two long ones.
        [
            new([1, 1], 1.5, [(0, 0.4, Sagging), (0, 0.6, Sagging), (0, 0.75, Sagging), (0, 0.2, Up), (0, 0.375, Up)]),
            ShortMiddle([1, 0.12, 1], 1.5),
        ],
        [ShortMiddle([1, 0.6, 1], 2.1), ShortMiddle([1, 0.3, 1], 1.8)],
        // Lines that rise again on a distant span.
        [
            new(
                [1, 1, 1],
                2.3,
                [(0, 0.4, Sagging), (0, 0.6, Sagging), (1, 0.5, Sagging), (0, 0, Up), (0, 1, Hogging), (1, 0, Up)]
            )
            {
                Piers = [0],
            },
        ],
        [new([0.5, 1, 1], 1.8, [(0, 1, Down), (0, 1, Hogging), (1, 1, Hogging), (1, 0, Up)]) { Piers = [0, 1] }],
        [
            new([1, 1, 1, 1], 3, [(1, 1, Hogging), (0, 1, Hogging), (1, 0.5, Sagging), (1, 0, Up)]) { Piers = [0, 1] },
            new([1, 1, 1, 1, 1], 4, [(1, 1, Hogging)]) { Piers = [1] },
        ],
    ];

    private static Layout OneSpan(EffectKind kind, double[] fractions) =>
        new([1], 1, Array.ConvertAll(fractions, fraction => (0, fraction, kind)));

    // The shorter span as a part of the longer, and the least such part that the layout stands in for.
    private static Layout SimplePier(double other, double leastOther) =>
        new([1, other], 1 + leastOther, []) { IsContinuous = false, Piers = [0] };

    private static Layout ContinuousPier(double other, double leastOther) =>
        new([1, other], 1 + leastOther, [(0, 1, Hogging), (0, 1, Down), (1, 0, Up)]) { Piers = [0] };

    private static Layout ShortMiddle(double[] spans, double leastLength) =>
        new(spans, leastLength, [(0, 1, Hogging), (1, 0, Up)]) { Piers = [0] };
}
