using System.Text;
using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Gateway.Carma;
using Headway.Tests.Gateway;
using Headway.Tests.Support;

namespace Headway.Tests.Integration;

public sealed class CarmaTests : UnitTest
{
    private const string Closed = """{"closed":"closed"} {"maxplatoonsize":1}""";

    [Theory]
    [InlineData(Verdict.Proceed, 16, """{"minplatoonhdwy":16} {"minhdwy":16}""")]
    [InlineData(Verdict.Separate, 2047, """{"minplatoonhdwy":2047} {"minhdwy":2047}""")]
    [InlineData(Verdict.Separate, 2048, Closed)]
    [InlineData(Verdict.Stop, 0, Closed)]
    [InlineData(Verdict.Unknown, 0, Closed)]
    public void What_no_headway_field_can_hold_closes_the_bridge(Verdict verdict, int headwayDm, string details)
    {
        var answer = new Answer();
        if (verdict == Verdict.Stop)
        {
            answer.Stop("moment", "too heavy");
        }
        else if (verdict != Verdict.Unknown)
        {
            answer.Keep(headwayDm, "moment");
        }

        JsonNode[] messages = Controls(answer, null);

        Assert.Equal(details, string.Join(' ', messages.Select(message => message["params"]["detail"].ToJsonString())));
        Assert.Equal([(1, 2), (2, 2)], messages.Select(message => ((int)message["msgnum"], (int)message["msgtot"])));
        Assert.Equal(
            messages.Select(message => (string)message["id"]).Distinct(),
            messages[0]["package"]["tcids"].AsArray().Select(id => (string)id)
        );

        // Issued 90 s into the epoch, and expiring at 121 s.
        Assert.All(messages, message =>
            Assert.Equal("""{"start":1,"end":3}""", message["params"]["schedule"].ToJsonString())
        );
    }

    [Theory]
    [InlineData(0, 366)]
    [InlineData(2250, 366)]
    [InlineData(3600, 65_535)]
    public void The_path_runs_over_the_bridge_along_its_bearing_within_the_fields_ranges(
        int bearingDeciDeg,
        int lengthDm
    )
    {
        JsonNode geometry = System.Text.Json.JsonSerializer.SerializeToNode(
            ControlGeometry.Of(new Location(-411_234_567, -1_231_234_567, bearingDeciDeg, 1500), lengthDm, 1)
        );
        (double X, double Y)[] nodes =
        [
            .. geometry["nodes"].AsArray().Select(node => ((int)node["x"] / 100.0, (int)node["y"] / 100.0)),
        ];
        (double lat, double lon, double eastM, double northM) = (
            (int)geometry["reflat"] / 1e7,
            (int)geometry["reflon"] / 1e7,
            nodes.Sum(node => node.X),
            nodes.Sum(node => node.Y)
        );

        // A degree is 111,056 m north and 83,978 m east there, and the path's middle is the bridge.
        Assert.InRange(
            Haversine.Metres(lat + (northM / 2 / 111_056), lon + (eastM / 2 / 83_978), -41.1234567, -123.1234567),
            0,
            0.2
        );
        Assert.Equal(2 * ((lengthDm / 10.0) + 50), double.Hypot(eastM, northM), 0.02);
        Assert.Equal(
            0,
            Math.IEEERemainder(double.RadiansToDegrees(Math.Atan2(eastM, northM)) - (bearingDeciDeg / 10.0), 360),
            0.05
        );
        Assert.All(nodes, node => Assert.InRange(double.Hypot(node.X, node.Y), 0, 327));
        Assert.True(nodes.Length <= 255 && ((string)geometry["proj"]).Length <= 63 && (int)geometry["heading"] <= 3599);
    }

    [Fact]
    public async Task A_unit_configured_for_it_follows_each_advisory_with_its_restrictions()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        await Start([.. Roadside, "--broker", broker.Url, "--config", Scratch.Write("unit.toml", "carma = true")])
            .ConnectedAsync();
        await listener.SendStatusAsync(
            "p",
            Make.Status(
                DateTimeOffset.UtcNow,
                800,
                Enumerable.Repeat(Headway.Calibration.Loads.Vehicles.Nrl.Scaled(1.2), 4)
            )
        );
        JsonNode advisory = (await listener.NextAsync("platoon/p/advisory/mill-creek")).Json;
        foreach (string field in new[] { "minplatoonhdwy", "minhdwy" })
        {
            (JsonNode json, MQTTnet.MqttApplicationMessage message) = await listener.NextAsync(
                "platoon/p/carma/mill-creek"
            );
            Assert.Equal((decimal)advisory["headway_m"] * 10, (int)json["tcmV01"]["params"]["detail"][field]);
            Assert.Equal(
                ((string)advisory["id"], 900),
                ((string)json["advisory"]["id"], (int)json["tcmV01"]["geometry"]["heading"])
            );
            Assert.True(message is { Retain: false, MessageExpiryInterval: > 0 });
        }

        await listener.SendStatusAsync("p", Make.Status(DateTimeOffset.UtcNow, 700, [Make.Semi.Scaled(4), Make.Semi]));
        JsonNode stop = (
            await listener.NextAsync("platoon/p/carma/mill-creek", json =>
                (string)json["advisory"]["verdict"] == "stop"
            )
        ).Json;
        Assert.Equal("closed", (string)stop["tcmV01"]["params"]["detail"]["closed"]);
    }

    [Fact]
    public async Task Without_the_option_there_are_none()
    {
        Listener listener = await ListenAsync(await Start([.. Roadside, "--port", "0"]).ConnectedAsync());
        long first = (long)(await AskAsync(listener))["seq"];
        await listener.SendStatusAsync("p", Make.Status(DateTimeOffset.UtcNow, 700, [Make.Semi.Scaled(4)]));
        await listener.NextAsync("platoon/p/+/mill-creek", json =>
            json["tcmV01"] == null
                ? (long)json["seq"] > first
                : throw new InvalidOperationException("It sent a CARMA message.")
        );
    }

    private static JsonNode[] Controls(Answer answer, BridgeTable bridge) =>
        [
            .. TrafficControl
                .Of(
                    new Advisory(
                        "t",
                        Encoding.UTF8.GetBytes("""{"id":"u-1","issued":"1970-01-01T00:01:30.000Z"}"""),
                        1,
                        121_000,
                        answer
                    ),
                    bridge
                )
                .Select(payload => JsonNode.Parse(payload)["tcmV01"]),
        ];
}
