using System.Text.Json.Nodes;
using Headway.Structures;
using Headway.Tests.Support;
using static Headway.Tests.Tracking.Party;

namespace Headway.Tests.Tracking;

/// <summary>Which weighings a platoon is judged by. The scale is 1,400 m before the bridge, and the unit knows its position.</summary>
public class MatchTests
{
    private static readonly AxleTrain LongHauler = Stretched(Hauler(1), 1.6);

    private readonly Stretch road = new()
    {
        ScaleM = -1400,
        TellsDistance = false,
        TellsPosition = true,
    };

    private static AxleTrain Stretched(AxleTrain truck, double factor) =>
        new(truck.AxleKip, truck.SpacingFt.Select(ft => factor * ft));

    private JsonNode Past(Party party, double placeM = -700) => road.DriveTo(party, placeM).Told(party.Id);

    [Fact]
    public void Each_truck_takes_its_own_weighing_in_order()
    {
        AxleTrain[] trucks = [Hauler(1.6), Make.Semi, Hauler(1.3)];
        JsonNode told = Past(
            road.Add(new("p", -1600, trucks) { Declared = [Hauler(1), Make.Semi, Hauler(1)], Lane = 2 })
        );
        Assert.Equal([58060, 36288, 47174], told["gross_kg"].AsArray().GetValues<int>());
        Assert.Equal(
            (road.TableM(trucks, weighed: true), "wim-type-ii", 2, 0, true, "matched", 3),
            (
                (double)told["headway_m"],
                (string)told["weight_source"],
                (int)told["lane"],
                (int)told["direction"],
                (bool)told["others_seen"],
                (string)told["weighing"],
                told["axles"].AsArray().Count
            )
        );
        Assert.Equal("The headway holds to any truck in the lane, in the platoon or not.", (string)told["notice"]);
        Assert.Contains("permit-weight", told["flags"].AsArray().GetValues<string>());
    }

    // The scale measures a spacing to 0.15 m, and a speed to 3%.
    [Theory]
    [InlineData(1.1, "matched")]
    [InlineData(0.9, "matched")]
    [InlineData(1.3, "missed")]
    public void Spacings_fit_as_nearly_as_a_scale_measures_them(double factor, string weighing)
    {
        Party pair = road.Add(
            new("p", -1600, Haulers(2, 1)) { Declared = [Stretched(Hauler(1), factor), Stretched(Hauler(1), factor)] }
        );
        Assert.Equal(weighing, (string)Past(pair)["weighing"]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.5)]
    public void A_platoon_that_misstates_its_axles_is_as_heavy_as_the_trucks_that_passed_when_it_did(double declared)
    {
        Party pair = road.Add(
            new("p", -1600, Haulers(2, 1.6))
            {
                Declared = [LongHauler.Scaled(declared), LongHauler.Scaled(declared)],
                GapM = 70,
            }
        );
        Assert.InRange((double)Past(pair)["headway_m"], 17.8, 18);
        Assert.Empty(road.Raised("under-declared"));
    }

    [Fact]
    public void A_platoon_that_passed_a_working_scale_unweighed_is_marked()
    {
        Party pair = road.Add(new("p", -1800, Make.Semi, Make.Semi) { Missed = [0, 1] });
        Assert.Null(Past(pair, -1380)["weighing"]);
        JsonNode told = Past(pair, -900);
        Assert.Equal(("1.6", "missed", false), (road.Says("p"), (string)told["weighing"], (bool)told["others_seen"]));
        Assert.Equal(["not-weighed"], told["flags"].AsArray().GetValues<string>());
        Assert.Contains("was not weighed", (string)told["notice"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void One_that_passed_while_the_scale_was_down_is_not(bool comesBack)
    {
        Party pair = road.Add(new("p", -1800, Make.Semi, Make.Semi));
        road.Drive(1).LinkScale(false);
        road.DriveTo(pair, -1250).LinkScale(comesBack);
        JsonNode told = Past(pair);
        Assert.Equal(("1.6", null, false), (road.Says("p"), told["weighing"], (bool)told["others_seen"]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_liar_of_which_one_truck_was_missed_is_unknown_and_an_honest_platoon_is_not(int missed)
    {
        Party liars = road.Add(Liars(-1600));
        liars.Missed = [missed];
        Assert.Equal(
            "one truck may weigh more than it declares, and another was not weighed",
            (string)Past(liars)["reason"]
        );
        Party honest = road.Add(new("q", -1600, Haulers(2, 1.6)) { Missed = [missed] });
        Assert.Equal(
            (18, "declared", "missed"),
            (
                (double)Past(honest)["headway_m"],
                (string)road.Told("q")["weight_source"],
                (string)road.Told("q")["weighing"]
            )
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_torn_record_that_may_be_its_truck_makes_it_unknown_however_wide_its_gaps(int torn)
    {
        road.Drive(1).Weigh(Make.Semi, lane: 2);
        Past(road.Add(new("p", -1900, Make.Semi, Make.Semi) { Torn = [torn], GapM = 90 }));
        Assert.Equal("unknown", road.Says("p"));
    }

    [Fact]
    public void A_doubled_record_does_not_stand_for_a_truck_that_was_missed()
    {
        Party pair = road.Add(new("p", -1600, Hauler(1.45), Hauler(1.6)) { Missed = [0, 1] });
        road.DriveTo(pair, -1390);
        road.Weigh(Hauler(1.45));
        road.Weigh(Hauler(1.45));
        Assert.Equal("missed", (string)Past(pair)["weighing"]);
    }

    [Theory]
    [InlineData(1.6, 1, "17.8")]
    [InlineData(1, 1.6, "17.8")]
    public void Of_like_trucks_in_two_lanes_the_heavier_hold(double own, double strangers, string says)
    {
        Party pair = road.Add(new("p", -1600, Haulers(2, own)) { Declared = Haulers(2, 1) });
        road.Add(new(null, -1700, Haulers(2, strangers)) { Lane = 2, SpeedMps = 40 });
        JsonNode told = Past(pair);
        Assert.Equal((says, "possible", 58060), (road.Says("p"), (string)told["weighing"], (int)told["gross_kg"][1]));
    }

    [Theory]
    [InlineData(1.59, true)]
    [InlineData(1.5, false)]
    [InlineData(1.3, false)]
    public void Trucks_that_weigh_less_than_declared_may_be_strangers_unless_it_is_next_to_nothing(
        double weighed,
        bool isBelieved
    )
    {
        Party pair = road.Add(new("p", -1690, Haulers(2, 1.6)) { Missed = [0, 1] });
        road.Add(new(null, -1110, Haulers(2, weighed)) { SpeedMps = -29 });
        Assert.Equal(
            isBelieved ? road.TableM(Haulers(2, weighed), weighed: true) : 18,
            (double)Past(pair)["headway_m"]
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void One_stranger_is_taken_for_one_truck_at_most(bool fits)
    {
        AxleTrain[] own = fits ? Haulers(2, 1) : [Make.Semi, Make.Semi];
        Party pair = road.Add(new("p", -1690, own) { Missed = fits ? [] : [0, 1] });
        road.Add(new(null, -1110, Hauler(1.6)) { SpeedMps = -29 });
        Assert.Equal(road.TableM([Hauler(1.6), own[1]], weighed: fits), (double)Past(pair)["headway_m"]);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(40)]
    public void An_honest_platoon_is_not_blamed_for_a_like_truck_just_ahead(double gapM)
    {
        road.Add(new(null, -1591 + gapM, Hauler(1.6)));
        Assert.Equal(3, (int)Past(road.Add(new("p", -1600, Haulers(2, 1))))["trucks"]);
        Assert.Empty(road.Raised("under-declared"));
    }

    [Fact]
    public void One_liar_in_a_platoon_is_named_once_all_have_passed()
    {
        Past(road.Add(new("p", -1600, Hauler(1), Hauler(1.2)) { Declared = Haulers(2, 1) }));
        Assert.StartsWith("truck 2 ", road.Alarms.Single(alarm => alarm.Kind == "under-declared").Detail);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(200)]
    public void Records_that_are_all_held_up_are_found_by_their_own_times(double lateS)
    {
        var site = new Stretch { ScaleM = -7000, TellsPosition = true };
        Party liars = site.Add(Liars(-7290));
        liars.Missed = [0, 1];
        site.Drive(10 + lateS);
        site.Weigh(Hauler(1.6), agoS: lateS);
        site.Weigh(Hauler(1.6), agoS: lateS - 0.7);
        Assert.Equal("17.8", site.Restart().DriveTo(liars, -700).Says("p"));
    }

    [Fact]
    public void A_scale_that_gives_every_truck_one_direction_rules_none_out()
    {
        var site = new Stretch
        {
            ScaleM = -1400,
            TellsPosition = true,
            IsTwoWay = true,
            BridgesM = [0, -2800],
            Directions = [0, 0],
        };
        Array.ForEach([1, 2, 3], i => site.DriveTo(site.Add(new($"m{i}", -1600, Make.Semi, Make.Semi)), 300));
        Party liars = site.Add(Liars(-1200));
        (liars.SpeedMps, liars.Lane) = (-29, 3);
        Assert.Equal("17.8", site.DriveTo(liars, -2000).Says("p", "b"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_light_weighing_of_an_earlier_trip_does_not_hide_a_heavy_one(bool position)
    {
        var site = new Stretch
        {
            ScaleM = -1400,
            TellsDistance = !position,
            TellsPosition = position,
        };
        Party empty = site.Add(new("p", -1600, Haulers(2, 1)));
        site.DriveTo(empty, -50).Remove(empty);
        Party loaded = site.Drive(400).Add(Liars(-1600));
        loaded.IsHeard = false;
        site.DriveTo(loaded, -1000);
        loaded.IsHeard = true;
        Assert.Equal("17.8", site.Drive(1).Says("p"));
    }

    [Fact]
    public void A_bridge_before_the_scale_does_not_hide_the_weighing_from_the_one_after()
    {
        var site = new Stretch { ScaleM = -1000, BridgesM = [0, -3000] };
        Assert.Equal("17.8", site.DriveTo(site.Add(Liars(-4500)), -700).Says("p"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_platoon_whose_position_leaps_to_the_scale_is_matched_there(bool position)
    {
        var site = new Stretch
        {
            ScaleM = -1000,
            TellsDistance = !position,
            TellsPosition = position,
        };
        Party liars = site.Add(Liars(-1490));
        site.Drive(1);
        liars.FrontM = -1005;
        site.Drive(2);
        Assert.Equal("17.8", site.Says("p"));
        liars.FrontM = -200;
        Assert.Equal(("17.8", "matched"), (site.Drive(3).Says("p"), (string)site.Told("p")["weighing"]));
    }

    [Fact]
    public void A_platoon_at_the_end_of_an_endless_queue_is_not_judged_alone()
    {
        Array.ForEach([.. Enumerable.Range(0, 70)], _ => road.Drive(2).Weigh(Make.Semi));
        Party single = road.Add(new("p", -1450, Hauler(1.6)));
        road.Add(new(null, -1469, Hauler(1.6)));
        Assert.Equal("unknown", (string)Past(single)["verdict"]);
    }

    [Fact]
    public void One_that_gives_no_heading_is_followed_past_the_scale_and_the_bridge_by_its_positions()
    {
        Party pair = road.Add(new("p", -1800, Make.Semi, Make.Semi) { TellsHeading = false, Missed = [0, 1] });
        road.Add(new(null, -2400, Make.Semi.Scaled(4)));
        Assert.Equal(("missed", "1.6"), ((string)Past(pair, -200)["weighing"], road.Says("p")));
        Assert.True(
            (bool)road.DriveTo(pair, 300).Crossings.Single(crossing => (string)crossing["platoon"] == "p")["seen"]
        );
    }

    [Fact]
    public void A_weighing_that_fits_two_platoons_makes_neither_milder_and_blames_neither()
    {
        Party unweighed = road.Add(new("p", -1600, Hauler(1.6)) { Missed = [0] });
        road.Add(new("q", -1600, Hauler(1.5)) { Lane = 2 });
        road.Add(new("r", -1630, Make.Semi) { Missed = [0] });
        Past(unweighed);
        Assert.Contains(58060, road.Told("p")["gross_kg"].AsArray().GetValues<int>());
        Assert.Equal(["possible", "possible"], new[] { "p", "q" }.Select(id => (string)road.Told(id)["weighing"]));
        Assert.Empty(road.Raised("under-declared"));
    }

    [Fact]
    public void A_platoon_that_takes_on_weight_after_the_scale_is_believed()
    {
        Party pair = road.Add(new("p", -1600, Haulers(2, 1.5)));
        Past(pair, -1100);
        pair.Trucks = Haulers(2, 1.6);
        Assert.Equal(18, (double)Past(pair)["headway_m"]);
    }

    [Fact]
    public void An_honest_platoon_well_behind_a_like_liar_keeps_its_own_weighing()
    {
        road.Add(Liars(-1600));
        Past(road.Add(new("q", -1900, Haulers(2, 1))));
        Assert.Equal(("17.8", "1.6", "matched"), (road.Says("p"), road.Says("q"), (string)road.Told("q")["weighing"]));
        Assert.Equal(["p"], road.Raised("under-declared"));
    }

    [Theory]
    [InlineData("E", "W", "1.6")]
    [InlineData(0, 1, "17.8")]
    public void Like_trucks_going_the_other_way_are_ruled_out_only_if_the_scales_directions_are_known(
        object east,
        object west,
        string says
    )
    {
        var site = new Stretch
        {
            ScaleM = -1400,
            TellsPosition = true,
            Directions = [east, west],
        };
        Party pair = site.Add(new("p", -1690, Haulers(2, 1)) { Missed = [0, 1] });
        site.Add(new(null, -1110, Haulers(2, 1.6)) { SpeedMps = -29 });
        Assert.Equal(says, site.DriveTo(pair, -700).Says("p"));
    }

    [Theory]
    [InlineData(2, "17.8")]
    [InlineData(3, "1.6")]
    public void The_scales_directions_are_learned_from_three_sure_matches(int matches, string says)
    {
        for (int i = 0; i < matches; i++)
        {
            Past(road.Add(new($"m{i}", -1600, Make.Semi, Make.Semi)), 300);
        }

        Party pair = road.Add(new("p", -1690, Haulers(2, 1)) { Missed = [0, 1] });
        road.Add(new(null, -1110, Haulers(2, 1.6)) { SpeedMps = -29 });
        Past(pair);
        Assert.Equal(says, road.Says("p"));
    }

    [Theory]
    [InlineData("E", 2)]
    [InlineData(0, 1)]
    public void A_truck_that_was_missed_is_judged_with_those_known_to_have_gone_its_way_beside_it(
        object east,
        int trucks
    )
    {
        var site = new Stretch
        {
            ScaleM = -1400,
            TellsPosition = true,
            Directions = [east, 1],
        };
        Party single = site.Add(new("p", -1690, Hauler(1.6)) { Missed = [0] });
        site.Add(new(null, -1710, Make.Semi));
        site.Add(new(null, -2300, Make.Semi));
        Assert.Equal(trucks, (int)site.DriveTo(single, -500).Told("p")["trucks"]);
    }

    [Theory]
    [InlineData(-50, 29, 3)]
    [InlineData(50, 29, 3)]
    [InlineData(-200, 29, 2)]
    [InlineData(200, 29, 2)]
    [InlineData(-200, 33, 3)]
    [InlineData(200, 25, 3)]
    [InlineData(-200, 25, 2)]
    [InlineData(200, 33, 2)]
    public void A_truck_with_no_radio_counts_if_it_may_be_within_reach_by_the_bridge(
        double aheadM,
        double speedMps,
        int trucks
    )
    {
        // It passes the scale when it is so far ahead.
        Party pair = road.Add(new("p", -1900, Haulers(2, 1.3)));
        road.Add(new(null, -1400 - ((500 - aheadM) / 29 * speedMps), Make.Semi) { SpeedMps = speedMps });
        JsonNode told = Past(pair);
        Assert.Equal(trucks, (int)told["trucks"]);
        Assert.Equal(trucks == 3 && aheadM > 0 ? 36288 : 47174, (int)told["gross_kg"][0]);
    }

    [Fact]
    public void A_chain_of_trucks_with_no_radio_counts_to_its_end()
    {
        Party pair = road.Add(new("p", -1800, Haulers(2, 1.3)));
        road.Add(new(null, -1880, Make.Semi, Make.Semi, Make.Semi) { GapM = 55 });
        road.Add(new(null, -1880, Make.Semi) { Lane = 2 });
        Assert.Equal((5, 5), ((int)Past(pair)["trucks"], (int)road.Told("wim")["trucks"]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public void A_lookalike_that_catches_up_counts_whichever_of_the_two_is_taken_for_the_platoon(double longer)
    {
        // The second gains 270 m in the 7 km to the bridge.
        var site = new Stretch { ScaleM = -7000 };
        Party single = site.Add(
            new("p", -7100, Stretched(Hauler(1.6), 1 + longer)) { SpeedMps = 27, Declared = [Hauler(1.6)] }
        );
        site.Add(new(null, -7380, Stretched(Hauler(1.6), 1.05 - longer)) { SpeedMps = 28 });
        Assert.Equal(2, (int)site.DriveTo(single, -1000).Told("p")["trucks"]);
    }

    [Fact]
    public void Trucks_that_only_may_be_a_platoons_are_advised_as_a_group_too()
    {
        Party pair = road.Add(new("p", -1600, Haulers(2, 1.6)) { Missed = [0, 1] });
        road.Add(new(null, -1580, Hauler(1.6)) { Lane = 3 });
        road.Add(new(null, -1600, Haulers(2, 1.6)) { Lane = 2 });
        Assert.Equal(("possible", "17.8"), ((string)Past(pair)["weighing"], road.Says("wim")));
    }

    [Fact]
    public void A_platoon_that_slows_is_judged_with_the_truck_that_will_catch_it()
    {
        Party single = road.Add(new("p", -1500, Hauler(1.6)));
        road.Add(new(null, -1900, Hauler(1.6)));
        Assert.Equal(1.6, (double)Past(single, -900)["headway_m"]);
        single.SpeedMps = 18;
        Assert.Equal("17.8", road.Drive(3).Says("p"));
    }

    [Fact]
    public void A_truck_that_the_scale_may_have_under_read_makes_the_platoon_beside_it_unknown()
    {
        Party pair = road.Add(new("p", -1600, Haulers(2, 1)));
        road.Add(new(null, -1660, new AxleTrain([3, 17, 17, 17, 17], Make.Semi.SpacingFt)));
        Assert.Equal("a truck may weigh more than the WIM read (low-steering-axle)", (string)Past(pair)["reason"]);
    }

    [Fact]
    public void A_truck_that_joins_after_the_scale_brings_its_weighing()
    {
        Party platoon = road.Add(new("p", -1500, Hauler(1.6)) { Declared = [Hauler(1)] });
        Party joiner = road.Add(new(null, -2100, Stretched(Hauler(1.6), 1.5)) { Lane = 2 });
        Past(platoon, -600);
        road.Remove(joiner);
        (platoon.Trucks, platoon.Declared) = ([Hauler(1.6), joiner.Trucks[0]], [Hauler(1), Stretched(Hauler(1), 1.5)]);
        road.Drive(2);
        Assert.Equal("unknown", road.Says("p"));
    }

    [Fact]
    public void A_truck_that_leaves_to_report_alone_brings_its_weighing_too()
    {
        Party liars = road.Add(Liars(-1500));
        Past(liars, -1000);
        liars.Declared = [Hauler(1)];
        road.Add(new("left", liars.FrontM - 19, Hauler(1.6)) { Declared = [Hauler(1)] });
        road.Drive(2);
        Assert.All(new[] { "p", "left" }, id => Assert.True((double)road.Told(id)["headway_m"] >= 17.8));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_platoon_that_queued_unheard_after_the_scale_still_finds_its_weighing(bool position)
    {
        var site = new Stretch
        {
            ScaleM = -3000,
            TellsDistance = !position,
            TellsPosition = position,
        };
        Party liars = site.Add(Liars(-3100));
        liars.IsHeard = false;
        site.DriveTo(liars, -2900);
        liars.SpeedMps = 20;
        site.DriveTo(liars, -1400);
        (liars.SpeedMps, liars.IsHeard) = (29, true);
        Assert.Equal(("17.8", "possible"), (site.Drive(1).Says("p"), (string)site.Told("p")["weighing"]));
    }

    [Fact]
    public void One_first_heard_between_two_bridges_finds_its_weighing()
    {
        var site = new Stretch { ScaleM = -1000, BridgesM = [0, 2500] };
        Party liars = site.Add(Liars(-1100));
        liars.IsHeard = false;
        site.DriveTo(liars, 1200);
        liars.IsHeard = true;
        Assert.Equal("17.8", site.Drive(1).Says("p", "b"));
    }

    [Theory]
    [InlineData(900)]
    [InlineData(-900)]
    public void A_wild_position_near_the_scale_does_not_hide_the_weighing(double shiftM)
    {
        Party liars = road.Add(Liars(-1700));
        road.Drive(3.5).Report(liars, shiftM);
        road.Drive(12).Report(liars, shiftM);
        Assert.Equal(17.8, (double)Past(liars)["headway_m"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_platoon_that_comes_round_again_is_weighed_afresh(bool position)
    {
        var site = new Stretch
        {
            ScaleM = -1400,
            TellsDistance = !position,
            TellsPosition = position,
        };
        Party first = site.Add(Liars(-1600));
        site.DriveTo(first, 400).Remove(first);
        site.Drive(400).DriveTo(site.Add(new("p", -1900, Haulers(2, 1))), -700);
        Assert.Equal(("1.6", "matched"), (site.Says("p"), (string)site.Told("p")["weighing"]));
    }

    [Fact]
    public void With_no_place_for_the_scale_a_weighing_may_be_any_platoons_on_the_approach()
    {
        var site = new Stretch { ScaleM = -1400, TellsDistance = false };
        Party liars = site.Add(Liars(-1600));
        site.Add(new("q", -600, Haulers(2, 1)));
        site.DriveTo(liars, -1200);
        Assert.Equal(("17.8", "17.8"), (site.Says("p"), site.Says("q")));
        Assert.Equal("possible", (string)site.Told("p")["weighing"]);
    }
}
