using System.Text.Json.Nodes;
using Headway.Calibration.Loads;
using Headway.Structures;
using Headway.Tests.Support;
using static Headway.Tests.Tracking.Party;

namespace Headway.Tests.Tracking;

/// <summary>
/// Situations in which a unit once looked up the wrong trucks. On study-steel-200 one hauler at 1.6 may cross alone, and
/// two need 17.8 m when weighed and 18 m as declared.
/// </summary>
public class CaseTests
{
    public static TheoryData<bool, bool> Places =>
        new()
        {
            { true, false },
            { false, true },
            { true, true },
        };

    [Theory]
    [MemberData(nameof(Places))]
    public void A_weighing_holds_on_every_bridge_ahead(bool distance, bool position)
    {
        var road = new Stretch
        {
            BridgesM = [0, 400, 9000],
            ScaleM = -1000,
            TellsDistance = distance,
            TellsPosition = position,
        };
        Party liars = road.Add(Liars(-1300));
        road.DriveTo(liars, -100);
        Assert.Equal(("17.8", "17.8"), (road.Says("p"), road.Says("p", "b")));
        road.DriveTo(liars, 8900);
        Assert.Equal("17.8", road.Says("p", "c"));
        Assert.All(road.To("p", "c"), advisory => Assert.Equal(17.8, (double)advisory["headway_m"]));
    }

    [Theory]
    [InlineData(true, false, -4500)]
    [InlineData(true, false, -3000)]
    [InlineData(true, false, -1400)]
    [InlineData(false, true, -4500)]
    [InlineData(false, true, -1400)]
    public void It_holds_over_a_bend_wherever_the_platoon_is_first_heard(bool distance, bool position, double heardM)
    {
        var road = new Stretch
        {
            ScaleM = -4000,
            BendM = -2000,
            TellsDistance = distance,
            TellsPosition = position,
        };
        Party liars = road.Add(Liars(-4500));
        liars.IsHeard = false;
        road.DriveTo(liars, heardM);
        liars.IsHeard = true;
        road.DriveTo(liars, -1000);
        Assert.Equal(["17.8"], road.To("p").Select(advisory => advisory["headway_m"].ToString()).Distinct());
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void A_pair_that_passes_the_scale_far_apart_is_matched_and_its_lie_raised(bool distance, bool position)
    {
        var road = new Stretch
        {
            ScaleM = -1200,
            TellsDistance = distance,
            TellsPosition = position,
        };
        Party liars = road.Add(Liars(-1400));
        liars.GapM = 70;
        road.DriveTo(liars, -900);
        Assert.Equal(("17.8", "matched"), (road.Says("p"), (string)road.Told("p")["weighing"]));
        Assert.Equal(["p"], road.Raised("under-declared"));
        Assert.Equal(
            "truck 1 declares 36287 kg and weighs 58059 kg",
            road.Alarms.Single(alarm => alarm.Kind == "under-declared").Detail
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_restart_gives_nothing_milder(bool wasHeard)
    {
        var road = new Stretch { BridgesM = [0, 400], ScaleM = -1400 };
        Party liars = road.Add(Liars(-1500));
        liars.IsHeard = wasHeard;
        road.DriveTo(liars, -1300);
        road.Advisories.Clear();
        liars.IsHeard = true;
        road.Restart().DriveTo(liars, 300);
        Assert.Equal(
            ["17.8"],
            road.To("p").Concat(road.To("p", "b")).Select(advisory => advisory["headway_m"].ToString()).Distinct()
        );
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void Lighter_strangers_that_go_the_other_way_change_nothing_for_a_pair_in_a_lane_with_no_sensor(
        bool distance,
        bool position
    )
    {
        var road = new Stretch
        {
            ScaleM = -1000,
            TellsDistance = distance,
            TellsPosition = position,
        };
        var longer = new AxleTrain(Hauler(0.6).AxleKip, Vehicles.Nrl.SpacingFt.Select(ft => 1.6 * ft));
        Party pair = road.Add(new("p", -1290, Haulers(2, 1.6)) { Missed = [0, 1] });
        road.Add(new(null, -710, longer, longer) { SpeedMps = -29 });
        road.DriveTo(pair, -100);
        Assert.Equal(["18"], road.To("p").Select(advisory => advisory["headway_m"].ToString()).Distinct());
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(-4, 0)]
    [InlineData(0, 4)]
    [InlineData(0, -4)]
    [InlineData(9, -9)]
    public void Trucks_whose_clocks_differ_are_judged_together(double leadErrorS, double nextErrorS)
    {
        var road = new Stretch();
        road.Add(new("lead", -1000, Hauler(1.6)) { ClockErrorS = leadErrorS });
        road.Add(new("next", -1019, Hauler(1.6)) { ClockErrorS = nextErrorS });
        road.Drive(1);
        Assert.Equal(("18", "18"), (road.Says("lead"), road.Says("next")));
    }

    [Theory]
    [InlineData(58)]
    [InlineData(91)]
    public void A_platoon_that_gives_no_headway_may_reach_back_to_the_truck_behind(double gapM)
    {
        var road = new Stretch();
        Party six = road.Add(new("six", -600, Haulers(6, 1.6)) { GapM = gapM, TellsGap = false });
        road.Add(new("seventh", six.FrontM - six.LengthM - 15, Hauler(1.6)));
        road.Drive(1);
        Assert.Equal(
            (7, road.TableM(Haulers(7, 1.6))),
            ((int)road.Told("seventh")["trucks"], (double)road.Told("seventh")["headway_m"])
        );
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void Trucks_that_will_have_closed_up_by_the_bridge_are_one_group(bool distance, bool position)
    {
        // The first takes 111 s to the bridge, in which the second gains 222 m.
        var road = new Stretch
        {
            ScaleM = -3000,
            TellsDistance = distance,
            TellsPosition = position,
        };
        road.Add(new(null, -3000, Hauler(1.6)) { SpeedMps = 27 });
        road.Add(new(null, -3241, Hauler(1.6)));
        Assert.Equal("17.8", road.Drive(10).Says("wim"));
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-3600)]
    [InlineData(4)]
    [InlineData(-20)]
    public void A_step_of_the_scales_clock_does_not_part_trucks_that_arrive_together(double stepS)
    {
        var road = new Stretch { ScaleM = -1000 };
        road.Drive(1).Weigh(Hauler(1.6));
        road.ScaleClockErrorS = stepS;
        road.Drive(0.5).Weigh(Hauler(1.6));
        Assert.Equal("17.8", road.Says("wim"));
    }

    [Theory]
    [InlineData(null, "wim")]
    [InlineData("p", "p")]
    public void A_link_that_drops_just_after_a_pair_was_cleared_takes_that_back_at_once(string id, string told)
    {
        var road = new Stretch { ScaleM = -1000 };
        Party pair = road.Add(new(id, -1100, Make.Semi, Make.Semi));
        road.DriveTo(pair, -1000 + pair.LengthM + 8);
        Assert.Equal("1.6", road.Says(told));
        road.LinkScale(false);
        Assert.Equal("unknown", road.Drive(0.1).Says(told));
    }

    [Fact]
    public void Eight_are_told_in_time_to_open_their_gaps()
    {
        var road = new Stretch();
        Party eight = road.Add(new("p", -6000, Haulers(8, 1.6)) { GapM = 3 });
        while (road.Told("p") == null)
        {
            road.Drive(1);
        }

        // Ten seconds to respond, and then the last truck drops back at 1.5 m/s.
        Assert.Equal("18.7", road.Says("p"));
        for (road.Drive(10); eight.FrontM < -61; road.Drive(0.1))
        {
            eight.GapM = Math.Min(18.7, eight.GapM + (0.15 / 7));
        }

        road.Drive(20);
        Assert.Equal(18.7, eight.GapM);
        Assert.All(road.To("p"), advisory => Assert.False((bool)advisory["late"]));
        Assert.Empty(road.Raised("too-close"));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void Eight_that_are_first_heard_too_near_are_told_that_it_is_late_and_blamed_only_if_they_dawdle(
        bool obeys,
        int alarms
    )
    {
        var road = new Stretch();
        Party eight = road.Add(new("p", -1500, Haulers(8, 1.6)) { GapM = 3 });
        JsonNode first = road.Drive(1).Told("p");
        Assert.True((bool)first["late"]);
        for (road.Drive(9); eight.FrontM < 300; road.Drive(0.1))
        {
            eight.GapM += obeys ? 0.15 / 7 : 0;
        }

        // They reach 11.9 m by the bridge's location, and a little less by its end.
        Assert.InRange((double)first["reachable_gap_m"], 11, 11.9);
        Assert.Equal(alarms, road.Raised("too-close").Length);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(-60)]
    public void A_unit_whose_clock_is_a_minute_off_says_so_and_clears_nobody(double errorS)
    {
        var road = new Stretch { UnitClockErrorS = errorS };
        road.Add(new("p", -1000, Make.Semi, Make.Semi));
        Assert.Contains("60 s", road.Drive(5).Role.ClockProblem);
        Assert.All(road.Advisories, advisory => Assert.Equal("unknown", (string)advisory["verdict"]));
    }

    [Fact]
    public void With_no_scale_the_advisory_says_to_which_trucks_it_holds_and_that_others_were_not_seen()
    {
        var road = new Stretch();
        road.Add(new("p", -1000, Haulers(2, 1)));
        JsonNode advisory = road.Drive(1).Told("p");
        Assert.Equal(
            ("proceed", false, null),
            ((string)advisory["verdict"], (bool)advisory["others_seen"], advisory["weighing"])
        );
        Assert.Equal(
            "The headway holds to any truck in the lane, in the platoon or not. Other traffic was not seen.",
            (string)advisory["notice"]
        );
    }
}
