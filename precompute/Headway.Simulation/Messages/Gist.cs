using System.Text.Json.Nodes;

namespace Headway.Simulation.Messages;

/// <summary>Shortens a message for a story. It names the fields to leave out, so a new field shows by itself.</summary>
internal static class Gist
{
    private static readonly string[] DullInStatus = ["platoon", "trucks", "members", "weight_source"];
    private static readonly string[] DullInAdvisory =
    [
        "id",
        "seq",
        "unit",
        "platoon",
        "governs",
        "basis",
        "method",
        "avoid_speed_mps",
        "bundle",
        "issued",
        "expires",
        "unchecked",
        "axles",
        "notice",
    ];

    public static string OfStatus(byte[] payload) => Of(payload, DullInStatus);

    public static string OfAdvisory(byte[] payload) => Of(payload, DullInAdvisory);

    private static string Of(byte[] payload, string[] dull) =>
        string.Join(
            ", ",
            from field in JsonNode.Parse(payload)!.AsObject()
            where !dull.Contains(field.Key) && field.Value is not (null or JsonArray { Count: 0 })
            select $"{field.Key} {(field.Value is JsonValue value ? value.ToString() : field.Value.ToJsonString())}"
        );
}
