using Headway.Core.Advice;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>The retained message that lets a fleet plan ahead: a bridge, and the curves of the fitted classes for declared weights.</summary>
public static class TableMessage
{
    public static byte[] Write(Bundle bundle, BridgeTable bridge, Traffic traffic)
    {
        JsonWriter json = new JsonWriter().BeginObject().Key("bridge").Text(bridge.Id).Key("name").Text(bridge.Name).Key("location");
        Location? at = bridge.Location;
        if (at == null)
        {
            json.Null();
        }
        else
        {
            json.BeginObject().Key("lat").Number(at.LatE7, 7).Key("lon").Number(at.LonE7, 7)
                .Key("bearing_deg").NumberOrNull(at.BearingDeciDeg, 1).Key("approach_m").Number(at.ApproachM).EndObject();
        }

        json.Key("length_m").Number(bridge.LengthDm, 1)
            .Key("basis").Text(Words.Of(bridge.Basis))
            .Key("unchecked").Texts(bridge.Unchecked)
            .Key("bundle").Number(bundle.Serial)
            .Key("valid_until").Time(bundle.ValidUntilMs)
            .Key("traffic").Text(Words.Of(traffic))
            .Key("weight_source").Text(WeightSources.Names[(int)WeightSource.Declared])
            .Key("notice").Text(Words.Notice)
            .Key("table").BeginList();
        int block = bridge.FirstClassOffset(traffic);
        foreach (TruckClass truckClass in bundle.Classes)
        {
            if (truckClass.IsFitted)
            {
                WriteCurves(json, bridge, truckClass, block);
            }

            block = Curves.NextClass(bridge.Bytes, block);
        }

        return json.EndList().EndObject().ToBytes();
    }

    private static void WriteCurves(JsonWriter json, BridgeTable bridge, TruckClass truckClass, int block)
    {
        byte[] bytes = bridge.Bytes;
        for (int trucks = 0; trucks != Curves.AnyCount;)
        {
            int curve = Curves.For(bytes, block, trucks + 1);
            trucks = Curves.MostTrucks(bytes, curve);
            json.BeginObject().Key("class").Text(truckClass.Name).Key("most_trucks").NumberOrNull(trucks == Curves.AnyCount ? -1 : trucks).Key("rows").BeginList();
            for (int knot = 0; knot < Curves.KnotCount(bytes, curve); knot++)
            {
                json.BeginObject()
                    .Key("headway_m").Number(Curves.HeadwayDm(bytes, curve, knot), 1)
                    .Key("gross_kg").Number(Curves.WeightKg(bytes, curve, knot))
                    .Key("governs").Text(bridge.CheckNames[Curves.Check(bytes, curve, knot)])
                    .EndObject();
            }

            json.EndList().EndObject();
        }
    }
}
