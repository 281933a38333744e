using Headway.Calibration.Analysis;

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

    private static double OtherPeaks(LoadEffect effect)
    {
        (double peaks, double fromFt) = (0, 0);
        foreach (double spanFt in effect.SpansFt)
        {
            double toFt = fromFt + spanFt;
            bool touches = effect.XFt >= fromFt - Rounding && effect.XFt <= toFt + Rounding;
            peaks += touches ? 0 : effect.Line.RiseAbove(fromFt, 0, toFt, 0);
            fromFt = toFt;
        }

        return peaks;
    }
}
