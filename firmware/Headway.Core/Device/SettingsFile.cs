using System;
using Headway.Core.Advice;
using Headway.Core.Can;
using Headway.Core.Onboard;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Device;

/// <summary>
/// A device's settings as JSON. The last eight bytes are the CRC-32 of those before, in hexadecimal, since one changed
/// digit could make a truck lighter.
/// </summary>
public static class SettingsFile
{
    public const string Name = "settings.json";
    public const int Format = 1;

    private const int CrcDigits = 8,
        MostPin = 63;

    public static byte[] Write(DeviceSettings settings)
    {
        JsonWriter json = new JsonWriter()
            .BeginObject()
            .Key("format")
            .Number(Format)
            .Key("unit")
            .Text(settings.Unit)
            .Key("seal_key")
            .Text(Convert.ToBase64String(settings.SealKey))
            .Key("broker_host")
            .Text(settings.BrokerHost)
            .Key("broker_port")
            .Number(settings.BrokerPort)
            .Key("authorities")
            .Text(settings.Authorities)
            .Key("username")
            .Text(settings.Username)
            .Key("password")
            .Text(settings.Password)
            .Key("certificate")
            .Text(settings.Certificate)
            .Key("certificate_key")
            .Text(settings.CertificateKey)
            .Key("wifi_name")
            .Text(settings.WifiName)
            .Key("wifi_password")
            .Text(settings.WifiPassword)
            .Key("time_server")
            .Text(settings.TimeServer)
            .Key("slots")
            .Number(settings.Slots)
            .Key("slot_bytes")
            .Number(settings.SlotBytes)
            .Key("traffic")
            .Text(Words.Of(settings.Traffic))
            .Key("heartbeat_pin")
            .Number(settings.HeartbeatPin)
            .Key("weight_source")
            .Text(WeightSources.Names[(int)settings.WeightSource])
            .Key("wim_distance_m")
            .NumberOrNull(settings.WimDistanceM)
            .Key("wim_format")
            .Text(settings.WimFormat)
            .Key("can_address")
            .Number(settings.CanAddress)
            .Key("lamp_pins")
            .BeginList();
        foreach (int pin in settings.LampPins)
        {
            json.Number(pin);
        }

        json.EndList();
        if (settings.WimAt is Location scale)
        {
            json.Key("wim_lat").Number(scale.LatE7, 7).Key("wim_lon").Number(scale.LonE7, 7);
        }

        WritePort(json.Key("source"), settings.Source);
        WritePort(json.Key("can"), settings.Can);
        LayoutJson.Write(json.Key("wim_layout"), settings.WimLayout);
        WriteCrew(json.Key("platoon"), settings.Crew);
        byte[] body = json.EndObject().ToBytes(),
            file = new byte[body.Length + CrcDigits];
        Array.Copy(body, file, body.Length);
        uint crc = Crc32.Of(body, body.Length);
        for (int at = file.Length - 1; at >= body.Length; at--, crc >>= 4)
        {
            file[at] = (byte)"0123456789abcdef"[(int)(crc & 15)];
        }

        return file;
    }

    /// <exception cref="InputException">The file is damaged, or of another format.</exception>
    public static DeviceSettings Read(byte[] file)
    {
        if (
            file.Length <= CrcDigits
            || Digits.Hex(file, file.Length - CrcDigits, file.Length) != Crc32.Of(file, file.Length - CrcDigits)
        )
        {
            throw new InputException(0, "", "the file is damaged, or was not written by headway flash");
        }

        JsonValue json = new JsonReader(file).Read();
        json.Require("format", "a number")
            .Fixed(0, false, Format, Format, "format " + Format.ToString() + ", which this firmware reads");
        JsonValue lamps = json.Require("lamp_pins", "four pins");
        var settings = new DeviceSettings(
            Text(json, "unit"),
            Convert.FromBase64String(Text(json, "seal_key")),
            Text(json, "broker_host"),
            Whole(json, "broker_port", 65_535)
        )
        {
            Authorities = json.Field("authorities")?.Text,
            Username = json.Field("username")?.Text,
            Password = json.Field("password")?.Text,
            Certificate = json.Field("certificate")?.Text,
            CertificateKey = json.Field("certificate_key")?.Text,
            WifiName = json.Field("wifi_name")?.Text,
            WifiPassword = json.Field("wifi_password")?.Text,
            TimeServer = json.Field("time_server")?.Text,
            Slots = Whole(json, "slots", 2),
            SlotBytes = Whole(json, "slot_bytes", int.MaxValue),
            Traffic = (Traffic)Choice(json, "traffic", Words.TrafficCases),
            HeartbeatPin = Whole(json, "heartbeat_pin", MostPin),
            WeightSource = (WeightSource)Choice(json, "weight_source", WeightSources.Names),
            WimDistanceM = json.Field("wim_distance_m") == null ? -1 : Whole(json, "wim_distance_m", int.MaxValue),
            WimAt =
                json.Field("wim_lat") == null
                    ? null
                    : Location.At(Degrees(json, "wim_lat", 90), Degrees(json, "wim_lon", 180)),
            WimFormat = json.Field("wim_format")?.Text,
            CanAddress = Whole(json, "can_address", 253),
            Source = ReadPort(json.Field("source")),
            Can = ReadPort(json.Field("can")),
            WimLayout = LayoutJson.Read(json.Field("wim_layout")),
        };
        for (int i = 0; i < settings.LampPins.Length; i++)
        {
            settings.LampPins[i] =
                lamps.Count == settings.LampPins.Length
                    ? (int)lamps[i].Fixed(0, false, 0, MostPin, "a pin")
                    : throw lamps.Wrong("four pins");
        }

        settings.Crew = ReadCrew(json.Field("platoon"), settings.Can != null);
        return settings;
    }

    internal static int Whole(JsonValue json, string key, int most) =>
        (int)json.Require(key, "a whole number").Fixed(0, false, 0, most, "a whole number");

    internal static string Text(JsonValue json, string key) => json.Require(key, "text").Text;

    private static int Degrees(JsonValue json, string key, int limit) =>
        (int)json.Require(key, "degrees").Fixed(7, false, -limit * 10_000_000L, limit * 10_000_000L, "degrees");

    private static int Choice(JsonValue json, string key, string[] words)
    {
        int at = words.Length - 1;
        for (; at >= 0 && words[at] != Text(json, key); at--) { }

        return at >= 0 ? at : throw json.Require(key, "text").Wrong("a word that this firmware knows");
    }

    private static JsonWriter WritePort(JsonWriter json, PortSettings? port) =>
        port == null
            ? json.Null()
            : json.BeginObject()
                .Key("baud")
                .Number(port.Baud)
                .Key("rx_pin")
                .Number(port.RxPin)
                .Key("tx_pin")
                .Number(port.TxPin)
                .EndObject();

    private static PortSettings? ReadPort(JsonValue? json) =>
        json == null
            ? null
            : new PortSettings(
                Whole(json, "baud", int.MaxValue),
                Whole(json, "rx_pin", MostPin),
                Whole(json, "tx_pin", MostPin)
            );

    private static JsonWriter WriteCrew(JsonWriter json, Crew? crew)
    {
        if (crew == null)
        {
            return json.Null();
        }

        json.BeginObject()
            .Key("id")
            .Text(crew.Id)
            .Key("weight_source")
            .Text(WeightSources.Names[(int)crew.Own.WeightSource])
            .Key("member_of")
            .Text(crew.Lead)
            .Key("members")
            .Texts(crew.Lead == null ? crew.Others() : new string[0])
            .Key("trucks")
            .BeginList();
        foreach (Truck truck in crew.Own.Trucks)
        {
            json.Axles(truck);
        }

        return json.EndList().EndObject();
    }

    private static Crew? ReadCrew(JsonValue? json, bool isWeighed)
    {
        if (json == null)
        {
            return null;
        }

        Platoon own = PlatoonReader.Read(json, Text(json, "id"));
        JsonValue listed = json.Require("members", "a list");
        var members = new string[listed.Count];
        for (int i = 0; i < members.Length; i++)
        {
            members[i] = listed[i].Text;
        }

        return new Crew(own, members, json.Field("member_of")?.Text)
        {
            Scale = isWeighed ? new AxleScale(own.Trucks[0]) : null,
        };
    }
}
