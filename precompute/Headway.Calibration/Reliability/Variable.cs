using MathNet.Numerics;

namespace Headway.Calibration.Reliability;

/// <summary>A random variable, by its mean and standard deviation. With no deviation it is a constant.</summary>
public readonly record struct Variable(Shape Shape, double Mean, double Deviation)
{
    private static readonly double GumbelScalePerDeviation = Math.Sqrt(6) / Math.PI;

    private double LogVariance => Math.Log(1 + (Deviation * Deviation / (Mean * Mean)));

    /// <summary>The standard normal distribution function.</summary>
    public static double Phi(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    /// <summary>The value that is as likely to be exceeded as the standard normal value <paramref name="z"/>.</summary>
    public double AtNormal(double z) => Deviation == 0 ? Mean : Shape switch
    {
        Shape.Normal => Mean + (Deviation * z),
        Shape.Lognormal => Mean * Math.Exp((Math.Sqrt(LogVariance) * z) - (LogVariance / 2)),
        _ => Mean - (Deviation * GumbelScalePerDeviation * (Constants.EulerMascheroni + Math.Log(-Math.Log(Phi(z))))),
    };

    /// <summary>The distribution function, with its constants worked out once.</summary>
    public Func<double, double> Below()
    {
        (double mean, double deviation) = (Mean, Deviation);
        if (deviation == 0)
        {
            return x => x >= mean ? 1 : 0;
        }

        double logVariance = LogVariance, logDeviation = Math.Sqrt(logVariance), scale = deviation * GumbelScalePerDeviation;
        return Shape switch
        {
            Shape.Normal => x => Phi((x - mean) / deviation),
            Shape.Lognormal => x => x <= 0 ? 0 : Phi((Math.Log(x / mean) + (logVariance / 2)) / logDeviation),
            _ => x => Math.Exp(-Math.Exp(((mean - x) / scale) - Constants.EulerMascheroni)),
        };
    }
}
