using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Headway.Calibration.Reliability;

/// <summary>A variable's distribution function, at many values at once. The vectors' width is fixed, so sums do not depend on the processor's.</summary>
internal readonly struct Cumulative
{
    // The normal tail beyond z is exp(-z²/2) times a smooth function of u = 1 / (1 + z / Stretch). That function is
    // interpolated at Chebyshev points as far as LastZ, where the tail is 10⁻³³, to a relative 10⁻¹¹.
    private const double Stretch = 4,
        LastZ = 12,
        LeastU = 1 / (1 + (LastZ / Stretch));
    private const int Terms = 13;

    private static readonly double[] TailSeries = FitTail();

    private readonly Shape shape;
    private readonly double centre,
        perScale;
    private readonly bool isConstant;

    public Cumulative(Variable variable)
    {
        (shape, isConstant) = (variable.Shape, variable.Deviation == 0);
        (centre, double scale) = isConstant ? (variable.Mean, 1) : variable.CentreAndScale;
        perScale = 1 / scale;
    }

    /// <summary>Replaces each value by the chance of being below it.</summary>
    /// <remarks>Each step is a pass of its own, so that the processor can overlap the values' long chains of arithmetic.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<Lanes> values)
    {
        for (int i = 0; i < values.Length && shape == Shape.Lognormal && !isConstant; i++)
        {
            values[i] = Vector256.Log(Vector256.MaxNative(values[i], Vector256.Create(1e-300)));
        }

        foreach (ref Lanes value in values)
        {
            value = isConstant
                ? Vector256.GreaterThanOrEqual(value, Vector256.Create(centre)) & Lanes.One
                : (value - Vector256.Create(centre)) * perScale;
        }

        if (!isConstant)
        {
            if (shape == Shape.Gumbel)
            {
                ApplyGumbel(values);
            }
            else
            {
                ApplyNormal(values);
            }
        }
    }

    // exp(-x), held clear of the subnormal numbers, which are slow.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Decay(Lanes x) => Vector256.Exp(-Vector256.MinNative(x, Vector256.Create(500.0)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyGumbel(Span<Lanes> values)
    {
        foreach (ref Lanes value in values)
        {
            value = Decay(Vector256.MaxNative(value, Vector256.Create(-10.0)));
        }

        foreach (ref Lanes value in values)
        {
            value = Decay(value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyNormal(Span<Lanes> z)
    {
        Span<Lanes> twice = stackalloc Lanes[z.Length],
            next = stackalloc Lanes[z.Length],
            after = stackalloc Lanes[z.Length];
        for (int i = 0; i < z.Length; i++)
        {
            Lanes u =
                Lanes.One
                / (Lanes.One + (Vector256.MinNative(Vector256.Abs(z[i]), Vector256.Create(LastZ)) * (1 / Stretch)));
            twice[i] = ((u - Vector256.Create(LeastU)) * (4 / (1 - LeastU))) - Vector256.Create(2.0);
        }

        // Clenshaw's recurrence, two terms a pass.
        for (int k = Terms - 1; k > 0; k -= 2)
        {
            (Lanes first, Lanes second) = (Vector256.Create(TailSeries[k]), Vector256.Create(TailSeries[k - 1]));
            for (int i = 0; i < z.Length; i++)
            {
                Lanes between = (twice[i] * next[i]) + (first - after[i]);
                (next[i], after[i]) = ((twice[i] * between) + (second - next[i]), between);
            }
        }

        for (int i = 0; i < z.Length; i++)
        {
            Lanes tail =
                Decay(z[i] * z[i] * 0.5)
                * ((((twice[i] * next[i]) + Vector256.Create(TailSeries[0])) * 0.5) - after[i]);
            z[i] = Vector256.ConditionalSelect(Vector256.LessThan(z[i], Lanes.Zero), tail, Lanes.One - tail);
        }
    }

    private static double[] FitTail()
    {
        var series = new double[Terms];
        for (int point = 0; point < Terms; point++)
        {
            double angle = Math.PI * (point + 0.5) / Terms,
                u = LeastU + ((1 - LeastU) * (1 + Math.Cos(angle)) / 2),
                z = Stretch * ((1 / u) - 1);
            for (int k = 0; k < Terms; k++)
            {
                series[k] +=
                    SpecialFunctions.Erfc(z / Constants.Sqrt2) * Math.Exp(z * z / 2) * Math.Cos(k * angle) / Terms;
            }
        }

        return series;
    }
}
