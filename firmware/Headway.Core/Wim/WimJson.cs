using System;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Wim;

/// <summary>Reads a vehicle from a line of JSON, in the form that <c>decode</c> prints. It never throws.</summary>
public static class WimJson
{
    // The names and units that a CSV header may give, without case or punctuation.
    private static readonly string[] CountNames =
    {
        "axles",
        "axlecount",
        "numaxles",
        "naxles",
        "numberofaxles",
        "noofaxles",
    };
    private static readonly string[] GrossNames =
    {
        "gross",
        "grossweight",
        "gvw",
        "gvm",
        "total",
        "totalweight",
        "weight",
    };
    private static readonly string[] Units = { "kg", "t", "tonne", "tonnes", "lb", "lbs", "kip", "kips", "kn" };
    private static readonly double[] UnitGrams =
    {
        1000,
        1e6,
        1e6,
        1e6,
        453.59237,
        453.59237,
        453_592.37,
        453_592.37,
        1e6 / 9.80665,
    };

    public static WimRecord Parse(byte[] line)
    {
        var record = new WimRecord();
        string fault = "not-json",
            flags = "";
        try
        {
            JsonValue json = JsonReader.ReadOne(line);
            if (json.Kind != JsonKind.Map)
            {
                throw json.Wrong("an object");
            }

            JsonValue? time = json.Field("time"),
                listed = json.Field("flags"),
                direction = json.Find("direction");
            record.TimeMs = time == null ? IsoTime.None : IsoTime.Parse(time.Text);
            record.IsToTheSecond = time != null && !Strings.Has(time.Text, ".");
            flags = listed == null ? "" : Strings.Lower(listed.Text);
            for (int i = 0; listed != null && i < listed.Count; i++)
            {
                flags += " " + Strings.Lower(listed[i].Text);
            }

            // A lane or direction of null is one that could not be read; only an absent one has a default.
            record.SetSpeed(Number(json.Field("speed_mps"), 3, 1_000_000, WimRecord.Unread));
            record.Lane = Number(json.Find("lane"), 0, WimRecord.Lanes - 1, 1);
            record.Direction =
                direction != null && direction.Kind == JsonKind.Text
                    ? WimParser.Compass(direction.Text)
                    : Number(direction, 0, WimRecord.Directions - 1, 0);
            record.IsCompass = direction is { Kind: JsonKind.Text } && record.Direction != WimRecord.Unread;
            fault = "bad-axles";
            return record.CloseWith(flags, ReadAxles(json, record));
        }
        catch (InputException)
        {
            return fault != "not-json" || IsFragment(line) || WimParser.LooksLikeRecord(line, line.Length)
                ? record.CloseWith(flags, fault)
                : new WimRecord { Flag = WimRecord.NotARecord };
        }
    }

    /// <summary>Whether a line starts as a JSON object does.</summary>
    public static bool Starts(byte[] line)
    {
        int at = 0;
        for (; at < line.Length && line[at] <= ' '; at++) { }

        return at < line.Length && line[at] == '{';
    }

    /// <summary>Whether a line ends as a JSON object does: with a value, and a brace.</summary>
    internal static bool Ends(byte[] line, int length)
    {
        int brace = LastMark(line, length),
            value = LastMark(line, brace);
        return brace >= 0
            && line[brace] == '}'
            && (value < 0 || Digits.IsDigit(line[value]) || "]}\"el".IndexOf((char)line[value]) >= 0);
    }

    private static int LastMark(byte[] line, int before)
    {
        int at = before - 1;
        for (; at >= 0 && line[at] <= ' '; at--) { }

        return at;
    }

    // A brace, the end of a key, or the end of a list within an object.
    private static bool IsFragment(byte[] line)
    {
        bool found = false;
        for (int at = 0; at < line.Length; at++)
        {
            int next = at + 1 < line.Length ? line[at + 1] : 0;
            found |=
                line[at] == '{'
                || line[at] == '}'
                || (line[at] == '"' && next == ':')
                || (line[at] == ']' && next == ',');
        }

        return found;
    }

    // Every axle count and gross weight on the line must agree with the axles.
    private static string? ReadAxles(JsonValue json, WimRecord record)
    {
        Truck truck = PlatoonReader.ReadTruck(json);
        double mostGrams = 0;
        for (int i = 0; i < json.Count; i++)
        {
            JsonValue field = json[i];
            string name = field.Kind == JsonKind.Null ? "" : Plain(field.Name!);
            if (
                Array.IndexOf(CountNames, name) >= 0
                && Number(field, 3, Truck.MostAxles * 1000, 0) is int thousandths
                && thousandths != truck.AxleCount * 1000
            )
            {
                return thousandths < 1000 || thousandths % 1000 != 0 ? "bad-axle-count"
                    : thousandths > truck.AxleCount * 1000 ? "cut-short"
                    : "extra-axles";
            }

            if (GrossUnitGrams(name) is double unitGrams && unitGrams > 0)
            {
                double grams = field.TryFixed(6, true, 0, 10_000_000_000_000, out long millionths)
                    ? millionths * unitGrams / 1e6
                    : WimRecord.Unread;
                if (grams < 0 || !WimRecord.AddsUp(truck.GrossGrams, grams, 0))
                {
                    return "gross-mismatch";
                }

                mostGrams = grams > mostGrams ? grams : mostGrams;
            }
        }

        return record.Take(truck, mostGrams, 0);
    }

    // 0 if the key names no gross weight.
    private static double GrossUnitGrams(string name)
    {
        foreach (string gross in GrossNames)
        {
            for (int i = 0; i < Units.Length && name.Length > gross.Length && name[0] == gross[0]; i++)
            {
                if (name == gross + Units[i])
                {
                    return UnitGrams[i];
                }
            }
        }

        return 0;
    }

    private static string Plain(string key)
    {
        char[] kept = Strings.Lower(key).ToCharArray();
        int count = 0;
        foreach (char c in kept)
        {
            if ((c >= 'a' && c <= 'z') || Digits.IsDigit(c))
            {
                kept[count++] = c;
            }
        }

        return Strings.From(kept, count);
    }

    private static int Number(JsonValue? value, int decimals, int most, int ifAbsent) =>
        value == null ? ifAbsent
        : value.TryFixed(decimals, false, 0, most, out long number) ? (int)number
        : WimRecord.Unread;
}
