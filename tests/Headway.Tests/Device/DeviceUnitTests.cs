using System.Text.Json.Nodes;
using Headway.Core.Device;
using Headway.Core.Onboard;
using Headway.Core.Text;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Tests.Support;

namespace Headway.Tests.Device;

/// <summary>The portable unit on a clock that the test moves.</summary>
public class DeviceUnitTests
{
    private static readonly string[] Pair = [Make.Mon(100, Make.Semi), Make.Mon(101.5, Make.Semi)];

    [Fact]
    public void The_firmware_has_the_version_of_the_product() =>
        Assert.Equal(Product.Version, new TestBoard().Started().Air.On("unit/u/status")[0]["version"].ToString());

    [Fact]
    public void The_lamps_follow_the_advice_and_the_heartbeat_changes_at_each_beat()
    {
        TestBoard board = new TestBoard().Started();
        Assert.Equal("unknown", board.Lit);
        Assert.Equal("proceed", Ask(board).Lit);
        Assert.Equal("stop", board.Feed(Make.Mon(100, Make.Semi.Scaled(4))).Pass(250).Lit);
        Assert.Equal("unknown", board.Pass(300_000).Lit);
        bool first = board.Levels[DefaultPins.Heartbeat];
        Assert.Equal(
            [first, !first, !first, first],
            Enumerable.Range(0, 4).Select(_ => board.Pass(125).Levels[DefaultPins.Heartbeat])
        );
    }

    [Fact]
    public void An_advisory_is_repeated_until_its_ack()
    {
        TestBoard board = Ask(new TestBoard().Started()).Pass(3000);
        JsonNode[] said = board.Air.On("platoon/p/advisory/mill-creek");
        Assert.Equal((2, 1), (said.Length, said.DistinctBy(advisory => (string)advisory["id"]).Count()));
        board
            .Hear(
                "platoon/p/ack/mill-creek",
                System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(
                    new { id = (string)said[0]["id"], accepted = true }
                )
            )
            .Pass(5000);
        Assert.Equal(2, board.Air.On("platoon/p/advisory/mill-creek").Length);
    }

    [Fact]
    public void With_no_time_the_unit_beats_and_advises_nobody_and_seq_rises_across_restarts_though_the_clock_went_back()
    {
        var board = new TestBoard { ClockErrorMs = -DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() };
        board.Started().Feed(Pair).Pass(250);
        Assert.Equal(("unknown", "the clock is not set"), (board.Lit, board.Unit.Showing.Answer.Reason));
        Assert.Empty(board.Air.Sent);

        board.ClockErrorMs = 0;
        long before = (long)Ask(board.Pass(8000)).Air.On("/advisory/")[^1]["seq"];
        board.ClockErrorMs = -3_600_000;
        Assert.True((long)Ask(board.Started()).Air.On("/advisory/")[^1]["seq"] > before);
    }

    [Fact]
    public void The_link_backs_off_to_eight_seconds_while_the_lamps_go_on_and_expired_advice_is_never_sent()
    {
        TestBoard board = new TestBoard().Started();
        board.Air.IsReachable = false;
        var triedAt = new List<long>();
        for (long start = board.UptimeMs; board.UptimeMs - start < 40_000; board.PassedMs += 250)
        {
            int tries = board.Air.Tries;
            triedAt.AddRange(board.Pass().Air.Tries > tries ? [board.UptimeMs - start] : []);
        }

        Assert.Equal([250, 750, 1750, 3750, 7750, 15_750, 23_750, 31_750, 39_750], triedAt);
        Assert.NotEqual("unknown", board.Feed(Pair).Pass(250).Lit);
        board.Pass(600_000).Air.IsReachable = true;
        board.Pass(8000).Pass(250);
        Assert.Empty(board.Air.On("/advisory/"));
        Assert.Equal(3, board.Air.On("/crossing").Length);
        Assert.Equal(
            (1, 3),
            (
                (int)board.Air.On("unit/u/status")[^1]["broker"]["outages"],
                (int)board.Air.On("/telemetry")[^1]["undelivered"]
            )
        );
    }

    [Theory]
    [InlineData("start")]
    [InlineData("overrun")]
    [InlineData("broken port")]
    public void Trucks_that_may_follow_missed_ones_are_unknown(string cause)
    {
        TestBoard board = new TestBoard().Started();
        var port = (TestBoard.MemoryPort)board.Source;
        if (cause == "start")
        {
            board.PowerOn();
        }

        port.Add(cause == "overrun" ? string.Concat(Enumerable.Repeat(Make.Mon(99, Make.Semi) + "\n", 60)) : "");
        port.IsBroken = cause == "broken port";
        board.Pass();
        port.IsBroken = false;
        board.Pass(500).Feed(Pair);
        Assert.Equal(
            ["unknown"],
            board.Air.On("/advisory/").Select(advisory => (string)advisory["verdict"]).Distinct()
        );

        board.Air.Sent.Clear();
        board.Pass(60_000).Feed(Make.Mon(160, Make.Semi), Make.Mon(161.5, Make.Semi));
        Assert.Equal("proceed", (string)Assert.Single(board.Air.On("/advisory/mill-creek"))["verdict"]);
    }

    [Theory]
    [InlineData("overrun")]
    [InlineData("broken port")]
    public void A_group_whose_next_truck_may_have_been_missed_loses_its_proceed_though_no_other_truck_comes(
        string cause
    )
    {
        TestBoard board = new TestBoard().Started().Feed(Pair);
        Assert.Equal("proceed", (string)board.Air.On("/advisory/mill-creek")[^1]["verdict"]);
        var port = (TestBoard.MemoryPort)board.Source;
        port.Add(cause == "overrun" ? Make.Mon(103, Make.Semi.Scaled(4)) + new string('\n', 5000) : "");
        port.IsBroken = cause == "broken port";
        Assert.Equal("unknown", (string)board.Pass().Air.On("/advisory/mill-creek")[^1]["verdict"]);
        port.IsBroken = false;
        Assert.Equal("unknown", board.Pass(500).Pass(250).Lit);
    }

    [Fact]
    public void One_platoon_cannot_fill_the_inbox_but_a_crowd_that_does_takes_back_every_proceed_for_ten_seconds()
    {
        TestBoard board = Ask(new TestBoard().Started());
        void Flood(Func<int, string> id) =>
            Enumerable
                .Range(0, 200)
                .ToList()
                .ForEach(i =>
                    board.Air.Inbox.Add(
                        $"headway/v1/platoon/{id(i)}/status",
                        Make.Status(board.Now, 90_000, [Make.Semi])
                    )
                );
        Flood(_ => "q");
        Assert.Equal("proceed", board.Pass(250).Lit);
        Flood(i => $"q{i}");
        Assert.Contains(
            "faster than the unit could read",
            (string)board.Pass(250).Air.On("platoon/p/advisory/mill-creek")[^1]["reason"]
        );
        Assert.Equal("unknown", Ask(board.Pass(9000)).Lit);
        Assert.Equal("proceed", Ask(board.Pass(1000)).Lit);
    }

    [Fact]
    public void An_onboard_unit_asks_its_adapter_for_weights_reports_them_and_acknowledges_a_roadside_unit()
    {
        DeviceSettings settings = TestBoard.Settings();
        (settings.Crew, settings.Can) = (
            new Crew(PlatoonFile.ReadOne(Repo.Platoon("three-semis")), [], null),
            new(115_200, 36, 5)
        );
        TestBoard board = new TestBoard(settings).Started();

        // J1939 request 59904, to everyone and from 249, for groups FEEA and FE70.
        Assert.Contains("O\rT18EAFFF93EAFE00\rT18EAFFF9370FE00\r", board.Can.Written.ToString());

        // 8000 kg is 3E80 half-kilograms. A bell, an answer, a time stamp and a torn frame lie among them.
        board.Can.Add(
            "\a\rZ\rT18FEEA2F80F803EFF\r"
                + string.Concat(
                    Enumerable
                        .Range(0, 5)
                        .Select(axle => $"\aT18FEEA2F8{axle}F803EFFFFFFFFFF{(axle == 2 ? "1A2B" : "")}\r")
                )
        );
        board.Pass().Feed(Drive.Rmc(0, 900), Drive.Rmc(1, 875));
        Assert.Equal(40_000, (int)board.Air.On("/advisory/mill-creek")[^1]["gross_kg"][0]);
        Assert.Equal(8000, (int)board.Air.On("platoon/three-semis/status")[^1]["trucks"][0]["axle_kg"][4]);

        board.Hear(
            "platoon/three-semis/advisory/mill-creek",
            System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    id = "km-1",
                    unit = "km",
                    seq = 1,
                    verdict = "stop",
                    expires = board.Now.AddMinutes(1),
                }
            )
        );
        Assert.Equal(("stop", "km-1"), (board.Lit, (string)Assert.Single(board.Air.On("/ack/mill-creek"))["id"]));
    }

    [Fact]
    public void Settings_with_any_byte_changed_are_refused()
    {
        var board = new TestBoard();
        byte[] good = board.Files[SettingsFile.Name];
        foreach (int at in Enumerable.Range(0, good.Length))
        {
            board.Files[SettingsFile.Name] = [.. good[..at], (byte)(good[at] ^ 1), .. good[(at + 1)..]];
            Assert.Contains("damaged", Assert.Throws<InputException>(board.PowerOn).Message);
        }
    }

    [Fact]
    public async Task A_part_that_fails_ends_the_unit_with_its_lamps_at_unknown()
    {
        var board = new TestBoard { IsLive = true };
        using var running = new RunningUnit(board);
        Assert.True(SpinWait.SpinUntil(() => board.Air.Inbox != null, TimeSpan.FromSeconds(60)));
        Assert.True(
            SpinWait.SpinUntil(
                () =>
                {
                    board.Air.Inbox.Add("headway/v1/platoon/p/status", Make.Status(board.Now, 800, [Make.Semi]));
                    return board.Lit == "proceed";
                },
                TimeSpan.FromSeconds(60)
            )
        );

        // No broker sends such a topic to these subscriptions.
        board.Air.Inbox.Add("x", []);
        Assert.NotNull(await running.Ended.WaitAsync(TimeSpan.FromSeconds(60), TestContext.Current.CancellationToken));
        Assert.Equal("unknown", board.Lit);
    }

    [Fact]
    public void Latency_percentiles_are_those_of_the_last_hundred_advisories()
    {
        (TestBoard board, var random, var delays) = (new TestBoard().Started(), new Random(3), new List<int>());
        for (int i = 0; i < 150; i++)
        {
            ((TestBoard.MemoryPort)board.Source).Add(Make.Mon(60 * i, Make.Semi.Scaled(4)) + "\n");
            board.Unit.PollDecisions();
            delays.AddRange(Enumerable.Repeat(random.Next(200), 3));
            board.Pass(delays[^1]).Pass(5000);
        }

        int[] last = [.. delays.TakeLast(100).Order()];
        JsonNode telemetry = board.Air.On("/telemetry")[^1];
        Assert.Equal(
            (450, last[49], last[98]),
            ((int)telemetry["advisories"], (int)telemetry["latency_p50_ms"], (int)telemetry["latency_p99_ms"])
        );
    }

    [Fact]
    public void The_list_of_bridges_finds_every_one_within_reach_anywhere_on_earth()
    {
        var random = new Random(9);
        var bridge = Make.Corridor.Value.Bridges.Single(each => each.Id == "mill-creek");
        var list = new BridgeList([bridge]);
        int near = 0,
            passedOver = 0;
        for (int i = 0; i < 5000; i++)
        {
            (double lat, double lon) = (41 + random.Between(-0.2, 0.2), -99 + random.Between(-0.25, 0.25));
            bool within = Haversine.Metres(lat, lon, 41, -99) <= 10_000,
                found = list.Near((int)(lat * 1e7), (int)(lon * 1e7), 10_000).Length == 1;
            Assert.True(found || !within);
            (near, passedOver) = (near + (within ? 1 : 0), passedOver + (found ? 0 : 1));
        }

        Assert.True(near > 500 && passedOver > 3000);
        Assert.Single(
            new BridgeList(Make.Bundle([], Drive.Placed("mill-creek", "far", -71, 179.95, null)).Bridges).Near(
                -710_000_000,
                -1_798_500_000,
                10_000
            )
        );
    }

    private static TestBoard Ask(TestBoard board) =>
        board.Hear("platoon/p/status", Make.Status(board.Now, 800, [Make.Semi, Make.Semi]));
}
