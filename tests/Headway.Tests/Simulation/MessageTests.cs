using System.Text;
using System.Text.Json.Nodes;
using Headway.Core.Vehicles;
using Headway.Simulation.Equipment;
using Headway.Simulation.Messages;
using Headway.Simulation.World;
using Headway.Tests.Support;

namespace Headway.Tests.Simulation;

/// <summary>The bytes that the simulator writes and reads, against the manual and the tools that users have.</summary>
public class MessageTests
{
    private static readonly DateTimeOffset Time = new(2030, 6, 3, 8, 5, 7, 250, default);
    private static readonly Sighting At = new(Time.ToUnixTimeMilliseconds(), new(-3.5, -99.0125, 271.5), 25);
    private static readonly Truck Truck = new([7_200_000, 7_700_000, 7_700_000], [4_600_000, 1_200_000]);

    [Fact]
    public void A_status_follows_its_schema()
    {
        JsonNode status = JsonNode.Parse(new StatusText([new Vehicle(1, Truck, Truck)]).Write(At, 7.26));
        MessageSchemas.AssertDescribed("headway/v1/platoon/p1/status", status);
        JsonNode expected = JsonNode.Parse(
            """
            {"time": "2030-06-03T08:05:07.250Z", "lat": -3.5, "lon": -99.0125, "heading_deg": 271.5, "speed_mps": 25,
             "headway_m": 7.3, "trucks": [{"axle_kg": [7200, 7700, 7700], "spacing_m": [4.6, 1.2]}]}
            """
        );
        Assert.True(JsonNode.DeepEquals(expected, status), status.ToJsonString());
    }

    [Fact]
    public void A_sentence_decodes_to_its_fix()
    {
        string sentence = Encoding.ASCII.GetString(NmeaText.Fix(At));
        Assert.StartsWith("$GPRMC,080507.25,A,0330.00000,S,09900.75000,W,48.60,271.5,030630,,,A*", sentence);
        JsonNode fix = Assert.Single(Run.GatewayWithInput(sentence + "\n", "decode", "-", "--format", "json").Rows);
        Assert.Equal((-3.5, -99.0125), ((double)fix["lat"], (double)fix["lon"]));
    }

    [Fact]
    public void A_record_decodes_to_its_truck()
    {
        string line = Encoding.ASCII.GetString(MonText.Record(1, At.TimeMs, Truck, 90, lane: 2, direction: 1));
        JsonNode record = Assert.Single(Run.GatewayWithInput(line + "\n", "decode", "-", "--format", "json").Rows);
        Assert.Equal(Time, DateTimeOffset.Parse((string)record["time"]));
        Assert.Equal([7200, 7700, 7700], record["axle_kg"].AsArray().Select(kg => (double)kg));
        Assert.Equal([4.6, 1.2], record["spacing_m"].AsArray().Select(metres => (double)metres));
        Assert.Equal((2, 1, 25), ((int)record["lane"], (int)record["direction"], (double)record["speed_mps"]));
    }

    [Fact]
    public void A_receiver_keeps_the_three_rules()
    {
        var receiver = new Receiver();
        string After(int unit, Advice advice)
        {
            receiver.Take(unit, advice);
            receiver.Review(0, At.TimeMs);
            return receiver.Now.InForce.InWords;
        }

        Assert.Equal("separate 18.0 m", After(0, Advisory(5, "separate", 18, lifeS: 10)));
        Assert.Equal("separate 18.0 m", After(0, Advisory(4, "stop", null, lifeS: 10)));
        Assert.Equal("separate 18.0 m", After(1, Advisory(9, "proceed", 2, lifeS: 20)));
        Assert.Equal("unknown", After(0, Advisory(6, "unknown", null, lifeS: 10)));

        receiver.Review(10, At.TimeMs + 10_000);
        Assert.Equal("proceed 2.0 m", receiver.Now.InForce.InWords);
        receiver.Review(20, At.TimeMs + 20_000);
        Assert.False(receiver.Now.Clears);
        Assert.Equal(Told.Proceed, receiver.At(15).Verdict);
    }

    // It has fields that the simulator does not know, one of them holding a key that it does.
    private static Advice Advisory(long seq, string verdict, double? headwayM, int lifeS) =>
        new(
            Encoding.UTF8.GetBytes(
                $$"""
                {"id": "u-{{seq}}", "seq": {{seq}}, "platoon": "p1", "bridge": "b1", "verdict": "{{verdict}}", "late": false,
                 "weighing": {"seq": 99, "verdict": ["stop"]}, "headway_m": {{headwayM?.ToString() ?? "null"}},
                 "expires": "{{Time.AddSeconds(lifeS):O}}", "weight_source": "wim-type-ii"}
                """
            )
        );
}
