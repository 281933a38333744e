namespace Headway.Calibration.Sites.Records;

/// <summary>
/// Watches a scale through the steering axles of five-axle semis, which weigh about the same whatever the trailer carries.
/// FHWA's study checks the same axles but does not print its bounds, so these limits are ours.
/// </summary>
public sealed class SteeringWatch
{
    public const double LeastKip = 9,
        MostKip = 13;
    public const double MostDrift = 0.05;

    private const int LeastTrucks = 100;
    private const int MostPeriods = 52;
    private const double Errors = 3;

    private readonly Dictionary<(int Lane, int Day), (long Trucks, double Sum, double Squares)> days = [];

    public void Add(SiteTruck truck)
    {
        if (truck.IsFiveAxleSemi())
        {
            double kip = truck.AxleKip[0];
            (long trucks, double sum, double squares) = days.GetValueOrDefault((truck.Lane, truck.Day));
            days[(truck.Lane, truck.Day)] = (trucks + 1, sum + kip, squares + (kip * kip));
        }
    }

    /// <summary>Each lane's days, pooled into periods with trucks enough for a mean.</summary>
    public IEnumerable<SteeringMean> Means()
    {
        foreach (var lane in days.OrderBy(day => day.Key).GroupBy(day => day.Key.Lane))
        {
            long left = lane.Sum(day => day.Value.Trucks),
                enough = Math.Max(LeastTrucks, left / MostPeriods);
            (int? first, long trucks, double sum, double squares) = (null, 0, 0, 0);
            foreach (((_, int day), var more) in lane)
            {
                (first, trucks, sum, squares, left) = (
                    first ?? day,
                    trucks + more.Trucks,
                    sum + more.Sum,
                    squares + more.Squares,
                    left - more.Trucks
                );

                // The last few days join the period before them.
                if (left == 0 ? trucks >= LeastTrucks : trucks >= enough && left >= LeastTrucks)
                {
                    double mean = sum / trucks;
                    yield return new(
                        lane.Key,
                        first.Value,
                        day,
                        mean,
                        Math.Sqrt(Math.Max(0, (squares / trucks) - (mean * mean)) / trucks)
                    );
                    (first, trucks, sum, squares) = (null, 0, 0, 0);
                }
            }
        }
    }

    /// <summary>Each way in which the scale may be off by more than chance.</summary>
    public IEnumerable<string> Doubts()
    {
        SteeringMean[] means = [.. Means()];
        if (means.Length == 0)
        {
            yield return $"the scale cannot be checked for drift, since no lane has {LeastTrucks} five-axle semis";
        }

        foreach (IGrouping<int, SteeringMean> lane in means.GroupBy(mean => mean.Lane))
        {
            SteeringMean low = lane.MinBy(Highest),
                high = lane.MaxBy(Lowest);
            if (Lowest(high) > (1 + MostDrift) * Highest(low))
            {
                (SteeringMean from, SteeringMean to) = low.FirstDay < high.FirstDay ? (low, high) : (high, low);
                yield return $"the scale in lane {lane.Key} drifts: steering axles average {Describe(from)} and {Describe(to)}";
            }
            else if (Highest(low) < LeastKip || Lowest(high) > MostKip)
            {
                yield return $"the scale in lane {lane.Key} may be off: steering axles average {Describe(Highest(low) < LeastKip ? low : high)}, where {LeastKip} to {MostKip} is usual";
            }
        }
    }

    private static double Highest(SteeringMean mean) => mean.MeanKip + (Errors * mean.ErrorKip);

    private static double Lowest(SteeringMean mean) => mean.MeanKip - (Errors * mean.ErrorKip);

    private static string Describe(SteeringMean mean) =>
        $"{mean.MeanKip:0.0} kip from {Calendar.DateOf(mean.FirstDay):yyyy-MM-dd}";
}
