using Headway.Calibration.Sites.Records;

namespace Headway.Calibration.Sites;

/// <summary>The formulas of Fu, Chi and Wang, Illinois-Specific LRFR Live-Load Factors Based on Truck Data (ICT-19-002, 2019).</summary>
public static class Illinois
{
    /// <summary>What <see cref="ClusterChance"/> was fitted on.</summary>
    public const double ShortestSpanFt = 30,
        LongestSpanFt = 220,
        LeastAdtt = 1590,
        MostAdtt = 4621;

    /// <summary>The study's simple spans.</summary>
    public static IReadOnlyList<double> SpansFt { get; } = [30, 50, 70, 100, 130, 160, 190, 220];

    /// <summary>Eq. 4.5.2-2: the share of the driving lane's trucks that follow within 100 ft.</summary>
    public static double FollowingChance(double drivingLaneAdtt) => (3.6e-6 * drivingLaneAdtt) + 0.0021;

    /// <summary>Eq. 4.5.3-2: the share of trucks that have one within 50 ft in another lane.</summary>
    public static double SideBySideChance(double adtt) => (3.56e-6 * adtt) + 0.0024;

    /// <summary>Eq. 5-4: the share of trucks that share a span with one in another lane. It is held between 0 and 1.</summary>
    public static double ClusterChance(double drivingLaneAdtt, double spanFt) =>
        Math.Clamp((1.32e-5 * drivingLaneAdtt) + (1.86e-4 * spanFt) - 0.016, 0, 1);

    /// <summary>Eq. 3-3: by how many deviations the mean maximum of so many periods exceeds that of one.</summary>
    public static double GumbelDeviations(double periods) => Math.Sqrt(6) / Math.PI * Math.Log(periods);

    /// <summary>Eq. 6.2-1: the AASHTO factor for legal loads.</summary>
    /// <param name="adtt">Null if it is unknown.</param>
    public static double ReferenceFactor(double? adtt) =>
        double.Lerp(1.30, 1.45, Math.Clamp(((adtt ?? 5000) - 1000) / 4000, 0, 1));

    /// <summary>Eq. 6.2-4, 6.3-3 and 6.4-2: the recommended factors, in their regression form.</summary>
    /// <param name="adtt">Null if it is unknown.</param>
    public static double RecommendedFactor(WeightClass weightClass, double? adtt)
    {
        (double light, double slope, double intercept, double heavy) = weightClass switch
        {
            WeightClass.Legal => (1.18, 3.25e-5, 1.13, 1.34),
            WeightClass.RoutinePermit => (1.10, 3.24e-5, 1.05, 1.26),
            _ => (1.08, 1.95e-5, 1.05, 1.18),
        };
        return adtt switch
        {
            < 1500 => light,
            <= 6500 => (slope * adtt.Value) + intercept,
            _ => heavy,
        };
    }
}
