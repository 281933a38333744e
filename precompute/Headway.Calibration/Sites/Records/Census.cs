using Headway.Core.Wim;

namespace Headway.Calibration.Sites.Records;

/// <summary>The counts of the scrubbed trucks of one direction, in memory that does not grow with their number.</summary>
public sealed class Census(int direction)
{
    public const int WeightStepKip = 5;

    private const int SampleTrucks = 20_000;

    // Times in tenths of a second put a tenth of the trucks on a whole second.
    private const double MostOnWholeSeconds = 0.2;

    // A lane with fewer of the trucks has strays, or a dead sensor.
    private const double LeastLaneShare = 0.005;

    private readonly long[] byLane = new long[WimRecord.Lanes];
    private readonly long[] byClass = new long[TruckKinds.MostClass + 1];
    private readonly long[] byWeightClass = new long[Enum.GetValues<WeightClass>().Length];
    private readonly List<long> byWeight = [];
    private readonly List<SiteTruck> sample = [];
    private readonly Random random = new(1);
    private long onWholeSeconds;

    public int Direction => direction;

    public long Trucks { get; private set; }

    public double HeaviestKip { get; private set; }

    public Calendar Calendar { get; } = new();

    public Presence Presence { get; } = new();

    public SteeringWatch Steering { get; } = new();

    /// <summary>Counts by gross weight, in steps of <see cref="WeightStepKip"/> from zero. A step includes its upper end.</summary>
    public IReadOnlyList<long> ByWeight => byWeight;

    /// <summary>An even random sample; all the trucks of a short record.</summary>
    public IReadOnlyList<SiteTruck> Sample => sample;

    /// <summary>The lanes with a fair share of the trucks, busiest first. The first is taken for the driving lane.</summary>
    public int[] Lanes =>
        [
            .. Enumerable
                .Range(0, byLane.Length)
                .Where(lane => byLane[lane] >= LeastLaneShare * Trucks)
                .OrderByDescending(lane => byLane[lane]),
        ];

    public double Adtt => Trucks / Calendar.RecordingDays;

    public double DrivingLaneAdtt => byLane.Max() / Calendar.RecordingDays;

    /// <summary>Whether times stop at the second or the hour, and so cannot place trucks against each other.</summary>
    public bool HasCoarseTimes => onWholeSeconds > MostOnWholeSeconds * Trucks;

    public long InLane(int lane) => byLane[lane];

    public long OfClass(int fhwaClass) => byClass[fhwaClass];

    public long Of(WeightClass weightClass) => byWeightClass[(int)weightClass];

    public void Add(SiteTruck truck)
    {
        Trucks++;
        HeaviestKip = Math.Max(HeaviestKip, truck.GrossKip);
        onWholeSeconds += truck.TimeMs % 1000 == 0 ? 1 : 0;
        byLane[truck.Lane]++;
        byClass[truck.FhwaClass()]++;
        byWeightClass[(int)truck.WeightClass()]++;

        int step = (int)((truck.GrossKip - 1e-4) / WeightStepKip);
        while (byWeight.Count <= step)
        {
            byWeight.Add(0);
        }

        byWeight[step]++;
        Calendar.Add(truck);
        Presence.Add(truck);
        Steering.Add(truck);
        if (sample.Count < SampleTrucks)
        {
            sample.Add(truck);
        }
        else if (random.NextInt64(Trucks) is < SampleTrucks and long place)
        {
            sample[(int)place] = truck;
        }
    }
}
