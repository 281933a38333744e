using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Wim;
using Headway.Structures;
using Headway.Tests.Support;
using static Headway.Tests.Tracking.Party;

namespace Headway.Tests.Tracking;

/// <summary>A doubt reaches every platoon that it bears on, and nothing sound that is judged with it washes it out.</summary>
public class DoubtTests
{
    private static readonly AxleTrain UnderRead = new([3, 17, 17, 17, 17], Make.Semi.SpacingFt);

    private readonly Stretch road = new Stretch { ScaleM = -1400, TellsPosition = true }.Drive(1);

    private static AxleTrain[] Semis(int count) => [.. Enumerable.Repeat(Make.Semi, count)];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void An_under_read_truck_counts_wherever_it_runs(int place)
    {
        AxleTrain[] trucks = Semis(3);
        trucks[place] = UnderRead;
        Party own = road.Add(new("own", -1500, trucks) { Declared = Semis(3) });
        road.Add(new("behind", own.FrontM - own.LengthM - 20, Hauler(1)));
        Party ahead = road.Add(new("ahead", -2500, Hauler(1)));
        road.Add(new(null, -2530, trucks));
        road.DriveTo(own, -1000);
        Assert.Equal(("unknown", "unknown"), (road.Says("own"), road.Says("behind")));
        Assert.Equal(("unknown", "unknown"), (road.DriveTo(ahead, -1000).Says("ahead"), road.Says("wim")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void So_does_one_in_a_group_beside_the_platoon(bool isTorn)
    {
        Party pair = road.Add(new("p", -1600, Haulers(2, 1)));
        road.Add(
            new(null, -1590, isTorn ? Make.Semi : UnderRead, Make.Semi, Make.Semi)
            {
                Lane = 2,
                Torn = isTorn ? [1] : [],
            }
        );
        Assert.Equal("unknown", road.DriveTo(pair, -1000).Says("p"));
    }

    [Fact]
    public void A_platoon_that_passes_just_after_an_outage_is_unknown_and_so_is_one_that_runs_behind_it()
    {
        Party pair = road.Add(new("p", -1600, Semis(2)));
        road.Add(new("unweighed", -1680, Hauler(1)) { Missed = [0] });
        road.LinkScale(false);
        road.DriveTo(pair, -1410).LinkScale(true);
        road.DriveTo(pair, -1000);
        Assert.All(new[] { "p", "unweighed" }, id =>
            Assert.Equal("the WIM source was lost while the group passed", (string)road.Told(id)["reason"])
        );
    }

    [Fact]
    public void A_truck_that_joins_a_group_across_an_outage_may_follow_one_that_was_missed()
    {
        road.Weigh(Make.Semi, 20);
        road.Drive(9).LinkScale(false);
        road.Drive(1).LinkScale(true);
        road.Drive(5).Weigh(Make.Semi, 32);
        Assert.Equal("unknown", road.Says("wim"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Groups_that_merge_keep_the_doubt_of_either(bool isFirst)
    {
        road.Weigh(Make.Semi, isTorn: false);
        road.Drive(1).Weigh(isFirst ? new([0.1, 17, 17], [16, 4]) : Make.Semi);
        road.Drive(6).Weigh(isFirst ? Make.Semi : new([0.1, 17, 17], [16, 4]));
        road.Drive(1).Weigh(Make.Semi, 36);
        Assert.Equal(
            (4, "a WIM record is doubtful (light-axle)"),
            ((int)road.Told("wim")["trucks"], (string)road.Told("wim")["reason"])
        );
    }

    [Fact]
    public void A_record_with_no_lane_that_may_be_its_missing_truck_makes_a_platoon_unknown_and_a_whole_one_not()
    {
        Party missing = road.Add(new("p", -1600, Hauler(1)) { Missed = [0] });
        road.DriveTo(missing, -1390).Weigh(Hauler(1), lane: 99);
        Assert.Equal("unknown", road.DriveTo(missing, -1000).Says("p"));
        Party whole = road.Add(new("q", -1600, Hauler(1)));
        road.DriveTo(whole, -1290).Weigh(Hauler(1), lane: 99);
        Assert.Equal("1.6", road.DriveTo(whole, -1000).Says("q"));
    }

    [Fact]
    public void A_doubt_of_the_whole_unit_overrides_an_answer_that_it_has_given_before()
    {
        road.Add(new("p", -1000, Semis(2)));
        road.Drive(2).Role.Adviser.Doubt = "deaf";
        Assert.Equal("deaf", (string)road.Drive(1).Told("p")["reason"]);
        road.Role.Adviser.Doubt = null;
        Assert.Equal("1.6", road.Drive(1).Says("p"));
    }

    [Fact]
    public void A_platoon_abreast_that_grows_heavy_changes_the_answer()
    {
        road.Add(new("right", -1200, Semis(2)));
        Party left = road.Add(new("left", -1203, Haulers(2, 1)) { Lane = 2 });
        Assert.Equal("1.6", road.Drive(2).Says("right"));
        left.Trucks = Haulers(2, 1.9);
        Assert.Equal("unknown", road.Drive(1).Says("right"));
    }

    [Fact]
    public void A_rival_that_comes_after_the_match_changes_the_answer_at_the_next_tick()
    {
        Party single = road.Add(new("p", -1450, Hauler(1)));
        road.DriveTo(single, -1370);
        single.IsHeard = false;
        road.Weigh(Hauler(2.5), lane: 2);
        Assert.Equal("stop", road.Drive(0.1).Says("p"));
    }

    [Fact]
    public void A_platoon_that_falls_silent_at_the_scale_is_told_when_its_last_truck_is_overdue()
    {
        Party liars = road.Add(Liars(-1450));
        liars.Missed = [1];
        road.Drive(1.5);
        liars.IsHeard = false;
        Assert.NotEqual("unknown", road.Drive(5).Says("p"));
        Assert.Equal("unknown", road.Drive(8).Says("p"));
    }

    [Fact]
    public void The_heaviest_rivals_go_to_different_trucks_in_whatever_order_they_came()
    {
        Party pair = road.Add(new("p", -1600, Haulers(2, 1)));
        road.Add(
            new(null, -1590, Hauler(1.05), Hauler(1.1), Hauler(1.15), Hauler(1.1), Hauler(1.6), Hauler(1.6))
            {
                Lane = 2,
                GapM = 2,
            }
        );
        Assert.Equal(
            [58060, 58060],
            road.DriveTo(pair, -1000).Told("p")["gross_kg"].AsArray().GetValues<int>().Order().TakeLast(2)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Trucks_that_were_far_apart_at_the_scale_cannot_be_shed_by_declaring_fewer(bool restarts)
    {
        Party liars = road.Add(Liars(-1500));
        liars.GapM = 90;
        road.DriveTo(liars, -1000);
        (liars.Declared, liars.GapM) = ([Hauler(1)], 10);
        road.Drive(1).Advisories.Clear();
        (restarts ? road.Restart() : road).Drive(2);
        liars.Declared = [Hauler(1.1)];
        road.Drive(2);
        Assert.All(road.To("p"), told => Assert.Equal(2, (int)told["trucks"]));
    }

    [Fact]
    public void A_stranger_that_cut_in_is_counted_between_the_trucks_that_it_parted()
    {
        Party liars = road.Add(Liars(-1500));
        liars.GapM = 150;
        road.Add(new(null, -1580, Make.Semi));
        JsonNode told = road.DriveTo(liars, -900).Told("p");
        Assert.Equal([36288, 58060, 58060], told["gross_kg"].AsArray().GetValues<int>().Order());
    }

    [Fact]
    public void The_last_of_a_long_platoon_is_found_though_it_passes_half_a_minute_after_the_first()
    {
        Party eight = road.Add(new("p", -1500, Haulers(8, 1.6)) { Declared = Haulers(8, 1), GapM = 90 });
        Assert.Equal(
            ("matched", road.TableM(Haulers(8, 1.6), weighed: true)),
            ((string)road.DriveTo(eight, -400).Told("p")["weighing"], (double)road.Told("p")["headway_m"])
        );
        Assert.DoesNotContain(road.To("p"), told => (string)told["weighing"] == "missed");
    }

    [Fact]
    public void The_line_takes_the_least_trusted_of_its_weight_sources()
    {
        var site = new Stretch();
        site.Add(new("scaled", -1000, Hauler(1.6)) { Source = "onboard-scale" });
        Assert.Equal("onboard-scale", (string)site.Drive(1).Told("scaled")["weight_source"]);
        site.Add(new("other", -990, Hauler(1.6)) { Source = "wim-type-ii" });
        Assert.Equal(
            ("onboard-scale", "wim-type-ii"),
            ((string)site.Drive(1).Told("scaled")["weight_source"], (string)site.Told("other")["weight_source"])
        );
        site.Add(new("bare", -980, Hauler(1.6)));
        Assert.Equal("declared", (string)site.Drive(1).Told("scaled")["weight_source"]);
    }

    [Fact]
    public void A_new_bundle_has_the_groups_judged_again_and_one_without_their_bridge_withdraws_their_advice()
    {
        road.Add(new(null, -1410, Haulers(2, 1.6)));
        road.Drive(2).Advisories.Clear();
        road.Role.Site.Use(road.Bundle.Bridges, road.NowMs);
        Assert.Equal("17.8", road.Says("wim"));
        road.Role.Site.Use([], road.NowMs);
        Assert.Equal("unknown", road.Says("wim"));
        Assert.Single(road.Crossings);
    }

    [Fact]
    public void A_platoon_whose_load_is_unchanged_gets_the_answer_of_a_new_bundles_tables()
    {
        var weaker = Make.Bundle([], Drive.Placed("rail-overpass", "a", 41, -99, 90));
        road.Add(new("p", -1000, Haulers(3, 1.1)));
        double beforeM = (double)road.Drive(2).Told("p")["headway_m"];
        road.Role.Site.Use(weaker.Bridges, road.NowMs);
        double expectedM = weaker.Bridges[0].Look(Hauler(1.1).Times(3)).HeadwayDm / 10.0;
        Assert.NotEqual(beforeM, expectedM);
        Assert.Equal(expectedM, (double)road.Told("p")["headway_m"]);
        Assert.Equal(expectedM, (double)road.Drive(2).Told("p")["headway_m"]);
    }

    [Fact]
    public void A_platoon_that_is_next_heard_far_beyond_the_bridge_has_crossed_it()
    {
        Party pair = road.Add(new("p", -300, Semis(2)) { Source = "onboard-scale" });
        road.Drive(1).Report(pair, shiftM: 60_000);
        JsonNode crossing = Assert.Single(road.Crossings);
        Assert.Equal((true, "onboard-scale"), ((bool)crossing["seen"], (string)crossing["weight_source"]));
    }

    [Fact]
    public void A_truck_whose_time_stops_at_the_hour_is_judged_alone()
    {
        WimRecord Record(double factor) =>
            new()
            {
                TimeMs = 0,
                IsHourOnly = true,
                Lane = 1,
                Direction = 0,
                MayBeTruck = true,
                Vehicle = Hauler(factor).Times(1)[0],
            };
        Array.ForEach([1.6, 1.6, 2.5, 2.5], factor => road.Role.Site.Take(Record(factor), road.NowMs));
        Assert.Equal(["stop", "stop"], road.Advisories.Select(told => (string)told["verdict"]));
        Assert.Equal(2, road.Advisories.DistinctBy(told => (string)told["platoon"]).Count());
        Assert.Equal(2, road.Stall(1801).Drive(0.1).Crossings.Count);
    }

    [Fact]
    public void A_platoon_that_crosses_on_a_stop_raises_an_alarm_and_is_logged_with_the_stranger_that_was_weighed_with_it()
    {
        Party crane = road.Add(new("p", -1500, Hauler(2.5)));
        road.Add(new(null, -1530, Make.Semi));
        Assert.Empty(road.DriveTo(crane, -100).Raised("stop-ignored"));
        Assert.Equal(Verdict.Stop, road.Role.Tick(road.NowMs, last: false).Answer.Verdict);
        Assert.Equal(["p"], road.DriveTo(crane, 400).Raised("stop-ignored"));
        JsonNode crossing = Assert.Single(road.Drive(300).Crossings);
        Assert.Equal((2, "wim-type-ii"), (crossing["trucks"].AsArray().Count, (string)crossing["weight_source"]));
    }

    [Fact]
    public void Advice_lasts_until_the_last_truck_is_off_at_four_fifths_of_its_speed()
    {
        var site = new Stretch();
        site.Add(new("p", -1000, Haulers(4, 1)) { TellsGap = false, SpeedMps = 25 });
        site.Add(new("parked", -1400, Hauler(1)) { SpeedMps = 0 });
        double LifeS(JsonNode told) => ((DateTimeOffset)told["expires"] - (DateTimeOffset)told["issued"]).TotalSeconds;

        // Four haulers at gaps of 300 ft are 311 m long.
        Assert.Equal(10 + ((1000 + 61 + 311) / 20.0), LifeS(site.Drive(0.1).To("p").First()), 0.2);
    }

    [Fact]
    public void A_platoon_that_passes_far_from_the_scale_is_on_another_road_and_is_not_marked()
    {
        Party pair = road.Add(new("p", -2000, Semis(2)) { Lane = 80, Missed = [0, 1] });
        Assert.Null(road.DriveTo(pair, -700).Told("p")["weighing"]);
    }

    [Theory]
    [InlineData(0, "missed")]
    [InlineData(3, null)]
    public void Platoons_from_the_other_side_of_the_bridge_are_not_marked_once_the_scales_side_is_learned(
        int matches,
        string weighing
    )
    {
        var site = new Stretch { ScaleM = -1000, IsTwoWay = true };
        for (int i = 0; i < matches; i++)
        {
            Party matched = site.Add(new($"m{i}", -1200, Semis(2)));
            site.DriveTo(matched, 300).Remove(matched);
        }

        Party west = site.Add(new("west", 1400, Haulers(2, 1)) { SpeedMps = -29 });
        Assert.Equal(weighing, (string)site.DriveTo(west, 200).Told("west")["weighing"]);
    }

    [Fact]
    public void A_platoon_that_is_heard_all_the_way_round_to_the_scale_is_weighed_afresh()
    {
        var site = new Stretch
        {
            ScaleM = -1400,
            TellsPosition = true,
            BridgesM = [9000],
        };
        Party liars = site.Add(Liars(-1600));
        site.DriveTo(liars, 4000);
        (liars.SpeedMps, liars.Trucks, liars.Missed) = (-29, Haulers(2, 1), [0, 1]);
        site.DriveTo(liars, -1900);
        (liars.SpeedMps, liars.Missed) = (29, []);
        Assert.Equal("1.6", site.DriveTo(liars, 8000).Says("p"));
    }
}
