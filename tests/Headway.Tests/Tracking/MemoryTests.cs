using System.Text;
using System.Text.Json.Nodes;
using Headway.Tests.Support;
using static Headway.Tests.Tracking.Party;

namespace Headway.Tests.Tracking;

/// <summary>What outlives a restart.</summary>
public class MemoryTests
{
    private readonly Stretch road = new() { ScaleM = -1400, BridgesM = [0, 20_000] };

    private Party Weighed(Party party)
    {
        road.DriveTo(road.Add(party), -1100).Advisories.Clear();
        return party;
    }

    [Fact]
    public void The_advisory_is_the_same_after_a_restart()
    {
        Party liars = road.Add(Liars(-1600));
        liars.Lane = 2;
        road.Add(new(null, -1660, Make.Semi) { Lane = 2 });
        JsonNode before = road.DriveTo(liars, -1000).Told("p");
        JsonNode after = road.Restart().Drive(1).Told("p");
        Assert.NotSame(before, after);
        Assert.Equal(3, (int)after["trucks"]);
        Assert.All(new[] { "headway_m", "axles", "lane", "direction", "flags", "weight_source", "weighing" }, key =>
            Assert.Equal(before[key].ToJsonString(), after[key].ToJsonString())
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3600)]
    [InlineData(-3600)]
    public void A_weighing_outlives_a_queue_several_restarts_and_a_clock_that_was_set_meanwhile(double stepS)
    {
        Party liars = Weighed(Liars(-1600));
        liars.SpeedMps = 0.01;
        road.Drive(60).Restart().Drive(60);
        liars.ClockErrorS = road.UnitClockErrorS = stepS;
        road.Restart().Drive(5).Restart().Drive(5);
        Assert.Equal(["17.8"], road.To("p").Select(told => told["headway_m"].ToString()).Distinct());
    }

    [Fact]
    public void So_it_does_once_the_scale_has_forgotten_it()
    {
        Party liars = Weighed(Liars(-1600));
        Array.ForEach([.. Enumerable.Range(0, 520)], _ => road.Drive(0.1).Weigh(Make.Semi, lane: 3));
        road.Drive(2).Restart().DriveTo(liars, 19_000);
        Assert.Equal("17.8", road.Says("p", "b"));
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(1.6)]
    public void A_weighing_that_ends_a_burst_is_written_before_it_is_told(double others)
    {
        Party liars = road.Add(Liars(-1400));
        liars.Missed = [0, 1];
        road.Drive(0.1);
        Array.ForEach([.. Enumerable.Range(0, 12)], i =>
            road.Weigh(Make.Semi.Scaled(others), lane: 3, agoS: 100 - (5 * i))
        );
        road.Weigh(Hauler(1.6), agoS: 0.7);
        road.Weigh(Hauler(1.6));
        Assert.Equal("17.8", road.Restart().Drive(1).Says("p"));
    }

    [Fact]
    public void A_platoon_that_declared_more_after_its_weighing_gets_nothing_milder()
    {
        Weighed(new("p", -1600, Haulers(2, 1.45))).Trucks = Haulers(2, 1.6);
        Assert.Equal("18", road.Drive(1).Restart().Drive(1).Says("p"));
    }

    [Fact]
    public void Declaring_fewer_trucks_after_a_restart_sheds_none()
    {
        Weighed(Liars(-1600)).Declared = [Hauler(1)];
        Assert.Equal("17.8", road.Restart().Drive(1).Says("p"));
    }

    [Fact]
    public void A_doubt_outlives_a_restart()
    {
        Weighed(new("p", -1600, Make.Semi, Make.Semi) { Torn = [1] });
        Assert.Equal("unknown", road.Restart().Drive(1).Says("p"));
    }

    [Fact]
    public void So_does_an_outage_just_behind_a_platoon()
    {
        Party pair = road.Add(new("p", -1600, Make.Semi, Make.Semi));
        road.DriveTo(pair, -1400 + pair.LengthM + 8).LinkScale(false);
        Assert.Equal("unknown", road.Drive(2).Restart().Drive(1).Says("p"));
    }

    [Theory]
    [InlineData(1.6, "18")]
    [InlineData(2.5, "stop")]
    public void Advice_that_rested_on_another_platoon_stands_though_that_is_not_heard_again(double factor, string says)
    {
        var site = new Stretch { BridgesM = [0, 9000] };
        Party lead = site.Add(new("lead", -1400, Hauler(1.6)));
        Party next = site.Add(new("next", -1419, Hauler(factor)));
        site.Drive(2).Advisories.Clear();
        next.IsHeard = false;
        site.Restart().Drive(5).Restart().DriveTo(lead, 8000);
        Assert.All(site.To("lead"), told =>
            Assert.Equal(says, told["headway_m"]?.ToString() ?? (string)told["verdict"])
        );
        Assert.Equal((says, "1.6"), (site.Says("lead"), site.Says("lead", "b")));
    }

    [Fact]
    public void A_truck_that_catches_one_from_before_the_restart_is_judged_with_it()
    {
        road.Drive(1).Weigh(Hauler(1.6), 25);
        road.Drive(1).Restart().Drive(5).Weigh(Hauler(1.6), 30);
        Assert.Equal("17.8", road.Says("wim"));
    }

    [Fact]
    public void A_unit_that_starts_on_the_time_at_which_it_stopped_still_finds_a_platoon_that_it_had_not_heard()
    {
        var site = new Stretch { ScaleM = -4000, TellsPosition = true };
        Party liars = site.Add(Liars(-4100));
        liars.IsHeard = false;
        site.Drive(6).Stall(90).UnitClockErrorS = -90;
        liars.FrontM += 90 * 29;
        site.Restart().Drive(1).UnitClockErrorS = 0;
        liars.IsHeard = true;
        Assert.Equal("17.8", site.Drive(2).Says("p"));
    }

    [Fact]
    public void What_is_hours_old_is_forgotten()
    {
        Party liars = Weighed(Liars(-1600));
        liars.ClockErrorS = road.UnitClockErrorS = 5 * 3600;
        Assert.Equal("1.6", road.Restart().Drive(1).Says("p"));
    }

    [Fact]
    public void A_damaged_memory_is_reported_or_read_and_never_stops_the_unit()
    {
        Weighed(Liars(-1600));
        (byte[] whole, var random, int refused) = (road.Stored, new Random(1), 0);
        for (int trial = 0; trial < 1000; trial++)
        {
            var site = new Stretch { ScaleM = -1400, Stored = random.Mutated(whole) };
            site.Add(Liars(-1000));
            Assert.NotEqual("nothing", site.Drive(0.1).Says("p"));
            refused += site.Log.Count(line =>
                line.StartsWith("warning: the weighings from before the restart cannot be read")
            );
        }

        Assert.InRange(refused, 500, 1000);
    }

    [Fact]
    public void A_newer_format_is_refused_by_name()
    {
        Weighed(Liars(-1600));
        road.Stored = Encoding.ASCII.GetBytes(
            Encoding.ASCII.GetString(road.Stored).Replace("\"format\":1", "\"format\":2")
        );
        Assert.Contains("format 1", Assert.Single(road.Restart().Log));
    }

    [Fact]
    public void Flash_is_written_only_for_a_truck_that_is_over_the_limits_or_in_a_platoon()
    {
        var site = new Stretch { ScaleM = -1400, WearsOut = true };
        Array.ForEach([.. Enumerable.Range(0, 20)], _ => site.Drive(5).Weigh(Make.Semi.Scaled(0.9)));
        Assert.Equal(0, site.Writes);
        site.Weigh(Hauler(1.6), lane: 2);
        Assert.Equal(1, site.Writes);
        site.Drive(60).DriveTo(site.Add(new("p", -1600, Make.Semi.Scaled(0.9))), -1000);
        Assert.Equal(2, site.Writes);
        site.Drive(30).Weigh(Make.Semi.Scaled(0.9));
        site.Role.Tick(site.NowMs, last: true);
        Assert.Equal(3, site.Writes);
    }

    [Fact]
    public void A_small_memory_keeps_the_platoon_and_the_heavy_truck_and_leaves_out_older_legal_ones()
    {
        var site = new Stretch { ScaleM = -7000, MostBytes = 3000 };
        Party liars = site.Add(Liars(-7100));
        site.Drive(40).Weigh(Hauler(2.5), lane: 2);
        Array.ForEach([.. Enumerable.Range(0, 30)], _ => site.Drive(3).Weigh(Make.Semi.Scaled(0.9), lane: 3));
        string stored = Encoding.ASCII.GetString(site.Stored);
        Assert.InRange(stored.Length, 2400, 3000);
        Assert.Equal(
            [1, 2, 3, 33],
            new[] { 1, 2, 3, 4, 20, 33 }.Where(number => stored.Contains($"\"weighing\":{number},"))
        );
        Assert.Equal("17.8", site.Restart().DriveTo(liars, -1000).Says("p"));
    }

    [Fact]
    public void A_flood_of_records_is_written_once_a_second()
    {
        Array.ForEach([.. Enumerable.Range(0, 100)], _ => road.Drive(0.1).Weigh(Hauler(1.6), lane: 3));
        Assert.InRange(road.Writes, 10, 20);
        Assert.Equal(
            100,
            Encoding.ASCII.GetString(road.Drive(1).Stored).Split('\n').Count(line => line.Contains("\"weighing\""))
        );
    }
}
