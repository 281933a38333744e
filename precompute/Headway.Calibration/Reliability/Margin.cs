using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Headway.Calibration.Reliability;

/// <summary>The safety margin <c>Resistance - Load - Adjacent</c> of three independent variables. It fails below zero.</summary>
/// <param name="Load">Dead load and platoon, which are both normal.</param>
/// <param name="Adjacent">Traffic in the next lane; constant zero if there is none.</param>
public readonly record struct Margin(Variable Resistance, Variable Load, Variable Adjacent)
{
    /// <summary>The reliability index, between -7 and 7.</summary>
    public double Beta() => -Normal.InvCDF(0, 1, Math.Clamp(FailureProbability(), 1.3e-12, 1 - 1.3e-12));

    /// <summary>The margin with one more normal load.</summary>
    public Margin Plus(double mean, double cov) =>
        this with
        {
            Load = new(Shape.Normal, Load.Mean + mean, double.Hypot(Load.Deviation, cov * mean)),
        };

    /// <summary>The mean of the further normal load that brings beta down to a target; zero if it is there already.</summary>
    public double LoadAt(double targetBeta, double cov)
    {
        // The search runs on multiples of the mean room and its scatter, so that its accuracy is relative.
        Margin margin = this;
        double scale = Math.Abs(Resistance.Mean - Load.Mean) + Resistance.Deviation + Load.Deviation;
        double Surplus(double multiple) => margin.Plus(multiple * scale, cov).Beta() - targetBeta;

        // Beta is nearly linear in the load, so from the answer for three normal variables a secant needs few steps.
        double room = Resistance.Mean - Load.Mean - Adjacent.Mean,
            spread = double.Hypot(Resistance.Deviation, double.Hypot(Load.Deviation, Adjacent.Deviation));
        double guess = (room - (targetBeta * double.Hypot(spread, cov * room * 0.7))) / scale;
        if (
            guess > 0.02
            && Secant.TryFindRoot(Surplus, guess, 1.01 * guess, 0.5 * guess, 2 * guess, 1e-7, 8, out double root)
        )
        {
            return scale * root;
        }

        if (scale == 0 || Surplus(0) <= 0)
        {
            return 0;
        }

        double high = 1;
        while (Surplus(high) > 0)
        {
            high *= 2;
        }

        return scale * Brent.FindRoot(Surplus, 0, high, 1e-7);
    }

    /// <summary>Beta from seeded random samples, and its standard error. With no failure or no survival among them, both are null.</summary>
    public (double? Beta, double? Error) Simulate(int samples, int seed)
    {
        var normal = new Normal(new Random(seed));
        int failures = 0;
        for (int i = 0; i < samples; i++)
        {
            failures +=
                Resistance.AtNormal(normal.Sample())
                < Load.AtNormal(normal.Sample()) + Adjacent.AtNormal(normal.Sample())
                    ? 1
                    : 0;
        }

        double p = (double)failures / samples,
            beta = -Normal.InvCDF(0, 1, p);
        return double.IsFinite(beta) ? (beta, Math.Sqrt(p * (1 - p) / samples) / Normal.PDF(0, 1, beta)) : (null, null);
    }

    /// <summary>
    /// The widest variable is integrated in closed form and the other two by quadrature. That keeps the integrand
    /// smooth even when one of them has no scatter at all.
    /// </summary>
    public double FailureProbability()
    {
        if (Resistance.Deviation >= Math.Max(Load.Deviation, Adjacent.Deviation))
        {
            return Quadrature.Chance(Resistance, below: true, Load, 1, Adjacent);
        }

        (Variable wide, Variable other) = Load.Deviation >= Adjacent.Deviation ? (Load, Adjacent) : (Adjacent, Load);
        return Quadrature.Chance(wide, below: false, Resistance, -1, other);
    }
}
