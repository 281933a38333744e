using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;

namespace Headway.Calibration.Reliability;

/// <summary>How a real resistance scatters about the nominal one: lognormal, by FHWA's Truck Platooning Phase II (2025), Table 47.</summary>
/// <param name="Phi">The LRFD resistance factor (5.5.4.2, 6.5.4.2).</param>
public readonly record struct Resistance(double Bias, double Cov, double Phi)
{
    public static Resistance SteelMoment { get; } = new(1.12, 0.10, 1.0);

    public static Resistance SteelShear { get; } = new(1.14, 0.105, 1.0);

    public static Resistance PrestressedMoment { get; } = new(1.05, 0.075, 1.0);

    public static Resistance PrestressedShear { get; } = new(1.15, 0.14, 0.9);

    public static Resistance ReinforcedMoment { get; } = new(1.14, 0.13, 0.9);

    public static Resistance ReinforcedShear { get; } = new(1.20, 0.155, 0.9);

    /// <summary>A prestressed girder resists negative moment with the deck's bars.</summary>
    public static Resistance For(Material material, EffectKind effect) =>
        (material, effect) switch
        {
            (Material.Steel, EffectKind.PositiveMoment or EffectKind.NegativeMoment) => SteelMoment,
            (Material.Steel, _) => SteelShear,
            (Material.Prestressed, EffectKind.PositiveMoment) => PrestressedMoment,
            (_, EffectKind.PositiveMoment or EffectKind.NegativeMoment) => ReinforcedMoment,
            (Material.Prestressed, _) => PrestressedShear,
            _ => ReinforcedShear,
        };

    public Variable Of(double nominal) => new(Shape.Lognormal, Bias * nominal, Bias * Cov * nominal);
}
