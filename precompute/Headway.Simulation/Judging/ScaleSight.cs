using Headway.Simulation.Equipment;
using Headway.Simulation.World;

namespace Headway.Simulation.Judging;

/// <summary>Which trucks a unit's scale had shown, by some time, to be bound for one bridge together.</summary>
internal sealed class ScaleSight(Evidence evidence, double byS, Approach approach)
{
    private readonly PlacedBridge bridge = approach.Bridge;

    /// <summary>Whether its record reached the unit, whole or torn.</summary>
    public bool WasWeighed(Vehicle truck) => evidence.NewsOf(truck, byS) >= ScaleNews.Torn;

    /// <summary>Those of the candidates that the scale ties to one of these trucks, directly or through each other.</summary>
    public HashSet<Vehicle> CompanyOf(IEnumerable<Vehicle> trucks, IEnumerable<Vehicle> candidates)
    {
        HashSet<Vehicle> tied = [.. trucks];
        while (
            candidates.FirstOrDefault(other => !tied.Contains(other) && tied.Any(truck => Ties(truck, other)))
                is Vehicle next
        )
        {
            tied.Add(next);
        }

        return tied;
    }

    // A truck that passed in an outage counts if it was within reach: the unit knew that it might be missing one.
    private bool Ties(Vehicle known, Vehicle other)
    {
        ScaleNews otherNews = evidence.NewsOf(other, byS);
        if (!WasWeighed(known) || otherNews == ScaleNews.None || !KeptLane(known) || !KeptLane(other))
        {
            return false;
        }

        (Vehicle ahead, Vehicle behind) = known.AtScale!.TimeS < other.AtScale!.TimeS ? (known, other) : (other, known);
        bool haveSpeeds = otherNews == ScaleNews.Whole && evidence.NewsOf(known, byS) == ScaleNews.Whole;
        double toBridgeM = bridge.StartM(Way.Out) - approach.ScaleM;
        return known.AtScale.Lane == other.AtScale.Lane
            && (
                ReckonGapM(ahead, behind, 0) <= bridge.Stock.ReachM
                || (haveSpeeds && ReckonGapM(ahead, behind, toBridgeM) <= bridge.Stock.ReachM)
            );
    }

    // The gap when the last axle of the one ahead is this far beyond the scale, if both keep their measured speeds.
    private static double ReckonGapM(Vehicle ahead, Vehicle behind, double beyondM)
    {
        double thenS = ahead.AtScale!.TimeS + ((beyondM + ahead.LengthM) / ahead.AtScale.SpeedMps);
        return beyondM - (behind.AtScale!.SpeedMps * (thenS - behind.AtScale.TimeS));
    }

    private bool KeptLane(Vehicle truck) =>
        truck.Way == Way.Out
        && truck.TimeAt(bridge.StartM(Way.Out) + ((bridge.LengthM + truck.LengthM) / 2)) is double middleS
        && truck.LaneAt(middleS) == truck.AtScale!.Lane;
}
