using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Gateway.Monitor;
using Headway.Gateway.Monitor.Alarms;
using Headway.Gateway.Monitor.Storage;
using Headway.Gateway.Monitor.Views;
using Headway.Gateway.Monitor.Web;
using Headway.Tests.Support;
using MQTTnet;

namespace Headway.Tests.Monitor;

public class CorridorTests
{
    private readonly Bench bench = new();

    private DateTimeOffset Now => bench.Now;

    private (string Verdict, double? HeadwayM, string State) Row =>
        bench.Page["advisories"]["p/b"] is JsonNode row
            ? ((string)row["verdict"], (double?)row["headway_m"], (string)row["state"])
            : default;

    [Fact]
    public void An_advisory_goes_from_sent_to_crossed_and_then_leaves_the_list()
    {
        bench.Hear(Say.Advisory("u-1", 1, "separate", 20, Now));
        Assert.Equal(("separate", 20, "waiting"), Row);
        bench.Wait(11);
        Assert.Equal("unanswered", Row.State);

        // A renewal asks nothing new, so an ack of the one before it counts. After a change it does not.
        bench.Hear(Say.Advisory("u-1", 2, "separate", 20, Now), Say.Ack("u-1-1"));
        Assert.Equal("acknowledged", Row.State);
        bench.Hear(Say.Advisory("u-1", 3, "separate", 30, Now), Say.Ack("u-1-2"));
        Assert.Equal(("separate", 30, "waiting"), Row);
        bench.Hear(Say.Ack("u-1-3", accepted: false));
        Assert.Equal("refused", Row.State);

        bench.Hear(Say.Crossing("u-1", 3, Now), Say.Advisory("u-1", 3, "separate", 30, Now));
        Assert.Equal("crossed", Row.State);
        bench.Wait(61);
        Assert.Empty(bench.Corridor.Passages);
    }

    [Fact]
    public void A_late_message_never_replaces_a_newer_one()
    {
        bench.Hear(
            Say.Advisory("u", 5, "separate", 30, Now),
            Say.Advisory("u", 4, "proceed", 2, Now),
            Say.Crossing("u", 3, Now)
        );
        bench.Hear(Say.Status("p", Now, lon: -99), Say.Status("p", Now.AddSeconds(-2), lon: -98));
        bench.Hear(Say.UnitStatus("u", Now), Say.Will("u"), Say.UnitStatus("u", Now.AddSeconds(-5)));
        Assert.Equal(("separate", 30, "waiting"), Row);
        Assert.Equal(-99, (double)bench.Page["platoons"]["p"]["lon"]);
        Assert.False((bool)bench.Page["units"]["u"]["reporting"]);
        Assert.Equal(3, bench.Corridor.Ignored["out-of-order"]);
    }

    [Fact]
    public void Two_units_make_one_row_with_the_stricter_live_advice()
    {
        bench
            .Hear(Say.Advisory("road", 1, "separate", 30, Now))
            .Wait(20)
            .Hear(Say.Advisory("cab", 9, "proceed", 5, Now));
        Assert.Equal(2, (int)Assert.Single(bench.Page["advisories"].AsObject()).Value["units"]);
        Assert.Equal(30, Row.HeadwayM);
        bench.Wait(21);
        Assert.Equal(5, Row.HeadwayM);
        bench.Wait(20);
        Assert.Equal(("expired", false), (Row.State, (bool)bench.Page["advisories"]["p/b"]["live"]));
    }

    [Fact]
    public void A_page_is_sent_only_what_has_changed()
    {
        var feed = new ChangeFeed();
        string[] Changed() =>
            [.. feed.Next(bench.Overview)?.Keys.Except(["now_ms", "whole", "monitor"]) ?? ["nothing"]];
        bench.Hear(Say.UnitStatus("u", Now), Say.Advisory("u", 1, "proceed", 5, Now));
        Assert.Equal(["alarms", "advisories", "platoons", "bridges", "units"], Changed());
        bench.Wait(0.2).Hear(Say.UnitStatus("u", Now), Say.Advisory("u", 2, "proceed", 5, Now));
        Assert.Equal(["nothing"], Changed());
        bench.Wait(1);
        Assert.Empty(Changed());
        bench.Hear(("unit/u/status", []));
        Assert.Equal(
            """{"u":null}""",
            JsonSerializer.Serialize(feed.Next(bench.Overview)["units"], MonitorJson.Options)
        );
    }

    [Fact]
    public void Damaged_messages_never_throw_and_what_is_kept_of_them_can_be_shown()
    {
        var random = new Random(6);
        Bundle bundle = Make.Corridor.Value;
        (string Topic, byte[] Payload)[] good =
        [
            Say.UnitStatus("u", Now, "silent"),
            Say.Will("u"),
            Say.Status("p", Now),
            Say.Advisory("u", 1, "stop", null, Now),
            Say.Ack("u-1"),
            Say.Alarm("u", "too-close", Now),
            Say.Crossing("u", 1, Now),
            Say.Message("unit/u/telemetry", new { latency_p99_ms = 2 }),
            ("bridge/b/table", TableMessage.Write(bundle, bundle.Bridges[0], Traffic.Adjacent)),
        ];
        string[] strange =
        [
            "null",
            "true",
            "-1",
            "1e999",
            "NaN",
            "\"\"",
            "\"\\ud800\"",
            "[]",
            "[null,[]]",
            "{}",
            "\"9999-12-31T23:59:59-23:00\"",
            "\"0001-01-01T00:00:00Z\"",
            $"\"{new string('x', 9000)}\"",
        ];
        IEnumerable<(string, byte[])> retyped =
            from message in good
            from field in Enumerable.Range(0, JsonNode.Parse(message.Payload).AsObject().Count)
            from value in strange
            select (message.Topic, Retyped(message.Payload, field, value));
        IEnumerable<(string, byte[])> mutated = Enumerable
            .Range(0, 3000)
            .Select(_ => random.Pick(good))
            .Select(message =>
                (random.Next(10) == 0 ? random.Pick(good).Topic : message.Topic, random.Mutated(message.Payload))
            );
        foreach ((string, byte[]) message in retyped.Concat(mutated))
        {
            bench.Hear(message);
            var details = new Details(bench.Corridor, bench.NowMs);
            Assert.InRange(
                JsonSerializer
                    .Serialize(new[] { details.OfAdvisory("p/b"), details.OfUnit("u") }, MonitorJson.Options)
                    .Length,
                1,
                9000
            );
            Assert.InRange(bench.Page["units"].ToJsonString().Length, 1, 1000);
        }

        using var store = new MonitorStore(null, 1 << 20, Quiet.Terminal);
        Assert.True(store.Save(bench.Corridor.Alarms.TakeChanges(), bench.Corridor.TakeCrossings()));
        Assert.NotEmpty(store.All(null).SelectMany(some => some).ToList());
        Assert.InRange(bench.Corridor.Ignored["unreadable"], 1000, 4000);
    }

    [Fact]
    public void A_flood_of_new_ids_fills_it_only_to_its_limits_and_says_so()
    {
        (byte[] unit, byte[] status, byte[] advisory) = (
            Say.Will("u").Item2,
            """{"lat":1,"lon":1}"""u8.ToArray(),
            Say.Advisory("u", 1, "stop", null, Now).Item2
        );
        bench.Hear([
            .. Enumerable
                .Range(0, 21_000)
                .SelectMany(i =>
                    new[]
                    {
                        ($"unit/{i}/status", unit),
                        ($"platoon/{i}/status", status),
                        ($"platoon/{i}/advisory/b", advisory),
                        ($"bridge/{i}/table", status),
                    }
                ),
        ]);
        bench.Hear(("platoon/p/status", new byte[70_000]), ($"platoon/{new string('p', 65)}/status", status));
        Corridor corridor = bench.Corridor;
        Assert.Equal(
            (5000, 10_000, 20_000, 20_000),
            (corridor.Units.Count, corridor.Platoons.Count, corridor.Passages.Count, corridor.Bridges.Count)
        );
        Assert.Equal((1, 1), (corridor.Ignored["too-long"], corridor.Ignored["bad-id"]));
        Assert.InRange(corridor.Alarms.All.Count, 1, AlarmBook.MostAlarms);
        Assert.Contains("monitor-full", bench.Open);

        // It must then come to rest, or it would write to its disk without end.
        bench.Wait(1).Wait(1).Corridor.Alarms.TakeChanges();
        Assert.Empty(bench.Wait(1).Corridor.Alarms.TakeChanges());
        bench.Wait(120);
        Assert.Equal((0, 0), (corridor.Platoons.Count, corridor.Passages.Count));
    }

    [Fact]
    public async Task Behind_a_slow_reader_statuses_are_dropped_before_alarms()
    {
        var intake = new Intake();
        foreach (string topic in Enumerable.Repeat("platoon/p/status", 1000).Append("unit/u/alarm"))
        {
            intake.Add(
                new MqttApplicationMessageBuilder()
                    .WithTopic("headway/v1/" + topic)
                    .WithPayload(new byte[50_000])
                    .Build()
            );
        }

        var read = new List<string>();
        intake.Close();
        await intake.ReadAsync((topic, _, _) => read.Add(topic));
        Assert.Equal(("headway/v1/unit/u/alarm", 1001), (read[^1], read.Count + intake.TakeDropped()));
        Assert.InRange(read.Count, 50, 100);
    }

    [Fact]
    public void Every_table_of_a_region_can_wait_at_once_and_crowds_out_nothing()
    {
        (var intake, byte[] payload) = (new Intake(), new byte[7000]);
        foreach (
            string topic in Enumerable
                .Range(0, 20_000)
                .Select(i => $"bridge/b{i}/table")
                .Concat(["platoon/p/status", "platoon/p/advisory/b1", "unit/u/alarm"])
        )
        {
            intake.Add(
                new MqttApplicationMessageBuilder().WithTopic("headway/v1/" + topic).WithPayload(payload).Build()
            );
        }

        Assert.Equal(0, intake.TakeDropped());
    }

    private static byte[] Retyped(byte[] message, int field, string value)
    {
        JsonObject json = JsonNode.Parse(message).AsObject();
        json[field] = "?";
        return Encoding.UTF8.GetBytes(json.ToJsonString().Replace("\"?\"", value));
    }
}
