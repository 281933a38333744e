using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Gateway.Monitor.Heard;

/// <summary>Reads the fields of a message from anyone. Texts and lists are cut short, and a field of the wrong kind counts as absent.</summary>
internal static class JsonFields
{
    public const int NameLength = 120,
        SentenceLength = 300;

    public static string? TextOf(this JsonValue json, string key, int mostLength = NameLength) =>
        json.Field(key) is { Kind: JsonKind.Text } field ? Clip(field.Text, mostLength) : null;

    public static double? NumberOf(this JsonValue json, string key, double least = 0, double most = 1L << 53) =>
        json.Field(key)?.AsNumber(least, most);

    public static double? AsNumber(this JsonValue json, double least, double most) =>
        json.Kind == JsonKind.Number && double.TryParse(json.Text, out double value) && value >= least && value <= most
            ? value
            : null;

    public static long? TimeOf(this JsonValue json, string key) =>
        json.TextOf(key) is string text && IsoTime.Parse(text) is >= 0 and long ms ? ms : null;

    public static bool? FlagOf(this JsonValue json, string key) =>
        json.Field(key)?.Kind switch
        {
            JsonKind.True => true,
            JsonKind.False => false,
            _ => null,
        };

    /// <summary>Whether the field is there, and is JSON null.</summary>
    public static bool IsNull(this JsonValue json, string key) =>
        Enumerable.Range(0, json.Count).Any(i => json[i].Name == key && json[i].Kind == JsonKind.Null);

    /// <summary>The first items of a list, or fields of an object.</summary>
    public static IEnumerable<JsonValue> ItemsOf(this JsonValue json, string key, int most)
    {
        JsonValue? list = json.Field(key);
        return Enumerable.Range(0, Math.Min(most, list?.Count ?? 0)).Select(i => list![i]);
    }

    public static string[] TextsOf(this JsonValue json, string key, int most) =>
        [
            .. json.ItemsOf(key, most)
                .Where(item => item.Kind == JsonKind.Text)
                .Select(item => Clip(item.Text, NameLength)),
        ];

    /// <summary>Null stands for a truck that cannot be read.</summary>
    public static Truck?[] TrucksOf(this JsonValue json, string key) =>
        [.. json.ItemsOf(key, Platoon.MostTrucks).Select(ReadTruck)];

    /// <summary>The error for a message that is of no use without this field.</summary>
    public static InputException Lacks(this JsonValue json, string key) =>
        new(json.Offset, key, "missing or not valid");

    /// <summary>Never cuts between the halves of a character.</summary>
    public static string Clip(string text, int mostLength) =>
        text.Length <= mostLength
            ? text
            : text[..(char.IsLowSurrogate(text[mostLength]) ? mostLength - 1 : mostLength)] + "…";

    private static Truck? ReadTruck(JsonValue json)
    {
        try
        {
            return json.Kind == JsonKind.Map ? PlatoonReader.ReadTruck(json) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
