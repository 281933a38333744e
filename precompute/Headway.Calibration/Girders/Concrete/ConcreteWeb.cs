using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>The shear resistance of a concrete web with stirrups (LRFD 5.7.3), in kip.</summary>
/// <param name="StrandShearKip">The upward pull of harped strands, Vp; negative where it adds to the shear.</param>
public sealed record ConcreteWeb(double WidthIn, double FcKsi, Stirrups Stirrups, double StrandShearKip = 0)
{
    private const double MostStrain = 0.006;

    /// <summary>The simplified procedure, with beta 2 and theta 45 degrees.</summary>
    public double Simplified(double shearDepthIn) => Nominal(shearDepthIn, 2, 45);

    /// <summary>The general procedure (5.7.3.4.2), under a factored moment and shear.</summary>
    public double General(TensionSide side, double momentKipFt, double shearKip)
    {
        double net = Math.Abs(shearKip - StrandShearKip), pull = Math.Max(Units.InchesPerFoot * momentKipFt / side.ShearDepthIn, net) + net - side.LockedInKip;
        double strain = pull <= 0 ? 0 : Math.Min(pull / side.StiffnessKip, MostStrain);

        // With too few stirrups, cracks lie a shear depth apart; the aggregate is taken as 3/4 in.
        double size = HasLeastStirrups(side.ShearDepthIn) ? 1 : 51 / (39 + Math.Clamp(side.ShearDepthIn, 12, 80));
        return Nominal(side.ShearDepthIn, 4.8 / (1 + (750 * strain)) * size, 29 + (3500 * strain));
    }

    /// <summary>Gives a shear check its capacity: the lower of those under each sign of moment that the section can see.</summary>
    /// <param name="moments">The section's moment checks, of either sign or both, each with its tension side.</param>
    /// <param name="orSimplified">Whether the simplified procedure is a floor, as for a section with no prestress.</param>
    public Check Complete(Check shear, IEnumerable<(Check Moment, TensionSide Side)> moments, bool orSimplified)
    {
        var signs = moments.Select(m => (m.Moment, m.Side, ArmFt: ArmFt(m.Moment, shear))).ToArray();
        double Capacity(double liveKip, Func<Check, double, double> liveKipFt)
        {
            var loaded = signs.Select(sign => (sign.Side, KipFt: sign.Moment.Dead.Factored + liveKipFt(sign.Moment, sign.ArmFt))).ToArray();
            double largest = loaded.Max(sign => sign.KipFt);
            return loaded.Where(sign => sign.KipFt > 0 || sign.KipFt == largest).Min(sign => Math.Max(
                General(sign.Side, sign.KipFt, Math.Max(0, shear.Dead.Factored + liveKip)), orSimplified && HasLeastStirrups(sign.Side.ShearDepthIn) ? Simplified(sign.Side.ShearDepthIn) : 0));
        }

        double design = LoadFactors.For(LimitState.StrengthI).Inventory!.Value;
        return shear with
        {
            Capacity = Capacity(design * shear.DesignEffect(), (moment, _) => design * moment.DesignEffect()),
            CapacityUnder = live => Capacity(live, (_, armFt) => armFt * live),
            Part = "web",
        };
    }

    // The moment that comes with a kip of a platoon's shear: the most that one axle, HL-93 or a load on the whole line would bring.
    private static double ArmFt(Check moment, Check shear)
    {
        (LoadEffect m, LoadEffect v) = (moment.Effect, shear.Effect);
        return Math.Max(moment.Distribution.Alone / shear.Distribution.Alone, moment.Distribution.Abreast / shear.Distribution.Abreast)
            * Math.Max(Math.Max(m.Peak / v.Peak, m.Hl93Effect / v.Hl93Effect), m.Line.Area() / v.Line.Area());
    }

    // LRFD 5.7.2.5.
    private bool HasLeastStirrups(double depthIn) => StirrupKipPerIn(depthIn) >= 0.0316 * Math.Sqrt(FcKsi) * WidthIn;

    // A crack at 45 degrees can pass between stirrups that are further apart than the shear depth.
    private double StirrupKipPerIn(double depthIn) => Stirrups.SpacingIn > depthIn ? 0 : Stirrups.AreaIn2 * Stirrups.FyKsi / Stirrups.SpacingIn;

    private double Nominal(double depthIn, double beta, double thetaDeg)
    {
        double concrete = 0.0316 * beta * Math.Sqrt(FcKsi) * WidthIn * depthIn;
        double steel = StirrupKipPerIn(depthIn) * depthIn / Math.Tan(double.DegreesToRadians(thetaDeg));
        return Math.Max(0, Math.Min(concrete + steel, 0.25 * FcKsi * WidthIn * depthIn) + StrandShearKip);
    }
}
