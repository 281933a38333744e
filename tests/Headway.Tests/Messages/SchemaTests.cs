using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Core.Device;
using Headway.Core.Onboard;
using Headway.Hosting.Files;
using Headway.Structures;
using Headway.Tests.Device;
using Headway.Tests.Gateway;
using Headway.Tests.Support;
using MQTTnet;

namespace Headway.Tests.Messages;

/// <summary>Whatever a unit sends must be described, field by field, in docs/schemas.</summary>
public sealed class SchemaTests : UnitTest
{
    private static readonly AxleTrain Nrl = Headway.Calibration.Loads.Vehicles.Nrl;

    // One for each verdict.
    private static readonly AxleTrain[][] Platoons =
    [
        [Make.Semi, Make.Semi],
        [Nrl.Scaled(1.8), Make.Semi.Scaled(2), Nrl.Scaled(1.8)],
        [Make.Semi.Scaled(0.001), Make.Semi],
        [Nrl.Scaled(3), Make.Semi],
    ];

    [Fact]
    public async Task A_roadside_unit_sends_all_that_its_schemas_describe_and_nothing_else()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        Listener waiter = await ListenAsync(broker.Port);
        Daemon unit = Start([.. Roadside, "--broker", broker.Url, "--carma", "--wim", "-"]);
        await unit.ConnectedAsync();
        foreach ((int i, AxleTrain[] trucks) in Platoons.Index())
        {
            await waiter.SendStatusAsync($"p{i}", Make.Status(DateTimeOffset.UtcNow, 800, trucks));
            JsonNode advisory = (await waiter.NextAsync($"platoon/p{i}/advisory/mill-creek")).Json;
            await waiter.SendAsync(
                $"platoon/p{i}/ack/mill-creek",
                JsonSerializer.SerializeToUtf8Bytes(new { id = (string)advisory["id"], accepted = false })
            );
            await CrossAsync(waiter, $"p{i}");
            await waiter.NextAsync("unit/+/crossing");
        }

        await waiter.SendStatusAsync("garbled", "{}"u8.ToArray());
        await unit.WriteAsync([.. File.ReadLines(Repo.File("examples/traffic.mon")), "no record"]);
        await waiter.NextAsync("platoon/+/advisory/+", advisory => advisory["lane"] != null);
        await waiter.NextAsync("unit/+/telemetry");
        unit.Process.Kill();

        // The last is its will.
        (string Topic, JsonNode Json)[] sent =
        [
            .. (await UntilOfflineAsync(listener)).Where(message =>
                MessageSchemas.NameOf(message.Topic) is not ("platoon-status" or "platoon-ack")
            ),
        ];
        Assert.Equal(
            [
                "bridge-table",
                "platoon-advisory",
                "platoon-carma",
                "unit-alarm",
                "unit-crossing",
                "unit-status",
                "unit-telemetry",
            ],
            Described(sent)
        );
        Assert.Equal(
            ["proceed", "separate", "stop", "unknown"],
            sent.Select(message => (string)message.Json["verdict"]).OfType<string>().Distinct().Order()
        );
        Assert.All(
            sent.GroupBy(message => MessageSchemas.NameOf(message.Topic), message => message.Json.AsObject()),
            kind =>
                Assert.Empty(
                    MessageSchemas
                        .FieldsOf(kind.Key)
                        .Except(kind.SelectMany(message => message.Select(field => field.Key)))
                )
        );
    }

    [Theory]
    [InlineData(
        "--members",
        "platoon-ack platoon-advisory platoon-carma platoon-status unit-crossing unit-status unit-telemetry"
    )]
    [InlineData("--member-of", "platoon-advisory platoon-carma platoon-status unit-status unit-telemetry")]
    public async Task An_onboard_unit_sends_only_what_is_described(string role, string kinds)
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        Listener waiter = await ListenAsync(broker.Port);
        Daemon unit = Start(
            "onboard",
            "--bundle",
            BundlePath,
            "--allow-unsigned",
            "--carma",
            "--broker",
            broker.Url,
            "--platoon",
            Repo.Platoon("three-semis"),
            role,
            "other",
            "--gps",
            "-"
        );
        await unit.ConnectedAsync();
        if (role == "--members")
        {
            await waiter.SendAsync("platoon/three-semis/advisory/far", RoadsideAdvice(DateTimeOffset.UtcNow));
            await waiter.NextAsync("platoon/three-semis/ack/far");
        }

        await unit.WriteAsync([.. File.ReadLines(Repo.File("examples/drive.nmea"))]);
        unit.Process.StandardInput.Close();

        Assert.Equal(
            kinds.Split(' '),
            Described(
                (await UntilOfflineAsync(listener)).Where(message =>
                    !message.Topic.EndsWith("advisory/far", StringComparison.Ordinal)
                )
            )
        );
    }

    [Fact]
    public void The_portable_unit_sends_only_what_is_described_in_either_role_or_with_no_bundle()
    {
        TestBoard roadside = new TestBoard().Started(),
            empty = new(bundle: [1, 2, 3]);
        foreach ((int i, AxleTrain[] trucks) in Platoons.Index())
        {
            roadside
                .Hear($"platoon/p{i}/status", Make.Status(roadside.Now, 800, trucks))
                .Pass(11_000)
                .Hear($"platoon/p{i}/status", Make.Status(roadside.Now, -600, trucks));
        }

        roadside
            .Feed([.. File.ReadLines(Repo.File("examples/traffic.mon")), "no record"])
            .Hear("unit/u/bundle", [1, 2, 3])
            .Pass(300_000);
        DeviceSettings settings = TestBoard.Settings();
        settings.Crew = new Crew(PlatoonFile.ReadOne(Repo.Platoon("three-semis")), [], null);
        TestBoard onboard = new TestBoard(settings).Started();
        onboard.Hear("platoon/three-semis/advisory/far", RoadsideAdvice(onboard.Now));
        File.ReadLines(Repo.File("examples/drive.nmea")).ToList().ForEach(line => onboard.Feed(line).Pass(250));

        static IEnumerable<string> Kinds(TestBoard board) =>
            Described(board.Air.Sent.Select(message => (message.Topic, JsonNode.Parse(message.Payload))));
        Assert.Equal(
            ["bridge-table", "platoon-advisory", "unit-alarm", "unit-crossing", "unit-status", "unit-telemetry"],
            Kinds(roadside)
        );
        Assert.Equal(
            ["platoon-ack", "platoon-advisory", "platoon-status", "unit-crossing", "unit-status", "unit-telemetry"],
            Kinds(onboard)
        );
        Assert.Equal(["unit-status", "unit-telemetry"], Kinds(empty.Started()));
    }

    [Fact]
    public void Each_schema_is_valid_is_in_the_manual_and_admits_a_new_field_unless_it_is_closed() =>
        Assert.All(MessageSchemas.Names, name =>
        {
            Assert.True(MessageSchemas.IsSchema(name));
            Assert.Contains($"(schemas/{name}.json)", File.ReadAllText(Repo.File("docs/messages.md")));
            JsonNode message = ReleasedMessageTests.Of(name).First().Json;
            message["field_of_a_later_version"] = 1;
            Assert.Equal(
                (true, false),
                (
                    MessageSchemas.Admits(name, message, closed: false),
                    MessageSchemas.Admits(name, message, closed: true)
                )
            );
        });

    [Theory]
    [InlineData("platoon-advisory", "\"verdict\":\"proceed\"", "\"verdict\":\"stop\"")]
    [InlineData("platoon-advisory", "\"headway_m\":1.6", "\"headway_m\":15.3")]
    [InlineData("platoon-advisory", "\"expires\":\"", "\"expires\":\"soon ")]
    [InlineData("platoon-carma", "\"minplatoonhdwy\":16", "\"minplatoonhdwy\":2048")]
    [InlineData("platoon-carma", "\"minplatoonhdwy\":16", "\"minplatoonhdwy\":16,\"minhdwy\":16")]
    [InlineData("platoon-status", "\"spacing_m\"", "\"axle_kip\":[1],\"spacing_m\"")]
    [InlineData("unit-telemetry", "\"read\":", "\"undescribed\":1,\"read\":")]
    public void The_schemas_can_fail(string name, string right, string wrong)
    {
        string text = ReleasedMessageTests.Of(name).First().Json.ToJsonString();
        Assert.True(MessageSchemas.Admits(name, JsonNode.Parse(text), closed: true));
        Assert.False(MessageSchemas.Admits(name, JsonNode.Parse(text.Replace(right, wrong)), closed: true));
    }

    private static byte[] RoadsideAdvice(DateTimeOffset now) =>
        JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                id = "km-1",
                unit = "km",
                seq = 1,
                verdict = "stop",
                expires = now.AddMinutes(5),
            }
        );

    // Checks each message, and gives the names of their schemas.
    private static string[] Described(IEnumerable<(string Topic, JsonNode Json)> messages)
    {
        var names = new SortedSet<string>(StringComparer.Ordinal);
        foreach ((string topic, JsonNode json) in messages)
        {
            MessageSchemas.AssertDescribed(topic, json);
            names.Add(MessageSchemas.NameOf(topic));
        }

        return [.. names];
    }

    private static async Task<List<(string Topic, JsonNode Json)>> UntilOfflineAsync(Listener listener)
    {
        var heard = new List<(string Topic, JsonNode Json)>();
        while (heard.Count == 0 || (bool?)heard[^1].Json["online"] != false)
        {
            (JsonNode json, MqttApplicationMessage message) = await listener.NextAsync("#");
            heard.Add((message.Topic, json));
        }

        return heard;
    }
}
