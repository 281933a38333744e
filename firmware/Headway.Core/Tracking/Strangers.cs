using System.Collections;

namespace Headway.Core.Tracking;

/// <summary>
/// The weighed trucks that one platoon may share one bridge with. None is taken away again, since a truck that has
/// caught up may stay.
/// </summary>
internal sealed class Strangers(Passage passage)
{
    // Between weighings only the platoon's own speed changes who may meet it, and slowly.
    private const int LookEveryMs = 2000;

    private long lookedMs;
    private Match? lookedFor;
    private double roadM;

    /// <summary>Each <see cref="Weighing"/> that ran within reach of the platoon at the scale, or of another that did.</summary>
    public ArrayList Close { get; } = new();

    /// <summary>Each other <see cref="Weighing"/> that may come within reach of it by the bridge.</summary>
    public ArrayList Converging { get; } = new();

    /// <summary>Each <see cref="Group"/> that holds any of those, or any of its own trucks.</summary>
    public ArrayList Groups { get; } = new();

    /// <summary>Whether any of the platoon's own trucks is in the group.</summary>
    public bool IsOwn(Group group)
    {
        bool isOwn = false;
        for (int i = 0; i < group.Members.Count && !isOwn && passage.Track.Match is Match match; i++)
        {
            isOwn = match.Counts((Weighing)group.Members[i]!);
        }

        return isOwn;
    }

    /// <summary>
    /// Whether the platoon's advice will do for the whole group. Two strangers need advice of their own, since they may
    /// part from the platoon and still share the bridge with each other.
    /// </summary>
    public bool Covers(Group group, long nowMs)
    {
        Match match = passage.Track.Match!;
        int strangers = 0;
        foreach (Weighing member in group.Members)
        {
            if (!match.Counts(member) && !member.IsFollowed(nowMs))
            {
                strangers += member.Truck == null ? 0 : 1;
                if (strangers > 1 || !IsKnown(member, match))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Whether a truck in another lane may be within reach of one of the platoon's at the bridge, by the speeds measured.</summary>
    public bool MayBeBeside(Weighing other)
    {
        foreach (Weighing? own in passage.Track.Match!.Taken)
        {
            if (own != null && (!other.Record.IsPlaced || own.MayBeBeside(other, passage.Bridge.ReachDm / 10.0, roadM)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Looks through all the bridge's groups, if that is due.</summary>
    public void Find(Groups groups, long nowMs)
    {
        if (passage.Track.Match != lookedFor || nowMs - lookedMs >= LookEveryMs)
        {
            lookedFor = passage.Track.Match;
            lookedMs = nowMs;
            roadM = groups.MostRoadM;
            foreach (Group group in groups.Open)
            {
                Search(group, nowMs);
            }
        }
    }

    /// <summary>Looks through one group. True if the platoon is judged with it.</summary>
    public bool Search(Group group, long nowMs)
    {
        if (passage.Track.Match is not Match match || (match.First == null && match.Neighbours.Count == 0))
        {
            return false;
        }

        bool bears = IsOwn(group);
        if (bears)
        {
            group.Owner ??= match.IsComplete ? passage.Track : null;
            AddClose(group, match);
        }

        for (int i = 0; i < group.Members.Count; i++)
        {
            var other = (Weighing)group.Members[i]!;
            bool isKnown = IsKnown(other, match);
            if (!isKnown && (match.First == null ? match.Neighbours.Contains(other) : MayMeet(other, match, nowMs)))
            {
                Converging.Add(other);
                isKnown = true;
            }

            bears |= isKnown;
        }

        if (bears && !Groups.Contains(group))
        {
            Groups.Add(group);
        }

        return bears;
    }

    private bool IsKnown(Weighing weighing, Match match) =>
        Converging.Contains(weighing) || Close.Contains(weighing) || match.Counts(weighing);

    private void AddClose(Group group, Match match)
    {
        double reachM = passage.Bridge.ReachDm / 10.0;
        int before = -1;

        // Each that is added may bring within reach one that was passed over.
        while (Close.Count > before)
        {
            before = Close.Count;
            foreach (Weighing other in group.Members)
            {
                if (!match.Counts(other) && !Close.Contains(other) && IsWithin(reachM, other, group, match))
                {
                    Close.Add(other);
                    Converging.Remove(other);
                }
            }
        }
    }

    private bool IsWithin(double reachM, Weighing other, Group group, Match match)
    {
        foreach (Weighing member in group.Members)
        {
            if ((match.Counts(member) || Close.Contains(member)) && member.GapM(other) <= reachM)
            {
                return true;
            }
        }

        return false;
    }

    // If a lookalike is the platoon's own, the truck that was taken for it is the stranger. The lookalike then stands in for that one.
    private bool MayMeet(Weighing other, Match match, long nowMs)
    {
        bool may = MayMeet(other, match.First!, match, nowMs);

        // Lookalikes in another lane are judged in the platoon's place, and not beside it as well.
        bool isAlternative = !other.IsInLaneOf(match.First!) && match.Lookalikes.Contains(other);
        for (int i = 0; i < match.Lookalikes.Count && !may && !isAlternative; i++)
        {
            var lookalike = (Weighing)match.Lookalikes[i]!;
            may = MayMeet(other == lookalike ? match.First! : other, lookalike, match, nowMs);
        }

        return may;
    }

    // The stranger is somewhere between where it was at the scale, where it is now and where it will be at the bridge,
    // each measured from the platoon's lead, since it cannot be known whether it has got past.
    private bool MayMeet(Weighing other, Weighing lead, Match match, long nowMs)
    {
        double sinceS = (nowMs - match.First!.PassedMs) / 1000.0;
        if (!other.IsInLaneOf(lead) || !other.Record.IsPlaced || sinceS * match.First.SpeedMps > ScalePlace.StretchM)
        {
            return false;
        }

        // Near the bridge a platoon in a queue takes as long as it takes. Further out, it is taken to get going again.
        double speedMps = Numbers.Most(passage.Latest.Sighting.SpeedMps, match.First.SpeedMps / 2);
        double leftS = passage.Latest.MostLeftM(passage.Bridge, nowMs) / speedMps;
        double atScaleM = other.AheadM(lead);
        double nowM = match.AheadM(other, nowMs) - lead.AheadM(match.First);
        double atBridgeM = nowM + ((other.SpeedMps - speedMps) * leftS);
        double marginM = (passage.Bridge.ReachDm / 10.0) + (Approach.SpeedErrorMps * (sinceS + leftS));
        return Numbers.Least(atScaleM, Numbers.Least(nowM, atBridgeM)) <= other.LengthM + marginM
            && Numbers.Most(atScaleM, Numbers.Most(nowM, atBridgeM)) >= -(passage.LongestM + marginM);
    }
}
