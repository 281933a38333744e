using System.Text.Json;
using Headway.Precompute.Roads;

namespace Headway.Precompute.Sheets;

/// <summary>One object of a JSON list, or the properties of one GeoJSON or ArcGIS feature.</summary>
/// <param name="Number">Its place in the file, counted from 1.</param>
/// <param name="Fields">In the order written. None if the list has something other than an object there.</param>
internal sealed record JsonRecord(int Number, (string Name, JsonElement Value)[] Fields)
{
    public bool IsFeature { get; init; }

    /// <summary>A feature's point. It is not in degrees if the file has a projection other than Web Mercator.</summary>
    public Place? Point { get; init; }

    /// <summary>Its place, for a message: <c>feature 3</c> or <c>record 3</c>.</summary>
    public string Where => $"{(IsFeature ? "feature" : "record")} {Number}";

    /// <param name="isWebMercator">Whether a point is in that projection's metres, which ArcGIS servers often give.</param>
    public static JsonRecord Of(int number, JsonElement value, bool isWebMercator)
    {
        (string Name, JsonElement Value)[] fields = FieldsOf(value);
        JsonElement inner = Find(fields, "properties", "attributes");
        return inner.ValueKind == JsonValueKind.Undefined
            ? new(number, fields)
            : new(number, FieldsOf(inner))
            {
                IsFeature = true,
                Point = PointOf(FieldsOf(Find(fields, "geometry")), isWebMercator),
            };
    }

    /// <summary>The fields of an object, or none for any other value.</summary>
    public static (string Name, JsonElement Value)[] FieldsOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
            ? [.. value.EnumerateObject().Select(field => (NameOf(field), field.Value))]
            : [];

    /// <summary>A value as a table's cell would have it. Null is blank.</summary>
    public static string TextOf(JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Null => "",
                JsonValueKind.String => value.GetString()!.Trim(),
                _ => value.GetRawText(),
            };
        }
        catch (InvalidOperationException)
        {
            // A name that was cut to length may end in half of a surrogate pair.
            return value.GetRawText().Trim('"');
        }
    }

    private static string NameOf(JsonProperty field)
    {
        try
        {
            return field.Name.Trim();
        }
        catch (InvalidOperationException)
        {
            return "";
        }
    }

    private static JsonElement Find((string Name, JsonElement Value)[] fields, params string[] names) =>
        Array.Find(fields, field => names.Contains(field.Name, StringComparer.OrdinalIgnoreCase)).Value;

    private static Place? PointOf((string Name, JsonElement Value)[] geometry, bool isWebMercator)
    {
        JsonElement coordinates = Find(geometry, "coordinates");
        JsonElement[] pair =
            coordinates.ValueKind == JsonValueKind.Array
                ? [.. coordinates.EnumerateArray().Take(2)]
                : [Find(geometry, "x"), Find(geometry, "y")];
        if (pair.Length < 2 || pair.Any(value => value.ValueKind != JsonValueKind.Number))
        {
            return null;
        }

        (double x, double y) = (pair[0].GetDouble(), pair[1].GetDouble());
        return isWebMercator ? FromWebMercator(x, y) : new(y, x);
    }

    private static Place FromWebMercator(double eastM, double northM)
    {
        const double EquatorRadiusM = 6_378_137;
        return new(
            double.RadiansToDegrees(Math.Atan(Math.Sinh(northM / EquatorRadiusM))),
            double.RadiansToDegrees(eastM / EquatorRadiusM)
        );
    }
}
