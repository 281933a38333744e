using Headway.Core.Advice;
using Headway.Tests.Support;
using static Headway.Tests.Tracking.Party;

namespace Headway.Tests.Tracking;

/// <summary>Which platoons that report are judged together. The bridge is 61 m long, and so is its reach. A hauler is 9.1 m long.</summary>
public class CompanyTests
{
    private readonly Stretch road = new();

    private int Judged(string id) => (int)road.Told(id)["trucks"];

    // GPS may add 15 m, and an error of 0.3 m/s another 12 m over this much road.
    [Theory]
    [InlineData(60, 2)]
    [InlineData(85, 2)]
    [InlineData(100, 1)]
    public void At_one_speed_trucks_are_company_within_reach_and_the_errors_of_their_receivers(double gapM, int trucks)
    {
        road.Add(new("lead", -1000, Hauler(1.6)));
        road.Add(new("next", -1009 - gapM, Hauler(1.6)));
        road.Drive(0.1);
        Assert.Equal((trucks, trucks), (Judged("lead"), Judged("next")));
    }

    // The follower has 46 s to go, in which 4 m/s gains it 184 m.
    [Theory]
    [InlineData(25, 29, 240, 2)]
    [InlineData(25, 29, 330, 1)]
    [InlineData(29, 25, 90, 1)]
    [InlineData(0, 29, 400, 2)]
    public void One_that_will_catch_up_by_the_bridge_is_company_now(
        double leadMps,
        double nextMps,
        double gapM,
        int trucks
    )
    {
        road.Add(new("lead", -1000, Hauler(1.6)) { SpeedMps = leadMps });
        road.Add(new("next", -1009 - gapM, Hauler(1.6)) { SpeedMps = nextMps });
        road.Drive(0.1);
        Assert.Equal((trucks, trucks), (Judged("lead"), Judged("next")));
    }

    [Fact]
    public void A_speed_that_is_not_given_is_worked_out_from_positions()
    {
        road.Add(new("lead", -1000, Hauler(1.6)) { SpeedMps = 25, TellsSpeed = false });
        road.Add(new("next", -1220, Hauler(1.6)) { TellsSpeed = false });
        road.Drive(0.1);
        Assert.Equal(1, Judged("next"));
        road.Drive(1);
        Assert.Equal(2, Judged("next"));
    }

    [Fact]
    public void So_it_is_when_statuses_come_fast()
    {
        Party lead = road.Add(
            new("lead", -1000, Hauler(1.6))
            {
                SpeedMps = 22,
                TellsSpeed = false,
                IsHeard = false,
            }
        );
        Party next = road.Add(new("next", -1250, Hauler(1.6)) { TellsSpeed = false, IsHeard = false });
        for (int i = 0; i < 10; i++)
        {
            road.Drive(0.2).Report(lead);
            road.Report(next);
        }

        Assert.Equal(2, Judged("next"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(15)]
    public void A_platoon_whose_status_is_faulty_is_still_as_long_as_its_trucks(double firstErrorS)
    {
        Party six = road.Add(new("six", -600, Haulers(6, 1.6)) { GapM = 58, ClockErrorS = firstErrorS });
        road.Add(new("seventh", six.FrontM - six.LengthM - 15, Hauler(1.6)));
        road.Add(new("far", six.FrontM - six.LengthM - 300, Hauler(1.6)));
        road.Drive(1);
        six.ClockErrorS = 15;
        Assert.Equal(("unknown", "1.6"), (road.Drive(5).Says("seventh"), road.Says("far")));
    }

    [Fact]
    public void Trucks_that_run_in_a_chain_are_all_judged_together()
    {
        Array.ForEach([0, 1, 2, 3], i => road.Add(new($"p{i}", -800 - (55 * i), Hauler(1.6))));
        road.Drive(1.1);
        Assert.Equal([4, 4, 4, 4], Enumerable.Range(0, 4).Select(i => Judged($"p{i}")));
    }

    [Fact]
    public void A_truck_that_needs_a_permit_stops_those_that_it_may_meet_and_not_the_whole_road()
    {
        road.Add(new("crane", -700, Hauler(2.5)) { SpeedMps = 27 });
        road.Add(new("near", -830, Make.Semi));
        road.Add(new("far", -1050, Make.Semi) { SpeedMps = 32 });
        road.Add(new("last", -1400, Make.Semi) { SpeedMps = 27 });
        road.Drive(0.1);
        Assert.Equal(("stop", "1.6"), (road.Says("near"), road.Says("last")));
    }

    [Fact]
    public void One_beyond_the_approach_is_company_for_one_within_it()
    {
        road.Add(new("lead", -1480, Hauler(1.6)));
        road.Add(new("next", -1540, Hauler(1.6)));
        road.Drive(0.1);
        Assert.Equal(("18", "nothing"), (road.Says("lead"), road.Says("next")));
    }

    [Theory]
    [InlineData(-60, 0)]
    [InlineData(-3600, 0)]
    [InlineData(0, 15)]
    public void A_stale_status_earns_no_advice_and_its_trucks_are_company_for_as_long_as_it_keeps_coming(
        double errorS,
        double delayS
    )
    {
        Party lead = road.Add(new("lead", -1400, Hauler(1.6)));
        road.Add(new("next", -1419, Hauler(1.6)) { ClockErrorS = errorS, DelayS = delayS });
        road.Drive(0.1).Advisories.Clear();
        road.DriveTo(lead, 0);
        Assert.Equal("nothing", road.Says("next"));
        Assert.All(road.To("lead"), advisory => Assert.Equal(18, (double)advisory["headway_m"]));
    }

    [Fact]
    public void A_stale_status_is_no_company_for_trucks_well_behind_where_it_says_it_is()
    {
        road.Add(new("stale", -1000, Hauler(1.6)) { ClockErrorS = -60 });
        road.Add(new("next", -1200, Hauler(1.6)));
        Assert.Equal("1.6", road.Drive(3).Says("next"));
    }

    [Theory]
    [InlineData(-5)]
    [InlineData(-3600)]
    public void A_truck_whose_clock_is_set_back_is_still_followed(double stepS)
    {
        Party lead = road.Add(new("lead", -1400, Hauler(1.6)));
        road.Drive(2);
        lead.ClockErrorS = stepS;
        lead.SpeedMps = 5;
        road.Drive(100).Add(new("next", lead.FrontM - 19, Hauler(1.6)) { SpeedMps = 5 });
        Assert.Equal("18", road.Drive(1).Says("next"));
    }

    [Fact]
    public void A_platoon_whose_statuses_turn_stale_is_still_told_of_stricter_advice_and_of_no_milder()
    {
        Party lead = road.Add(new("lead", -1400, Hauler(1.6)));
        road.Drive(2);
        lead.ClockErrorS = -60;
        Party next = road.Drive(5).Add(new("next", lead.FrontM - 19, Hauler(1.6)));
        Assert.Equal("18", road.Drive(1).Says("lead"));
        next.Trucks = [Hauler(0.5)];
        Assert.Equal("18", road.Drive(2).Says("lead"));
    }

    [Theory]
    [InlineData(9, 22)]
    [InlineData(9, 31)]
    [InlineData(30, 25)]
    public void A_silent_truck_may_have_changed_its_speed(double silentS, double speedMps)
    {
        Party silent = road.Add(new("silent", -1450, Hauler(1.6)));
        road.Drive(0.1);
        (silent.IsHeard, silent.SpeedMps) = (false, speedMps);
        road.Drive(silentS - 0.1).Add(new("other", silent.FrontM + (speedMps < 29 ? -69 : 69), Hauler(1.6)));
        Assert.Equal("18", road.Drive(0.1).Says("other"));
    }

    [Theory]
    [InlineData(-400)]
    [InlineData(400)]
    [InlineData(3000)]
    [InlineData(-30_000)]
    public void One_wild_position_does_not_part_two_trucks(double shiftM)
    {
        Party lead = road.Add(new("lead", -1000, Hauler(1.6)));
        Party next = road.Add(new("next", -1019, Hauler(1.6)));
        road.Drive(2.5).Advisories.Clear();
        road.Report(lead, shiftM);
        road.Report(next);
        Assert.Equal(["18"], road.To("next").Select(advisory => advisory["headway_m"].ToString()).Distinct());
    }

    [Fact]
    public void A_truck_that_stands_with_a_stale_clock_is_company_after_its_advice_has_run_out()
    {
        Party lead = road.Add(new("lead", -300, Hauler(1.6)));
        road.Drive(1);
        (lead.ClockErrorS, lead.SpeedMps) = (-60, 0);
        road.Drive(120).Add(new("next", lead.FrontM - 19, Hauler(1.6)) { SpeedMps = 0 });
        Assert.Equal("18", road.Drive(0.1).Says("next"));
        Assert.Empty(road.Crossings);
    }

    [Fact]
    public void A_truck_that_has_turned_off_stops_counting()
    {
        Party lead = road.Add(new("lead", -1000, Hauler(1.6)));
        road.Add(new("next", -1019, Hauler(1.6)));
        road.Drive(2);
        lead.SpeedMps = -29;
        Assert.Equal("1.6", road.Drive(5).Says("next"));
    }

    [Fact]
    public void A_platoon_is_as_long_as_its_advice_will_make_it()
    {
        Party eight = road.Add(new("eight", -1200, Haulers(8, 1.6)) { GapM = 3 });
        road.Add(new("next", eight.FrontM - eight.LengthM - 160, Hauler(1.6)));
        road.Add(new("far", eight.FrontM - eight.LengthM - 420, Hauler(1.6)));
        road.Drive(10);
        Assert.Equal((9, 1), (Judged("next"), Judged("far")));
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-3600)]
    [InlineData(8)]
    public void Setting_the_units_clock_moves_no_truck(double stepS)
    {
        Party silent = road.Add(new("silent", -1400, Hauler(1.6)));
        Party next = road.Add(new("next", -1419, Hauler(1.6)));
        road.Add(new("ahead", -1150, Hauler(1.6)));
        road.Drive(0.5);
        silent.IsHeard = false;
        next.ClockErrorS = road.UnitClockErrorS = stepS;
        road.Drive(1);
        Assert.Equal("18", road.Says("next"));
        Assert.Empty(road.Crossings);
    }

    [Theory]
    [InlineData(-5, 29, 2, true)]
    [InlineData(-5, 29.5, 4, true)]
    [InlineData(-50, 29, 4, true)]
    [InlineData(-300, 29, 2, false)]
    [InlineData(-5, 36, 4, false)]
    public void A_platoon_in_the_next_lane_is_abreast_if_it_may_be_on_the_bridge_too_and_in_line_unless_it_stays_alongside(
        double aheadM,
        double speedMps,
        int trucks,
        bool isAbreast
    )
    {
        road.Add(new("right", -1200, Haulers(2, 1.2)));
        road.Add(new("left", -1200 + aheadM, Haulers(2, 1.2)) { Lane = 2, SpeedMps = speedMps });
        road.Drive(0.1);
        Assert.Equal(
            (trucks, road.TableM(Haulers(trucks, 1.2), traffic: isAbreast ? Traffic.SideBySide : Traffic.Adjacent)),
            (Judged("right"), (double)road.Told("right")["headway_m"])
        );
    }

    [Fact]
    public void A_truck_that_is_too_heavy_only_beside_another_platoon_is_told_so()
    {
        road.Add(new("right", -1200, Haulers(2, 1.9)));
        road.Add(new("left", -1205, Make.Semi, Make.Semi) { Lane = 2 });
        Assert.Equal(("stop", "unknown"), (road.Drive(0.1).Says("right"), road.Says("left")));
        Assert.Equal(
            "one truck is too heavy to cross beside the platoon in another lane",
            (string)road.Told("right")["reason"]
        );
    }

    [Theory]
    [InlineData(1, "1.6")]
    [InlineData(1.2, "unknown")]
    public void A_lone_legal_truck_is_routine_traffic_beside_any_platoon(double factor, string says)
    {
        road.Add(new("right", -1200, Haulers(2, 1.9)));
        road.Add(new("left", -1203, Make.Semi.Scaled(0.95 * factor)) { Lane = 2 });
        Assert.Equal(("separate", says), ((string)road.Drive(0.1).Told("right")["verdict"], road.Says("left")));
    }

    [Theory]
    [InlineData(115, 2)]
    [InlineData(150, 1)]
    public void Trucks_that_were_company_part_only_when_they_are_well_apart(double gapM, int trucks)
    {
        Party lead = road.Add(new("lead", -1200, Hauler(1.6)));
        Party next = road.Add(new("next", -1270, Hauler(1.6)));
        road.Drive(2);
        next.FrontM = lead.FrontM - 9 - gapM;
        road.Drive(5);
        Assert.Equal(trucks, Judged("next"));
    }

    [Fact]
    public void One_that_seems_alongside_only_by_a_late_message_is_in_line_too()
    {
        road.Add(new("right", -1200, Haulers(2, 1.2)));
        road.Add(new("left", -1200 + 58, Haulers(2, 1.2)) { Lane = 2, DelayS = 2 });
        road.Drive(0.1);
        Assert.Equal(4, Judged("right"));
    }

    [Theory]
    [InlineData(1000, true)]
    [InlineData(1140, true)]
    [InlineData(860, true)]
    [InlineData(1400, false)]
    [InlineData(700, false)]
    public void One_that_comes_the_other_way_counts_if_they_may_meet_on_the_bridge(double frontM, bool meets)
    {
        var twoWay = new Stretch { IsTwoWay = true };
        twoWay.Add(new("east", -1000, Haulers(2, 1.2)));
        twoWay.Add(new("west", frontM, Haulers(2, 1.2)) { SpeedMps = -29, Lane = 2 });
        Assert.Equal(
            twoWay.TableM(Haulers(2, 1.2), traffic: meets ? Traffic.SideBySide : Traffic.Adjacent),
            (double)twoWay.Drive(0.1).Told("east")["headway_m"]
        );
    }

    [Fact]
    public void Trucks_in_line_on_either_side_of_a_bend_are_company()
    {
        var bent = new Stretch { BendM = -700 };
        bent.Add(new("lead", -675, Hauler(1.6)));
        bent.Add(new("next", -735, Hauler(1.6)));
        Assert.Equal("18", bent.Drive(0.1).Says("next"));
    }

    [Theory]
    [InlineData(30, "18")]
    [InlineData(300, "1.6")]
    public void Trucks_that_give_no_heading_are_placed_by_their_distances(double gapM, string says)
    {
        road.Add(new("lead", -1000, Hauler(1.6)) { TellsHeading = false });
        road.Add(new("next", -1009 - gapM, Hauler(1.6)));
        Assert.Equal(says, road.Drive(0.1).Says("next"));
    }
}
