using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Tables;

namespace Headway.Core.Roadside;

/// <summary>Follows the platoons that are bound for one bridge, and answers each status. It serves one thread.</summary>
public sealed class PlatoonWatch(BridgeTable bridge, Adviser adviser)
{
    public const int MostPlatoons = 4096;

    private readonly ArrayList approaches = new();

    // Until then a platoon that found no room may be near any other.
    private long crowdedUntilMs;

    public void Take(PlatoonStatus status, long nowMs)
    {
        if (bridge.Location == null || status.IsStale)
        {
            return;
        }

        Approach? earlier = ForgetStaleAndFind(status.Id, nowMs);
        if (earlier != null && status.Flag == null && earlier.Status.Flag == null && status.TimeMs < earlier.Status.TimeMs)
        {
            return;
        }

        Approach? approach = Approach.Of(status, bridge, earlier);
        approaches.Remove(earlier);
        if (approach == null)
        {
            return;
        }

        if (approaches.Count < MostPlatoons)
        {
            approaches.Add(approach);
        }
        else
        {
            crowdedUntilMs = nowMs + PlatoonStatus.StaleMs;
        }

        // Those that this platoon has come close to must not wait for their own next status to hear of it.
        foreach (Approach other in Advise(approach, true, nowMs).Others)
        {
            Advise(other, false, nowMs);
        }
    }

    private Company Advise(Approach approach, bool renew, long nowMs)
    {
        var company = new Company(approach, approaches, bridge, nowMs);
        Convoy convoy = company.ToConvoy();
        convoy.Doubt ??= nowMs < crowdedUntilMs ? "the unit is following too many platoons" : null;
        Answer answer = adviser.Judge(bridge, convoy, nowMs);
        if (renew || answer.Verdict != approach.Told.Verdict || answer.HeadwayDm != approach.Told.HeadwayDm)
        {
            approach.Told = answer;
            adviser.Issue(bridge, convoy, answer, nowMs);
        }

        return company;
    }

    private Approach? ForgetStaleAndFind(string id, long nowMs)
    {
        Approach? found = null;
        for (int i = approaches.Count - 1; i >= 0; i--)
        {
            var approach = (Approach)approaches[i]!;
            if (approach.Status.Id == id)
            {
                found = approach;
            }
            else if (nowMs - approach.Fix.TimeMs > PlatoonStatus.StaleMs)
            {
                approaches.RemoveAt(i);
            }
        }

        return found;
    }
}
