using System.Text;
using Headway.Core.Text;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Cli.Routes;

/// <summary>The lines of a GeoJSON file (RFC 7946) or of a feature a line, in the file's order; or a JSON list of bridge ids.</summary>
internal static class JsonRouteReader
{
    private const string Kinds = "GeoJSON: a LineString, a MultiLineString, or features that hold them";

    public static Route Read(string path, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        int LineAt(int offset) => bytes.AsSpan(0, Math.Min(offset, bytes.Length)).Count((byte)'\n') + 1;
        try
        {
            var values = new List<JsonValue>();
            for (var reader = new JsonReader(bytes); !reader.AtEnd; )
            {
                JsonValue value = reader.Read();
                values.AddRange(value.Kind == JsonKind.List ? Items(value, Kinds) : [value]);
            }

            return values.Count > 0 && values.All(value => value.Kind == JsonKind.Text)
                ? new Route(
                    null,
                    [.. values.Select(id => new Setting($"{path}:{LineAt(id.Offset)}", id.Text.Trim()))],
                    []
                )
                : RouteFile.Along(path, values.SelectMany(Lines));
        }
        catch (InputException error)
        {
            throw BadInputException.At(path, LineAt(error.Offset), error.Key, error.Message);
        }
    }

    private static IEnumerable<Place[]> Lines(JsonValue json)
    {
        JsonValue type = json.Kind == JsonKind.Map ? json.Require("type", Kinds) : throw json.Wrong(Kinds);
        return type.Text.ToLowerInvariant() switch
        {
            "featurecollection" => Items(json.Require("features", "a list"), "a list").SelectMany(Lines),
            "geometrycollection" => Items(json.Require("geometries", "a list"), "a list").SelectMany(Lines),
            "feature" => json.Field("geometry") is { } geometry ? Lines(geometry) : [],
            "linestring" => [Line(json.Require("coordinates", "a list of positions"))],
            "multilinestring" => Items(json.Require("coordinates", "a list of lines"), "a list of lines").Select(Line),

            // Markers for the start, the end or the stops.
            "point" or "multipoint" => [],
            _ => throw type.Wrong(Kinds),
        };
    }

    private static Place[] Line(JsonValue json) => [.. Items(json, "a list of positions").Select(ReadPlace)];

    private static Place ReadPlace(JsonValue json)
    {
        if (json.Kind != JsonKind.List || json.Count is < 2 or > 4)
        {
            throw json.Wrong("a position: [longitude, latitude]");
        }

        var place = new Place(Degrees(json[1]), Degrees(json[0]));
        return place.Fault is string fault
            ? throw new InputException(json.Offset, json.Path, fault + ". GeoJSON puts longitude first")
            : place;
    }

    private static double Degrees(JsonValue json) =>
        json.Fixed(9, false, long.MinValue, long.MaxValue, "a number of degrees") / 1e9;

    private static IEnumerable<JsonValue> Items(JsonValue json, string expected) =>
        json.Kind == JsonKind.List ? Enumerable.Range(0, json.Count).Select(i => json[i]) : throw json.Wrong(expected);
}
