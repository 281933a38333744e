using System.Text;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Hosting.Files;

/// <summary>Reads a platoon file: one JSON object, a list of them, or JSON Lines (docs/platoon-file.md).</summary>
public static class PlatoonFile
{
    // A saved status message is a platoon file, and a row from `decode` is a truck.
    private static readonly string[] PlatoonKeys =
    [
        "platoon",
        "weight_source",
        "trucks",
        "note",
        "time",
        "lat",
        "lon",
        "heading_deg",
        "speed_mps",
        "headway_m",
        "members",
        "member_of",
    ];
    private static readonly string[] TruckKeys =
    [
        "axle_kg",
        "spacing_m",
        "axle_kip",
        "spacing_ft",
        "note",
        "time",
        "lane",
        "direction",
        "speed_mps",
        "flags",
    ];

    public static IReadOnlyList<Platoon> Read(string path) => Parse(path, UserFile.ReadText(path));

    public static Platoon ReadOne(string path) => ParseOne(path, UserFile.ReadText(path));

    public static Platoon ParseOne(string path, string text) =>
        Parse(path, text) is var platoons && platoons.Count == 1
            ? platoons[0]
            : throw new BadInputException($"{path}: expected one platoon, found {platoons.Count}");

    public static IReadOnlyList<Platoon> Parse(string path, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(JsonText.Strict(text));
        var platoons = new List<Platoon>();
        try
        {
            for (var reader = new JsonReader(bytes); !reader.AtEnd; )
            {
                JsonValue value = reader.Read();
                foreach (JsonValue json in value.Kind == JsonKind.List ? Items(value) : [value])
                {
                    platoons.Add(
                        ReadPlatoon(
                            json,
                            Path.GetFileNameWithoutExtension(path)
                                + (platoons.Count == 0 ? "" : $"-{platoons.Count + 1}")
                        )
                    );
                }
            }

            return platoons.Count > 0
                ? platoons
                : throw new InputException(0, "", "expected a platoon, such as {\"trucks\": [...]}, found none");
        }
        catch (InputException error)
        {
            throw BadInputException.At(
                path,
                bytes.AsSpan(0, Math.Min(error.Offset, bytes.Length)).Count((byte)'\n') + 1,
                error.Key,
                error.Message
            );
        }
    }

    private static Platoon ReadPlatoon(JsonValue json, string defaultId)
    {
        // A message may carry fields that a unit does not know. In a file, such a field is more likely a slip.
        RefuseUnknownKeys(json, PlatoonKeys);
        foreach (JsonValue truck in json.Field("trucks") is { Kind: JsonKind.List } trucks ? Items(trucks) : [])
        {
            RefuseUnknownKeys(truck, TruckKeys);
        }

        JsonValue? id = json.Field("platoon");
        return id == null || (id.Kind is JsonKind.Text or JsonKind.Number && id.Text.Length is > 0 and <= 200)
            ? PlatoonReader.Read(json, id?.Text ?? defaultId)
            : throw id.Wrong("a name of 1 to 200 characters");
    }

    private static void RefuseUnknownKeys(JsonValue json, string[] known)
    {
        if (
            json.Kind == JsonKind.Map
            && Items(json).FirstOrDefault(field => !known.Contains(field.Name)) is { } unknown
        )
        {
            throw new InputException(unknown.Offset, unknown.Path, Wording.UnknownKey(unknown.Name!, known));
        }
    }

    private static IEnumerable<JsonValue> Items(JsonValue json) => Enumerable.Range(0, json.Count).Select(i => json[i]);
}
