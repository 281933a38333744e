using System.Collections;
using Headway.Core.Text;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Tracking;

/// <summary>The WIM site: its recent weighings, which belong to no bridge, and when it was not working.</summary>
internal sealed class Scale(WeightSource source)
{
    private const int MostWeighings = 512;

    // A truck's record comes after its last axle, so one that was lost may have begun to pass this long before the loss.
    private const int UnwrittenMs = 2000;

    private readonly ScaleClock clock = new();
    private long number;

    // A record whose time could not be read, until the next one shows the latest that it can have passed.
    private Weighing? untimed;

    // The scale's time of the first record after an outage.
    private long resumedMs = IsoTime.None;

    // The latest outage.
    private long downMs;
    private long upMs = long.MaxValue;

    public WeightSource Source { get; } = source;

    /// <summary>Each recent <see cref="Weighing"/>, in the order of arrival.</summary>
    public ArrayList Recent { get; } = new();

    public ScaleDirections Directions { get; } = new();

    /// <summary>Whether the unit has a scale at all.</summary>
    public bool Exists { get; private set; }

    /// <summary>Whether it is not known to have missed any truck between two times.</summary>
    public bool WasWorking(long fromMs, long untilMs) => Exists && (untilMs < downMs || fromMs > upMs);

    /// <summary>Notes that the source delivers what the scale writes.</summary>
    public void Gain(long nowMs)
    {
        Exists = true;
        upMs = Numbers.Least(upMs, nowMs);
    }

    /// <summary>Notes that records may be missing from a time on, and gives the truck that may have passed just then.</summary>
    public Weighing Lose(long sinceMs, long nowMs)
    {
        downMs = sinceMs;
        upMs = long.MaxValue;
        long orderMs = Numbers.Most(clock.OrderMs, clock.OrderAt(sinceMs - UnwrittenMs));
        return new Weighing(new WimRecord { Flag = Weighing.Lost, MayBeTruck = true }, Source)
        {
            OrderMs = orderMs,
            LastOrderMs = orderMs,
            PassedMs = sinceMs,
            EarliestMs = sinceMs - UnwrittenMs,
            OwnEarliestMs = sinceMs - UnwrittenMs,
            ArrivedMs = nowMs,
        };
    }

    /// <summary>Null for a car, which only shows the time.</summary>
    /// <param name="watchedMs">For how long the source has been up.</param>
    public Weighing? Take(WimRecord record, long nowMs, long wallMs, long watchedMs)
    {
        Gain(nowMs);
        Directions.Take(record);
        bool hasTime = record.TimeMs != IsoTime.None && !record.IsHourOnly;
        long passedMs = hasTime ? clock.Take(record, nowMs) : nowMs;
        resumedMs = record.FollowsOutage ? record.TimeMs : resumedMs;
        if (hasTime && untimed != null)
        {
            untimed.LastOrderMs = clock.OrderMs;
            untimed.Line = null;
            untimed = null;
        }

        if (!record.MayBeTruck)
        {
            return null;
        }

        // The scale's own clock also shows how long it has been heard, when records come in a burst.
        bool isBurst = hasTime && resumedMs != IsoTime.None && record.TimeMs - resumedMs > watchedMs;
        var weighing = new Weighing(record, Source)
        {
            OrderMs = clock.OrderMs,
            LastOrderMs = clock.OrderMs,
            PassedMs = passedMs,
            ArrivedMs = nowMs,
            WatchedMs = isBurst ? record.TimeMs - resumedMs : watchedMs,
        };
        long firstAxleMs = nowMs - (record.IsPlaced ? (long)(weighing.LengthM * 1000 / weighing.SpeedMps) : 0);
        weighing.EarliestMs = Numbers.Least(passedMs, firstAxleMs) - ScaleClock.LatencyMs;
        long lateMs = hasTime ? wallMs - record.TimeMs : 0;
        bool mayBeHeldUp = lateMs > 0 && lateMs <= ScaleClock.MostLateMs;
        weighing.OwnEarliestMs = Numbers.Least(weighing.EarliestMs, mayBeHeldUp ? nowMs - lateMs : nowMs);
        untimed = hasTime || record.IsHourOnly ? untimed : weighing;
        return weighing;
    }

    /// <summary>Keeps a weighing for the platoons and the trucks that are still to be heard of.</summary>
    public void Keep(Weighing weighing)
    {
        if (Recent.Count == MostWeighings)
        {
            Recent.RemoveAt(0);
        }

        if (weighing.IsRecalled && weighing.Record.IsPlaced)
        {
            clock.Resume(weighing);
        }

        Exists = true;
        number = weighing.Number = Numbers.Most(number + 1, weighing.Number);
        Recent.Add(weighing);
    }

    /// <summary>Forgets the weighings that came before a time. A platoon that may be one of them keeps its own.</summary>
    public void ForgetBefore(long oldestMs)
    {
        while (Recent.Count > 0 && ((Weighing)Recent[0]!).ArrivedMs < oldestMs)
        {
            Recent.RemoveAt(0);
        }
    }
}
