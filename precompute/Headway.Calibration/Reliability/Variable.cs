using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace Headway.Calibration.Reliability;

/// <summary>A random variable, by its mean and standard deviation. With no deviation it is a constant.</summary>
public readonly record struct Variable(Shape Shape, double Mean, double Deviation)
{
    private static readonly double GumbelScalePerDeviation = Math.Sqrt(6) / Math.PI;

    /// <summary>What shifts and stretches the standard form of its shape; for a lognormal, those of its logarithm.</summary>
    internal (double Centre, double Scale) CentreAndScale
    {
        get
        {
            double logVariance = Shape == Shape.Lognormal ? Math.Log(1 + (Deviation * Deviation / (Mean * Mean))) : 0;
            return Shape switch
            {
                Shape.Normal => (Mean, Deviation),
                Shape.Lognormal => (Math.Log(Mean) - (logVariance / 2), Math.Sqrt(logVariance)),
                _ => (
                    Mean - (Constants.EulerMascheroni * Deviation * GumbelScalePerDeviation),
                    Deviation * GumbelScalePerDeviation
                ),
            };
        }
    }

    /// <summary>The standard normal distribution function.</summary>
    public static double Phi(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    /// <summary>The value that is as likely to be exceeded as the standard normal value <paramref name="z"/>.</summary>
    public double AtNormal(double z)
    {
        (double centre, double scale) = CentreAndScale;
        return Deviation == 0
            ? Mean
            : Shape switch
            {
                Shape.Normal => centre + (scale * z),
                Shape.Lognormal => Math.Exp(centre + (scale * z)),
                _ => centre + (scale * StandardGumbel(z)),
            };
    }

    /// <summary>The distribution function, with its constants worked out once.</summary>
    public Func<double, double> Below()
    {
        var cumulative = new Cumulative(this);
        return x =>
        {
            Span<Vector256<double>> value = [Vector256.Create(x)];
            cumulative.Apply(value);
            return value[0][0];
        };
    }

    internal static double StandardGumbel(double z) => -Math.Log(-Math.Log(Phi(z)));
}
