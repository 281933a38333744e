using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Tracking;
using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>Advises the groups of weighed trucks on one bridge, as each truck joins, and logs them. It serves one thread.</summary>
internal sealed class GroupWatch(Groups groups, PlatoonWatch platoons, Tracker tracker, Adviser adviser)
{
    private const int MostOpen = 256;

    // The id must stay within the 64 characters of a topic level.
    private const int MostUnitChars = 32;

    // A platoon that is first heard late may have been this much slower than it was at the scale.
    private const double SlowerBy = 1.5;

    // Groups of a truck that cannot be placed in time. They join no other, and match no platoon.
    private readonly ArrayList alone = new();
    private long aloneCount;

    /// <summary>The best guess of the road from the scale to the bridge, or <see cref="Convoy.NotKnown"/>.</summary>
    public int DistanceM { get; set; } = Convoy.NotKnown;

    public bool IsIdle => groups.Open.Count == 0 && alone.Count == 0;

    private BridgeTable Bridge => groups.Bridge;

    public void Take(Weighing weighing, long nowMs)
    {
        if (weighing.Record.IsHourOnly)
        {
            AdviseAlone(weighing, nowMs);
        }
        else if (weighing.Record.IsPlaced)
        {
            Group group = groups.Add(weighing);
            foreach (Group other in group.Abreast)
            {
                Advise(other, renew: false, nowMs);
            }

            Advise(group, renew: true, nowMs);
            MakeRoom(groups.Open, nowMs);
        }
        else
        {
            TakeStray(weighing, nowMs);
        }
    }

    /// <summary>Puts a weighing from before a restart in its group. What was said of it then is still live, and is not said again.</summary>
    public void Recall(Weighing weighing)
    {
        if (weighing.Record.IsPlaced)
        {
            groups.Add(weighing);
        }
        else
        {
            groups.AddStray(weighing);
        }
    }

    /// <summary>Logs the groups that can neither grow nor meet a platoon any more; or all, when the unit stops.</summary>
    public void Tick(long nowMs, bool all)
    {
        CloseOld(groups.Open, nowMs, all);
        CloseOld(alone, nowMs, all);
    }

    /// <summary>Judges again the groups whose advice is live, after the tables have changed.</summary>
    public void Review(long nowMs)
    {
        foreach (ArrayList list in new[] { groups.Open, alone })
        {
            foreach (Group group in list)
            {
                if (group.Told != null && group.Told.ExpiresMs > tracker.Clock.ToWall(nowMs))
                {
                    Advise(group, renew: true, nowMs);
                }
            }
        }
    }

    private void TakeStray(Weighing stray, long nowMs)
    {
        foreach (Group group in groups.AddStray(stray))
        {
            Advise(group, renew: !stray.IsLost, nowMs);
        }

        // A heavy truck is never dropped: whatever else is wrong with its record, it is told if it needs a permit.
        if (stray.Record.Vehicle is Truck vehicle)
        {
            WeightSource source = tracker.Scale.Source;
            var convoy = new Convoy("", new Truck?[] { vehicle.WeighedBy(source) }, source);
            Answer answer = adviser.Judge(Bridge, convoy, tracker.Clock.ToWall(nowMs));
            if (answer.Verdict == Verdict.Stop)
            {
                Tell(Alone(stray, nowMs), answer, nowMs);
            }
        }
    }

    private void AdviseAlone(Weighing weighing, long nowMs) => Advise(Alone(weighing, nowMs), renew: true, nowMs);

    private Group Alone(Weighing weighing, long nowMs)
    {
        aloneCount++;
        var group = new Group("t" + tracker.Clock.ToWall(nowMs).ToString() + "-" + aloneCount.ToString(), weighing);
        group.Add(weighing);
        alone.Add(group);
        MakeRoom(alone, nowMs);
        return group;
    }

    private void Advise(Group group, bool renew, long nowMs)
    {
        // Advice once given under the group's own id is kept up, or an earlier, milder answer would stay live.
        if (platoons.Offer(group, nowMs) && group.Told == null)
        {
            return;
        }

        Answer answer = adviser.Judge(Bridge, ToConvoy(group, 0), tracker.Clock.ToWall(nowMs));
        bool isDue =
            group.Told == null
                ? answer.Verdict != Verdict.Proceed || group.Members.Count > 1
                : renew || !answer.AsksTheSameAs(group.Told.Answer);
        if (isDue)
        {
            Tell(group, answer, nowMs);
        }
    }

    private void Tell(Group group, Answer answer, long nowMs)
    {
        for (int name = 0; name < group.Names.Count; name++)
        {
            Convoy convoy = ToConvoy(group, name);
            var opening = new Opening();
            opening.Plan(Bridge, convoy, answer, nowMs);
            Advisory sent = adviser.Issue(Bridge, convoy, answer, opening, tracker.Clock.ToWall(nowMs));

            // A group's advisory is never sent again, so its bytes are not kept.
            group.Told = new Advisory(sent.Topic, new byte[0], sent.Seq, sent.ExpiresMs, sent.Answer);
        }
    }

    private Convoy ToConvoy(Group group, int name)
    {
        string unit = adviser.Unit.Length > MostUnitChars ? adviser.Unit.Substring(0, MostUnitChars) : adviser.Unit;
        Convoy convoy = group.ToConvoy(unit + "-wim-" + (string)group.Names[name]!, tracker.Scale.Source);
        convoy.Doubt ??= platoons.Doubt;
        convoy.DistanceM = DistanceM;
        convoy.MostDistanceM = (int)groups.MostRoadM;
        foreach (Group other in group.Abreast)
        {
            convoy.Abreast.Add(other.ToConvoy("", tracker.Scale.Source));
        }

        return convoy;
    }

    private void MakeRoom(ArrayList list, long nowMs)
    {
        if (list.Count > MostOpen)
        {
            Close(list, 0, nowMs);
        }
    }

    private void CloseOld(ArrayList list, long nowMs, bool all)
    {
        double roadM = (Bridge.ReachDm / 10.0) + (Truck.MostSpacingMm / 1000) + (SlowerBy * groups.MostRoadM);
        for (int i = 0; i < list.Count; i++)
        {
            var group = (Group)list[i]!;
            double lifeMs = Numbers.Least(
                PlatoonStatus.StaleMs + (1000 * roadM / group.Last.SpeedMps),
                Adviser.MostLifeMs
            );
            if (all || (nowMs - group.ArrivedMs > lifeMs && !platoons.Needs(group)))
            {
                Close(list, i--, nowMs);
            }
        }
    }

    private void Close(ArrayList list, int index, long nowMs)
    {
        var group = (Group)list[index]!;
        list.RemoveAt(index);
        if (group.Told != null && group.Owner == null)
        {
            adviser.Record(Bridge, ToConvoy(group, 0), group.Told, seen: false, tracker.Clock.ToWall(nowMs));
        }

        // A chain of groups that passed each other must not keep each other in memory.
        group.Abreast.Clear();
    }
}
