using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Headway.Calibration.Sites;

/// <summary>
/// The Strength I factor on HL-93 with which a typical steel girder has the operating level's beta in moment under some traffic
/// (FHWA's Truck Platooning Phase II, chapter 4).
/// </summary>
public static class StrengthFactor
{
    /// <summary>NDOT's for HL-93 on a girder. FHWA's, which is the scatter between sites, runs from 0.15 to 0.19 for moment.</summary>
    public const double LiveCov = 0.18;

    // Dead load over HL-93: the middles of the ranges in Tables 44 and 46. Beyond these spans, the nearest holds.
    private static readonly double[] SpansFt = [80, 100, 120, 140, 160, 180, 200, 220, 240, 260, 280, 300];
    private static readonly double[] Structure =
    [
        0.60,
        0.90,
        1.05,
        1.25,
        1.40,
        1.60,
        1.70,
        1.80,
        1.85,
        1.95,
        2.00,
        2.125,
    ];
    private static readonly double[] Wearing =
    [
        0.105,
        0.1325,
        0.1465,
        0.16,
        0.195,
        0.225,
        0.23,
        0.23,
        0.23,
        0.23,
        0.23,
        0.23,
    ];

    /// <param name="bias">The five-year maximum over HL-93.</param>
    public static double For(double spanFt, double bias, double cov = LiveCov) =>
        Brent.FindRoot(
            factor => Beta(spanFt, bias, cov, factor) - new Criteria().BetaStrengthI,
            0,
            2 + (2 * bias),
            1e-6
        );

    /// <summary>The reliability index of a girder that just rates at 1 with this factor.</summary>
    public static double Beta(double spanFt, double bias, double cov, double factor)
    {
        double AtSpan(double[] values) =>
            Interpolate.Linear(SpansFt, values).Interpolate(Math.Clamp(spanFt, SpansFt[0], SpansFt[^1]));
        var dead = new DeadLoad(0, AtSpan(Structure), 0, AtSpan(Wearing));
        var unloaded = new Margin(
            Resistance.SteelMoment.Of(dead.Factored + factor),
            new Variable(Shape.Normal, dead.Mean, Math.Sqrt(dead.Variance)),
            default
        );
        return unloaded.Plus(bias, cov).Beta();
    }
}
