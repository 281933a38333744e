using Headway.Core.Wim;

namespace Headway.Calibration.Sites.Records;

/// <summary>The first pass over a site's records: it scrubs them, puts the lanes in one order of time, and counts each direction.</summary>
public sealed class Survey(IReadOnlyList<ScrubRule> rules)
{
    /// <summary>Nearly a year, so that every season is in it. The shortest record in the Illinois and FHWA studies is a year.</summary>
    public const int LeastDays = 300;

    public const int LeastTrucks = 10_000;

    private const double MostOutOfOrder = 0.01,
        MostLost = 0.1;

    // A direction with fewer of the trucks is a sensor's mistake, or a detour.
    private const double LeastDirectionShare = 0.01;

    // A logger may write one lane a little after another, so this many trucks wait to be sorted.
    private const int Waiting = 1024;

    private readonly SortedDictionary<int, Census> directions = [];
    private long late;

    public Scrubber Scrubber { get; } = new(rules);

    public IEnumerable<Census> Directions =>
        directions.Values.Where(census => census.Trucks >= LeastDirectionShare * Scrubber.Kept);

    /// <summary>Directions with too few trucks to study.</summary>
    public IEnumerable<Census> Strays => directions.Values.Except(Directions);

    public bool IsShuffled => OutOfOrderShare > MostOutOfOrder;

    private double OutOfOrderShare => (double)Math.Max(Scrubber.OutOfOrder, late) / Math.Max(1, Scrubber.Trucks);

    /// <summary>The trucks that are kept or set aside, for the second pass. The counts are whole once these have all been taken.</summary>
    public IEnumerable<SiteTruck> Read(IEnumerable<WimRecord> records)
    {
        long latestMs = long.MinValue;
        foreach (SiteTruck truck in Sorted(records.Select(Scrubber.Scrub).OfType<SiteTruck>()))
        {
            late += truck.TimeMs < latestMs ? 1 : 0;
            latestMs = Math.Max(latestMs, truck.TimeMs);
            if (!truck.IsSetAside)
            {
                (
                    directions.GetValueOrDefault(truck.Direction)
                    ?? (directions[truck.Direction] = new(truck.Direction))
                ).Add(truck);
            }

            yield return truck;
        }
    }

    /// <summary>Whether a direction's times can show which trucks ran together.</summary>
    public bool ShowsCompany(Census census) => !IsShuffled && !census.HasCoarseTimes;

    /// <summary>Every reason why this record must not loosen a table.</summary>
    public IEnumerable<string> Doubts()
    {
        if (IsShuffled)
        {
            yield return $"the record is too shuffled to show which trucks ran together: {OutOfOrderShare:0.#%} of them are out of order (sort it by time)";
        }

        double lost = (double)Scrubber.LostTrucks / (Scrubber.LostTrucks + Scrubber.Trucks);
        if (lost > MostLost)
        {
            yield return $"{lost:0.#%} of the records that may be trucks are unreadable or faulty, where {MostLost:0%} is the most allowed";
        }

        Census[] studied = [.. Directions];
        foreach (Census census in studied)
        {
            foreach (string doubt in DoubtsOf(census))
            {
                yield return studied.Length == 1 ? doubt : $"in direction {census.Direction}, {doubt}";
            }
        }
    }

    private static IEnumerable<string> DoubtsOf(Census census)
    {
        double days = census.Calendar.RecordingDays;
        if (days < LeastDays || census.Trucks < LeastTrucks)
        {
            yield return $"the record is too short: {census.Trucks:N0} truck{(census.Trucks == 1 ? "" : "s")} in {Math.Floor(100 * days) / 100:0.##} days, where {LeastTrucks:N0} and {LeastDays} are needed";
        }

        if (census.HasCoarseTimes)
        {
            yield return "times stop at the second or the hour, so they cannot show which trucks ran together";
        }

        foreach (string doubt in census.Steering.Doubts())
        {
            yield return doubt;
        }
    }

    private static IEnumerable<SiteTruck> Sorted(IEnumerable<SiteTruck> trucks)
    {
        var waiting = new PriorityQueue<SiteTruck, (long TimeMs, long Arrival)>();
        long arrivals = 0;
        foreach (SiteTruck truck in trucks)
        {
            waiting.Enqueue(truck, (truck.TimeMs, arrivals++));
            if (waiting.Count > Waiting)
            {
                yield return waiting.Dequeue();
            }
        }

        while (waiting.Count > 0)
        {
            yield return waiting.Dequeue();
        }
    }
}
