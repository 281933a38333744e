using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Tests.Support;
using MQTTnet;

namespace Headway.Tests.Monitor;

/// <summary>
/// The messages of 500 units, each with a bridge, and of 2,000 platoons that are all being advised. They are made up,
/// since one machine cannot run so many units. Each platoon crosses after a minute and another takes its place.
/// </summary>
internal sealed class Crowd : IDisposable
{
    public const int Units = 500,
        Platoons = 2000;

    private const int LifeS = 60;

    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    private int second;

    /// <summary>How many seconds' worth it has sent.</summary>
    public int Played => second;

    public static async Task<Crowd> StartAsync(int port)
    {
        var crowd = new Crowd();
        await crowd.client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).Build());
        JsonNode table = JsonNode.Parse(
            TableMessage.Write(Make.Corridor.Value, Make.Corridor.Value.Bridges[0], Traffic.Adjacent)
        );
        for (int i = 0; i < Units; i++)
        {
            (table["name"], table["unit"], table["location"]["lat"], table["location"]["lon"]) = (
                $"Bridge {i}",
                $"u{i}",
                LatOf(i),
                LonOf(i)
            );
            await crowd.SendAsync(Say.Message($"bridge/b{i}/table", table));
        }

        return crowd;
    }

    /// <summary>One second's worth.</summary>
    public async Task StepAsync()
    {
        DateTimeOffset now = DateTimeOffset.UtcNow;
        foreach (int i in Enumerable.Range(0, Units).Where(i => second == 0 || (i + second) % 5 == 0))
        {
            await SendAsync(
                Say.UnitStatus($"u{i}", now, read: second),
                Say.Message($"unit/u{i}/telemetry", new { advisories = second, latency_p99_ms = 2 + (second % 7) })
            );
        }

        for (int i = 0; i < Platoons; i++)
        {
            (int age, int site, long seq) = ((second + i) % LifeS, i % Units, ((long)second * Platoons) + i);
            (string id, string unit, string bridge) = ($"p{i}-{(second + i) / LifeS}", $"u{site}", $"b{site}");
            await SendAsync(
                Say.Status(id, now, LatOf(site), LonOf(site) - ((LifeS - age) * 0.0003)),
                Say.Advisory(unit, seq, i % 4 == 0 ? "separate" : "proceed", i % 4 == 0 ? 30.5 : 4.5, now, id, bridge),
                Say.Ack($"{unit}-{seq}", true, id, bridge)
            );
            if (age == 0 && second > 0)
            {
                string before = $"p{i}-{((second + i) / LifeS) - 1}";
                await SendAsync(Say.Crossing(unit, seq - Platoons, now, platoon: before, bridge: bridge));
                await SendAsync(i % 4 == 0 ? [Say.Alarm(unit, "too-close", now, before, bridge)] : []);
            }
        }

        second++;
    }

    public void Dispose() => client.Dispose();

    // Five roads of a hundred bridges each.
    private static double LatOf(int site) => 40.2 + (site / 100 * 0.55) + (0.15 * Math.Sin(site / 9.0));

    private static double LonOf(int site) => -104 + (site % 100 * 0.08);

    private async Task SendAsync(params (string Topic, byte[] Payload)[] messages)
    {
        foreach ((string topic, byte[] payload) in messages)
        {
            await client.PublishBinaryAsync("headway/v1/" + topic, payload);
        }
    }
}
