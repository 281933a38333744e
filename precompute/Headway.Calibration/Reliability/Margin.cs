using MathNet.Numerics.Distributions;

namespace Headway.Calibration.Reliability;

/// <summary>The safety margin <c>Resistance - Load - Adjacent</c> of three independent variables. It fails below zero.</summary>
/// <param name="Load">Dead load and platoon, which are both normal.</param>
/// <param name="Adjacent">Traffic in the next lane; constant zero if there is none.</param>
public readonly record struct Margin(Variable Resistance, Variable Load, Variable Adjacent)
{
    // The trapezoid rule in standard normal space converges faster than any power of its step on smooth integrands.
    private const double Step = 0.5;
    private const double ReachZ = 7.5;
    private const double NegligibleWeight = 1e-14;

    private static readonly double[] Nodes = [.. Enumerable.Range(0, (int)(2 * ReachZ / Step) + 1).Select(i => (i * Step) - ReachZ)];
    private static readonly double[] Weights = [.. Nodes.Select(z => Step * Normal.PDF(0, 1, z))];

    /// <summary>The reliability index, between -7 and 7.</summary>
    public double Beta() => -Normal.InvCDF(0, 1, Math.Clamp(FailureProbability(), 1.3e-12, 1 - 1.3e-12));

    /// <summary>
    /// The widest variable is integrated in closed form and the other two by quadrature. That keeps the integrand
    /// smooth even when one of them has no scatter at all.
    /// </summary>
    public double FailureProbability()
    {
        if (Resistance.Deviation >= Math.Max(Load.Deviation, Adjacent.Deviation))
        {
            return Expectation(Resistance.Below(), Load, Adjacent, 1);
        }

        (Variable wide, Variable other) = Load.Deviation >= Adjacent.Deviation ? (Load, Adjacent) : (Adjacent, Load);
        Func<double, double> below = wide.Below();
        return Expectation(room => 1 - below(room), Resistance, other, -1);
    }

    // The mean of f(a + sign b).
    private static double Expectation(Func<double, double> f, Variable a, Variable b, int sign)
    {
        (double[] aValues, double[] aWeights) = Discretise(a);
        (double[] bValues, double[] bWeights) = Discretise(b);
        double sum = 0;
        for (int i = 0; i < aValues.Length; i++)
        {
            for (int j = 0; j < bValues.Length; j++)
            {
                double weight = aWeights[i] * bWeights[j];
                sum += weight < NegligibleWeight ? 0 : weight * f(aValues[i] + (sign * bValues[j]));
            }
        }

        return sum;
    }

    private static (double[] Values, double[] Weights) Discretise(Variable variable) =>
        variable.Deviation == 0 ? ([variable.Mean], [1]) : (Array.ConvertAll(Nodes, variable.AtNormal), Weights);
}
