using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>Judges a convoy on a bridge, and words and numbers the advisory. It serves one thread.</summary>
/// <param name="firstSeq">Higher than any that this unit has sent before.</param>
public sealed class Adviser(string unit, Bundle bundle, Traffic traffic, long firstSeq, IPublisher publisher)
{
    private const int DefaultDistanceM = 1500;

    // An advisory must outlast the crossing, so the platoon is taken to be slower than it says.
    private const int SpeedPercent = 80;
    private const int CrawlMmps = 2000;
    private const int SpareMs = 10_000;
    private const int MostLifeMs = 30 * 60_000;

    private readonly TableLookup lookup = new();
    private long seq = firstSeq;

    public string Unit { get; } = unit;

    internal Answer Judge(BridgeTable bridge, Convoy convoy, long nowMs)
    {
        var answer = new Answer();
        string? doubt = bundle.OutOfDate(nowMs) ?? convoy.Doubt;
        if (doubt != null)
        {
            answer.Unknown(doubt);
            return answer;
        }

        lookup.Find(bridge, traffic, convoy.Source, convoy.Trucks, answer);
        if (convoy.HasPlatoonAbreast)
        {
            var abreast = new Answer();
            lookup.Find(bridge, Traffic.SideBySide, convoy.Source, convoy.Trucks, abreast);
            answer.Tighten(abreast);
        }

        return answer;
    }

    internal void Issue(BridgeTable bridge, Convoy convoy, Answer answer, long nowMs)
    {
        long expiresMs = nowMs + LifeMs(bridge, convoy, answer);
        JsonWriter json = new JsonWriter().BeginObject()
            .Key("id").Text(Unit + "-" + seq.ToString())
            .Key("seq").Number(seq)
            .Key("unit").Text(Unit)
            .Key("platoon").Text(convoy.Id)
            .Key("bridge").Text(bridge.Id)
            .Key("verdict").Text(Words.Of(answer.Verdict))
            .Key("headway_m").NumberOrNull(answer.HeadwayDm, 1)
            .Key("reason").Text(answer.Reason)
            .Key("trucks").Number(convoy.Trucks.Length)
            .Key("gross_kg").BeginList();
        foreach (Truck? truck in convoy.Trucks)
        {
            json.NumberOrNull(truck == null ? -1 : (truck.GrossGrams + 999) / 1000);
        }

        json.EndList()
            .Key("governs").Text(answer.Governs)
            .Key("basis").Text(Words.Of(bridge.Basis))
            .Key("method").Text("table")
            .Key("distance_m").NumberOrNull(convoy.DistanceM)
            .Key("avoid_speed_mps");
        if (Resonance.TryFindBand(bridge.FrequencyCentiHz, convoy.Trucks, answer.HeadwayDm, out int lowDmps, out int highDmps))
        {
            json.BeginList().Number(lowDmps, 1).Number(highDmps, 1).EndList();
        }
        else
        {
            json.Null();
        }

        json.Key("bundle").Number(bundle.Serial)
            .Key("issued").Time(nowMs)
            .Key("expires").Time(expiresMs)
            .Key("weight_source").Text(WeightSources.Names[(int)convoy.Source])
            .Key("lane").NumberOrNull(convoy.Lane)
            .Key("direction").NumberOrNull(convoy.Direction)
            .Key("unchecked").Texts(bridge.Unchecked)
            .EndObject();
        publisher.Publish(new Advisory(Topics.Advisory(convoy.Id, bridge.Id), json.ToBytes(), seq++, expiresMs));
    }

    private static long LifeMs(BridgeTable bridge, Convoy convoy, Answer answer)
    {
        int distanceM = convoy.DistanceM != Convoy.NotKnown ? convoy.DistanceM : bridge.Location == null ? DefaultDistanceM : bridge.Location.ApproachM;
        int gapDm = answer.HeadwayDm > Answer.MostProceedDm ? answer.HeadwayDm : Answer.MostProceedDm;
        long travelM = distanceM + (bridge.LengthDm / 10) + Convoy.LengthM(convoy.Trucks, gapDm);
        int speedMmps = convoy.SpeedMmps * SpeedPercent / 100;
        long lifeMs = SpareMs + (travelM * 1_000_000 / (speedMmps > CrawlMmps ? speedMmps : CrawlMmps));
        return lifeMs < MostLifeMs ? lifeMs : MostLifeMs;
    }
}
