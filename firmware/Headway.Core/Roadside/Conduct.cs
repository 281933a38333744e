using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Tracking;
using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>Compares what an advised platoon does with what it was told, raises the alarms, and says what it crossed with.</summary>
internal static class Conduct
{
    // A platoon that was told late is not blamed if it comes this near to the gap that it could reach.
    private const int ReachSlackDm = 5;

    // Positions from two receivers prove a gap short only by more than this.
    private const int GpsSlackDm = 30;

    /// <param name="company">Each other <see cref="Passage"/> that it was judged with.</param>
    public static void Observe(Passage passage, ArrayList company, long nowMs)
    {
        Delivery delivery = passage.Delivery!;
        delivery.RaiseOnce("under-declared", passage.Track.Match?.UnderDeclared);
        if (!IsOnBridge(passage))
        {
            return;
        }

        Answer told = delivery.Told.Answer;
        int gapDm = passage.MayBePlatoon ? passage.GapDm : PlatoonStatus.NotGiven;
        if (gapDm != PlatoonStatus.NotGiven)
        {
            delivery.KeptDm = delivery.KeptDm == Convoy.NotKnown ? gapDm : Numbers.Least(gapDm, delivery.KeptDm);
            Blame(passage, gapDm, "the platoon reports " + Metres(gapDm) + " on the bridge");
        }

        foreach (Passage other in company)
        {
            if (WidestGapDm(other, passage, nowMs) is int behindDm && behindDm >= 0)
            {
                Blame(
                    passage,
                    behindDm + GpsSlackDm,
                    "it is " + Metres(behindDm) + " behind " + other.Track.Id + " on the bridge"
                );
            }
        }

        delivery.RaiseOnce(
            "stop-ignored",
            told.Verdict == Verdict.Stop ? "the platoon is on the bridge, and was advised to stop" : null
        );
    }

    /// <summary>What a platoon crossed with: its own trucks, and the strangers that were weighed in one group with them.</summary>
    /// <param name="isFirst">False if an earlier record has listed its weighed trucks.</param>
    public static Convoy Crossed(Passage passage, WeightSource source, bool isFirst)
    {
        Track track = passage.Track;
        var trucks = new ArrayList();
        bool isWeighed = track.Match != null && track.Match.IsComplete;
        Truck?[] declared = track.Declared == null ? new Truck?[1] : track.Declared.Trucks;
        foreach (Truck? truck in isWeighed ? track.Match!.Version(0, declared) : declared)
        {
            trucks.Add(truck);
        }

        foreach (Group group in passage.Strangers.Groups)
        {
            for (int i = 0; i < group.Members.Count && group.Owner == track && group.Successor == null; i++)
            {
                var weighing = (Weighing)group.Members[i]!;
                if (weighing.Owner?.Match is not { IsComplete: true })
                {
                    trucks.Add(weighing.Truck);
                }
            }
        }

        WeightSource claimed = track.Declared == null ? WeightSource.Declared : track.Declared.WeightSource;
        var convoy = new Convoy(
            track.Id,
            isWeighed && !isFirst ? new Truck?[0] : Convoy.ToArray(trucks),
            isWeighed ? source : claimed
        );

        // The gaps at the scale are from before the advice, so they say nothing of those on the bridge.
        convoy.GapsDm = new int[convoy.Trucks.Length];
        for (int i = 0; i < convoy.GapsDm.Length; i++)
        {
            convoy.GapsDm[i] = passage.Delivery!.KeptDm;
        }

        return convoy;
    }

    // The bridge's location may be any point of it.
    private static bool IsOnBridge(Passage passage)
    {
        double leadM = passage.Latest.Way.BeforeM;
        double lengthM = passage.Bridge.LengthDm / 10.0;
        return leadM <= lengthM && leadM >= -(lengthM + passage.ShortestM);
    }

    // The widest that the gap behind another platoon can be, by either's clock or the unit's; negative unless it is ahead in the lane.
    private static int WidestGapDm(Passage ahead, Passage passage, long nowMs)
    {
        Approach front = ahead.Latest;
        Approach back = passage.Latest;
        if (ahead.Track.IsSilent(nowMs) || front.Way.Opposes(back.Way) || back.IsInAnotherLane(front))
        {
            return -1;
        }

        double byArrivalM = front.BehindM(back, nowMs);
        double byOwnTimesM = byArrivalM + front.Sighting.DelayM - back.Sighting.DelayM;
        bool isAhead = Numbers.Least(byArrivalM, byOwnTimesM) >= ahead.ShortestM;
        return isAhead ? (int)(10 * (Numbers.Most(byArrivalM, byOwnTimesM) - ahead.ShortestM)) : -1;
    }

    private static void Blame(Passage passage, int gapDm, string what)
    {
        int headwayDm = passage.Told!.HeadwayDm;
        int reachableDm = passage.Opening.ReachableDm;
        int dueDm = reachableDm < headwayDm ? reachableDm - ReachSlackDm : headwayDm;
        passage.Delivery!.RaiseOnce(
            "too-close",
            gapDm < dueDm ? what + ", and was advised " + Metres(headwayDm) : null
        );
    }

    private static string Metres(int dm) => (dm / 10).ToString() + "." + (dm % 10).ToString() + " m";
}
