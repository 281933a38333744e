using Headway.Core.Advice;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>The retained message that lets a fleet plan ahead: a bridge, and the curves of the fitted classes for declared weights.</summary>
public static class TableMessage
{
    public static byte[] Write(Bundle bundle, BridgeTable bridge, Traffic traffic) =>
        Write(bundle, bridge, traffic, null);

    /// <param name="unit">The unit that advises on the bridge, or null.</param>
    public static byte[] Write(Bundle bundle, BridgeTable bridge, Traffic traffic, string? unit)
    {
        JsonWriter json = new JsonWriter()
            .BeginObject()
            .Key("bridge")
            .Text(bridge.Id)
            .Key("name")
            .Text(bridge.Name)
            .Key("location");
        Location? at = bridge.Location;
        if (at == null)
        {
            json.Null();
        }
        else
        {
            json.BeginObject()
                .Key("lat")
                .Number(at.LatE7, 7)
                .Key("lon")
                .Number(at.LonE7, 7)
                .Key("bearing_deg")
                .NumberOrNull(at.BearingDeciDeg, 1)
                .Key("approach_m")
                .Number(at.ApproachM)
                .EndObject();
        }

        json.Key("length_m")
            .Number(bridge.LengthDm, 1)
            .Key("basis")
            .Text(Words.Of(bridge.Basis))
            .Key("unchecked")
            .Texts(bridge.Unchecked)
            .Key("bundle")
            .Number(bundle.Serial)
            .Key("valid_until")
            .Time(bundle.ValidUntilMs)
            .Key("traffic")
            .Text(Words.Of(traffic))
            .Key("weight_source")
            .Text(WeightSources.Names[(int)WeightSource.Declared])
            .Key("notice")
            .Text(Words.Notice)
            .Key("table")
            .BeginList();
        if (bridge.HasTables)
        {
            WriteFittedCurves(json, bridge, traffic);
        }

        json.EndList().Key("unit").Text(unit).Key("span_count").Number(bridge.SpanCount).Key("classes").BeginList();
        foreach (TruckClass truckClass in bundle.Classes)
        {
            if (truckClass.IsFitted)
            {
                WriteLayout(json, truckClass);
            }
        }

        json.EndList().Key("ordinary_gap_m").NumberOrNull(bridge.Rule.GapDm, 1);
        return json.Key("reason").Text(bridge.Rule.NoAllowance).EndObject().ToBytes();
    }

    internal static void WriteRow(JsonWriter json, int headwayDm, int grossKg, string governs) =>
        json.BeginObject()
            .Key("headway_m")
            .Number(headwayDm, 1)
            .Key("gross_kg")
            .Number(grossKg)
            .Key("governs")
            .Text(governs)
            .EndObject();

    private static void WriteFittedCurves(JsonWriter json, BridgeTable bridge, Traffic traffic)
    {
        int block = bridge.Reader.FirstClass(traffic);
        foreach (TruckClass truckClass in bridge.Classes)
        {
            if (truckClass.IsFitted)
            {
                WriteCurves(json, bridge, truckClass, block, traffic);
            }

            block = CurveReader.NextClass(bridge.Bytes, block);
        }
    }

    private static void WriteLayout(JsonWriter json, TruckClass truckClass)
    {
        json.BeginObject().Key("class").Text(truckClass.Name).Key("spacing_m").BeginList();
        foreach (int mm in truckClass.LeastSpacingMm)
        {
            json.Number(mm, 3);
        }

        json.EndList().EndObject();
    }

    private static void WriteCurves(
        JsonWriter json,
        BridgeTable bridge,
        TruckClass truckClass,
        int block,
        Traffic traffic
    )
    {
        for (int trucks = 0; trucks != Curves.AnyCount; )
        {
            trucks = bridge.Reader.CountCovering(block, trucks + 1);
            json.BeginObject()
                .Key("class")
                .Text(truckClass.Name)
                .Key("most_trucks")
                .NumberOrNull(trucks == Curves.AnyCount ? -1 : trucks)
                .Key("rows")
                .BeginList();
            bridge.Reader.WriteRows(json, bridge.CheckNames, block, traffic, trucks);
            json.EndList().EndObject();
        }
    }
}
