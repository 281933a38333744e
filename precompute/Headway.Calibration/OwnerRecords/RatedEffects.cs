using Headway.Calibration.Analysis;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>Which load effects an owner's record is held to (docs/owner-record.md, "Sections").</summary>
internal static class RatedEffects
{
    /// <summary>What every result on continuous spans says of the others.</summary>
    public const string LeftOut = "effects in continuous spans that oppose the dead load, or that other spans cause";

    // The line's peaks on the spans that do not touch the section, together, as a part of its highest.
    private const double MostFromOtherSpans = 0.1;

    private const double Rounding = 1e-9;

    /// <summary>Whether dead load adds to the effect, and it comes almost wholly from the spans that touch its section.</summary>
    public static bool Includes(LoadEffect effect) =>
        effect.PerUniformKlf > -Rounding && OtherPeaks(effect) <= MostFromOtherSpans * effect.Peak;

    /// <summary>The effect's line on the spans that touch its section.</summary>
    public static Curve OnTouchingSpans(LoadEffect effect)
    {
        (double FromFt, double ToFt)[] touching = [.. Spans(effect).Where(span => Touches(effect, span))];
        return effect.Line.Between(touching[0].FromFt, touching[^1].ToFt);
    }

    private static double OtherPeaks(LoadEffect effect) =>
        Spans(effect)
            .Where(span => !Touches(effect, span))
            .Sum(span => effect.Line.RiseAbove(span.FromFt, 0, span.ToFt, 0));

    private static bool Touches(LoadEffect effect, (double FromFt, double ToFt) span) =>
        effect.XFt >= span.FromFt - Rounding && effect.XFt <= span.ToFt + Rounding;

    private static IEnumerable<(double FromFt, double ToFt)> Spans(LoadEffect effect)
    {
        double fromFt = 0;
        foreach (double spanFt in effect.SpansFt)
        {
            yield return (fromFt, fromFt + spanFt);
            fromFt += spanFt;
        }
    }
}
