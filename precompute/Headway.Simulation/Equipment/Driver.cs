using Headway.Simulation.Messages;
using Headway.Simulation.World;

namespace Headway.Simulation.Equipment;

/// <summary>Turns a platoon's advice into the gap that it keeps. It always obeys, but takes a while to respond.</summary>
internal sealed class Driver(Layout layout, Party party, Receiver[] receivers, Dice dice)
{
    /// <summary>No driver takes longer than this from getting advice to acting on it.</summary>
    public const double MostResponseS = 10;

    // With no advice this close to a bridge, it gives up waiting and breaks the platoon up.
    private const double GivesUpM = 600;

    // 300 ft: trucks this far apart are no platoon.
    private const double OrdinaryGapM = 91.5;

    // The gaps that it has yet to act on, oldest first. It looks at its advice once a second.
    private readonly Queue<double> pending = new(new double[dice.Whole(2, (int)MostResponseS - 2)]);

    /// <summary>Call once a second.</summary>
    public void Steer()
    {
        double wantedM = 0;
        foreach (PlacedBridge bridge in layout.Bridges)
        {
            wantedM = Math.Max(wantedM, GapFor(bridge));
        }

        pending.Enqueue(wantedM);
        double dueM = pending.Dequeue();

        // It does not close up while newer advice, which it has yet to act on, tells it not to.
        party.AdvisedGapM = Math.Max(dueM, Math.Min(party.AdvisedGapM, wantedM));
    }

    private double GapFor(PlacedBridge bridge)
    {
        Way way = party.Lead.Way;
        Stance stance = receivers[bridge.Index].Now;
        bool isBehind = party.Trucks[^1].TailM > bridge.EndM(way);
        bool canWait = stance.Verdict == Told.Nothing && bridge.StartM(way) - party.Lead.FrontM > GivesUpM;
        if (!bridge.Carries(way) || isBehind || canWait)
        {
            return 0;
        }

        return stance.Clears ? stance.HeadwayM : Math.Min(bridge.LengthM, OrdinaryGapM);
    }
}
