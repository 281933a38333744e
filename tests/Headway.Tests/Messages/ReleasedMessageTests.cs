using System.Text;
using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Onboard;
using Headway.Core.Roadside;
using Headway.Core.Vehicles;
using Headway.Gateway.Carma;
using Headway.Hosting.Crossings;
using Headway.Hosting.Files;
using Headway.Tests.Core;
using Headway.Tests.Support;
using Microsoft.Data.Sqlite;

namespace Headway.Tests.Messages;

/// <summary>Messages and a crossing log that an earlier version wrote must still be read, and mean the same. Fields may be added.</summary>
public sealed class ReleasedMessageTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string log;

    // A copy, since even a reader of SQLite leaves files beside it.
    public ReleasedMessageTests() =>
        log = scratch.Write(CrossingLog.FileName, File.ReadAllBytes(PathOf("crossings.db")));

    private static IEnumerable<(string Topic, JsonNode Json)> All =>
        File.ReadLines(PathOf("messages.jsonl"))
            .Select(line => JsonNode.Parse(line))
            .Select(line => ((string)line["topic"], line["payload"]));

    private string[] Unit =>
        [
            "roadside",
            "--bundle",
            scratch.Write("unit.hwt", Make.Corridor.Value.Bytes),
            "--allow-unsigned",
            "--bridges",
            "mill-creek",
            "--port",
            "0",
            "--state",
            scratch.Folder,
            "--wim",
            "-",
        ];

    public static IEnumerable<(string Topic, JsonNode Json)> Of(string schema) =>
        All.Where(message => MessageSchemas.NameOf(message.Topic) == schema);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_kind_of_message_still_meets_its_schema()
    {
        Assert.Empty(MessageSchemas.Names.Except(All.Select(message => MessageSchemas.NameOf(message.Topic))));
        Assert.All(All, message => MessageSchemas.AssertDescribed(message.Topic, message.Json));
    }

    [Theory]
    [InlineData("semis")]
    [InlineData("haulers")]
    [InlineData("heavy")]
    [InlineData("too-heavy")]
    [InlineData("tonnes")]
    public void A_status_and_its_ack_still_give_the_same_advisory_controls_alarm_and_crossing(string platoon)
    {
        JsonNode[] Sent(string kind) =>
            [
                .. All.Where(message =>
                        message.Topic.StartsWith($"headway/v1/platoon/{platoon}/{kind}", StringComparison.Ordinal)
                    )
                    .Select(message => message.Json),
            ];
        JsonNode[] About(string schema) =>
            [.. Of(schema).Select(message => message.Json).Where(json => (string)json["platoon"] == platoon)];
        (JsonNode told, JsonNode crossing) = (Sent("advisory")[0], Assert.Single(About("unit-crossing")));
        var road = new Road(BundleFile.Read(PathOf("corridor.hwt"), null));
        var site = new Site(
            [road.Bridge],
            WeightSource.WimTypeII,
            -1,
            new Adviser("km12", road.Adviser.Bundle, Traffic.Adjacent, (long)told["seq"], road)
        );
        void Report(JsonNode status, JsonNode time) =>
            site.Take(new PlatoonStatus(platoon, Bytes(status), Ms(time)), Ms(time));

        JsonNode advisory = Assert.Single(road.Caused(() => Report(Sent("status")[0], told["issued"])));
        site.Acknowledge(platoon, "mill-creek", Bytes(Sent("ack")[0]), Ms(told["issued"]));
        Report(Sent("status")[1], crossing["time"]);

        AssertKept(told, advisory);
        AssertKept(crossing, Assert.Single(road.Crossings));
        Assert.Equal(
            About("unit-alarm").Select(alarm => (string)alarm["kind"]),
            road.Alarms.Select(alarm => alarm.Kind)
        );
        Answer answer = new HeardAdvisory("mill-creek", Bytes(told), Ms(told["issued"])).Entry.Answer;
        byte[][] controls =
        [
            .. TrafficControl.Of(new Advisory("", Bytes(advisory), 0, Ms(told["expires"]), answer), road.Bridge),
        ];
        Assert.All(Sent("carma").Index(), control => AssertKept(control.Item, JsonNode.Parse(controls[control.Index])));
    }

    [Fact]
    public void An_onboard_unit_and_the_sample_client_still_read_every_advisory() =>
        Assert.All(Of("platoon-advisory").Select(message => message.Json), json =>
        {
            SignEntry heard = new HeardAdvisory((string)json["bridge"], Bytes(json), Ms(json["issued"])).Entry;
            PlatoonClient.Advisory read = PlatoonClient.Advisory.Read(json.ToJsonString());
            (string, decimal?, long, long) expected = (
                (string)json["verdict"],
                (decimal?)json["headway_m"],
                (long)json["seq"],
                Ms(json["expires"])
            );

            Assert.Equal(
                expected,
                (
                    Words.Of(heard.Answer.Verdict),
                    heard.Answer.HeadwayDm < 0 ? null : heard.Answer.HeadwayDm / 10m,
                    heard.Seq,
                    heard.ExpiresMs
                )
            );
            Assert.Equal(expected, (read.Verdict, read.HeadwayM, read.Seq, read.Expires.ToUnixTimeMilliseconds()));
        });

    [Fact]
    public void The_log_gives_the_same_rows_before_and_after_a_unit_adds_to_it()
    {
        JsonNode expected = new JsonArray([
            .. File.ReadLines(PathOf("crossings.jsonl")).Select(line => JsonNode.Parse(line)),
        ]);
        JsonNode[] Rows() => Run.Gateway("crossings", log, "--format", "json").Rows;
        AssertKept(expected, new JsonArray(Rows()));

        Assert.Equal(0, RunUnit().Code);

        AssertKept(expected, new JsonArray(Rows()[..^1]));
        Assert.Equal(1L, Sql("PRAGMA user_version"));
    }

    [Fact]
    public void A_log_of_a_newer_format_is_refused_and_a_unit_advises_without_touching_it()
    {
        Sql("PRAGMA user_version = 2");
        byte[] before = File.ReadAllBytes(log);

        Run.Gateway("crossings", log).AssertRefused("crossings.db", "format 2", "newer version");
        Run.Headway("fatigue", Repo.Bridge("smdi-80"), "--log", log).AssertRefused("format 2");
        Run unit = RunUnit();

        Assert.Equal(0, unit.Code);
        Assert.Contains("cannot write the crossing log (it is of format 2", unit.Error);
        Assert.Contains("1 advisories issued", unit.Error);
        Assert.Equal(before, File.ReadAllBytes(log));
    }

    private static string PathOf(string name) => Repo.File($"tests/released/0.1.0/{name}");

    private static byte[] Bytes(JsonNode json) => Encoding.UTF8.GetBytes(json.ToJsonString());

    private static long Ms(JsonNode time) => time.GetValue<DateTimeOffset>().ToUnixTimeMilliseconds();

    private static void AssertKept(JsonNode released, JsonNode now)
    {
        if (released is JsonObject fields)
        {
            Assert.Empty(fields.Select(field => field.Key).Except(now.AsObject().Select(field => field.Key)));
            Assert.All(fields, field => AssertKept(field.Value, now[field.Key]));
        }
        else if (released is JsonArray items)
        {
            Assert.Equal(items.Count, now.AsArray().Count);
            Assert.All(items.Zip(now.AsArray()), pair => AssertKept(pair.First, pair.Second));
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(released, now), $"{released?.GetPath()} was {released}, and is {now}");
        }
    }

    // Two trucks cross.
    private Run RunUnit() => Run.GatewayWithInput($"{Make.Mon(0, Make.Semi)}\n{Make.Mon(1.5, Make.Semi)}\n", Unit);

    private object Sql(string statement)
    {
        using var database = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = log, Pooling = false }.ToString()
        );
        database.Open();
        using var command = new SqliteCommand(statement, database);
        return command.ExecuteScalar();
    }
}
