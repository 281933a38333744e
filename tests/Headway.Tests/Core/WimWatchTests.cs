using System.Text.Json.Nodes;
using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Sources;
using Headway.Core.Units;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

/// <summary>Records pass at 20 m/s, and an NRL is 9.1 m long, so 60 m of gap is 3.46 s.</summary>
public class WimWatchTests
{
    private static readonly AxleTrain Heavy = Vehicles.Nrl.Scaled(1.3);
    private readonly Road road = new();

    [Fact]
    public void A_group_is_advised_as_each_truck_joins()
    {
        JsonNode[] heard = road.Weigh(
            Make.Mon(0, Heavy),
            Make.Mon(1, Heavy),
            Make.Mon(2, new([2, 2], [9])),
            Make.Mon(4.4, Heavy)
        );
        Assert.Equal(
            [(2, 100L), (3, 101L)],
            heard.Select(advisory => ((int)advisory["trucks"], (long)advisory["seq"]))
        );
        Assert.Single(heard.DistinctBy(advisory => (string)advisory["platoon"]));
        Assert.Equal(road.HeadwayM(Heavy.Times(3), source: WeightSource.WimTypeII), (double)heard[1]["headway_m"]);
    }

    [Theory]
    [InlineData(3.5, 1, 0)]
    [InlineData(1, 2, 0)]
    [InlineData(1, 1, 1)]
    public void Trucks_beyond_reach_or_in_another_lane_do_not_chain(double seconds, int lane, int direction) =>
        Assert.Empty(road.Weigh(Make.Mon(0, Heavy), Make.Mon(seconds, Heavy, lane, direction)));

    [Fact]
    public void Records_a_little_out_of_order_still_chain() =>
        Assert.Equal(2, (int)Assert.Single(road.Weigh(Make.Mon(11, Heavy), Make.Mon(10, Heavy)))["trucks"]);

    [Fact]
    public void A_lone_truck_is_advised_only_if_it_may_not_proceed()
    {
        JsonNode advisory = Assert.Single(road.Weigh(Make.Mon(0, Heavy), Make.Mon(100, Heavy.Scaled(2))));
        Assert.Equal(("stop", null), ((string)advisory["verdict"], advisory["headway_m"]));
    }

    [Theory]
    [InlineData(51, "-1234")]
    [InlineData(45, "x")]
    [InlineData(10, "xx")]
    public void A_damaged_record_before_within_or_after_a_group_makes_it_unknown(int column, string damage)
    {
        for (int place = 0; place < 3; place++)
        {
            string[] lines = [Make.Mon(0, Make.Semi), Make.Mon(1, Make.Semi), Make.Mon(2, Make.Semi)];
            lines[place] = lines[place].Remove(column - 1, damage.Length).Insert(column - 1, damage);
            var site = new Road();
            Assert.Equal("unknown", (string)site.Weigh(lines)[^1]["verdict"]);
            Assert.Equal(
                "proceed",
                (string)
                    Assert.Single(
                        site.Weigh(Make.Mon(30, new([2, 2], [9])), Make.Mon(60, Make.Semi), Make.Mon(61, Make.Semi))
                    )["verdict"]
            );
        }
    }

    [Fact]
    public void Groups_abreast_both_take_the_side_by_side_case()
    {
        var quiet = new Road(traffic: Traffic.Alone);
        JsonNode[] heard = quiet.Weigh(
            Make.Mon(0, Heavy),
            Make.Mon(0.2, Heavy, lane: 2),
            Make.Mon(1, Heavy),
            Make.Mon(1.2, Heavy, lane: 2)
        );
        double abreast = road.HeadwayM(Heavy.Times(2), Traffic.SideBySide, WeightSource.WimTypeII);
        Assert.True(abreast > 1.6);
        Assert.Equal(
            [(1, 1.6), (1, abreast), (2, abreast)],
            heard.Select(advisory => ((int)advisory["lane"], (double)advisory["headway_m"]))
        );
    }

    [Fact]
    public void So_do_groups_that_meet_on_a_two_way_bridge_but_not_on_a_one_way_one()
    {
        string[] lines =
        [
            Make.Mon(0, Heavy),
            Make.Mon(0.2, Heavy, direction: 1),
            Make.Mon(1, Heavy),
            Make.Mon(1.2, Heavy, direction: 1),
        ];
        Assert.Equal(
            road.HeadwayM(Heavy.Times(2), Traffic.SideBySide, WeightSource.WimTypeII),
            (double)new Road(Road.TwoWay.Value, Traffic.Alone).Weigh(lines)[^1]["headway_m"]
        );
        Assert.Equal(1.6, (double)new Road(traffic: Traffic.Alone).Weigh(lines)[^1]["headway_m"]);
    }

    [Fact]
    public void A_group_beside_one_that_cannot_be_cleared_is_unknown()
    {
        JsonNode[] heard = road.Weigh(
            Make.Mon(0, Make.Semi),
            Make.Mon(0.2, Heavy, lane: 2),
            Make.Mon(1, Make.Semi),
            Make.Mon(1.2, Heavy, lane: 2),
            Make.Mon(2.2, Heavy.Scaled(2), lane: 2)
        );
        Assert.Equal("unknown", (string)heard.Last(advisory => (int)advisory["lane"] == 1)["verdict"]);
    }

    [Theory]
    [InlineData("2027", 1)]
    [InlineData("2021", 1)]
    [InlineData("2027", 2)]
    [InlineData("2021", 4)]
    public void Wrong_times_within_a_group_do_not_split_it_into_milder_ones(string year, int wrong)
    {
        string[] lines =
        [
            .. Enumerable
                .Range(0, 6)
                .Select(i => Make.Mon(i, Heavy))
                .Select((line, i) => i >= 2 && i < 2 + wrong ? line.Remove(13, 4).Insert(13, year) : line),
        ];
        Assert.Equal("unknown", (string)road.Weigh(lines)[^1]["verdict"]);
    }

    [Fact]
    public void A_heavy_truck_is_judged_though_screening_would_drop_it_or_its_lane_is_unreadable()
    {
        var crane = new AxleTrain([40, 75, 75], [12, 3]);
        JsonNode advisory = Assert.Single(road.Weigh(Make.Mon(0, crane)));
        Assert.Equal("stop", (string)advisory["verdict"]);
        Assert.Equal(["heavy-axle", "short-spacing"], advisory["flags"].AsArray().GetValues<string>());
        Assert.Equal("stop", (string)Assert.Single(road.Weigh(Make.Mon(100, crane, lane: 0)))["verdict"]);
    }

    [Theory]
    [InlineData(12, 1.5)]
    [InlineData(3, 17)]
    [InlineData(0, 0)]
    public void A_truck_that_the_scale_may_have_under_read_makes_its_group_unknown(double steerKip, double otherKip) =>
        Assert.Equal(
            "unknown",
            (string)
                road.Weigh(
                    Make.Mon(0, Make.Semi),
                    Make.Mon(1, new([steerKip, otherKip, otherKip, otherKip, otherKip], Make.Semi.SpacingFt))
                )[^1]["verdict"]
        );

    [Theory]
    [InlineData(3000, "unknown")]
    [InlineData(4000, "proceed")]
    public void A_group_that_starts_just_after_the_source_came_back_may_have_lost_its_lead(
        int backForMs,
        string verdict
    )
    {
        JsonNode[] heard = road.Caused(() =>
            Array.ForEach([Make.Mon(0, Heavy), Make.Mon(1, Heavy)], line =>
                road.Site.Take(
                    Headway.Core.Wim.MonParser.Parse(System.Text.Encoding.ASCII.GetBytes(line), line.Length),
                    road.NowMs,
                    road.NowMs - backForMs
                )
            )
        );
        Assert.Equal(verdict, (string)heard[^1]["verdict"]);
    }

    [Fact]
    public void The_sign_does_not_go_back_to_advice_from_before_the_source_was_lost()
    {
        var wim = new SourceTally("wim", "wim", "records", _ => { });
        var role = new RoadsideRole(road.Site, wim, road.Adviser, null, _ => { });
        Verdict Shown(SourceHealth health)
        {
            wim.Change(health);
            return role.Tick(road.NowMs, last: false).Answer.Verdict;
        }

        road.Weigh(Make.Mon(0, Make.Semi), Make.Mon(1, Make.Semi));
        Assert.Equal(
            [Verdict.Proceed, Verdict.Unknown, Verdict.Unknown],
            [Shown(SourceHealth.Ok), Shown(SourceHealth.Down), Shown(SourceHealth.Ok)]
        );
        road.Wait(300);
        road.Weigh(Make.Mon(300, Make.Semi), Make.Mon(301, Make.Semi));
        Assert.Equal(Verdict.Proceed, Shown(SourceHealth.Ok));
    }

    [Fact]
    public void An_endless_queue_becomes_unknown()
    {
        JsonNode[] heard = road.Weigh([.. Enumerable.Range(0, 80).Select(i => Make.Mon(2 * i, Make.Semi))]);
        Assert.Equal(
            ("proceed", "unknown", 65),
            ((string)heard[62]["verdict"], (string)heard[63]["verdict"], (int)heard[^1]["trucks"])
        );
    }

    [Fact]
    public void An_expired_bundle_gives_unknown_whatever_the_records_date()
    {
        road.Now = new(2091, 1, 1, 0, 0, 0, default);
        JsonNode advisory = road.Weigh(Make.Mon(0, Make.Semi), Make.Mon(1, Make.Semi))[^1];
        Assert.Equal(
            ("unknown", "the bundle expired at 2090-01-01T00:00:00.000Z"),
            ((string)advisory["verdict"], (string)advisory["reason"])
        );
    }
}
