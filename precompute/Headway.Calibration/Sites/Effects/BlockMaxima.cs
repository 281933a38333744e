using MathNet.Numerics.Statistics;

namespace Headway.Calibration.Sites.Effects;

/// <summary>The largest value of each period, and their projection as a Gumbel variable (ICT-19-002, section 3.3).</summary>
public sealed class BlockMaxima(Blocks blocks)
{
    private readonly double[] maxima = new double[blocks.Count];

    public IReadOnlyList<double> Values => maxima;

    /// <summary>The mean largest value in five years, and its standard error; null with too few periods, or an empty one.</summary>
    public (double Mean, double Error)? InFiveYears =>
        maxima.Length < Blocks.Least || maxima.Contains(0) ? null : Project(maxima, blocks.InFiveYears);

    /// <summary>Eq. 3-3. The error is that of a Gumbel fit by moments, from the law's skewness of 1.1396 and kurtosis of 5.4.</summary>
    public static (double Mean, double Error) Project(IReadOnlyList<double> maxima, double periods)
    {
        (double mean, double deviation) = maxima.MeanStandardDeviation();
        double deviations = Illinois.GumbelDeviations(periods);
        return (
            mean + (deviations * deviation),
            deviation * Math.Sqrt((1 + (1.1396 * deviations) + (1.1 * deviations * deviations)) / maxima.Count)
        );
    }

    /// <param name="block">From <see cref="Blocks.IndexOf"/>.</param>
    public void Add(int block, double value)
    {
        if (block >= 0 && value > maxima[block])
        {
            maxima[block] = value;
        }
    }
}
