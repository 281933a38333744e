using System.Text;
using System.Text.Json.Nodes;
using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

public class PlatoonWatchTests
{
    private static readonly AxleTrain Heavy = Vehicles.Nrl.Scaled(1.15);
    private static readonly AxleTrain[] Pair = [Heavy, Heavy];
    private readonly Road road = new();

    [Fact]
    public void An_approaching_platoon_is_advised_until_it_should_have_crossed()
    {
        JsonNode advisory = Assert.Single(road.Report("p", Make.Status(road.Now, 1400, Pair)));
        Assert.Equal(road.HeadwayM(Heavy.Times(2)), (double)advisory["headway_m"]);
        Assert.Equal(1400, (double)advisory["distance_m"], 1.0);
        Assert.Equal(road.Now, (DateTimeOffset)advisory["issued"]);
        Assert.InRange(((DateTimeOffset)advisory["expires"] - road.Now).TotalSeconds, (1400 + 37 + 35) / 25.0, 120);

        road.Now += TimeSpan.FromSeconds(5);
        JsonNode renewed = Assert.Single(road.Report("p", Make.Status(road.Now, 1275, Pair)));
        Assert.True((long)renewed["seq"] > (long)advisory["seq"]);
    }

    [Theory]
    [InlineData(1510, 0, 90)]
    [InlineData(-300, 0, 90)]
    [InlineData(500, 0, 270)]
    [InlineData(-500, 0, 270)]
    [InlineData(100, 900, 90)]
    public void One_too_far_past_or_on_another_road_is_not(double westM, double northM, double heading) =>
        Assert.Empty(road.Report("p", Make.Status(road.Now, westM, Pair, heading, northM)));

    [Fact]
    public void A_critical_speed_in_the_highway_range_is_named()
    {
        // Trucks of 30 ft at 1.6 m pass every 10.744 m; semis of 56.4 ft, every 18.8 m, which is out of range.
        double critical = road.Bridge.FrequencyCentiHz / 100.0 * 10.744;
        JsonNode band = road.Report("p", Make.Status(road.Now, 500, [Vehicles.Nrl, Vehicles.Nrl]))[0][
            "avoid_speed_mps"
        ];
        Assert.InRange((double)band[0], (0.9 * critical) - 0.1, 0.9 * critical);
        Assert.InRange((double)band[1], 1.1 * critical, (1.1 * critical) + 0.1);
        Assert.Null(road.Report("p", Make.Status(road.Now, 500, [Make.Semi, Make.Semi]))[0]["avoid_speed_mps"]);
    }

    [Fact]
    public void One_with_no_heading_is_advised() =>
        Assert.Single(road.Report("p", Make.Status(road.Now, 500, Pair, heading: null)));

    [Fact]
    public void Advice_goes_on_until_the_last_truck_is_off()
    {
        Assert.Equal(
            [1, 1, 0],
            new[] { 100, -40, -400 }.Select(westM => road.Report("p", Make.Status(road.Now, westM, Pair)).Length)
        );
    }

    [Fact]
    public void Stale_and_overtaken_statuses_are_ignored()
    {
        Assert.Empty(road.Report("p", Make.Status(road.Now.AddSeconds(-10.1), 500, Pair)));
        Assert.Single(road.Report("p", Make.Status(road.Now.AddSeconds(-5), 500, Pair)));
        Assert.Empty(road.Report("p", Make.Status(road.Now.AddSeconds(-6), 525, [Make.Semi])));
    }

    [Fact]
    public void Close_platoons_are_judged_as_one_and_both_are_told_at_once()
    {
        double alone = (double)
            road.Report("lead", Make.Status(road.Now, 500, Pair, source: "wim-type-iii"))[0]["headway_m"];
        JsonNode[] heard = road.Report("next", Make.Status(road.Now, 570, Pair));
        double together = road.HeadwayM(Heavy.Times(4));
        Assert.True(together > alone);
        Assert.Equal(
            [("next", 4, together), ("lead", 4, together)],
            heard.Select(a => ((string)a["platoon"], (int)a["trucks"], (double)a["headway_m"]))
        );

        Assert.Equal(2, (int)Assert.Single(road.Report("far", Make.Status(road.Now, 900, Pair)))["trucks"]);
    }

    [Fact]
    public void A_silent_platoon_stays_company_until_it_must_have_crossed()
    {
        road.Report("lead", Make.Status(road.Now, 500, Pair));
        road.Report("next", Make.Status(road.Now, 570, Pair));
        road.Now += TimeSpan.FromSeconds(11);
        Assert.Equal(4, (int)Assert.Single(road.Report("next", Make.Status(road.Now, 295, Pair)))["trucks"]);
        road.Now += TimeSpan.FromSeconds(30);
        Assert.Equal(2, (int)Assert.Single(road.Report("next", Make.Status(road.Now, 10, Pair)))["trucks"]);
    }

    [Fact]
    public void One_first_heard_with_its_tail_on_the_bridge_is_advised() =>
        Assert.Single(road.Report("p", Make.Status(road.Now, -20, Pair)));

    [Theory]
    [InlineData("[12,", "[-12,")]
    [InlineData("17,17,17,17", "60,60,60,60")]
    public void A_platoon_abreast_that_cannot_be_read_or_cleared_takes_back_a_proceed(string good, string bad)
    {
        Assert.Equal(
            "proceed",
            (string)road.Report("right", Make.Status(road.Now, 500, [Make.Semi, Make.Semi]))[0]["verdict"]
        );
        string other = Encoding
            .UTF8.GetString(Make.Status(road.Now, 505, [Make.Semi, Make.Semi], northM: 3.7))
            .Replace(good, bad);
        Assert.Equal(
            "unknown",
            (string)
                road.Report("left", Encoding.UTF8.GetBytes(other)).Single(a => (string)a["platoon"] == "right")[
                    "verdict"
                ]
        );
    }

    [Fact]
    public void A_member_counts_on_its_own_until_its_lead_lists_it()
    {
        byte[] member = [.. "{\"member_of\":\"lead\","u8, .. Make.Status(road.Now, 540, [Heavy])[1..]],
            lead = Make.Status(road.Now, 500, Pair);
        road.Report("lead", lead);
        Assert.Equal([3, 3], road.Report("second", member).Select(advisory => (int)advisory["trucks"]));

        byte[] listing = [.. "{\"members\":[\"second\"],"u8, .. lead[1..]];
        road.Report("lead", listing);
        Assert.Empty(road.Report("second", member));
        Assert.Equal(2, (int)Assert.Single(road.Report("lead", listing))["trucks"]);
        road.Wait(200);
        Assert.Equal("lead", (string)Assert.Single(road.Crossings)["platoon"]);
    }

    [Fact]
    public void Beyond_the_limit_of_platoons_every_answer_is_unknown()
    {
        byte[] status = Make.Status(road.Now, 500, [Make.Semi], heading: null);
        for (int i = 0; i < Headway.Core.Roadside.Site.MostPlatoons; i++)
        {
            road.Report($"p{i}", status);
        }

        Assert.Contains(
            "too many platoons",
            (string)road.Report("last", Make.Status(road.Now, 1400, [Make.Semi]))[0]["reason"]
        );
    }

    [Fact]
    public void A_platoon_abreast_brings_the_stricter_case()
    {
        road.Report("right", Make.Status(road.Now, 500, Pair));
        JsonNode[] heard = road.Report("left", Make.Status(road.Now, 505, Pair, northM: 3.7));
        double abreast = road.HeadwayM(Heavy.Times(2), Traffic.SideBySide);
        Assert.True(abreast > road.HeadwayM(Heavy.Times(2)));
        Assert.Equal([(2, abreast), (2, abreast)], heard.Select(a => ((int)a["trucks"], (double)a["headway_m"])));
    }

    [Fact]
    public void So_does_one_that_will_be_met_on_a_two_way_bridge()
    {
        var twoWay = new Road(Road.TwoWay.Value);
        twoWay.Report("east", Make.Status(road.Now, 500, Pair));
        Assert.Equal(
            road.HeadwayM(Heavy.Times(2)),
            (double)Assert.Single(twoWay.Report("later", Make.Status(road.Now, -1200, Pair, 270)))["headway_m"]
        );
        Assert.Equal(
            road.HeadwayM(Heavy.Times(2), Traffic.SideBySide),
            (double)twoWay.Report("west", Make.Status(road.Now, -510, Pair, 270))[0]["headway_m"]
        );
    }

    [Theory]
    [InlineData("[12,", "[-12,")]
    [InlineData("[12,", "[NaN,")]
    [InlineData("[12,", "[1e999,")]
    [InlineData("[12,", "[221,")]
    [InlineData("[12,", "[0,")]
    [InlineData("[12,", "[null,")]
    [InlineData("[12,", "[\"12\",")]
    [InlineData("[12,", "[")]
    [InlineData("\"trucks\"", "\"trcks\"")]
    [InlineData("declared", "guessed")]
    [InlineData("2027-03-01", "2027-03-02")]
    [InlineData("\"lat\":41", "\"lat\":141")]
    [InlineData("{", "<")]
    public void A_faulty_status_takes_back_a_proceed_from_the_platoon_and_its_neighbour(string good, string bad)
    {
        byte[] status = Make.Status(road.Now, 500, [Make.Semi, Make.Semi]);
        road.Report("behind", Make.Status(road.Now, 570, [Make.Semi]));
        Assert.Equal("proceed", (string)road.Report("p", status)[0]["verdict"]);
        JsonNode[] heard = road.Report("p", Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(status).Replace(good, bad)));
        Assert.Equal(
            [("p", "unknown"), ("behind", "unknown")],
            heard.Select(a => ((string)a["platoon"], (string)a["verdict"]))
        );
        Assert.All(heard, a => Assert.NotEmpty((string)a["reason"]));
    }

    [Fact]
    public void Mutated_statuses_never_crash_it_and_only_whole_ones_proceed()
    {
        (var random, byte[] whole) = (new Random(1), Make.Status(road.Now, 500, [Make.Semi]));
        for (int trial = 0; trial < 10_000; trial++)
        {
            byte[] status = random.Mutated(whole);
            if (road.Report("p", status).Any(advisory => (string)advisory["verdict"] == "proceed"))
            {
                Assert.All(JsonNode.Parse(Encoding.UTF8.GetString(status))["trucks"][0]["axle_kip"].AsArray(), kip =>
                    Assert.InRange((double)kip, 0.2, 220)
                );
            }
        }
    }
}
