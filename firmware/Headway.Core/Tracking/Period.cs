namespace Headway.Core.Tracking;

/// <summary>Bounds on when a platoon's lead axle passes the scale, narrowed by each sighting until it has surely passed.</summary>
internal sealed class Period(bool isWide)
{
    // GPS error, and error in the scale's place as it was given.
    private const int ToleranceM = 50;

    // How much of its reported speed a platoon may have had while it was not heard.
    private const double OrdinaryShare = 0.9;
    private const double WindingShare = 0.6;
    private const double FasterShare = 1.1;
    private const double SlowestMps = 5;

    private bool hasEarliest;

    /// <summary>Whether it allows for a winding road, for queues and for records that are all held up.</summary>
    public bool IsWide { get; } = isWide;

    public long EarliestMs { get; private set; }

    public long LatestMs { get; private set; }

    /// <summary>Whether a sighting had the platoon surely past the scale. The bounds then stand.</summary>
    public bool IsClosed { get; private set; }

    /// <summary>How often the bounds have moved.</summary>
    public int Changes { get; private set; }

    public void Set(long earliestMs, long latestMs, bool isClosed)
    {
        hasEarliest = true;
        Changes++;
        EarliestMs = earliestMs;
        LatestMs = latestMs;
        IsClosed = isClosed;
    }

    /// <summary>Takes bounds on how far the lead was before the scale at a sighting; they are negative past it.</summary>
    public void Narrow(Sighting sighting, double leastM, double mostM)
    {
        leastM -= ToleranceM;
        mostM += ToleranceM;
        double slowMps = Numbers.Most(SlowestMps, sighting.SpeedMps * (IsWide ? WindingShare : OrdinaryShare));
        double fastMps = Numbers.Most(Sighting.FastestMps, sighting.SpeedMps * FasterShare);

        bool isBefore = leastM > 0;
        bool isPast = mostM < 0;
        long earliestMs = sighting.EarliestMs + (long)(1000 * leastM / (isBefore ? fastMps : slowMps));
        long latestMs = sighting.LatestMs + (long)(1000 * mostM / (isPast ? fastMps : slowMps));
        if (hasEarliest && sighting.IsJump)
        {
            // Either this position or the one before is wild, so the period takes in both.
            if (!IsClosed || !isPast || sighting.IsBack)
            {
                Set(Numbers.Least(EarliestMs, earliestMs), Numbers.Most(LatestMs, latestMs), IsClosed && isPast);
            }
        }
        else if (isBefore || !hasEarliest)
        {
            // A sighting before the scale opens the period again, since the one that closed it may have been wild.
            Set(earliestMs, latestMs, isPast);
        }
        else if (!IsClosed)
        {
            // Sightings that contradict each other leave every moment between them possible.
            Set(Numbers.Least(latestMs, EarliestMs), Numbers.Most(latestMs, EarliestMs), isPast);
        }
    }
}
