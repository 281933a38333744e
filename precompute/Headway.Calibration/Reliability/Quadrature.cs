using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Headway.Calibration.Reliability;

/// <summary>The trapezoid rule in standard normal space, which converges faster than any power of its step on smooth integrands.</summary>
internal static class Quadrature
{
    private const int Count = 32;
    private const double Step = 0.5;
    private const double FirstZ = -7.5;
    private const double NegligibleWeight = 1e-13;

    private static readonly double[] Nodes = [.. Enumerable.Range(0, Count).Select(i => FirstZ + (i * Step))];
    private static readonly double[] Weights = Array.ConvertAll(Nodes, z => Step * Normal.PDF(0, 1, z));
    private static readonly double[] GumbelNodes = Array.ConvertAll(Nodes, Variable.StandardGumbel);
    private static readonly double[] Certain = [1, .. new double[Count - 1]];

    /// <summary>The chance that <paramref name="wide"/> is below <c>a + sign b</c>, or else that it is above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Chance(Variable wide, bool below, Variable a, int sign, Variable b)
    {
        Span<double> outer = stackalloc double[Count],
            inner = stackalloc double[Count];
        (double[] outerWeights, double[] innerWeights) =
            b.Deviation == 0
                ? (Discretise(b, sign, outer), Discretise(a, 1, inner))
                : (Discretise(a, 1, outer), Discretise(b, sign, inner));
        Span<Lanes> values = stackalloc Lanes[Count * Count / Lanes.Count],
            weights = stackalloc Lanes[values.Length];
        int used = 0;
        for (int i = 0; i < Count && outerWeights[i] > 0; i++)
        {
            for (int j = 0; j < Count; j += Lanes.Count)
            {
                (values[used], weights[used]) = (
                    Vector256.Create(outer[i]) + Vector256.Create<double>(inner[j..]),
                    Vector256.Create(innerWeights, j) * outerWeights[i]
                );
                used += Vector256.GreaterThanAny(weights[used], Vector256.Create(NegligibleWeight)) ? 1 : 0;
            }
        }

        new Cumulative(wide).Apply(values[..used]);
        Lanes sum = default;
        for (int i = 0; i < used; i++)
        {
            sum += weights[i] * (below ? values[i] : Lanes.One - values[i]);
        }

        return sum[0] + sum[1] + sum[2] + sum[3];
    }

    // Fills in the values, and gives their weights.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Discretise(Variable variable, int sign, Span<double> values)
    {
        if (variable.Deviation == 0)
        {
            values.Fill(sign * variable.Mean);
            return Certain;
        }

        (double centre, double scale) = variable.CentreAndScale;
        double[] standard = variable.Shape == Shape.Gumbel ? GumbelNodes : Nodes;
        for (int i = 0; i < Count; i++)
        {
            double value = centre + (scale * standard[i]);
            values[i] = sign * (variable.Shape == Shape.Lognormal ? Math.Exp(value) : value);
        }

        return Weights;
    }
}
