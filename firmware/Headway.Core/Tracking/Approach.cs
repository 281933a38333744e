using Headway.Core.Roads;
using Headway.Core.Tables;

namespace Headway.Core.Tracking;

/// <summary>One sighting of a platoon, measured against one bridge.</summary>
internal sealed class Approach(Sighting sighting, Location at)
{
    /// <summary>Within this distance of a bridge's ends, GPS error makes the direction to it meaningless.</summary>
    public const int NearM = 50;

    /// <summary>The bridge may lie up to 60 degrees off the heading, since roads curve.</summary>
    public const double LeastCosine = 0.5;

    /// <summary>Speeds are known to about 1 km/h.</summary>
    public const double SpeedErrorMps = 0.3;

    // Two ordinary receivers put their trucks this much further apart than they are, at worst.
    private const int GpsErrorM = 15;

    // A smaller offset is the same lane, or GPS error. Further apart, the road's own bends add to it.
    private const double NextLaneM = 2.5;
    private const double AsidePerMetre = 0.005;

    public Sighting Sighting { get; } = sighting;

    public Way Way { get; } = sighting.WayTo(at.LatE7, at.LonE7);

    /// <summary>The seconds until the lead is at the bridge, at its present speed or at a crawl.</summary>
    public double LeftS => Numbers.Most(0, Way.BeforeM) / Numbers.Most(Sighting.SpeedMps, Sighting.CrawlMps);

    /// <summary>How far from its location a bridge may begin or end, since that may be any point of it.</summary>
    public static double EndM(BridgeTable bridge) => NearM + (bridge.LengthDm / 10.0);

    /// <summary>Whether the platoon may be making for the bridge, or still have a truck on it.</summary>
    /// <param name="withinM">How far out it is followed.</param>
    /// <param name="lengthM">The longest that it may be.</param>
    public bool IsBoundFor(BridgeTable bridge, double withinM, double lengthM)
    {
        if (at.BearingDeciDeg != Location.BothWays && !Way.MayFollow(at.BearingDeciDeg))
        {
            return false;
        }

        if (Way.IsPast)
        {
            return Way.StraightM <= EndM(bridge) + lengthM;
        }

        return Way.StraightM <= EndM(bridge) || (Way.StraightM <= withinM && Way.AheadM >= LeastCosine * Way.StraightM);
    }

    /// <summary>The best guess of how far the other's lead is behind this one's, now.</summary>
    public double BehindM(Approach other, long nowMs) =>
        Way.BehindM(other.Way) + Sighting.TravelM(nowMs) - other.Sighting.TravelM(nowMs);

    /// <summary>The least that the other's lead may be behind this one's, now. Negative if it may be ahead.</summary>
    public double LeastBehindM(Approach other, long nowMs) =>
        Way.BehindM(other.Way) + Sighting.LeastTravelM(nowMs) - other.Sighting.MostTravelM(nowMs) - GpsErrorM;

    /// <summary>The most that the other may gain on this one before it has crossed.</summary>
    public double MostGainM(Approach other, BridgeTable bridge, long nowMs)
    {
        Sighting follower = other.Sighting;
        if (Sighting.SpeedMps < 0 || follower.SpeedMps < 0)
        {
            return 0;
        }

        // A truck in a queue may move off as the other arrives, so its speed counts as a crawl at least.
        double followerMps = Numbers.Most(follower.SpeedMps, Sighting.CrawlMps);
        double closingMps = Numbers.Most(0, followerMps - Sighting.SpeedMps + SpeedErrorMps);
        return closingMps * other.MostLeftM(bridge, nowMs) / followerMps;
    }

    /// <summary>How much further behind the other will be when this one is at the bridge, if both keep their speeds.</summary>
    public double DriftM(Approach other) =>
        Sighting.SpeedMps < 0 || other.Sighting.SpeedMps < 0
            ? 0
            : (Sighting.SpeedMps - other.Sighting.SpeedMps) * LeftS;

    /// <summary>Whether the other seems to be a lane or more to the side.</summary>
    public bool IsInAnotherLane(Approach other) =>
        Way.AsideM(other.Way) >= NextLaneM + (AsidePerMetre * Numbers.Size(Way.BehindM(other.Way)));

    /// <summary>Whether some truck of the other is beside some truck of this one, and will be at the bridge, by either's clock or the unit's.</summary>
    public bool StaysAlongside(Approach other, int lengthM, int otherLengthM, long nowMs)
    {
        if (Sighting.SpeedMps < Sighting.CrawlMps || other.Sighting.SpeedMps < Sighting.CrawlMps)
        {
            return false;
        }

        double behindM = BehindM(other, nowMs);
        double doubtM =
            (GpsErrorM / 2.0) + Numbers.Size(Sighting.DelayM - other.Sighting.DelayM) + Numbers.Size(DriftM(other));
        bool areFresh = nowMs - Numbers.Least(Sighting.EarliestMs, other.Sighting.EarliestMs) <= Track.BlinkMs;
        return areFresh && behindM + doubtM < lengthM && doubtM - behindM < otherLengthM;
    }

    /// <summary>The most road that the lead has left before it is off the bridge.</summary>
    public double MostLeftM(BridgeTable bridge, long nowMs) =>
        Numbers.Most(0, Way.MostM(winding: false) - Sighting.LeastTravelM(nowMs) + EndM(bridge));

    /// <summary>The fewest seconds until the lead could be within a distance of the bridge's location.</summary>
    public double SoonestS(double marginM, long nowMs) =>
        Sighting.SpeedMps < Sighting.CrawlMps
            ? 0
            : (Way.BeforeM - Sighting.MostTravelM(nowMs) - marginM) / Sighting.SpeedMps;

    /// <summary>The most seconds until the lead must be a distance past the bridge's location.</summary>
    public double LatestS(double marginM, long nowMs) =>
        (Way.MostM(winding: false) - Sighting.LeastTravelM(nowMs) + marginM)
        / Numbers.Most(Sighting.SpeedMps, Sighting.CrawlMps);
}
