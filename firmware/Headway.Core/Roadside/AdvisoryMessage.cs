using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>The fields of an advisory (docs/messages.md), in their groups.</summary>
internal static class AdvisoryMessage
{
    private const string AnyTruck = "The headway holds to any truck in the lane, in the platoon or not.";
    private const string OthersNotSeen = AnyTruck + " Other traffic was not seen.";
    private const string NotWeighed =
        OthersNotSeen
        + " The platoon passed the scale and was not weighed whole, so its declared weights are unchecked.";

    private const string NotWeighedFlag = "not-weighed";

    public static void WriteAnswer(JsonWriter json, BridgeTable bridge, Convoy convoy, Answer answer)
    {
        Truck?[] trucks = convoy.Governing.Trucks;
        json.Key("platoon").Text(convoy.Id).Key("bridge").Text(bridge.Id);
        json.Key("verdict").Text(Words.Of(answer.Verdict)).Key("headway_m").NumberOrNull(answer.HeadwayDm, 1);
        json.Key("reason").Text(answer.Reason).Key("trucks").Number(trucks.Length).Key("gross_kg").BeginList();
        foreach (Truck? truck in trucks)
        {
            json.NumberOrNull(truck == null ? -1 : (truck.GrossGrams + 999) / 1000);
        }

        json.EndList().Key("governs").Text(answer.Governs).Key("basis").Text(Words.Of(bridge.Basis));
        json.Key("method").Text(answer.IsExact ? "exact" : "table").Key("distance_m").NumberOrNull(convoy.DistanceM);
        json.Key("avoid_speed_mps");
        if (Resonance.TryFindBand(bridge.FrequencyCentiHz, trucks, answer.HeadwayDm, out int lowDmps, out int highDmps))
        {
            json.BeginList().Number(lowDmps, 1).Number(highDmps, 1).EndList();
        }
        else
        {
            json.Null();
        }
    }

    /// <summary>Where the weights came from, and what is not known.</summary>
    public static byte[] Sources(BridgeTable bridge, Convoy convoy)
    {
        var json = new JsonWriter();
        bool isMissed = convoy.Weighing == Convoy.Missed;
        json.Key("weight_source").Text(WeightSources.Names[(int)convoy.Governing.Source]);
        json.Key("lane").NumberOrNull(convoy.Lane).Key("direction").NumberOrNull(convoy.Direction);
        json.Key("unchecked").Texts(bridge.Unchecked).Key("flags").BeginList();
        foreach (string flag in convoy.Flags)
        {
            json.Text(flag);
        }

        if (isMissed)
        {
            json.Text(NotWeighedFlag);
        }

        WriteMeasured(json.EndList().Key("axles"), convoy);
        string notice = convoy.AreOthersSeen ? AnyTruck : OthersNotSeen;
        json.Key("weighing").Text(convoy.Weighing).Key("others_seen").Flag(convoy.AreOthersSeen);
        return json.Key("notice").Text(isMissed ? NotWeighed : notice).ToBytes();
    }

    public static void WriteOpening(JsonWriter json, Opening opening)
    {
        json.Key("road_needed_m").NumberOrNull(opening.RoadNeededM).Key("late").Flag(opening.IsLate);
        json.Key("reachable_gap_m").NumberOrNull(opening.ReachableDm, 1);
    }

    // Declared trucks are in their platoon's status already. Nothing else tells what a WIM site measured.
    private static void WriteMeasured(JsonWriter json, Convoy convoy)
    {
        if (convoy.Lane == Convoy.NotKnown)
        {
            json.Null();
            return;
        }

        json.BeginList();
        foreach (Truck? truck in convoy.Governing.Trucks)
        {
            json.Axles(truck);
        }

        json.EndList();
    }
}
