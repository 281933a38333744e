using Headway.Core.Onboard;
using Headway.Core.Roads;
using Headway.Core.Tables;

namespace Headway.Core.Tracking;

/// <summary>Where the scale is, by its position, by its distance from the first bridge, by both or by neither.</summary>
/// <param name="firstBridgeM">The road from the scale to the first bridge, or <see cref="NotKnown"/>.</param>
/// <param name="position">Where it is, or null.</param>
internal sealed class ScalePlace(int firstBridgeM, Location? position)
{
    public const int NotKnown = -1;

    /// <summary>Bridges further apart than this are not taken to be on one stretch of road.</summary>
    public const int StretchM = 20_000;

    // The most by which a road between two places is taken to exceed the straight line: a turn of 70 degrees.
    private const double BendFactor = 1.22;

    public int FirstBridgeM { get; } = firstBridgeM;

    /// <summary>Null if only the distance is known, or nothing.</summary>
    public Location? At { get; } = position;

    public bool IsKnown => At != null || FirstBridgeM != NotKnown;

    /// <summary>Whether trucks that pass the scale may be making for the bridge.</summary>
    public bool Serves(BridgeTable bridge) =>
        At == null || bridge.Location == null || StraightM(bridge.Location) <= StretchM + Numbers.Most(FirstBridgeM, 0);

    /// <summary>The best guess of the road from the scale to a bridge, or <see cref="NotKnown"/>.</summary>
    public int RoadM(BridgeTable bridge, BridgeList all)
    {
        if (bridge.Location is not Location at)
        {
            return FirstBridgeM;
        }

        if (At != null)
        {
            return Numbers.Most(FirstBridgeM, (int)StraightM(at));
        }

        bool isOrdered = FirstBridgeM != NotKnown && at.BearingDeciDeg != Location.BothWays;
        return FirstBridgeM + (isOrdered ? (int)UpstreamM(at, at.BearingDeciDeg, all) : 0);
    }

    /// <summary>The most road that there may be from the scale to a bridge; zero if nothing is known.</summary>
    /// <param name="headingDeciDeg">The direction of travel, if it is known.</param>
    public double MostRoadM(BridgeTable bridge, int headingDeciDeg, BridgeList all)
    {
        if (bridge.Location is not Location at || !IsKnown)
        {
            return Numbers.Most(FirstBridgeM, 0);
        }

        return At == null
            ? FirstBridgeM + (BendFactor * UpstreamM(at, headingDeciDeg, all))
            : Numbers.Most(FirstBridgeM, BendFactor * StraightM(at));
    }

    // How far back the first bridge may be: the furthest that a truck on this heading may have crossed before this one.
    private static double UpstreamM(Location at, int headingDeciDeg, BridgeList all)
    {
        double furthestM = 0;
        foreach (BridgeTable bridge in all.Near(at.LatE7, at.LonE7, StretchM))
        {
            Location other = bridge.Location!;
            var way = new Way(Vector.Between(other.LatE7, other.LonE7, at.LatE7, at.LonE7), headingDeciDeg);
            bool carries = other.BearingDeciDeg == Location.BothWays || way.MayFollow(other.BearingDeciDeg);
            if (carries && !way.IsPast && way.StraightM <= StretchM)
            {
                furthestM = Numbers.Most(furthestM, way.StraightM);
            }
        }

        return furthestM;
    }

    private double StraightM(Location at) => Vector.Between(At!.LatE7, At.LonE7, at.LatE7, at.LonE7).Length;
}
