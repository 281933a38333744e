using Headway.Simulation.World;

namespace Headway.Simulation.Judging;

/// <summary>Every truck that really crossed one bridge, lane by lane and in order.</summary>
internal sealed class BridgeLog
{
    private readonly Dictionary<Vehicle, (Pass[] Lane, int Place)> places = [];

    public BridgeLog(PlacedBridge bridge, IEnumerable<Vehicle> everyone)
    {
        Lanes =
        [
            .. everyone
                .Select(truck => PassOf(truck, bridge))
                .OfType<Pass>()
                .GroupBy(pass => (pass.Truck.Way, pass.Lane))
                .Select(lane => lane.OrderBy(pass => pass.MiddleS).ToArray()),
        ];
        foreach (Pass[] lane in Lanes)
        {
            for (int i = 0; i < lane.Length; i++)
            {
                places[lane[i].Truck] = (lane, i);
                lane[i].GapM = i == 0 ? double.PositiveInfinity : LeastGapM(lane[i - 1], lane[i]);
            }
        }
    }

    public IReadOnlyList<Pass[]> Lanes { get; }

    /// <summary>The lane of the lead truck, and the places in it of the lead and of the last of these trucks to use it.</summary>
    public (Pass[] Lane, int First, int Last) Find(Vehicle[] trucks)
    {
        (Pass[] lane, int first) = places[trucks[0]];
        int last = first;
        foreach (Vehicle truck in trucks)
        {
            last = places[truck].Lane == lane ? Math.Max(last, places[truck].Place) : last;
        }

        return (lane, first, last);
    }

    private static Pass? PassOf(Vehicle truck, PlacedBridge bridge)
    {
        double startM = bridge.StartM(truck.Way);
        if (!bridge.Carries(truck.Way) || truck.TimeAt(startM) is not double entryS)
        {
            return null;
        }

        double middleS = truck.TimeAt(startM + ((bridge.LengthM + truck.LengthM) / 2))!.Value;
        double exitS = truck.TimeAt(startM + bridge.LengthM + truck.LengthM)!.Value;
        return new Pass(truck, truck.LaneAt(middleS), entryS, middleS, exitS);
    }

    // Gaps change evenly within a second, so the least is at a whole second or at an end.
    private static double LeastGapM(Pass ahead, Pass behind)
    {
        double leastM = double.PositiveInfinity;
        for (double timeS = behind.EntryS; timeS <= ahead.ExitS; timeS = NextLook(timeS, ahead.ExitS))
        {
            double gapM = ahead.Truck.FrontAt(timeS) - ahead.Truck.LengthM - behind.Truck.FrontAt(timeS);
            if (gapM > 0 && ahead.Truck.LaneAt(timeS) == ahead.Lane && behind.Truck.LaneAt(timeS) == ahead.Lane)
            {
                leastM = Math.Min(leastM, gapM);
            }
        }

        return leastM;
    }

    private static double NextLook(double timeS, double endS) =>
        timeS < endS ? Math.Min(Math.Floor(timeS) + 1, endS) : double.PositiveInfinity;
}
