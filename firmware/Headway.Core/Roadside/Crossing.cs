using Headway.Core.Advice;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>One platoon or group over one bridge (docs/messages.md).</summary>
public sealed class Crossing
{
    internal Crossing(string unit, long bundle, string bridge, Convoy convoy, Advisory last, bool seen, long timeMs)
    {
        // No two crossings end on the same advisory.
        Id = unit + "-" + last.Seq.ToString();
        JsonWriter json = new JsonWriter()
            .BeginObject()
            .Key("id")
            .Text(Id)
            .Key("unit")
            .Text(unit)
            .Key("time")
            .Time(timeMs)
            .Key("platoon")
            .Text(convoy.Id)
            .Key("bridge")
            .Text(bridge)
            .Key("verdict")
            .Text(Words.Of(last.Answer.Verdict))
            .Key("headway_m")
            .NumberOrNull(last.Answer.HeadwayDm, 1)
            .Key("weight_source")
            .Text(WeightSources.Names[(int)convoy.Source])
            .Key("trucks")
            .BeginList();
        foreach (Truck? truck in convoy.Trucks)
        {
            json.Axles(truck);
        }

        json.EndList().Key("gaps_m").BeginList();
        for (int i = 0; i < convoy.Trucks.Length - 1; i++)
        {
            json.NumberOrNull(convoy.GapsDm == null ? Convoy.NotKnown : convoy.GapsDm[i], 1);
        }

        Payload = json.EndList().Key("seen").Flag(seen).Key("bundle").Number(bundle).EndObject().ToBytes();
    }

    public string Id { get; }

    public byte[] Payload { get; }
}
