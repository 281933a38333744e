using Headway.Calibration.Sites.Records;
using MathNet.Numerics.Distributions;

namespace Headway.Calibration.Sites;

/// <summary>Made-up trucks of one direction of a highway, for trials and benchmarks. The mix is ours, and describes no real road.</summary>
public sealed class InventedTraffic(int adtt, int lanes, int seed)
{
    private const double PassingShare = 0.12;
    private const double LeastGapFt = 40;

    // Each kind's share of the trucks, how many are loaded and how heavily, how the weight behind the steering axle is shared, and its spacings.
    private static readonly (
        double Share,
        double Loaded,
        double EmptyKip,
        double LoadedKip,
        double SteeringKip,
        double[] Rear,
        double[] SpacingFt
    )[] Kinds =
    [
        (0.14, 0.5, 14, 22, 7, [1], [17]),
        (0.06, 0.5, 25, 45, 13, [0.5, 0.5], [17, 4.4]),
        (0.03, 0.6, 28, 58, 15, [0.22, 0.39, 0.39], [12, 4.3, 4.4]),
        (0.66, 0.6, 36, 69, 11.2, [0.255, 0.25, 0.245, 0.25], [17, 4.3, 33, 4.1]),
        (0.05, 0.7, 38, 66, 10, [0.29, 0.26, 0.23, 0.22], [13, 21, 9.5, 22]),
        (0.055, 0.6, 40, 84, 11.5, [0.22, 0.22, 0.19, 0.185, 0.185], [16, 4.3, 29, 4.3, 4.3]),
        (0.005, 1, 50, 118, 13, [0.15, 0.175, 0.175, 0.165, 0.17, 0.165], [15, 4.5, 4.5, 34, 4.5, 4.5]),
    ];

    /// <summary>The trucks of so many days, in the order of time. The same seed gives the same trucks.</summary>
    public IEnumerable<SiteTruck> From(long startMs, double days)
    {
        var random = new Random(seed);
        var last = new SiteTruck?[lanes + 1];
        for (double ms = 0; (ms += Exponential.Sample(random, 1.5 * adtt / SiteTruck.DayMs)) < days * SiteTruck.DayMs; )
        {
            // Afternoons are three times as busy as nights.
            if (1.5 * random.NextDouble() > 1 - (0.5 * Math.Cos(2 * Math.PI * ((ms / SiteTruck.DayMs) - 0.08))))
            {
                continue;
            }

            int lane = lanes > 1 && random.NextDouble() < PassingShare ? 2 : 1;
            SiteTruck truck = Draw(random, startMs + (long)ms, lane);

            // A truck that finds its lane taken passes, if it can.
            truck = lanes > 1 && last[lane]?.GapToFt(truck) < LeastGapFt ? truck with { Lane = 3 - lane } : truck;
            if (!(last[truck.Lane]?.GapToFt(truck) < LeastGapFt))
            {
                yield return last[truck.Lane] = truck;
            }
        }
    }

    private static SiteTruck Draw(Random random, long timeMs, int lane)
    {
        double Around(double mean, double cov) => mean * (1 + (cov * Math.Clamp(Normal.Sample(random, 0, 1), -3.5, 5)));
        int index = 0;
        for (double draw = random.NextDouble(); index < Kinds.Length - 1 && draw >= Kinds[index].Share; index++)
        {
            draw -= Kinds[index].Share;
        }

        var kind = Kinds[index];
        double rearKip = Around(
            (random.NextDouble() < kind.Loaded ? kind.LoadedKip : kind.EmptyKip) - kind.SteeringKip,
            0.12
        );
        return new(
            timeMs,
            0,
            lane,
            Around(lane == 1 ? 92 : 99, 0.05),
            [Around(kind.SteeringKip, 0.07), .. kind.Rear.Select(share => Around(share * rearKip, 0.04))],
            [.. kind.SpacingFt.Select(spacingFt => Around(spacingFt, spacingFt < 8 ? 0.025 : 0.07))]
        );
    }
}
