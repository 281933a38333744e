using System.Collections;
using Headway.Core.Roads;
using Headway.Core.Tables;

namespace Headway.Core.Onboard;

/// <summary>Finds bridges by trying each against a box. Their latitudes lie in one array, so most cost one comparison.</summary>
public sealed class BridgeList : IBridgeIndex
{
    private const int DegreeE7 = 10_000_000;
    private const long TurnE7 = 360L * DegreeE7;

    // The least that a degree of latitude measures, so that a box is never too small.
    private const int MetresPerDegree = 110_000;

    private readonly BridgeTable[] bridges;
    private readonly int[] lats,
        lons;
    private readonly int longestApproachM;

    public BridgeList(BridgeTable[] bridges)
    {
        this.bridges = bridges;
        lats = new int[bridges.Length];
        lons = new int[bridges.Length];
        for (int i = 0; i < bridges.Length; i++)
        {
            if (bridges[i].Location is Location at)
            {
                lats[i] = at.LatE7;
                lons[i] = at.LonE7;
                longestApproachM = at.ApproachM > longestApproachM ? at.ApproachM : longestApproachM;
            }
        }
    }

    public BridgeTable[] Near(int latE7, int lonE7, int distanceM)
    {
        ArrayList places = PlacesNear(latE7, lonE7, distanceM);
        var near = new BridgeTable[places.Count];
        for (int i = 0; i < near.Length; i++)
        {
            near[i] = bridges[(int)places[i]!];
        }

        return near;
    }

    /// <summary>As <see cref="Near"/>, but their places in the list, rising.</summary>
    internal ArrayList PlacesNear(int latE7, int lonE7, int distanceM)
    {
        // A degree of longitude is measured at the box's edge that is nearer the pole, where it is shortest.
        long reach = (long)(longestApproachM > distanceM ? longestApproachM : distanceM) * DegreeE7,
            high = (reach / MetresPerDegree) + 1;
        long poleward = (latE7 < 0 ? -latE7 : latE7) + high;
        long eastM =
            poleward >= 90 * DegreeE7 ? 0 : (long)Vector.Between((int)poleward, 0, (int)poleward, DegreeE7).East;
        long wide = eastM <= 0 ? TurnE7 : (reach / eastM) + 1,
            south = latE7 - high,
            north = latE7 + high;
        var places = new ArrayList();
        for (int i = 0; i < lats.Length; i++)
        {
            if (lats[i] >= south && lats[i] <= north)
            {
                long apart = lons[i] > lonE7 ? (long)lons[i] - lonE7 : (long)lonE7 - lons[i];
                if ((apart <= wide || TurnE7 - apart <= wide) && bridges[i].Location != null)
                {
                    places.Add(i);
                }
            }
        }

        return places;
    }
}
