using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Gps;
using Headway.Core.Roads;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Tracking;
using Headway.Core.Vehicles;

namespace Headway.Core.Onboard;

/// <summary>Finds the bridges ahead of a truck, and holds each one's advice until the last truck is off it. It serves one thread.</summary>
public sealed class Journey(Crew crew, IBridgeIndex index, Adviser adviser)
{
    /// <summary>The furthest that the unit looks for a gap to be opened.</summary>
    public const int HorizonM = 10_000;

    /// <summary>Advice comes at least this far ahead, however short the bridge's approach.</summary>
    public const int LeastLeadM = 600;

    public const int FixLostMs = 5000;

    // What a truck may do unseen.
    private const int BlindMps = 35;
    private const int RenewMs = 1000;

    private readonly ArrayList holds = new();
    private readonly Course course = new();
    private IBridgeIndex index = index;
    private long fixedAtMs = long.MinValue / 2;
    private long reportedTimeMs = long.MinValue / 2;
    private long renewedMs;
    private bool isVoid = true;

    // From the last fix to the nearest bridge ahead that has no advice yet.
    private double clearM;

    /// <summary>Takes a report of the receiver. True if it is time for a status.</summary>
    public bool Take(Fix fix, long nowMs)
    {
        // A recording runs faster than the clock, so a second of either makes advice due.
        bool due = fix.TimeMs - reportedTimeMs >= RenewMs || fix.TimeMs < reportedTimeMs;
        reportedTimeMs = due ? fix.TimeMs : reportedTimeMs;
        isVoid = !fix.IsValid;
        if (fix.IsValid)
        {
            // A receiver that has hung repeats its last report, which says nothing of where the truck is now.
            bool repeated =
                course.Fix != null
                && fix.TimeMs == course.Fix.TimeMs
                && fix.LatE7 == course.Fix.LatE7
                && fix.LonE7 == course.Fix.LonE7;
            fixedAtMs = repeated ? fixedAtMs : nowMs;
            course.Take(fix);
            Release(nowMs);
            LookAhead(nowMs);
        }

        Advise(due, nowMs);
        return due && fix.IsValid;
    }

    /// <summary>Call at least once a second. It keeps the advice in force while there is no fix.</summary>
    public void Tick(long nowMs) => Advise(nowMs - renewedMs >= 2 * RenewMs || nowMs < renewedMs, nowMs);

    /// <summary>Takes another unit's advisory. Between units the stricter advice holds, so it goes on the display beside this one's.</summary>
    public void Hear(HeardAdvisory heard)
    {
        adviser.Sign.Hold(heard.Unit + " " + heard.Entry.Bridge, heard.Entry);
        foreach (Hold hold in holds)
        {
            HeardAdvisory? before = hold.Heard;
            bool replaces =
                before == null
                || (
                    before.Unit == heard.Unit
                        ? heard.Entry.Seq >= before.Entry.Seq
                        : heard.Entry.Answer.IsStricterThan(before.Entry.Answer)
                );
            hold.Heard = hold.Bridge.Id == heard.Entry.Bridge && replaces ? heard : before;
        }
    }

    public bool HasFix(long nowMs) => !isVoid && SinceFixMs(nowMs) <= FixLostMs;

    /// <summary>What the display shows: the strictest advice in force, from any unit.</summary>
    public SignEntry Showing(long nowMs)
    {
        SignEntry? strictest = adviser.Sign.Strictest(nowMs);
        foreach (Hold hold in holds)
        {
            // That unit knew something that this one does not, so its silence is no reason to close up.
            if (
                hold.Heard != null
                && strictest != null
                && hold.Heard.Entry.Answer.IsStricterThan(strictest.Answer)
                && strictest.Answer.Verdict < Verdict.Unknown
            )
            {
                return SignEntry.Unknown("stricter advice from " + hold.Heard.Unit + " has expired");
            }
        }

        bool mayBeElsewhere = !HasFix(nowMs) && SinceFixMs(nowMs) / 1000.0 * BlindMps >= clearM - LeastLeadM;
        return strictest == null ? SignEntry.Unknown(HasFix(nowMs) ? "no bridge ahead" : "no position")
            : mayBeElsewhere && strictest.Answer.Verdict < Verdict.Unknown
                ? SignEntry.Unknown("no position, and another bridge may be near")
            : strictest;
    }

    /// <summary>Changes to a new bundle's bridges, and advises again.</summary>
    public void Use(IBridgeIndex bridges, long nowMs)
    {
        index = bridges;
        foreach (Hold hold in holds)
        {
            hold.IsWithdrawn = true;
            foreach (
                BridgeTable bridge in index.Near(hold.Bridge.Location!.LatE7, hold.Bridge.Location.LonE7, HorizonM)
            )
            {
                hold.IsWithdrawn &= bridge.Id != hold.Bridge.Id;
                hold.Bridge = bridge.Id == hold.Bridge.Id ? bridge : hold.Bridge;
            }
        }

        Advise(true, nowMs);
    }

    /// <summary>The platoon's status, at the last fix and by the unit's clock. A truck that is not known is null, so that no unit clears the rest.</summary>
    public byte[] Status(long nowMs)
    {
        Convoy convoy = crew.Reported(nowMs);
        JsonWriter json = new JsonWriter()
            .BeginObject()
            .Key("platoon")
            .Text(crew.Id)
            .Key("time")
            .Time(nowMs)
            .Key("lat")
            .Number(course.Fix!.LatE7, 7)
            .Key("lon")
            .Number(course.Fix.LonE7, 7)
            .Key("heading_deg")
            .NumberOrNull(course.HasHeading ? course.Heading.CompassDeciDeg : -1, 1)
            .Key("speed_mps")
            .NumberOrNull(course.SpeedMps < 0 ? -1 : (long)((course.SpeedMps * 1000) + 0.5), 3)
            .Key("weight_source")
            .Text(WeightSources.Names[(int)convoy.Source]);
        (crew.Lead == null ? json.Key("members").Texts(crew.Others()) : json.Key("member_of").Text(crew.Lead))
            .Key("trucks")
            .BeginList();
        foreach (Truck? truck in convoy.Trucks)
        {
            json.Axles(truck);
        }

        return json.EndList().EndObject().ToBytes();
    }

    // With no headway to keep, the trucks must cross one at a time.
    private static int GapDm(BridgeTable bridge, Answer answer) =>
        answer.HeadwayDm == Answer.NoHeadway ? bridge.ReachDm
        : answer.HeadwayDm > Answer.MostProceedDm ? answer.HeadwayDm
        : Answer.MostProceedDm;

    // If the clock was set back, the fix is taken to be old.
    private long SinceFixMs(long nowMs) => nowMs < fixedAtMs ? fixedAtMs - nowMs : nowMs - fixedAtMs;

    private void LookAhead(long nowMs)
    {
        Convoy convoy = Whole(nowMs);
        clearM = HorizonM;
        foreach (BridgeTable bridge in index.Near(course.Fix!.LatE7, course.Fix.LonE7, HorizonM))
        {
            Location at = bridge.Location!;
            double distanceM = course.To(at).Length;

            // A first fix may come when the lead is past the bridge and the last truck still on it.
            bool onIt =
                distanceM <= Approach.EndM(bridge) + Convoy.LengthM(convoy.Trucks, Answer.MostProceedDm)
                && course.IsCarriedBy(at);
            if (IsHeld(bridge) || !(onIt || course.Faces(at, 0)))
            {
                continue;
            }

            if (onIt || (course.Faces(at, Approach.LeastCosine) && IsDue(bridge, distanceM, convoy, nowMs)))
            {
                holds.Add(new Hold(bridge, course.To(at)));
            }
            else
            {
                clearM = distanceM < clearM ? distanceM : clearM;
            }
        }
    }

    private bool IsDue(BridgeTable bridge, double distanceM, Convoy convoy, long nowMs)
    {
        // The bridge is judged only once the widest gap that it could ask for would have to be opened.
        return distanceM <= bridge.Location!.ApproachM
            || distanceM <= LeastLeadM + Approach.EndM(bridge)
            || (
                distanceM <= Opening.WidestLeadM(Opening.SizeDm(bridge), course.SpeedMps, convoy.Trucks.Length - 1)
                && distanceM <= Opening.LeadM(bridge, convoy, adviser.Judge(bridge, convoy, nowMs))
            );
    }

    private void Release(long nowMs)
    {
        // The platoon is as long as the strictest advice has made it.
        int gapDm = 0;
        foreach (Hold hold in holds)
        {
            hold.GapDm =
                GapDm(hold.Bridge, hold.Told!.Answer) > hold.GapDm ? GapDm(hold.Bridge, hold.Told.Answer) : hold.GapDm;
            gapDm = hold.GapDm > gapDm ? hold.GapDm : gapDm;
        }

        for (int i = holds.Count - 1; i >= 0; i--)
        {
            var hold = (Hold)holds[i]!;
            Vector way = course.To(hold.Bridge.Location!);
            hold.GapDm = gapDm;
            hold.WasReached |= Vector.NearestM(hold.Way, way) <= Approach.EndM(hold.Bridge);
            bool closing = way.Length < hold.Way.Length && !hold.WasReached;
            bool bound =
                closing
                || course.Faces(hold.Bridge.Location!, 0)
                || way.Length <= Approach.EndM(hold.Bridge) + Convoy.LengthM(crew.Whole(nowMs).Trucks, gapDm);
            hold.Way = way;

            // One wild fix must not release it.
            hold.FixesAway =
                bound && way.Length <= 2 * HorizonM + hold.Bridge.Location!.ApproachM ? 0 : hold.FixesAway + 1;
            if (hold.FixesAway >= 2)
            {
                holds.RemoveAt(i);
                adviser.Sign.Release(hold.Told!.Topic);

                // The lead logs the whole platoon.
                if (hold.WasReached && crew.Lead == null)
                {
                    adviser.Record(hold.Bridge, crew.Whole(nowMs), hold.Told, seen: true, nowMs);
                }
            }
        }
    }

    private void Advise(bool renew, long nowMs)
    {
        renewedMs = renew ? nowMs : renewedMs;
        foreach (Hold hold in holds)
        {
            Convoy convoy = Whole(nowMs);
            convoy.Doubt ??= hold.IsWithdrawn ? "the bridge is no longer in the bundle" : null;
            convoy.DistanceM =
                course.HasHeading && hold.WasReached && hold.Way.Dot(course.Heading) < 0 ? 0 : (int)hold.Way.Length;
            Answer answer = adviser.Judge(hold.Bridge, convoy, nowMs);
            if (renew || hold.Told == null || !answer.AsksTheSameAs(hold.Told.Answer))
            {
                // A recording runs faster than the clock, so the gaps open by the receiver's time.
                hold.Opening.Plan(hold.Bridge, convoy, answer, course.Fix!.TimeMs);
                hold.Told = adviser.Issue(hold.Bridge, convoy, answer, hold.Opening, nowMs);
            }
        }
    }

    private Convoy Whole(long nowMs)
    {
        Convoy convoy = crew.Whole(nowMs);
        convoy.SpeedMmps = course.SpeedMps < 0 ? Convoy.NotKnown : (int)(course.SpeedMps * 1000);
        return convoy;
    }

    private bool IsHeld(BridgeTable bridge)
    {
        bool held = false;
        foreach (Hold hold in holds)
        {
            held |= hold.Bridge.Id == bridge.Id;
        }

        return held;
    }
}
