using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Text;

namespace Headway.Core.Roadside;

/// <summary>Judges a convoy on a bridge, and words and numbers the advisory. It serves one thread.</summary>
/// <param name="firstSeq">Higher than any that this unit has sent before.</param>
public sealed class Adviser(string unit, Bundle bundle, Traffic traffic, long firstSeq, IPublisher publisher)
{
    public const int MostLifeMs = 30 * 60_000;

    private const int DefaultDistanceM = 1500;

    // An advisory must outlast the crossing, so the platoon is taken to be slower than it says.
    private const int SpeedPercent = 80;
    private const int CrawlMmps = 2000;
    private const int SpareMs = 10_000;

    private readonly TableLookup lookup = new();
    private readonly Answer judged = new(),
        found = new();
    private long seq = firstSeq;

    public string Unit { get; } = unit;

    public Bundle Bundle { get; set; } = bundle;

    /// <summary>Null to answer from the tables alone.</summary>
    public IExactAnalysis? Exact { get; set; }

    /// <summary>The latest time that the unit is known to have reached, so that a clock set back cannot revive the bundle.</summary>
    public long ReachedMs { get; set; }

    /// <summary>Why the unit may have missed something that bears on any answer; null if it has not.</summary>
    public string? Doubt { get; set; }

    /// <summary>All the advice that this unit has in force.</summary>
    public Sign Sign { get; } = new();

    internal IPublisher Publisher { get; } = publisher;

    /// <summary>Why the bundle cannot be used, or null if it can.</summary>
    public string? OutOfDate(long nowMs) => Bundle.OutOfDate(ReachedMs >= Bundle.ValidUntilMs ? ReachedMs : nowMs);

    /// <summary>Why no answer of this unit can be trusted, or null.</summary>
    internal string? DoubtAt(long nowMs) => OutOfDate(nowMs) ?? Doubt;

    /// <summary>An answer that the caller may change, until the next is judged.</summary>
    internal Answer Copy(Answer answer)
    {
        judged.Take(answer);
        return judged;
    }

    /// <summary>Allocates nothing, so the next call overwrites the answer. <see cref="Issue"/> keeps a copy.</summary>
    internal Answer Judge(BridgeTable bridge, Convoy convoy, long nowMs)
    {
        Answer answer = judged;
        if ((DoubtAt(nowMs) ?? convoy.Doubt) is string doubt)
        {
            answer.Unknown(doubt);
            return answer;
        }

        bool legal = IsCompanyLegal(bridge.Rule, convoy);

        // A lone legal truck is the routine traffic that the other platoon's own answer allows for.
        bool isRoutine = traffic != Traffic.Alone && convoy.Trucks.Length == 1 && IsLegal(bridge.Rule, convoy);
        int abreast = isRoutine ? 0 : convoy.Abreast.Count;
        answer.Take(Find(bridge, traffic, convoy, legal));
        for (Convoy? version = convoy; version != null; version = version.Alternative)
        {
            if (convoy.Repeats(version))
            {
                continue;
            }

            if (version != convoy && Find(bridge, traffic, version, legal).IsStricterThan(answer))
            {
                answer.Take(found);
                convoy.Governing = version;
            }

            if (abreast > 0)
            {
                answer.Tighten(FindAbreast(bridge, version, legal));
            }
        }

        // The side-by-side case holds for two platoons that it each clears. One that it cannot clear spoils it for both.
        for (int i = 0; i < abreast && answer.Verdict < Verdict.Unknown; i++)
        {
            if (!IsClearedAbreast(bridge, (Convoy)convoy.Abreast[i]!, legal))
            {
                answer.Unknown("a platoon in another lane is too heavy to share the bridge, or could not be read");
            }
        }

        if (convoy.Suspicion != null && answer.Verdict < Verdict.Unknown)
        {
            answer.Unknown(convoy.Suspicion);
        }

        return answer;
    }

    /// <summary>Logs that a convoy crossed.</summary>
    /// <param name="seen">False if it is only presumed to have.</param>
    internal void Record(BridgeTable bridge, Convoy convoy, Advisory last, bool seen, long nowMs) =>
        Publisher.Record(new Crossing(Unit, Bundle.Serial, bridge.Id, convoy, last, seen, nowMs));

    /// <param name="opening">As planned for this answer.</param>
    internal Advisory Issue(BridgeTable bridge, Convoy convoy, Answer judgement, Opening opening, long nowMs)
    {
        var answer = new Answer();
        answer.Take(judgement);
        bool clears = answer.Verdict < Verdict.Unknown;
        Invariant.Require(!clears || (convoy.Doubt ?? convoy.Suspicion ?? Doubt) == null, "doubt clears no truck");
        Invariant.Require(clears == (answer.HeadwayDm >= Answer.LeastHeadwayDm), "a headway comes with a clearance");

        long expiresMs = nowMs + LifeMs(bridge, convoy, answer);
        JsonWriter json = new JsonWriter().BeginObject();
        json.Key("id").Text(Unit + "-" + seq.ToString()).Key("seq").Number(seq).Key("unit").Text(Unit);
        AdvisoryMessage.WriteAnswer(json, bridge, convoy, answer);
        json.Key("bundle").Number(Bundle.Serial).Key("issued").Time(nowMs).Key("expires").Time(expiresMs);
        json.Fields(convoy.Sources ??= AdvisoryMessage.Sources(bridge, convoy));
        AdvisoryMessage.WriteOpening(json, opening);
        json.EndObject();
        var advisory = new Advisory(Topics.Advisory(convoy.Id, bridge.Id), json.ToBytes(), seq++, expiresMs, answer);
        Sign.Hold(
            advisory.Topic,
            new SignEntry(bridge.Id, answer, advisory.Seq, expiresMs) { DistanceM = convoy.DistanceM }
        );
        Publisher.Publish(advisory);
        return advisory;
    }

    // The ordinary gap holds only if every truck on the bridge is legal, in whichever lane.
    private static bool IsCompanyLegal(LegalRule rule, Convoy convoy)
    {
        if (convoy.Abreast.Count == 0 || rule.GapDm == Answer.NoHeadway)
        {
            return true;
        }

        bool legal = IsLegal(rule, convoy);
        foreach (Convoy other in convoy.Abreast)
        {
            legal &= IsLegal(rule, other);
        }

        return legal;
    }

    private static bool IsLegal(LegalRule rule, Convoy convoy)
    {
        bool legal = true;
        for (Convoy? version = convoy; version != null; version = version.Alternative)
        {
            legal &= rule.Limits.CountLegal(version.Trucks) == version.Trucks.Length;
        }

        return legal;
    }

    // The table's own reason would send a truck for a permit that it does not need.
    private Answer FindAbreast(BridgeTable bridge, Convoy convoy, bool companyIsLegal)
    {
        Answer answer = Find(bridge, Traffic.SideBySide, convoy, companyIsLegal);
        if (answer.Verdict == Verdict.Stop)
        {
            bool isExact = answer.IsExact;
            answer.Stop(answer.Governs!, "one truck is too heavy to cross beside the platoon in another lane");
            answer.IsExact = isExact;
        }

        return answer;
    }

    private bool IsClearedAbreast(BridgeTable bridge, Convoy other, bool companyIsLegal)
    {
        bool isCleared = (other.Doubt ?? other.Suspicion) == null;
        for (Convoy? version = other; version != null && isCleared; version = version.Alternative)
        {
            isCleared = Find(bridge, Traffic.SideBySide, version, companyIsLegal).Verdict < Verdict.Unknown;
        }

        return isCleared;
    }

    private Answer Find(BridgeTable bridge, Traffic trafficCase, Convoy convoy, bool companyIsLegal)
    {
        if (Exact == null || !Exact.TryFind(bridge, trafficCase, convoy.Source, convoy.Trucks, found))
        {
            lookup.Find(bridge, trafficCase, convoy.Source, convoy.Trucks, companyIsLegal, found);
        }

        return found;
    }

    private static long LifeMs(BridgeTable bridge, Convoy convoy, Answer answer)
    {
        int approachM = bridge.Location == null ? DefaultDistanceM : bridge.Location.ApproachM;
        int distanceM = convoy.DistanceM == Convoy.NotKnown ? approachM : convoy.DistanceM;
        int lengthM = Convoy.LengthM(convoy.Trucks, Numbers.Most(answer.HeadwayDm, Answer.MostProceedDm));
        long travelM =
            Numbers.Most(distanceM, convoy.MostDistanceM)
            + (bridge.LengthDm / 10)
            + Numbers.Most(lengthM, convoy.LongestM);
        int speedMmps = convoy.SpeedMmps * SpeedPercent / 100;
        long lifeMs = SpareMs + (travelM * 1_000_000 / (speedMmps > CrawlMmps ? speedMmps : CrawlMmps));
        return lifeMs < MostLifeMs ? lifeMs : MostLifeMs;
    }
}
