using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Wim;

/// <summary>Reads a vehicle from a line of JSON, in the form that <c>decode</c> prints. It never throws.</summary>
public static class WimJson
{
    public static WimRecord Parse(byte[] line)
    {
        var record = new WimRecord();
        string fault = "not-json";
        try
        {
            JsonValue json = JsonReader.ReadOne(line);
            if (json.Kind != JsonKind.Map)
            {
                throw json.Wrong("an object");
            }

            JsonValue? time = json.Field("time"), flags = json.Field("flags"), direction = json.Field("direction"), gross = json.Field("gross_kg");
            record.TimeMs = time == null ? IsoTime.None : IsoTime.Parse(time.Text);
            record.IsToTheSecond = time != null && time.Text.IndexOf('.') < 0;
            for (int i = 0; flags != null && i < flags.Count; i++)
            {
                record.IsHourOnly |= flags[i].Text == WimScreen.HourOnly;
            }

            record.SetSpeed(Number(json.Field("speed_mps"), 3, 1_000_000, WimRecord.Unread));
            record.Lane = Number(json.Field("lane"), 0, WimRecord.Lanes - 1, 1);
            record.Direction = direction != null && direction.Kind == JsonKind.Text ? WimParser.Compass(direction.Text) : Number(direction, 0, WimRecord.Directions - 1, 0);
            fault = "bad-axles";
            Truck truck = PlatoonReader.ReadTruck(json);
            return record.Close(gross == null || WimRecord.AddsUp(truck.GrossGrams, Number(gross, 0, 2_000_000, 0) * 1000.0, 0) ? record.Take(truck) : "gross-mismatch");
        }
        catch (InputException)
        {
            bool isRecord = fault != "not-json" || Starts(line) || WimParser.LooksLikeRecord(line, line.Length);
            record.Close(fault);
            record.Flag = !isRecord ? WimRecord.NotARecord : fault == "not-json" ? fault : record.Flag;
            record.MayBeTruck = isRecord;
            return record;
        }
    }

    /// <summary>Whether a line starts as a JSON object does.</summary>
    public static bool Starts(byte[] line)
    {
        int at = 0;
        for (; at < line.Length && line[at] <= ' '; at++)
        {
        }

        return at < line.Length && line[at] == '{';
    }

    private static int Number(JsonValue? value, int decimals, int most, int ifAbsent) =>
        value == null ? ifAbsent : value.TryFixed(decimals, false, 0, most, out long number) ? (int)number : WimRecord.Unread;
}
