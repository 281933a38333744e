using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Tracking;

namespace Headway.Core.Roadside;

/// <summary>
/// How one convoy opens its gaps for one bridge: the road that it takes, and how far a convoy that obeys has got. A driver
/// takes a while to respond, and then the last truck drops back at walking pace.
/// </summary>
internal sealed class Opening
{
    private const int RespondMs = 10_000;
    private const double DropBackMps = 1.5;

    // Advice comes this much earlier than it must, for a message that is lost or a speed that rises.
    private const int SpareS = 10;

    // For a convoy that gives no speed: 65 mph.
    private const double OrdinaryMps = 29;

    private int askedDm = Answer.NoHeadway;
    private int trucks;
    private long plannedMs;
    private long respondedMs;

    // The drop that the gaps asked for at the last plan, and how much of that a convoy that obeys has left.
    private double dropM;
    private double owedM;

    /// <summary>How much further the last truck must drop back.</summary>
    public double LeftM { get; private set; }

    /// <summary>The road that it takes to open the gaps; <see cref="Convoy.NotKnown"/> if there is no headway to keep.</summary>
    public int RoadNeededM { get; private set; } = Convoy.NotKnown;

    /// <summary>Whether less road is left.</summary>
    public bool IsLate { get; private set; }

    /// <summary>The gap that the convoy can have on the bridge, if it has obeyed since it was told. It is the headway at most.</summary>
    public int ReachableDm { get; private set; } = Answer.NoHeadway;

    /// <summary>How far out a convoy must be told an answer. With no headway to keep, its trucks must cross one at a time.</summary>
    public static double LeadM(BridgeTable bridge, Convoy convoy, Answer answer)
    {
        int gapDm = answer.HeadwayDm == Answer.NoHeadway ? bridge.ReachDm : answer.HeadwayDm;
        return LeadM(bridge.LengthDm, convoy.SpeedMmps / 1000.0, DropM(convoy, gapDm, out _));
    }

    /// <summary>How far out so many gaps must be opened, from the least headway to the widest that a bridge of this size can ask.</summary>
    /// <param name="sizeDm">The bridge's length or its reach, whichever is more.</param>
    public static double WidestLeadM(int sizeDm, double speedMps, int gaps) =>
        LeadM(sizeDm, speedMps, gaps * (sizeDm - Answer.LeastHeadwayDm) / 10.0);

    public static int SizeDm(BridgeTable bridge) => Numbers.Most(bridge.LengthDm, bridge.ReachDm);

    /// <summary>Takes the answer that the convoy is about to be told.</summary>
    public void Plan(BridgeTable bridge, Convoy convoy, Answer answer, long nowMs)
    {
        long droppingMs = nowMs - Numbers.Most(plannedMs, respondedMs);
        owedM = Numbers.Most(0, owedM - (DropBackMps * Numbers.Most(0, droppingMs) / 1000));
        plannedMs = nowMs;
        if (answer.HeadwayDm == Answer.NoHeadway)
        {
            RoadNeededM = Convoy.NotKnown;
            IsLate = false;
            ReachableDm = Answer.NoHeadway;
            return;
        }

        bool isNew = Ask(convoy, answer.HeadwayDm, out int gaps, nowMs);
        double speedMps = SpeedOr(convoy.SpeedMmps / 1000.0);
        double respondS = Numbers.Least(RespondMs, Numbers.Most(0, respondedMs - nowMs)) / 1000.0;

        // A convoy that does not tell its gaps is taken to have obeyed.
        LeftM = convoy.TellsGaps ? dropM : owedM;
        RoadNeededM =
            LeftM > 0 ? (int)(Approach.EndM(bridge) + (speedMps * (respondS + (LeftM / DropBackMps))) + 1) : 0;
        IsLate = convoy.DistanceM != Convoy.NotKnown && RoadNeededM > convoy.DistanceM;

        // On the bridge it is too late to make up for anything, so the figure stands.
        double roadM = convoy.DistanceM - Approach.EndM(bridge);
        if (isNew || roadM > 0 || ReachableDm == Answer.NoHeadway)
        {
            double droppingS = (Numbers.Most(0, roadM) / Numbers.Most(speedMps, Sighting.CrawlMps)) - respondS;
            double shortM =
                convoy.DistanceM == Convoy.NotKnown ? 0 : owedM - (DropBackMps * Numbers.Most(0, droppingS));
            ReachableDm = shortM > 0 ? Numbers.Most(0, (int)(askedDm - (10 * shortM / gaps))) : askedDm;
        }
    }

    private static double SpeedOr(double speedMps) => speedMps < 0 ? OrdinaryMps : speedMps;

    private static double LeadM(int lengthDm, double speedMps, double dropM) =>
        Approach.NearM
        + (lengthDm / 10.0)
        + (dropM > 0 ? SpeedOr(speedMps) * ((RespondMs / 1000) + SpareS + (dropM / DropBackMps)) : 0);

    // How far the convoy's own last truck must drop back, and over how many gaps. A wide gap takes up the drop ahead of it.
    private static double DropM(Convoy convoy, int headwayDm, out int gaps)
    {
        int dropDm = 0;
        gaps = 0;
        for (int i = 0; i < convoy.LastOwn; i++)
        {
            int gapDm = convoy.GapsDm == null || convoy.GapsDm[i] < 0 ? Answer.LeastHeadwayDm : convoy.GapsDm[i];
            dropDm = Numbers.Most(0, dropDm + headwayDm - gapDm);
            gaps = dropDm == 0 ? 0 : gaps + 1;
        }

        return dropDm / 10.0;
    }

    // True if the convoy is asked something new.
    private bool Ask(Convoy convoy, int headwayDm, out int gaps, long nowMs)
    {
        double beforeM = dropM;
        dropM = DropM(convoy, headwayDm, out gaps);
        bool isNew = headwayDm != askedDm || convoy.LastOwn != trucks;
        if (isNew)
        {
            // One that is dropping back already need not respond again.
            respondedMs = owedM <= 0 && dropM > beforeM ? nowMs + RespondMs : respondedMs;
            owedM = Numbers.Most(0, owedM + dropM - beforeM);
        }

        owedM = Numbers.Least(owedM, dropM);
        askedDm = headwayDm;
        trucks = convoy.LastOwn;
        return isNew;
    }
}
