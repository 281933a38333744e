using System;
using Headway.Core.Text;
using Headway.Core.Wim;

namespace Headway.Core.Device;

/// <summary>A configured WIM layout in a device's settings. A scale is stored as its 64 bits, so that a device reads the weights that a Pi reads.</summary>
internal static class LayoutJson
{
    public static JsonWriter Write(JsonWriter json, WimLayout? layout)
    {
        if (layout == null)
        {
            return json.Null();
        }

        json.BeginObject()
            .Key("name")
            .Text(layout.Name)
            .Key("delimiter")
            .Number(layout.Delimiter)
            .Key("prefix")
            .Text(layout.Prefix);
        Write(
            json.Key("fields"),
            new[]
            {
                layout.Time,
                layout.Date,
                layout.Year,
                layout.Month,
                layout.Day,
                layout.Hour,
                layout.Minute,
                layout.Second,
                layout.Fraction,
                layout.Lane,
                layout.Direction,
                layout.Speed,
                layout.Gross,
                layout.AxleCount,
            }
        );
        Write(json.Key("weights"), layout.Weights);
        Write(json.Key("spacings"), layout.Spacings);
        return json.EndObject();
    }

    public static WimLayout? Read(JsonValue? json)
    {
        if (json == null)
        {
            return null;
        }

        WimField[] fields = Read(json, "fields");
        return new WimLayout(SettingsFile.Text(json, "name"))
        {
            Delimiter = (char)SettingsFile.Whole(json, "delimiter", 127),
            Prefix = SettingsFile.Text(json, "prefix"),
            Time = fields[0],
            Date = fields[1],
            Year = fields[2],
            Month = fields[3],
            Day = fields[4],
            Hour = fields[5],
            Minute = fields[6],
            Second = fields[7],
            Fraction = fields[8],
            Lane = fields[9],
            Direction = fields[10],
            Speed = fields[11],
            Gross = fields[12],
            AxleCount = fields[13],
            Weights = Read(json, "weights"),
            Spacings = Read(json, "spacings"),
        };
    }

    private static void Write(JsonWriter json, WimField?[] fields)
    {
        json.BeginList();
        foreach (WimField? field in fields)
        {
            _ =
                field == null
                    ? json.Null()
                    : json.BeginObject()
                        .Key("column")
                        .Number(field.Column)
                        .Key("width")
                        .Number(field.Width)
                        .Key("scale_bits")
                        .Text(BitConverter.DoubleToInt64Bits(field.Scale).ToString())
                        .EndObject();
        }

        json.EndList();
    }

    private static WimField[] Read(JsonValue json, string key)
    {
        JsonValue list = json.Require(key, "a list");
        var fields = new WimField[list.Count];
        for (int i = 0; i < fields.Length; i++)
        {
            JsonValue field = list[i];
            if (field.Kind != JsonKind.Null)
            {
                double scale = BitConverter.Int64BitsToDouble(Strings.Whole(SettingsFile.Text(field, "scale_bits")));
                fields[i] = new WimField(
                    SettingsFile.Whole(field, "column", int.MaxValue),
                    SettingsFile.Whole(field, "width", int.MaxValue),
                    scale
                );
            }
        }

        return fields;
    }
}
