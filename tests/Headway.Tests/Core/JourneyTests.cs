using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Calibration;
using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Can;
using Headway.Core.Gps;
using Headway.Core.Onboard;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Gateway.Onboard;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

/// <summary>Eastbound at 25 m/s: long-reach, with a short approach, lies 300 m before mill-creek, and a twin of it carries the other direction.</summary>
public class JourneyTests
{
    private static readonly Lazy<Bundle> Close = new(() =>
        Make.Bundle(
            [],
            Drive.Placed("long-reach", "long-reach", 41, -99 - (300 / 84_135.0), 90, approachM: 200),
            Drive.Placed("mill-creek", "mill-creek", 41, -99, 90),
            Drive.Placed("rail-overpass", "twin", 41.0003, -99, 270),
            Drive.Placed("rail-overpass", "beyond", 41, -98.95, 90)
        )
    );

    private static readonly Truck[] Four = Vehicles.Nrl.Times(4, 1.5);

    private readonly Road road = new(Close.Value);
    private Journey journey;
    private int second;

    public JourneyTests() => Start(Four);

    private SignEntry Shown => journey.Showing(road.NowMs);

    private static int StrictDm => Close.Value.Bridges[0].Look(Four).HeadwayDm;

    [Fact]
    public void It_holds_the_strictest_advice_until_the_last_truck_is_off_that_bridge()
    {
        var shown = new Dictionary<int, string>();
        for (int westM = 3000; westM >= -1000; westM -= 25)
        {
            Assert.DoesNotContain(At(westM), advisory => (string)advisory["bridge"] is "twin" or "beyond");
            shown[westM] = Shown.Bridge;
        }

        // Four trucks of 9.144 m at the advised gaps, and the bridge's location may be either of its ends.
        double tailOffM = 300 - (Close.Value.Bridges[0].LengthDm / 10.0) - (4 * 9.144) - (3 * StrictDm / 10.0);
        Assert.True(StrictDm > road.Bridge.Look(Four).HeadwayDm);
        Assert.All(shown.Where(at => at.Key <= 800 && at.Key >= tailOffM), at => Assert.Equal("long-reach", at.Value));
        Assert.Equal((null, "mill-creek", null), (shown[3000], shown[-100], shown[-400]));
        Assert.Equal(["long-reach", "mill-creek"], road.Crossings.Select(crossing => (string)crossing["bridge"]));
    }

    [Fact]
    public void A_long_platoon_is_told_early_enough_to_open_every_gap()
    {
        Truck[] twelve = Vehicles.Nrl.Times(12, 1.5);
        Start(twelve);
        int westM = 9000;
        for (; !At(westM).Any(advisory => (string)advisory["bridge"] == "long-reach"); westM -= 100) { }

        // The last truck drops back at 2 m/s.
        Assert.InRange(westM - 300, 25 * 11 * (Close.Value.Bridges[0].Look(twelve).HeadwayDm - 16) / 10.0 / 2, 8000);
    }

    [Fact]
    public void Losing_the_fix_keeps_the_advice_until_another_bridge_could_be_near()
    {
        At(600);
        for (int lost = 0; lost < 60; lost++)
        {
            Assert.Equal(2, At(-9000, status: 'V').Length);
            Assert.Equal(StrictDm, Shown.Answer.HeadwayDm);
        }

        // The receiver now says nothing at all. The next bridge is 4.8 km on.
        road.Now += TimeSpan.FromMinutes(5);
        Assert.Equal(2, road.Caused(() => journey.Tick(road.NowMs)).Length);
        Assert.Equal(Verdict.Unknown, Shown.Answer.Verdict);
        At(-1000);
        At(-1025);
        Assert.Equal(("no bridge ahead", 2), (Shown.Answer.Reason, road.Crossings.Count));
    }

    [Fact]
    public void One_wild_fix_releases_nothing()
    {
        At(600);
        At(-50_000);
        Assert.Equal(StrictDm, Shown.Answer.HeadwayDm);
        At(550);
        At(525);
        Assert.Equal((StrictDm, 0), (Shown.Answer.HeadwayDm, road.Crossings.Count));
    }

    [Fact]
    public void Westbound_it_hears_only_of_the_twin() =>
        Assert.Equal(
            ["twin"],
            Enumerable
                .Range(-80, 160)
                .SelectMany(step => At(25 * step, heading: 270))
                .Select(advisory => (string)advisory["bridge"])
                .Distinct()
        );

    [Fact]
    public void A_receivers_date_cannot_revive_an_expired_bundle()
    {
        road.Now = new(2091, 1, 1, 0, 0, 0, default);
        Assert.Equal(["unknown", "unknown"], At(600).Select(advisory => (string)advisory["verdict"]));
    }

    [Fact]
    public void The_other_trucks_status_completes_the_platoon_and_silence_makes_it_unknown()
    {
        Crew crew = Start(Four[..1], ["b"]);
        Assert.Equal("unknown", (string)At(700)[0]["verdict"]);
        Assert.Equal("bad-trucks", new PlatoonStatus("p", journey.Status(road.NowMs), road.NowMs).Flag);

        crew.Take(
            new PlatoonStatus(
                "b",
                Make.Status(road.Now, 720, Enumerable.Repeat(Vehicles.Nrl.Scaled(1.5), 3)),
                road.NowMs
            )
        );
        At(675);
        Assert.Equal(StrictDm, Shown.Answer.HeadwayDm);
        JsonNode status = JsonNode.Parse(journey.Status(road.NowMs));
        Assert.Equal(
            (4, 90, 25),
            (status["trucks"].AsArray().Count, (double)status["heading_deg"], (double)status["speed_mps"])
        );

        road.Now += TimeSpan.FromSeconds(11);
        Assert.Contains("status from b", (string)At(650)[0]["reason"]);
    }

    [Fact]
    public void A_member_shows_the_whole_platoons_advice_and_never_that_of_its_truck_alone()
    {
        Crew crew = Start(Four[..1], lead: "lead");
        At(700);
        Assert.Equal(Verdict.Unknown, Shown.Answer.Verdict);
        byte[] lead = Make.Status(road.Now, 650, Enumerable.Repeat(Vehicles.Nrl.Scaled(1.5), 4));
        crew.Take(new PlatoonStatus("lead", lead, road.NowMs));
        Assert.Contains("does not list", (string)At(690)[0]["reason"]);
        crew.Take(new PlatoonStatus("lead", [.. """{"members":["p"],"""u8, .. lead[1..]], road.NowMs));
        At(675);
        Assert.Equal(
            (StrictDm, 1),
            (Shown.Answer.HeadwayDm, JsonNode.Parse(journey.Status(road.NowMs))["trucks"].AsArray().Count)
        );
    }

    [Fact]
    public void Stricter_advice_from_another_unit_lapses_into_unknown_unless_that_unit_relaxes_it()
    {
        void Hear(int seq, string verdict, double headwayM) =>
            journey.Hear(
                new HeardAdvisory(
                    "mill-creek",
                    JsonSerializer.SerializeToUtf8Bytes(
                        new
                        {
                            id = "a",
                            unit = "km12",
                            seq,
                            verdict,
                            headway_m = headwayM,
                            expires = road.Now.AddSeconds(2),
                        }
                    ),
                    road.NowMs
                )
            );
        Start(Make.Semi.Times(2));
        At(1400);
        Hear(1, "separate", 30);
        Assert.Equal(300, Shown.Answer.HeadwayDm);
        Array.ForEach([1375, 1350, 1325], westM => At(westM));
        Assert.Equal(Verdict.Unknown, Shown.Answer.Verdict);
        Hear(2, "proceed", 1.6);
        Array.ForEach([1300, 1275, 1250], westM => At(westM));
        Assert.Equal(Verdict.Proceed, Shown.Answer.Verdict);
    }

    [Fact]
    public void A_receiver_that_repeats_one_report_has_no_fix()
    {
        for (int repeat = 0; repeat < 7; repeat++, second = 0)
        {
            Assert.True(repeat == 0 || journey.HasFix(road.NowMs));
            At(1400);
        }

        Assert.False(journey.HasFix(road.NowMs));
    }

    [Fact]
    public void Weights_from_the_bus_replace_the_files()
    {
        Crew crew = Start([Make.Semi.ToTruck()]);
        crew.Scale = new AxleScale(Make.Semi.ToTruck());
        Array.ForEach([0, 1, 2, 3, 4], axle => crew.Scale.Take(CanTests.Axle(axle, 6000), road.NowMs));
        JsonNode advisory = At(700)[0];
        Assert.Equal((30_000, "onboard-scale"), ((int)advisory["gross_kg"][0], (string)advisory["weight_source"]));
    }

    [Theory]
    [InlineData(41, -99)]
    [InlineData(52, 179.99)]
    [InlineData(-70, -179.99)]
    public void The_index_misses_no_bridge_in_range(double lat, double lon)
    {
        (var random, byte[] bytes) = (new Random(1), Road.TwoWay.Value.Bytes);
        int at = bytes.AsSpan().IndexOf(BitConverter.GetBytes(410_000_000));
        BridgeTable[] bridges =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(_ =>
                {
                    byte[] moved = [.. bytes];
                    BitConverter.GetBytes((int)((lat + random.Between(-0.3, 0.3)) * 1e7)).CopyTo(moved, at);
                    BitConverter
                        .GetBytes((int)(Math.IEEERemainder(lon + random.Between(-0.4, 0.4), 360) * 1e7))
                        .CopyTo(moved, at + 4);
                    BitConverter.GetBytes(Crc32.Of(moved, moved.Length - 4)).CopyTo(moved, moved.Length - 4);
                    return new Bundle(moved).Bridges[0];
                }),
        ];
        BridgeTable[] found = new BridgeIndex(bridges).Near((int)(lat * 1e7), (int)(lon * 1e7), 10_000);
        BridgeTable[] within =
        [
            .. bridges.Where(bridge =>
                Haversine.Metres(lat, lon, bridge.Location.LatE7 / 1e7, bridge.Location.LonE7 / 1e7) <= 10_000
            ),
        ];
        Assert.Empty(within.Except(found));
        Assert.InRange(found.Length, 10, 2 * within.Length);
    }

    private Crew Start(Truck[] trucks, string[] members = null, string lead = null)
    {
        var crew = new Crew(new Platoon("p", WeightSource.Declared, trucks), members ?? [], lead);
        journey = new Journey(crew, new BridgeIndex(Close.Value.Bridges), road.Adviser);
        return crew;
    }

    private JsonNode[] At(double westM, int heading = 90, char status = 'A')
    {
        road.Now += TimeSpan.FromSeconds(1);
        Fix fix = Encoding
            .ASCII.GetBytes(Drive.Rmc(++second, westM, heading, status))
            .Select(new NmeaParser().Take)
            .ToArray()[^1];
        return road.Caused(() => journey.Take(fix, road.NowMs));
    }
}
