using Headway.Calibration.Analysis;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>Spans in given proportions but of no particular size, and the load effects on them that stand in for others.</summary>
/// <param name="Spans">As parts of the longest.</param>
/// <param name="LeastLength">The least length, in longest spans, of the layouts that it stands in for.</param>
internal sealed record Layout(
    double[] Spans,
    double LeastLength,
    (int Span, double Fraction, EffectKind Kind)[] Sections
)
{
    /// <summary>Whether there are several spans, continuous with each other.</summary>
    public bool IsContinuous { get; init; } = Spans.Length > 1;

    /// <summary>The spans at whose right end a pier's reaction is taken.</summary>
    public int[] Piers { get; init; } = [];

    public IEnumerable<LoadEffect> EffectsAt(double longestFt)
    {
        double[] spansFt = Array.ConvertAll(Spans, part => part * longestFt);
        var beam = Beam.FromSpans(spansFt);
        IEnumerable<LoadEffect> reactions = Piers.Select(span =>
            IsContinuous
                ? LoadEffect.PierReaction(beam, span)
                : LoadEffect.PierReaction(spansFt[span], spansFt[span + 1])
        );
        return Sections.Select(at => new LoadEffect(beam, new(at.Span, at.Fraction), at.Kind)).Concat(reactions);
    }
}
