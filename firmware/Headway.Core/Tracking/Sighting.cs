using Headway.Core.Roads;
using Headway.Core.Roadside;

namespace Headway.Core.Tracking;

/// <summary>
/// Where one status puts a platoon's lead axle, and bounds on how far that has moved since. The sender's clock may be
/// wrong, or the message late, so the lead was there at some moment between the status's own time and its arrival.
/// </summary>
internal sealed class Sighting
{
    /// <summary>Slower than this, a truck is in a queue: its heading is noise, and it may move off at any time.</summary>
    public const double CrawlMps = 2;

    /// <summary>The fastest that a truck is taken to go unseen.</summary>
    public const double FastestMps = 35;

    // Unseen, a truck may change its speed for some seconds, and then keep four fifths of what it last gave.
    private const double ChangesForS = 10;
    private const double GainMps2 = 0.3;
    private const double LossMps2 = 0.6;
    private const double KeptShare = 0.8;

    // A missing speed or heading is worked out from two positions that are this far apart, or this long, so that noise counts little.
    private const int LeastBaseM = 20;
    private const int MostBaseMs = 3000;
    private const int LeastBaseMs = 500;

    // A position further back than this along the road is of another trip, or wild.
    private const int BackM = 500;

    // The earlier position that they are worked out from, and when it came.
    private int basisLatE7;
    private int basisLonE7;
    private long basisMs;

    /// <param name="ownMs">The status's own time.</param>
    /// <param name="before">The platoon's sighting before this one, or null.</param>
    public Sighting(PlatoonStatus status, long ownMs, long nowMs, Sighting? before)
    {
        LatE7 = basisLatE7 = status.LatE7;
        LonE7 = basisLonE7 = status.LonE7;
        GapDm = status.HeadwayDm;
        HasOwnTime = status.HasTime;
        OwnMs = ownMs;
        ArrivedMs = nowMs;
        SpeedMps = status.SpeedMmps == PlatoonStatus.NotGiven ? PlatoonStatus.NotGiven : status.SpeedMmps / 1000.0;
        HeadingDeciDeg = status.HeadingDeciDeg;
        basisMs = nowMs;
        if (before != null)
        {
            Follow(before);
        }
    }

    public int LatE7 { get; }

    public int LonE7 { get; }

    /// <summary>The gap that the platoon reported, or <see cref="PlatoonStatus.NotGiven"/>.</summary>
    public int GapDm { get; }

    /// <summary>False if the status's time was faulty, so that its arrival stands for it.</summary>
    public bool HasOwnTime { get; }

    public long OwnMs { get; }

    public long ArrivedMs { get; }

    public long EarliestMs => Numbers.Least(OwnMs, ArrivedMs);

    public long LatestMs => Numbers.Most(OwnMs, ArrivedMs);

    /// <summary>Negative if not known.</summary>
    public double SpeedMps { get; private set; }

    public int HeadingDeciDeg { get; private set; }

    /// <summary>The road covered since the platoon was first heard.</summary>
    public double OdometerM { get; private set; }

    /// <summary>Whether no truck could have come here from the position before.</summary>
    public bool IsJump { get; private set; }

    /// <summary>Whether it is far behind the position before.</summary>
    public bool IsBack { get; private set; }

    /// <summary>How much further on the lead is, if its own time is right and the message was late.</summary>
    public double DelayM => Numbers.Most(SpeedMps, 0) * (ArrivedMs - OwnMs) / 1000;

    public Way WayTo(int latE7, int lonE7) => new(Vector.Between(LatE7, LonE7, latE7, lonE7), HeadingDeciDeg);

    /// <summary>The best guess of how far the lead has moved since.</summary>
    public double TravelM(long nowMs) => Numbers.Most(SpeedMps, 0) * (nowMs - ArrivedMs) / 1000;

    public double MostTravelM(long nowMs)
    {
        double seconds = (nowMs - EarliestMs) / 1000.0;
        return seconds * (SpeedMps < 0 ? FastestMps : SpeedMps + (GainMps2 * Numbers.Least(seconds, ChangesForS)));
    }

    /// <summary>Negative while the status's own time is still to come.</summary>
    public double LeastTravelM(long nowMs)
    {
        double seconds = (nowMs - LatestMs) / 1000.0;
        double speedMps = Numbers.Most(SpeedMps, 0);
        if (seconds < 0)
        {
            return speedMps * seconds;
        }

        double brakingS = Numbers.Least(seconds, ChangesForS);
        return Numbers.Most(0, (KeptShare * speedMps * seconds) - (LossMps2 * brakingS * brakingS));
    }

    private void Follow(Sighting before)
    {
        Vector moved = Vector.Between(before.LatE7, before.LonE7, LatE7, LonE7);
        double movedM = moved.Length;
        long spanMs = ArrivedMs - before.ArrivedMs;
        IsJump = movedM > PlatoonStatus.MostSpeedMps * (1 + (spanMs / 1000.0));
        IsBack = movedM > BackM && HeadingDeciDeg != Way.NoHeading && moved.Dot(Vector.Toward(HeadingDeciDeg)) < -BackM;
        if (SpeedMps < 0 || HeadingDeciDeg == Way.NoHeading)
        {
            WorkOutCourse(before);
        }

        if (SpeedMps >= 0 && SpeedMps < CrawlMps && before.HeadingDeciDeg != Way.NoHeading && !IsJump)
        {
            HeadingDeciDeg = before.HeadingDeciDeg;
        }

        // Summing noisy positions would overstate the road, so speeds are summed while statuses keep coming.
        bool isSteady = spanMs <= Track.BlinkMs && SpeedMps >= 0 && before.SpeedMps >= 0;
        OdometerM = before.OdometerM + (isSteady ? (SpeedMps + before.SpeedMps) / 2 * spanMs / 1000 : movedM);
    }

    private void WorkOutCourse(Sighting before)
    {
        Vector moved = Vector.Between(before.basisLatE7, before.basisLonE7, LatE7, LonE7);
        long spanMs = ArrivedMs - before.basisMs;
        bool isFar = moved.Length >= LeastBaseM;
        bool isMeasured = !IsJump && spanMs >= LeastBaseMs && (isFar || spanMs >= MostBaseMs);
        if (SpeedMps < 0)
        {
            SpeedMps = isMeasured
                ? Numbers.Least(moved.Length * 1000 / spanMs, PlatoonStatus.MostSpeedMps)
                : before.SpeedMps;
        }

        if (HeadingDeciDeg == Way.NoHeading && !IsJump)
        {
            HeadingDeciDeg = isMeasured && isFar ? moved.CompassDeciDeg : before.HeadingDeciDeg;
        }

        if (!isMeasured && !IsJump)
        {
            basisLatE7 = before.basisLatE7;
            basisLonE7 = before.basisLonE7;
            basisMs = before.basisMs;
        }
    }
}
