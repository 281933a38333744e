using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Tests.Support;
using static Headway.Tests.Tracking.Party;

namespace Headway.Tests.Tracking;

/// <summary>Trucks with no radio, on a live scale. At 29 m/s a hauler and the 61 m of reach behind it pass in 2.4 s.</summary>
public class ScaleTests
{
    private readonly Stretch road = new Stretch { ScaleM = -2000 }.Drive(1);

    private void WeighPair()
    {
        road.Weigh(Hauler(1.6));
        road.Drive(0.7).Weigh(Hauler(1.6));
    }

    // Over 2 km an error of 0.3 m/s closes 21 m.
    [Theory]
    [InlineData(29, 29, 3, "17.8")]
    [InlineData(29, 29, 3.3, "nothing")]
    [InlineData(27, 29, 8, "17.8")]
    [InlineData(27, 29, 9, "nothing")]
    [InlineData(29, 27, 3, "nothing")]
    public void A_group_is_the_trucks_that_may_come_within_reach(
        double firstMps,
        double secondMps,
        double apartS,
        string says
    )
    {
        road.Weigh(Hauler(1.6), firstMps);
        road.Drive(apartS).Weigh(Hauler(1.6), secondMps);
        Assert.Equal(says, road.Says("wim"));
    }

    [Fact]
    public void Each_bridge_has_its_own_groups_and_its_own_distance()
    {
        var site = new Stretch { ScaleM = -500, BridgesM = [0, 3000] };
        site.Drive(1).Weigh(Hauler(1.6), 27);
        site.Drive(8).Weigh(Hauler(1.6), 29);
        JsonNode second = site.Told("wim", "b");
        Assert.Equal(("nothing", "17.8"), (site.Says("wim"), site.Says("wim", "b")));
        Assert.Equal(3500, (double)second["distance_m"], 5.0);
        Assert.True(
            (DateTimeOffset)second["expires"] - (DateTimeOffset)second["issued"] > TimeSpan.FromSeconds(3500 / 27.0)
        );
    }

    [Fact]
    public void A_scale_whose_position_is_known_advises_no_bridge_far_away()
    {
        var site = new Stretch
        {
            ScaleM = -2000,
            BridgesM = [0, 30_000],
            TellsDistance = false,
            TellsPosition = true,
        };
        site.Drive(1).Weigh(Hauler(2.5));
        Assert.Equal(("stop", "nothing"), (site.Says("wim"), site.Says("wim", "b")));
        Assert.Equal(2000, (double)site.Told("wim")["distance_m"], 5.0);
    }

    [Fact]
    public void A_fast_truck_that_catches_two_groups_merges_them_and_both_names_are_kept_up()
    {
        WeighPair();
        road.Drive(5);
        WeighPair();
        string[] names = [.. road.To("wim").Select(advisory => (string)advisory["platoon"])];
        road.Advisories.Clear();
        road.Drive(1).Weigh(Hauler(1.6), 34);
        Assert.Equal(
            names.Select(name => (name, 5)),
            road.To("wim").Select(told => ((string)told["platoon"], (int)told["trucks"]))
        );
        Assert.Equal(5, Assert.Single(road.Drive(300).Crossings)["trucks"].AsArray().Count);
    }

    [Fact]
    public void Trucks_are_followed_to_a_bridge_that_is_far_from_the_scale()
    {
        // The first takes 333 s, in which the second gains 667 m.
        var site = new Stretch { ScaleM = -9000 };
        site.Drive(1).Weigh(Hauler(1.6), 27);
        site.Drive(23).Weigh(Hauler(1.6), 29);
        Assert.Equal("17.8", site.Says("wim"));
    }

    [Fact]
    public void A_group_that_reaches_further_back_than_its_platoons_company_is_advised_too()
    {
        var site = new Stretch { ScaleM = -1400 };
        site.Add(new("p", -1450, Make.Semi));
        site.Add(new(null, -1632, Hauler(1.6)) { SpeedMps = 31 });
        site.Add(new(null, -1701, Hauler(1.6)) { SpeedMps = 31 });
        site.Drive(12);
        Assert.Equal((2, 3), ((int)site.Told("p")["trucks"], (int)site.Told("wim")["trucks"]));
    }

    [Theory]
    [InlineData(29, Traffic.SideBySide)]
    [InlineData(36, Traffic.Adjacent)]
    public void Groups_in_two_lanes_are_abreast_if_they_still_will_be_at_the_bridge(double leftMps, Traffic traffic)
    {
        road.Add(new(null, -2010, Haulers(2, 1.2)));
        road.Add(new(null, -2020, Haulers(2, 1.2)) { Lane = 2, SpeedMps = leftMps });
        Assert.Equal(
            road.TableM(Haulers(2, 1.2), weighed: true, traffic),
            (double)road.Drive(3).To("wim").Last(told => (int)told["lane"] == 1)["headway_m"]
        );
    }

    [Fact]
    public void A_platoon_beside_a_group_with_no_radio_takes_the_side_by_side_case()
    {
        Party pair = road.Add(new("p", -2200, Haulers(2, 1.2)));
        road.Add(new(null, -2210, Make.Semi, Make.Semi) { Lane = 2 });
        Assert.Equal(
            road.TableM(Haulers(2, 1.2), weighed: true, Traffic.SideBySide),
            (double)road.DriveTo(pair, -1000).Told("p")["headway_m"]
        );
    }

    [Theory]
    [InlineData(0.2, "unknown")]
    [InlineData(2, "unknown")]
    [InlineData(6, "17.8")]
    public void An_outage_touches_only_the_trucks_that_passed_just_before_it(double emptyS, string says)
    {
        WeighPair();
        road.Drive(emptyS).LinkScale(false);
        Assert.Equal(says, road.Drive(30).Says("wim"));
    }

    [Theory]
    [InlineData(1, "unknown")]
    [InlineData(2.3, "unknown")]
    [InlineData(2.6, "17.8")]
    public void And_those_that_passed_just_after_it(double emptyS, string says)
    {
        road.LinkScale(false);
        road.Drive(10).LinkScale(true);
        road.Drive(emptyS);
        WeighPair();
        Assert.Equal(says, road.Says("wim"));
    }

    [Fact]
    public void An_outage_that_no_tick_saw_is_noticed_at_the_next_record()
    {
        WeighPair();
        road.LinkScale(false);
        road.Stall(8).LinkScale(true);
        road.Weigh(new([2, 2], [9]));
        Assert.Equal("unknown", road.Says("wim"));
    }

    [Fact]
    public void Trucks_that_follow_a_doubted_one_at_a_distance_are_sound()
    {
        road.LinkScale(false);
        road.Drive(10).LinkScale(true);
        road.Drive(0.5).Weigh(Make.Semi);
        Assert.Equal("unknown", road.Says("wim"));
        road.Drive(5);
        WeighPair();
        Assert.Equal("17.8", road.Says("wim"));
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-3600)]
    [InlineData(-30)]
    public void After_a_step_of_the_scales_clock_trucks_that_arrive_apart_are_apart_and_platoons_are_matched(
        double stepS
    )
    {
        road.Weigh(Hauler(1.6));
        road.Drive(10).Weigh(Hauler(1.6));
        road.ScaleClockErrorS = stepS;
        road.Drive(12).Weigh(Hauler(1.6));
        Assert.Equal("nothing", road.Says("wim"));
        road.Drive(40).DriveTo(road.Add(Liars(-2300)), -1000);
        Assert.Equal(("17.8", "matched"), (road.Says("p"), (string)road.Told("p")["weighing"]));
    }

    [Fact]
    public void A_step_between_records_that_were_held_up_together_does_not_part_them()
    {
        road.Weigh(Make.Semi);
        road.Drive(10).Weigh(Make.Semi);
        road.Drive(10).Weigh(Hauler(1.6), agoS: 2);
        road.ScaleClockErrorS = 3600;
        road.Weigh(Hauler(1.6), agoS: 1);
        Assert.Equal("17.8", road.Says("wim"));
    }

    [Fact]
    public void Nor_does_a_step_before_a_record_that_is_late()
    {
        road.Weigh(Hauler(1.6));
        road.ScaleClockErrorS = 60;
        road.Drive(4.5).Weigh(Hauler(1.6), agoS: 2.8);
        Assert.Equal("17.8", road.Says("wim"));
    }

    [Fact]
    public void Records_that_were_held_up_are_placed_by_the_scales_clock()
    {
        road.Weigh(Make.Semi);
        road.Drive(5).Weigh(Make.Semi);
        Party liars = road.Add(Liars(-2290));
        liars.Missed = [0, 1];
        road.Drive(40);
        road.Weigh(Hauler(1.6), agoS: 30);
        road.Weigh(Hauler(1.6), agoS: 29.3);
        road.Weigh(Hauler(2.5), agoS: 5, lane: 1);
        Assert.Equal(("stop", 1), (road.Says("wim"), (int)road.Told("wim")["trucks"]));
        Assert.Equal("17.8", road.Drive(1).Says("p"));
    }
}
