using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Tables;

namespace Headway.Core.Roadside;

/// <summary>Follows the platoons that are bound for one bridge, and answers each status. It serves one thread.</summary>
internal sealed class PlatoonWatch(BridgeTable bridge, Adviser adviser, Followers followers)
{
    private readonly ArrayList approaches = new();

    // Those of the approaches, and of platoons that have turned away or must have crossed, until their advice expires.
    private readonly ArrayList passages = new();

    private readonly Weighings weighings = new();

    // Until then a platoon that found no room may be near any other.
    private long crowdedUntilMs;

    public BridgeTable Bridge { get; set; } = bridge;

    /// <summary>Its bridge's place among those of the site.</summary>
    public int Place { get; set; }

    /// <summary>Why no answer for this bridge can be trusted any more, or null.</summary>
    public string? Doubt { get; set; }

    /// <summary>Whether a new watch would do as well, where no WIM has weighed anything.</summary>
    public bool IsIdle(long nowMs) => passages.Count == 0 && crowdedUntilMs <= nowMs;

    /// <param name="groups">The recent WIM groups, one of which may be this platoon.</param>
    public void Take(PlatoonStatus status, ArrayList groups, long nowMs)
    {
        if (Bridge.Location == null || status.IsStale)
        {
            return;
        }

        Approach? earlier = ForgetCrossedAndFind(status.Id, nowMs);
        if (
            earlier != null
            && status.Flag == null
            && earlier.Status.Flag == null
            && status.TimeMs < earlier.Status.TimeMs
        )
        {
            return;
        }

        Passage? passage = earlier?.Passage ?? FindPassage(status.Id);
        earlier ??= passage == null || passage.HasTurnedAway ? null : passage.Latest;
        Approach? approach = Approach.Of(status, Bridge, earlier);
        approaches.Remove(earlier);

        // A member's trucks are in its lead's status, but only if the lead says so. Past the bridge, the lead may have left already.
        if (
            status.MemberOf != null
            && (IsListed(status) || (passage == null && approach != null && approach.LeadM(nowMs) < 0))
        )
        {
            if (passage != null)
            {
                passage.HasTurnedAway = true;
            }

            return;
        }

        if (approach == null)
        {
            Leave(passage, earlier, status, nowMs);
            return;
        }

        bool room = passage != null || MakeRoom(nowMs);
        approach.Passage = passage
            ?? new Passage(status.Id, Bridge.Id, adviser) { Weighed = weighings.Take(status.Id, nowMs) };
        approach.Passage.HasTurnedAway = false;
        approach.Passage.Latest = approach;
        if (room && passage == null)
        {
            passages.Add(approach.Passage);
            followers.Add(status.Id, this);
        }

        if (room)
        {
            approaches.Add(approach);
        }
        else
        {
            crowdedUntilMs = nowMs + PlatoonStatus.StaleMs;
        }

        for (int i = groups.Count - 1; i >= 0 && approach.Passage.Weighed == null && room; i--)
        {
            Weigh(approach.Passage, Match.Find((WimGroup)groups[i]!, approach));
        }

        AdviseAll(approach, nowMs);
    }

    /// <summary>Matches a group that has just changed, and advises the platoons in it. False if there is none.</summary>
    public bool Offer(WimGroup group, long nowMs)
    {
        ForgetCrossedAndFind("", nowMs);
        Match? best = null;
        Approach? fitting = null;
        int fits = 0;
        foreach (Approach approach in approaches)
        {
            // A platoon that was weighed takes another group only if that is heavier: the first may have been strangers.
            Match? held = approach.Passage!.Weighed;
            if (
                (held == null || (held.Group != group && held.Group.GrossGrams < group.GrossGrams))
                && Match.Find(group, approach) is Match match
            )
            {
                bool displaces = fitting != null && held == null && fitting.Passage!.Weighed != null,
                    yields = fitting != null && held != null && fitting.Passage!.Weighed == null;
                fits =
                    displaces ? 1
                    : yields ? fits
                    : fits + 1;
                if (best == null || displaces || (!yields && match.MissM < best.MissM))
                {
                    best = match;
                    fitting = approach;
                }
            }
            else if (held != null && held.Group != group && Match.Find(group, approach) != null)
            {
                held.IsSure = false;
            }
        }

        // With the site's place unknown, nothing tells like platoons apart.
        if (best != null && (fits == 1 || best.IsSure))
        {
            best.IsSure &= fits == 1;
            Weigh(fitting!.Passage!, best);
        }

        bool taken = false;
        foreach (Approach approach in approaches)
        {
            if (approach.Passage!.Weighed?.Group == group)
            {
                AdviseAll(approach, nowMs);
                taken = true;
            }
        }

        return taken;
    }

    public void Acknowledge(string platoon, long seq, bool accepted, long nowMs) =>
        FindPassage(platoon)?.Acknowledge(seq, accepted, nowMs);

    /// <summary>Repeats what is unanswered, and ends the passages whose advice has expired; or all, when the unit stops.</summary>
    public void Tick(long nowMs, bool all)
    {
        for (int i = passages.Count - 1; i >= 0; i--)
        {
            var passage = (Passage)passages[i]!;

            // Advice that outlives the longest there is shows a clock that was set back.
            if (
                all
                || passage.Told!.ExpiresMs <= nowMs
                || passage.Told.ExpiresMs > nowMs + Adviser.MostLifeMs + PlatoonStatus.StaleMs
            )
            {
                End(passage, seen: false, nowMs);
            }
            else
            {
                passage.Tick(nowMs);
            }
        }

        ForgetCrossedAndFind("", nowMs);
    }

    /// <summary>Judges every platoon again, silent ones too, after the tables have changed.</summary>
    public void Review(long nowMs)
    {
        foreach (Passage passage in passages)
        {
            if (!passage.HasTurnedAway)
            {
                Advise(passage.Latest!, !passage.Latest!.IsSilent(nowMs), nowMs);
            }
        }
    }

    private static void Weigh(Passage passage, Match? match)
    {
        if (match != null)
        {
            WimGroup? before = passage.Weighed?.Group;
            if (before != null && before.Owner == passage)
            {
                before.Owner = null;
            }

            match.IsSure &= before == null;
            match.Group.Owner ??= passage;
            match.Group.Claimed = match.End;
            passage.Weighed = match;
        }
    }

    private void AdviseAll(Approach approach, long nowMs)
    {
        // Those that this platoon has come close to must not wait for their own next status to hear of it.
        foreach (Approach other in Advise(approach, true, nowMs).Others)
        {
            // In a crowd that is unknown already, judging everyone again on each status would only delay the rest.
            if (other.Told.Verdict != Verdict.Unknown || approach.Told.Verdict != Verdict.Unknown)
            {
                Advise(other, false, nowMs);
            }
        }

        approach.Passage!.Observe(approach, Bridge);
    }

    private Company Advise(Approach approach, bool renew, long nowMs)
    {
        var company = new Company(approach, approaches, Bridge, nowMs);
        Convoy convoy = company.ToConvoy();
        convoy.Doubt ??= Doubt ?? (nowMs < crowdedUntilMs ? "the unit is following too many platoons" : null);
        Answer answer = adviser.Judge(Bridge, convoy, nowMs);
        if (
            renew
            || (approach.IsSilent(nowMs) ? answer.IsStricterThan(approach.Told) : !answer.AsksTheSameAs(approach.Told))
        )
        {
            Advisory advisory = adviser.Issue(Bridge, convoy, answer, nowMs);
            approach.Told = advisory.Answer;
            approach.Passage!.Sent(advisory, nowMs);
        }

        return company;
    }

    private void Leave(Passage? passage, Approach? earlier, PlatoonStatus status, long nowMs)
    {
        if (passage != null && earlier != null && status.HasPosition)
        {
            passage.HasTurnedAway = !earlier.Crosses(Bridge, status);
            if (!passage.HasTurnedAway)
            {
                End(passage, seen: true, nowMs);
            }
        }
    }

    private void End(Passage passage, bool seen, long nowMs)
    {
        passages.Remove(passage);
        followers.Remove(passage.Id, this);
        approaches.Remove(passage.Latest);
        passage.End(Bridge, seen, nowMs);
        weighings.Keep(passage, seen, nowMs);
    }

    // A platoon that has turned away, or must have crossed, gives way to one that is coming.
    private bool MakeRoom(long nowMs)
    {
        for (
            int i = 0;
            i < passages.Count && passages.Count >= Site.MostPlatoons && approaches.Count < passages.Count;
            i++
        )
        {
            var passage = (Passage)passages[i]!;
            if (passage.HasTurnedAway || passage.Latest!.MustHaveCrossed(Bridge, nowMs))
            {
                End(passage, seen: false, nowMs);
            }
        }

        return passages.Count < Site.MostPlatoons;
    }

    private bool IsListed(PlatoonStatus member)
    {
        Passage? lead = FindPassage(member.MemberOf!);
        return lead != null && !lead.HasTurnedAway && lead.Latest!.Status.Lists(member.Id);
    }

    private Passage? FindPassage(string id)
    {
        foreach (Passage passage in passages)
        {
            if (passage.Id == id)
            {
                return passage;
            }
        }

        return null;
    }

    // A silent platoon's advice is still live, so it stays company for the others, by dead reckoning.
    private Approach? ForgetCrossedAndFind(string id, long nowMs)
    {
        Approach? found = null;
        for (int i = approaches.Count - 1; i >= 0; i--)
        {
            var approach = (Approach)approaches[i]!;
            if (approach.Status.Id == id)
            {
                found = approach;
            }
            else if (approach.IsSilent(nowMs) && approach.MustHaveCrossed(Bridge, nowMs))
            {
                approaches.RemoveAt(i);
            }
        }

        return found;
    }
}
