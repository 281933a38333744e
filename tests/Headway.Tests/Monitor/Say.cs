using System.Text.Json;
using System.Text.Json.Nodes;

namespace Headway.Tests.Monitor;

/// <summary>Messages as docs/messages.md gives them, each with its topic under headway/v1.</summary>
internal static class Say
{
    private static readonly object Truck = new
    {
        axle_kg = new[] { 5400, 7700, 7700, 7700, 7700 },
        spacing_m = new[] { 4.9, 1.3, 9.8, 1.2 },
    };

    public static (string, byte[]) Message(string topic, object json) =>
        (topic, JsonSerializer.SerializeToUtf8Bytes(json));

    /// <summary>The message with these fields added or replaced.</summary>
    public static (string, byte[]) With(this (string Topic, byte[] Payload) message, object fields)
    {
        JsonNode json = JsonNode.Parse(message.Payload);
        foreach ((string name, JsonNode value) in JsonSerializer.SerializeToNode(fields).AsObject())
        {
            json[name] = value?.DeepClone();
        }

        return Message(message.Topic, json);
    }

    public static (string, byte[]) UnitStatus(
        string unit,
        DateTimeOffset time,
        string source = "ok",
        double validDays = 100,
        string mode = "roadside",
        int read = 7,
        int rejected = 3
    ) =>
        Message(
            $"unit/{unit}/status",
            new
            {
                unit,
                online = true,
                mode,
                version = "0.1.0",
                bundle = 7,
                time,
                bundle_valid_until = time.AddDays(validDays),
                sources = new[]
                {
                    new
                    {
                        name = "scale",
                        state = source,
                        read,
                        rejected,
                        rejected_by_reason = new Dictionary<string, int> { ["bad-speed"] = rejected },
                    },
                },
            }
        );

    public static (string, byte[]) Will(string unit) =>
        Message(
            $"unit/{unit}/status",
            new
            {
                unit,
                online = false,
                mode = "roadside",
            }
        );

    public static (string, byte[]) Status(string platoon, DateTimeOffset time, double lat = 41, double lon = -99) =>
        Message(
            $"platoon/{platoon}/status",
            new
            {
                time,
                lat,
                lon,
                heading_deg = 90,
                speed_mps = 25,
                headway_m = 9,
                trucks = new[] { Truck, Truck, Truck },
            }
        );

    public static (string, byte[]) Advisory(
        string unit,
        long seq,
        string verdict,
        double? headwayM,
        DateTimeOffset time,
        string platoon = "p",
        string bridge = "b"
    ) =>
        Message(
            $"platoon/{platoon}/advisory/{bridge}",
            new
            {
                id = $"{unit}-{seq}",
                seq,
                unit,
                platoon,
                bridge,
                verdict,
                headway_m = headwayM,
                trucks = 3,
                gross_kg = new[] { 36_200, 36_200, 36_200 },
                governs = "service-ii moment",
                basis = "girder",
                method = "table",
                distance_m = 800,
                bundle = 7,
                issued = time,
                expires = time.AddSeconds(40),
                weight_source = "declared",
                @unchecked = new[] { "exterior girders", "deck, bearings and substructure" },
            }
        );

    public static (string, byte[]) Ack(string id, bool accepted = true, string platoon = "p", string bridge = "b") =>
        Message($"platoon/{platoon}/ack/{bridge}", new { id, accepted });

    public static (string, byte[]) Alarm(
        string unit,
        string kind,
        DateTimeOffset time,
        string platoon = "p",
        string bridge = "b"
    ) =>
        Message(
            $"unit/{unit}/alarm",
            new
            {
                unit,
                time,
                kind,
                platoon,
                bridge,
                detail = "the platoon reports 9.0 m on the bridge, and was advised 30.5 m",
            }
        );

    public static (string, byte[]) Crossing(
        string unit,
        long seq,
        DateTimeOffset time,
        double headwayM = 5,
        string source = "declared",
        bool seen = true,
        string platoon = "p",
        string bridge = "b"
    ) =>
        Message(
            $"unit/{unit}/crossing",
            new
            {
                id = $"{unit}-{seq}",
                unit,
                time,
                platoon,
                bridge,
                verdict = headwayM > 15.2 ? "separate" : "proceed",
                headway_m = headwayM,
                weight_source = source,
                trucks = new[] { Truck, Truck },
                gaps_m = new[] { 9.0 },
                seen,
                bundle = 7,
            }
        );
}
