using System.Text.Json.Nodes;
using Headway.Calibration.Loads;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

/// <summary>The WIM site is 1000 m before the bridge, unless a test says that its place is not known.</summary>
public class MatchingTests
{
    private static readonly AxleTrain Light = Vehicles.Nrl.Scaled(0.8),
        Heavy = Vehicles.Nrl.Scaled(1.4);
    private static readonly string[] HeavyPair = [Make.Mon(0, Heavy), Make.Mon(1, Heavy)];

    [Theory]
    [InlineData(1000)]
    [InlineData(-1)]
    public void Measured_weights_hold_until_it_has_crossed_whatever_it_declares(int distanceM)
    {
        var road = new Road(wimDistanceM: distanceM);
        double measured = road.HeadwayM(Heavy.Times(2), source: WeightSource.WimTypeII);
        Assert.True((double)road.Report("p", Make.Status(road.Now, 980, [Light, Light]))[0]["headway_m"] < measured);

        JsonNode matched = Assert.Single(road.Weigh(HeavyPair));
        Assert.Equal(
            ("p", measured, "wim-type-ii"),
            ((string)matched["platoon"], (double)matched["headway_m"], (string)matched["weight_source"])
        );
        Assert.Equal(("under-declared", "p"), (Assert.Single(road.Alarms).Kind, road.Alarms[0].Platoon));

        // Neither silence, nor a false detour, nor fewer trucks shed the weighing.
        road.Wait(15);
        road.Report("p", Make.Status(road.Now, 700, [Light], heading: 270));
        Assert.Equal(
            measured,
            (double)Assert.Single(road.Report("p", Make.Status(road.Now, 600, [Light])))["headway_m"]
        );

        road.Report("p", Make.Status(road.Now, -400, [Light]));
        road.Wait(200);
        Assert.Equal(
            ("p", 2, true),
            (
                (string)Assert.Single(road.Crossings)["platoon"],
                road.Crossings[0]["trucks"].AsArray().Count,
                (bool)road.Crossings[0]["seen"]
            )
        );
        Assert.Equal(1, (int)Assert.Single(road.Report("p", Make.Status(road.Now, 900, [Light])))["trucks"]);
    }

    [Fact]
    public void An_honest_platoon_gains_from_being_weighed_and_raises_no_alarm()
    {
        var road = new Road(wimDistanceM: 1000);
        double declared = (double)
            road.Report("p", Make.Status(road.Now, 980, [Heavy.Scaled(0.95), Heavy.Scaled(1.05)]))[0]["headway_m"];
        Assert.True((double)Assert.Single(road.Weigh(HeavyPair))["headway_m"] < declared);
        Assert.Empty(road.Alarms);
    }

    [Theory]
    [InlineData(500, 0, false)]
    [InlineData(980, 30, false)]
    [InlineData(980, 0, true)]
    public void Another_place_time_or_axle_count_is_another_group(double westM, int secondsAgo, bool otherAxles)
    {
        var road = new Road(wimDistanceM: 1000);
        road.Report("p", Make.Status(road.Now, westM, [Light, otherAxles ? Make.Semi : Light]));
        road.Wait(secondsAgo);
        Assert.StartsWith("u-wim-", (string)Assert.Single(road.Weigh(HeavyPair))["platoon"]);
    }

    [Fact]
    public void A_group_weighed_before_the_approach_is_matched_when_the_platoon_reports()
    {
        var road = new Road(wimDistanceM: 2000);
        road.Weigh(HeavyPair);
        road.Wait(24);
        Assert.Equal(
            "wim-type-ii",
            (string)Assert.Single(road.Report("p", Make.Status(road.Now, 1400, [Light, Light])))["weight_source"]
        );
        road.Wait(300);
        Assert.Equal("p", (string)Assert.Single(road.Crossings)["platoon"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Neither_an_expired_advisory_nor_a_wild_position_sheds_a_weighing(bool wild)
    {
        var road = new Road(wimDistanceM: 1000);
        road.Report("p", Make.Status(road.Now, 980, [Light, Light]));
        double measured = (double)road.Weigh(HeavyPair)[^1]["headway_m"];
        _ = wild ? road.Report("p", Make.Status(road.Now, -900, [Light, Light])) : road.Wait(120);
        Assert.Single(road.Crossings);
        Assert.Equal(
            measured,
            (double)Assert.Single(road.Report("p", Make.Status(road.Now, 100, [Light, Light])))["headway_m"]
        );
        road.Wait(120);
        Assert.Equal(2, road.Crossings.Sum(crossing => crossing["trucks"].AsArray().Count));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(-1)]
    public void Light_strangers_cannot_clear_a_heavy_platoon(int distanceM)
    {
        var road = new Road(wimDistanceM: distanceM);
        double declared = (double)road.Report("p", Make.Status(road.Now, 980, [Heavy, Heavy]))[0]["headway_m"];
        Assert.Equal(declared, (double)road.Weigh(Make.Mon(0, Light), Make.Mon(1, Light))[^1]["headway_m"]);
    }

    [Fact]
    public void An_undeclared_truck_counts_and_an_unreadable_one_makes_the_platoon_unknown()
    {
        var road = new Road(wimDistanceM: 1000);
        road.Report("p", Make.Status(road.Now, 980, [Heavy, Heavy]));
        JsonNode third = road.Weigh([.. HeavyPair, Make.Mon(2, Make.Semi)])[^1],
            fourth = road.Weigh(Make.Mon(3, Make.Semi)[..60])[^1];
        Assert.Equal(
            ("p", 3, "p", "unknown"),
            ((string)third["platoon"], (int)third["trucks"], (string)fourth["platoon"], (string)fourth["verdict"])
        );
    }

    [Fact]
    public void Two_platoons_in_one_group_count_each_truck_once()
    {
        var road = new Road(wimDistanceM: 1000);
        road.Report("a", Make.Status(road.Now, 950, [Heavy, Heavy]));
        road.Report("b", Make.Status(road.Now, 1000, [Make.Semi, Make.Semi]));
        Assert.All(road.Weigh([.. HeavyPair, Make.Mon(2, Make.Semi), Make.Mon(3.5, Make.Semi)])[^2..], advisory =>
            Assert.Equal(4, (int)advisory["trucks"])
        );
        road.Wait(300);
        Assert.Equal(
            (2, 4),
            (road.Crossings.Count, road.Crossings.Sum(crossing => crossing["trucks"].AsArray().Count))
        );
    }

    [Fact]
    public void An_unmatched_group_is_logged_once_with_its_measured_gaps()
    {
        var road = new Road();
        road.Weigh([.. HeavyPair, Make.Mon(2.5, Heavy)]);
        road.Wait(60);

        // At 20 m/s, less the truck's 9.144 m.
        Assert.Equal([10.8, 20.8], Assert.Single(road.Crossings)["gaps_m"].AsArray().GetValues<double>());
    }

    [Fact]
    public void A_new_bundle_keeps_the_weighing_and_one_without_the_bridge_withdraws_the_advice()
    {
        var road = new Road(wimDistanceM: 1000);
        road.Report("p", Make.Status(road.Now, 980, [Light, Light]));
        road.Weigh(HeavyPair);
        Assert.Equal(
            "wim-type-ii",
            (string)
                Assert.Single(road.Caused(() => road.Site.Use(Road.TwoWay.Value.Bridges, road.NowMs)))["weight_source"]
        );
        Assert.Equal("unknown", (string)Assert.Single(road.Caused(() => road.Site.Use([], road.NowMs)))["verdict"]);
    }
}
