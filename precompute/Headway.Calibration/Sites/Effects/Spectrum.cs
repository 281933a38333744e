using Headway.Calibration.Loads;

namespace Headway.Calibration.Sites.Effects;

/// <summary>How often each ratio to HL-93 occurred. Ratios round up to a step, so that memory does not grow with the record.</summary>
public sealed class Spectrum
{
    /// <summary>With fewer events there is no tail to fit.</summary>
    public const int LeastEvents = 50;

    private const double Steps = 2000;

    // FHWA does not say how many points it fits. Its tail shares count the 3,600 largest events.
    private const double TailShare = 0.05;
    private const int LeastTailPoints = 20,
        MostTailPoints = 3600;

    // What the published CoV of 0.143 holds besides the scatter of the maximum itself: weighing, impact, distribution and the site.
    private const double OtherCov = 0.14;

    private long[] counts = new long[2048];

    public long Events { get; private set; }

    public double Largest { get; private set; }

    /// <summary>Null with too few events.</summary>
    public UpperTail? Tail =>
        Events < LeastEvents
            ? null
            : UpperTail.Through([
                .. Descending().Take(TailPoints).Select((ratio, above) => (ratio, UpperTail.Z(above + 1, Events))),
            ]);

    /// <summary>How many of the largest events the tail is fitted to.</summary>
    public int TailPoints => (int)Math.Clamp(TailShare * Events, LeastTailPoints, MostTailPoints);

    public void Add(double ratio)
    {
        int step = (int)Math.Ceiling(ratio * Steps);
        if (step >= counts.Length)
        {
            Array.Resize(ref counts, 2 * step);
        }

        counts[step]++;
        Events++;
        Largest = double.MaxNative(Largest, ratio);
    }

    /// <summary>Every event's ratio, from the largest down.</summary>
    public IEnumerable<double> Descending()
    {
        for (int step = counts.Length - 1; step >= 0; step--)
        {
            for (long i = 0; i < counts[step]; i++)
            {
                yield return step / Steps;
            }
        }
    }

    /// <summary>
    /// The heaviest of so many trucks drawn from these. Mean and scatter are each the larger of the fitted tail's and the record's own,
    /// since a straight line passes under a few very heavy trucks, and a record holds nothing beyond its largest.
    /// </summary>
    public AdjacentTraffic HeaviestOf(UpperTail tail, double trucks)
    {
        double mean = 0,
            squares = 0,
            chanceBefore = 0;
        long upTo = 0;
        for (int step = 0; step < counts.Length; step++)
        {
            if (counts[step] > 0)
            {
                upTo += counts[step];
                double chance = Math.Pow((double)upTo / Events, trucks),
                    ratio = step / Steps;
                (mean, squares, chanceBefore) = (
                    mean + ((chance - chanceBefore) * ratio),
                    squares + ((chance - chanceBefore) * ratio * ratio),
                    chance
                );
            }
        }

        (double fittedMean, double fittedDeviation) = tail.LargestOf(trucks);
        double bias = Math.Max(mean, fittedMean),
            own = Math.Max(Math.Sqrt(Math.Max(0, squares - (mean * mean))), fittedDeviation) / bias;

        // The record holds Events / trucks such maxima, which sets how well their mean is known.
        double sampling = own * Math.Sqrt(Math.Min(1, trucks / Events));
        return new(bias, double.Hypot(OtherCov, double.Hypot(own, sampling)));
    }
}
