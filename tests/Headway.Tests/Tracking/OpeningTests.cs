using System.Text.Json.Nodes;
using Headway.Tests.Support;
using static Headway.Tests.Tracking.Party;

namespace Headway.Tests.Tracking;

/// <summary>The road that it takes to obey. The bridge may begin 111 m before its location: its length, and 50 m of error.</summary>
public class OpeningTests
{
    private readonly Stretch road = new();

    // Ten seconds to respond, and then the last truck drops back at 1.5 m/s.
    private static double NeededM(double dropM, double speedMps = 29, double respondS = 10) =>
        111 + (speedMps * (respondS + (dropM / 1.5)));

    [Theory]
    [InlineData(2, 18, 10, true, 29, 8)]
    [InlineData(2, 18, 10, true, 20, 8)]
    [InlineData(2, 18, 10, false, 29, 16.4)]
    [InlineData(8, 18.7, 3, true, 29, 109.9)]
    public void The_road_needed_follows_from_the_gaps_that_are_reported_or_else_from_the_least(
        int count,
        double headwayM,
        double gapM,
        bool tells,
        double speedMps,
        double dropM
    )
    {
        road.Add(
            new("p", -1400, Haulers(count, 1.6))
            {
                GapM = gapM,
                TellsGap = tells,
                SpeedMps = speedMps,
            }
        );
        JsonNode told = road.Drive(0.1).Told("p");
        Assert.Equal(headwayM, (double)told["headway_m"]);
        Assert.Equal(NeededM(dropM, speedMps), (double)told["road_needed_m"], 1.5);
        Assert.Equal(count == 8, (bool)told["late"]);
        Assert.Equal(count == 8, (double)told["reachable_gap_m"] < headwayM);
    }

    [Fact]
    public void A_platoon_that_gives_no_speed_is_taken_to_do_65_mph()
    {
        road.Add(new("p", -1400, Haulers(2, 1.6)) { TellsSpeed = false });
        Assert.Equal(NeededM(8), (double)road.Drive(0.1).Told("p")["road_needed_m"], 1.5);
    }

    [Fact]
    public void One_whose_gaps_are_open_needs_none_and_a_stop_has_none()
    {
        road.Add(new("open", -100, Haulers(2, 1.6)) { GapM = 18 });
        road.Add(new("crane", -1400, Hauler(2.5)));
        road.Drive(0.1);
        Assert.Equal(
            [(0, false, 18), (null, false, null)],
            new[] { road.Told("open"), road.Told("crane") }.Select(told =>
                ((double?)told["road_needed_m"], (bool)told["late"], (double?)told["reachable_gap_m"])
            )
        );
    }

    [Theory]
    [InlineData(8, 3, 109.9)]
    [InlineData(20, 1.6, 325)]
    public void Advice_begins_where_the_gaps_need_it_with_seconds_to_spare_and_no_sooner(
        int count,
        double gapM,
        double dropM
    )
    {
        road.DriveTo(road.Add(new("p", -9000, Haulers(count, 1.6)) { GapM = gapM }), -1600);
        Assert.InRange((double)road.To("p").First()["distance_m"] - NeededM(dropM), 8 * 29, 11 * 29);
    }

    [Fact]
    public void A_platoon_that_must_cross_one_at_a_time_is_told_early_too()
    {
        road.DriveTo(road.Add(new("p", -5000, Hauler(2.5), Make.Semi, Make.Semi)), -2400);
        Assert.Equal("stop", road.Says("p"));
    }

    [Fact]
    public void Trucks_that_report_one_by_one_each_need_the_road_for_the_gaps_ahead_of_them()
    {
        Party[] trucks =
        [
            .. Enumerable.Range(0, 8).Select(i => road.Add(new($"p{i}", -3400 - (12.2 * i), Hauler(1.6)))),
        ];
        road.DriveTo(trucks[7], -2100);
        Assert.Equal(("nothing", "18.7"), (road.Says("p0"), road.Says("p7")));
        JsonNode first = road.To("p7").First();
        Assert.False((bool)first["late"]);

        // Each gap is given 3 m for the noise of two receivers, and a truck's length is rounded up to the metre.
        Assert.Equal(NeededM(7 * (18.7 - (12.2 - 10 + 3))), (double)first["road_needed_m"], 20.0);
    }

    [Fact]
    public void One_that_was_told_in_time_and_dawdles_becomes_late_and_is_blamed()
    {
        Party pair = road.Add(new("p", -1400, Haulers(2, 1.6)));
        Assert.Equal(NeededM(8, respondS: 6), (double)road.Drive(4.1).Told("p")["road_needed_m"], 1.5);
        JsonNode told = road.DriveTo(pair, -200).Told("p");
        Assert.Equal((true, 18), ((bool)told["late"], (double)told["reachable_gap_m"]));
        Assert.Equal(NeededM(8, respondS: 0), (double)told["road_needed_m"], 1.5);
        Assert.Empty(road.Raised("too-close"));
        road.DriveTo(pair, 0);
        Assert.Equal(
            "the platoon reports 10.0 m on the bridge, and was advised 18.0 m",
            road.Alarms.Single(alarm => alarm.Kind == "too-close").Detail
        );
    }

    [Fact]
    public void One_that_gives_no_headway_is_taken_to_have_obeyed()
    {
        Party pair = road.Add(new("p", -1400, Haulers(2, 1.6)) { TellsGap = false });
        Assert.Equal(NeededM(16.4 - 6, respondS: 0), (double)road.Drive(14.1).Told("p")["road_needed_m"], 1.5);
        road.DriveTo(pair, 0);
        Assert.All(road.To("p"), told => Assert.False((bool)told["late"]));
        Assert.Equal(0, (double)road.Told("p")["road_needed_m"]);
    }

    [Fact]
    public void Advice_that_rises_near_the_bridge_is_late_and_the_platoon_is_not_blamed()
    {
        Party pair = road.Add(new("p", -1400, Haulers(2, 1)));
        road.DriveTo(pair, -250);
        pair.Trucks = Haulers(2, 1.6);
        JsonNode told = road.Drive(1).Told("p");
        Assert.Equal((true, 10), ((bool)told["late"], (double)told["reachable_gap_m"]));
        Assert.Equal(10, (double)road.DriveTo(pair, 50).Told("p")["reachable_gap_m"]);
        Assert.Empty(road.Raised("too-close"));
    }

    [Theory]
    [InlineData(10, 1, 0, true)]
    [InlineData(17, 1, 0, false)]
    [InlineData(10, 2, 0, false)]
    [InlineData(10, 1, -2, false)]
    public void A_truck_that_reports_alone_is_blamed_for_a_gap_that_is_surely_short(
        double gapM,
        int lane,
        double clockErrorS,
        bool isBlamed
    )
    {
        Party lead = road.Add(new("lead", -1400, Hauler(1.6)) { ClockErrorS = clockErrorS });
        road.Add(new("next", -1409.2 - gapM, Hauler(1.6)) { Lane = lane });
        road.DriveTo(lead, 200);
        Assert.Equal(isBlamed ? ["next"] : [], road.Raised("too-close"));
    }

    [Fact]
    public void A_group_that_is_weighed_too_near_the_bridge_is_told_that_it_is_late()
    {
        var site = new Stretch { ScaleM = -300 };
        site.Add(new(null, -310, Haulers(2, 1.6)));
        JsonNode told = site.Drive(2).Told("wim");
        Assert.True((bool)told["late"]);
        Assert.Equal(NeededM(7.8), (double)told["road_needed_m"], 5.0);
    }
}
