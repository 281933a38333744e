using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Tracking;

namespace Headway.Core.Roadside;

/// <summary>Keeps the passages over one bridge, and advises their platoons. It serves one thread.</summary>
internal sealed class PlatoonWatch(Groups groups, Tracker tracker, Adviser adviser)
{
    // A platoon that was never advised is forgotten after this much silence, even if it was standing still.
    private const int MostSilentMs = 300_000;

    // One that is too far out for advice is judged no more often. Those that it is company for see it at their own next status.
    private const int JudgeFarEveryMs = 3000;

    private readonly ArrayList passages = new();

    // Until then a platoon that found no room may be near any other.
    private long crowdedUntilMs;

    public BridgeTable Bridge => groups.Bridge;

    /// <summary>Why no answer for this bridge can be trusted any more, or null.</summary>
    public string? Doubt { get; set; }

    public bool IsIdle(long nowMs) => passages.Count == 0 && crowdedUntilMs <= nowMs;

    /// <summary>Begins a passage. With no room for it, it is answered once, as unknown, and not kept.</summary>
    public Passage Begin(Track track, Approach approach, long nowMs)
    {
        var passage = new Passage(track, Bridge, approach);
        MakeRoom(nowMs);
        if (passages.Count < Site.MostPlatoons)
        {
            passages.Add(passage);
            track.Passages.Add(passage);
        }
        else
        {
            crowdedUntilMs = nowMs + PlatoonStatus.StaleMs;
        }

        return passage;
    }

    /// <summary>Takes a sighting that has the platoon off this bridge's approach.</summary>
    public void Leave(Passage passage, Approach now, long nowMs)
    {
        if (!passage.IsOnItsWay)
        {
            return;
        }

        passage.Leave(nowMs);
        if (passage.Latest.Way.IsPast || passage.Latest.Way.Passes(now.Way, Approach.EndM(Bridge)))
        {
            End(passage, seen: true, nowMs);
        }
        else
        {
            passage.Become(PassageState.Away);
        }
    }

    /// <summary>Judges a platoon and those that it may share the bridge with, which must not wait for their own next status.</summary>
    /// <param name="renew">Whether it is sent its advice even if that has not changed.</param>
    public void AdviseAll(Passage passage, bool renew, long nowMs)
    {
        if (
            passage.Told == null
            && passage.Latest.Way.BeforeM > passage.LeadM
            && nowMs - passage.JudgedMs < JudgeFarEveryMs
            && !passage.IsUnsettled
        )
        {
            return;
        }

        ArrayList others = Advise(passage, renew, nowMs);
        for (int i = 0; i < others.Count && passage.Judgement.IsNew; i++)
        {
            var other = (Passage)others[i]!;

            // In a crowd that is unknown already, judging everyone again on each status would only delay the rest.
            if (
                other.IsOnItsWay
                && !(other.Told is { Verdict: Verdict.Unknown } && passage.Told is { Verdict: Verdict.Unknown })
            )
            {
                Advise(other, renew: false, nowMs);
            }
        }

        if (passage.State == PassageState.Advised && !passage.Track.IsSilent(nowMs))
        {
            Conduct.Observe(passage, others, nowMs);
        }
    }

    /// <summary>Advises the platoons that a group bears on, once it has changed. True if one of them is told of all its trucks.</summary>
    public bool Offer(Group group, long nowMs)
    {
        bool isSpokenFor = false;
        foreach (Passage passage in passages)
        {
            if (passage.IsOnItsWay && passage.Strangers.Search(group, nowMs))
            {
                Match match = passage.Track.Match!;

                // Its other trucks are a moment behind, so an answer for half a platoon waits for the next tick.
                bool isOwn = passage.Strangers.IsOwn(group);
                passage.IsUnsettled = true;
                if (match.IsComplete || !isOwn)
                {
                    AdviseAll(passage, renew: isOwn && !passage.Track.IsSilent(nowMs), nowMs);
                }

                // Trucks that only may be its own may as well be strangers, who need the sign after it has crossed.
                bool isPlain = match.IsSure || (match.IsComplete && !passage.Track.Visit!.IsPlaced);
                isSpokenFor |=
                    isOwn && isPlain && passage.State == PassageState.Advised && passage.Strangers.Covers(group, nowMs);
            }
        }

        return isSpokenFor;
    }

    /// <summary>Whether any platoon is judged with the group.</summary>
    public bool Needs(Group group)
    {
        foreach (Passage passage in passages)
        {
            if (passage.Strangers.Groups.Contains(group))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Repeats what is unanswered, and ends the passages that must be over; or all, when the unit stops.</summary>
    public void Tick(long nowMs, bool all)
    {
        for (int i = passages.Count - 1; i >= 0; i--)
        {
            var passage = (Passage)passages[i]!;
            if (passage.State != PassageState.Over && (all || HasLapsed(passage, nowMs)))
            {
                End(passage, seen: false, nowMs);
            }

            if (passage.State == PassageState.Over && (all || !passage.Lingers(nowMs)))
            {
                passages.RemoveAt(i);
            }
            else if (passage.IsOnItsWay)
            {
                KeepUp(passage, nowMs);
            }
        }
    }

    /// <summary>Judges every platoon again, silent ones too, after the tables have changed.</summary>
    public void Review(long nowMs)
    {
        foreach (Passage passage in passages)
        {
            passage.Bridge = Bridge;
        }

        foreach (Passage passage in passages)
        {
            if (passage.IsOnItsWay)
            {
                Advise(passage, renew: !passage.Track.IsSilent(nowMs), nowMs);
            }
        }
    }

    // A platoon whose statuses have turned stale is still on the road, though its advice runs out.
    private static bool HasLapsed(Passage passage, long nowMs)
    {
        if (passage.Delivery != null && nowMs < passage.Delivery.ExpiresMs)
        {
            return false;
        }

        if (passage.State == PassageState.Away)
        {
            return !passage.Lingers(nowMs);
        }

        long silentMs = nowMs - passage.Latest.Sighting.ArrivedMs;
        return silentMs > PlatoonStatus.StaleMs
            && (passage.State == PassageState.Advised || silentMs > MostSilentMs || passage.MustHaveCrossed(nowMs));
    }

    private void KeepUp(Passage passage, long nowMs)
    {
        if (passage.IsUnsettled)
        {
            AdviseAll(passage, renew: false, nowMs);
        }

        if (passage.State == PassageState.Advised && nowMs >= passage.Delivery!.ExpiresMs)
        {
            passage.Become(PassageState.Followed);
        }
        else if (passage.State == PassageState.Advised)
        {
            passage.Delivery!.Tick(nowMs, tracker.Clock.ToWall(nowMs));
        }
    }

    // Gives the others that bear on the answer.
    private ArrayList Advise(Passage passage, bool renew, long nowMs)
    {
        passage.IsUnsettled = false;
        passage.JudgedMs = nowMs;
        if (passage.Track.Match != null)
        {
            passage.Strangers.Find(groups, nowMs);
        }

        var company = new Company(passage, passages, nowMs);
        passage.Others = company.Others;
        Convoy convoy = company.ToConvoy(tracker.Scale.Source);
        convoy.Doubt ??= Doubt ?? (nowMs < crowdedUntilMs ? "the unit is following too many platoons" : null);
        Answer answer = passage.Judgement.Of(Bridge, convoy, adviser, tracker.Clock.ToWall(nowMs));
        foreach (Floor floor in passage.Track.Floors)
        {
            if (floor.Bridge == Bridge.Id && nowMs < floor.UntilMs)
            {
                answer.Tighten(floor.Answer);
            }
        }

        if (IsDue(passage, convoy, answer, renew, nowMs))
        {
            Tell(passage, convoy, answer, nowMs);
            tracker.Remember(passage, restsOnOthers: company.Others.Count > 0);
        }

        return company.Others;
    }

    private bool IsDue(Passage passage, Convoy convoy, Answer answer, bool renew, long nowMs)
    {
        // Nothing that a silent platoon has said can earn it advice, or milder advice. Stricter advice is always owed.
        bool isHeard = !passage.Track.Status!.IsStale && (renew || !passage.Track.IsSilent(nowMs));
        if (passage.Told is not Answer told)
        {
            passage.LeadM = Numbers.Most(Bridge.Location!.ApproachM, Opening.LeadM(Bridge, convoy, answer));
            return isHeard && passage.Latest.Way.BeforeM <= passage.LeadM;
        }

        return isHeard ? renew || !answer.AsksTheSameAs(told) : answer.IsStricterThan(told);
    }

    private void Tell(Passage passage, Convoy convoy, Answer answer, long nowMs)
    {
        long wallMs = tracker.Clock.ToWall(nowMs);
        passage.Opening.Plan(Bridge, convoy, answer, nowMs);
        Advisory advisory = adviser.Issue(Bridge, convoy, answer, passage.Opening, wallMs);
        passage.Delivery ??= new Delivery(passage.Track.Id, Bridge.Id, adviser.Publisher, advisory);
        passage.Delivery.Sent(advisory, advisory.ExpiresMs - wallMs, nowMs);
        passage.Become(PassageState.Advised);
        passage.Track.Measure();
    }

    private void End(Passage passage, bool seen, long nowMs)
    {
        bool hasCrossed = passage.IsOnItsWay;
        passage.Become(PassageState.Over);
        passage.Track.Passages.Remove(passage);
        if (passage.Delivery is not Delivery delivery)
        {
            return;
        }

        adviser.Sign.Release(delivery.Told.Topic);
        if (hasCrossed)
        {
            if (seen)
            {
                delivery.Crossed();
            }

            Convoy crossed = Conduct.Crossed(passage, tracker.Scale.Source, passage.Track.Cross(passage, seen, nowMs));
            adviser.Record(Bridge, crossed, delivery.Told, seen, tracker.Clock.ToWall(nowMs));
        }
    }

    // A platoon that has left, or must have crossed, gives way to one that is coming.
    private void MakeRoom(long nowMs)
    {
        for (int i = passages.Count - 1; i >= 0 && passages.Count >= Site.MostPlatoons && nowMs >= crowdedUntilMs; i--)
        {
            var passage = (Passage)passages[i]!;
            if (!passage.IsOnItsWay || passage.MustHaveCrossed(nowMs))
            {
                if (passage.State != PassageState.Over)
                {
                    End(passage, seen: false, nowMs);
                }

                passages.RemoveAt(i);
            }
        }
    }
}
