using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Structures;

namespace Headway.Calibration.Screening;

/// <summary>
/// A platoon's effect over each design load's, on one lane (FHWA, Truck Platooning Phase II, 2025, Equations 1 to 3).
/// FHWA flags a bridge above 1, and for fatigue above 1.5.
/// </summary>
public sealed record DesignRatios(
    double Hl93Moment,
    double Hl93Shear,
    double Hs20Moment,
    double Hs20Shear,
    double Fatigue
)
{
    /// <summary>The report's sections: moment at midspan and end shear; or on two equal spans, moment at 0.4 L and at the pier, and shear beside it.</summary>
    public static LoadEffect[] Effects(double spanFt, bool continuous)
    {
        var beam = Beam.FromSpans(continuous ? [spanFt, spanFt] : [spanFt]);
        return continuous
            ?
            [
                new(beam, new(0, 0.4), EffectKind.PositiveMoment),
                new(beam, new(0, 1), EffectKind.NegativeMoment),
                new(beam, new(0, 1), EffectKind.NegativeShear),
            ]
            : [new(beam, new(0, 0.5), EffectKind.PositiveMoment), new(beam, new(0, 0), EffectKind.PositiveShear)];
    }

    /// <summary>The largest of each kind. Fatigue is for positive moment.</summary>
    /// <param name="platoon">At exactly its gaps.</param>
    public static DesignRatios For(AxleTrain platoon, double spanFt, bool continuous)
    {
        LoadEffect[] effects = Effects(spanFt, continuous);
        double[] loaded = Array.ConvertAll(effects, effect => platoon.MaxEffect(effect.SignedLine));
        double[] overHl93 = [.. effects.Select((effect, i) => Hl93.Impact * loaded[i] / effect.Hl93Effect)];
        double[] overHs20 = [.. effects.Select((effect, i) => loaded[i] / Hs20.EffectWithTandem(effect))];
        return new(
            overHl93[..^1].Max(),
            overHl93[^1],
            overHs20[..^1].Max(),
            overHs20[^1],
            loaded[0] / Hl93.FatigueTruck.MaxEffect(effects[0].SignedLine)
        );
    }
}
