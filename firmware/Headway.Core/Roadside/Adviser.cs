using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;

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

    /// <summary>Allocates nothing, so the next call overwrites the answer. <see cref="Issue"/> keeps a copy.</summary>
    internal Answer Judge(BridgeTable bridge, Convoy convoy, long nowMs)
    {
        Answer answer = judged;
        if ((OutOfDate(nowMs) ?? Doubt ?? convoy.Doubt) is string doubt)
        {
            answer.Unknown(doubt);
            return answer;
        }

        bool legal = IsCompanyLegal(bridge.Rule, convoy);
        answer.Take(Find(bridge, traffic, convoy, legal));
        for (Convoy? version = convoy; version != null; version = version.Alternative)
        {
            answer.Tighten(version == convoy ? answer : Find(bridge, traffic, version, legal));
            answer.Tighten(convoy.Abreast.Count > 0 ? Find(bridge, Traffic.SideBySide, version, legal) : answer);
        }

        // The side-by-side case holds for two platoons that it each clears. One that it cannot clear spoils it for both.
        for (int i = 0; i < convoy.Abreast.Count && answer.Verdict < Verdict.Unknown; i++)
        {
            var other = (Convoy)convoy.Abreast[i]!;
            if (
                (other.Doubt ?? other.Suspicion) != null
                || Find(bridge, Traffic.SideBySide, other, legal).Verdict >= Verdict.Unknown
            )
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

    internal Advisory Issue(BridgeTable bridge, Convoy convoy, Answer judgement, long nowMs)
    {
        var answer = new Answer();
        answer.Take(judgement);
        long expiresMs = nowMs + LifeMs(bridge, convoy, answer);
        JsonWriter json = new JsonWriter()
            .BeginObject()
            .Key("id")
            .Text(Unit + "-" + seq.ToString())
            .Key("seq")
            .Number(seq)
            .Key("unit")
            .Text(Unit)
            .Key("platoon")
            .Text(convoy.Id)
            .Key("bridge")
            .Text(bridge.Id)
            .Key("verdict")
            .Text(Words.Of(answer.Verdict))
            .Key("headway_m")
            .NumberOrNull(answer.HeadwayDm, 1)
            .Key("reason")
            .Text(answer.Reason)
            .Key("trucks")
            .Number(convoy.Trucks.Length)
            .Key("gross_kg")
            .BeginList();
        foreach (Truck? truck in convoy.Trucks)
        {
            json.NumberOrNull(truck == null ? -1 : (truck.GrossGrams + 999) / 1000);
        }

        json.EndList()
            .Key("governs")
            .Text(answer.Governs)
            .Key("basis")
            .Text(Words.Of(bridge.Basis))
            .Key("method")
            .Text(answer.IsExact ? "exact" : "table")
            .Key("distance_m")
            .NumberOrNull(convoy.DistanceM)
            .Key("avoid_speed_mps");
        if (
            Resonance.TryFindBand(
                bridge.FrequencyCentiHz,
                convoy.Trucks,
                answer.HeadwayDm,
                out int lowDmps,
                out int highDmps
            )
        )
        {
            json.BeginList().Number(lowDmps, 1).Number(highDmps, 1).EndList();
        }
        else
        {
            json.Null();
        }

        json.Key("bundle")
            .Number(Bundle.Serial)
            .Key("issued")
            .Time(nowMs)
            .Key("expires")
            .Time(expiresMs)
            .Key("weight_source")
            .Text(WeightSources.Names[(int)convoy.Source])
            .Key("lane")
            .NumberOrNull(convoy.Lane)
            .Key("direction")
            .NumberOrNull(convoy.Direction)
            .Key("unchecked")
            .Texts(bridge.Unchecked)
            .Key("flags")
            .Texts(convoy.Flags);
        WriteMeasured(json.Key("axles"), convoy).EndObject();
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

        bool legal = true;
        for (Convoy? version = convoy; version != null; version = version.Alternative)
        {
            legal &= rule.Limits.CountLegal(version.Trucks) == version.Trucks.Length;
        }

        for (int i = 0; i < convoy.Abreast.Count; i++)
        {
            Truck?[] others = ((Convoy)convoy.Abreast[i]!).Trucks;
            legal &= rule.Limits.CountLegal(others) == others.Length;
        }

        return legal;
    }

    private Answer Find(BridgeTable bridge, Traffic trafficCase, Convoy convoy, bool companyIsLegal)
    {
        if (Exact == null || !Exact.TryFind(bridge, trafficCase, convoy.Source, convoy.Trucks, found))
        {
            lookup.Find(bridge, trafficCase, convoy.Source, convoy.Trucks, companyIsLegal, found);
        }

        return found;
    }

    // Declared trucks are in their platoon's status already. Nothing else tells what a WIM site measured.
    private static JsonWriter WriteMeasured(JsonWriter json, Convoy convoy)
    {
        if (convoy.Lane == Convoy.NotKnown)
        {
            return json.Null();
        }

        json.BeginList();
        foreach (Truck? truck in convoy.Trucks)
        {
            json.Axles(truck);
        }

        return json.EndList();
    }

    private static long LifeMs(BridgeTable bridge, Convoy convoy, Answer answer)
    {
        int distanceM =
            convoy.DistanceM != Convoy.NotKnown ? convoy.DistanceM
            : bridge.Location == null ? DefaultDistanceM
            : bridge.Location.ApproachM;
        int gapDm = answer.HeadwayDm > Answer.MostProceedDm ? answer.HeadwayDm : Answer.MostProceedDm;
        long travelM = distanceM + (bridge.LengthDm / 10) + Convoy.LengthM(convoy.Trucks, gapDm);
        int speedMmps = convoy.SpeedMmps * SpeedPercent / 100;
        long lifeMs = SpareMs + (travelM * 1_000_000 / (speedMmps > CrawlMmps ? speedMmps : CrawlMmps));
        return lifeMs < MostLifeMs ? lifeMs : MostLifeMs;
    }
}
