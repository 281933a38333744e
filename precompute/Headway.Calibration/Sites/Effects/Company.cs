using Headway.Calibration.Sites.Records;
using Headway.Core.Wim;

namespace Headway.Calibration.Sites.Effects;

/// <summary>
/// Gives each truck one crossing of a span, with the later trucks that could be on it at the same time. Whatever is on the span
/// has a first truck, so no peak is missed. Trucks must be added in the order of time; those that are not cross alone.
/// </summary>
/// <param name="crossed">Told of each crossing.</param>
internal sealed class Company(double spanFt, Action<Crossing> crossed)
{
    // Bounds the work in a standing queue. It is more trucks than stand on two spans of 500 ft in each of two lanes.
    private const int MostWaiting = 64;

    private readonly List<(SiteTruck Truck, Peaks Alone)> waiting = [];
    private readonly AxleRow row = new();
    private readonly double[] laneEndsFt = new double[WimRecord.Lanes];

    /// <param name="alone">The truck's own peaks.</param>
    public void Add(SiteTruck truck, Peaks alone)
    {
        while (
            waiting.Count > 0
            && (
                waiting.Count == MostWaiting
                || truck.TimeMs < waiting[^1].Truck.TimeMs
                || HasLeft(waiting[0].Truck, truck.TimeMs)
            )
        )
        {
            CrossFirst();
        }

        waiting.Add((truck, alone));
    }

    public void Finish()
    {
        while (waiting.Count > 0)
        {
            CrossFirst();
        }
    }

    // Two trucks are placed by their mean speed, which is at least half the leader's.
    private bool HasLeft(SiteTruck leader, long nowMs) =>
        (nowMs - leader.TimeMs) / 1000.0 * leader.SpeedFps / 2 > ReachFt(leader);

    // The pier's line is two spans long.
    private double ReachFt(SiteTruck leader) => (2 * spanFt) + leader.LengthFt;

    private void CrossFirst()
    {
        (SiteTruck leader, Peaks alone) = waiting[0];
        var ownLane = new Load(alone, alone);
        Load? allLanes = null;
        if (waiting.Count > 1)
        {
            ownLane = Gather(everyLane: false) ?? ownLane;
            allLanes = Gather(everyLane: true);
        }

        waiting.RemoveAt(0);
        crossed(new(leader, alone, ownLane, allLanes));
    }

    // Null if there is no such company.
    private Load? Gather(bool everyLane)
    {
        (SiteTruck leader, Peaks heaviest) = waiting[0];
        bool found = false;
        row.Clear().Add(leader);
        Array.Clear(laneEndsFt);
        laneEndsFt[leader.Lane] = leader.LengthFt;
        for (int i = 1; i < waiting.Count; i++)
        {
            // Trucks at different speeds must not be placed one inside another.
            (SiteTruck truck, Peaks alone) = waiting[i];
            double frontFt = Math.Max(leader.AheadOfFt(truck), laneEndsFt[truck.Lane]);
            if (frontFt < ReachFt(leader) && (everyLane || truck.Lane == leader.Lane))
            {
                row.Add(truck, frontFt);
                laneEndsFt[truck.Lane] = frontFt + truck.LengthFt;
                heaviest = heaviest.Max(alone);

                // ICT-19-002, Eq. 5-3.
                found |= !everyLane || (truck.Lane != leader.Lane && frontFt < spanFt + leader.LengthFt);
            }
        }

        return found ? new(row.PeaksOn(spanFt), heaviest) : null;
    }
}
