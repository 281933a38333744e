using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>The shear resistance of a concrete web with stirrups (LRFD 5.7.3), in kip.</summary>
/// <param name="StrandShearKip">The upward pull of harped strands, Vp; negative where it adds to the shear.</param>
public sealed record ConcreteWeb(double WidthIn, double FcKsi, Stirrups Stirrups, double StrandShearKip = 0)
{
    private const double MostStrain = 0.006;

    /// <summary>LRFD 5.7.2.5.</summary>
    public bool HasLeastStirrups => Stirrups.AreaIn2 * Stirrups.FyKsi >= 0.0316 * Math.Sqrt(FcKsi) * WidthIn * Stirrups.SpacingIn;

    /// <summary>The simplified procedure, with beta 2 and theta 45 degrees.</summary>
    public double Simplified(double shearDepthIn) => Nominal(shearDepthIn, 2, 45);

    /// <summary>The general procedure (5.7.3.4.2), under a factored moment and shear.</summary>
    public double General(TensionSide side, double momentKipFt, double shearKip)
    {
        double net = Math.Abs(shearKip - StrandShearKip), pull = Math.Max(Units.InchesPerFoot * momentKipFt / side.ShearDepthIn, net) + net - side.LockedInKip;
        double strain = pull <= 0 ? 0 : Math.Min(pull / side.StiffnessKip, MostStrain);

        // With too few stirrups, cracks lie a shear depth apart; the aggregate is taken as 3/4 in.
        double size = HasLeastStirrups ? 1 : 51 / (39 + Math.Clamp(side.ShearDepthIn, 12, 80));
        return Nominal(side.ShearDepthIn, 4.8 / (1 + (750 * strain)) * size, 29 + (3500 * strain));
    }

    /// <summary>Gives a shear check its capacity, with the moment of the sign that is larger there.</summary>
    /// <param name="moments">The section's moment checks, of either sign or both, each with its tension side.</param>
    /// <param name="orSimplified">Whether the simplified procedure is a floor, as for a section with no prestress.</param>
    public Check Complete(Check shear, IEnumerable<(Check Moment, TensionSide Side)> moments, bool orSimplified)
    {
        double design = LoadFactors.For(LimitState.StrengthI).Inventory!.Value;
        (Check moment, TensionSide side) = moments.MaxBy(m => m.Moment.Dead.Factored + (design * m.Moment.DesignEffect()));
        double Capacity(double liveKipFt, double liveKip) => Math.Max(
            General(side, moment.Dead.Factored + liveKipFt, Math.Max(0, shear.Dead.Factored + liveKip)), orSimplified && HasLeastStirrups ? Simplified(side.ShearDepthIn) : 0);

        // The moment that comes with a platoon's shear: the most that one axle, HL-93 or a load on the whole line would bring.
        (LoadEffect m, LoadEffect v) = (moment.Effect, shear.Effect);
        double armFt = Math.Max(moment.Distribution.Alone / shear.Distribution.Alone, moment.Distribution.Abreast / shear.Distribution.Abreast)
            * Math.Max(Math.Max(m.Peak / v.Peak, m.Hl93Effect / v.Hl93Effect), m.Line.Area() / v.Line.Area());
        return shear with { Capacity = Capacity(design * moment.DesignEffect(), design * shear.DesignEffect()), CapacityUnder = live => Capacity(armFt * live, live), Part = "web" };
    }

    private double Nominal(double depthIn, double beta, double thetaDeg)
    {
        double concrete = 0.0316 * beta * Math.Sqrt(FcKsi) * WidthIn * depthIn;
        double steel = Stirrups.AreaIn2 * Stirrups.FyKsi * depthIn / Stirrups.SpacingIn / Math.Tan(double.DegreesToRadians(thetaDeg));
        return Math.Max(0, Math.Min(concrete + steel, 0.25 * FcKsi * WidthIn * depthIn) + StrandShearKip);
    }
}
