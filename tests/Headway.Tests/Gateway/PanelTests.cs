using System.Device.Gpio;
using System.Net.Sockets;
using System.Text;
using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Panel;
using Headway.Gateway.Roadside;
using Headway.Hosting.Commands;
using Headway.Tests.Support;

namespace Headway.Tests.Gateway;

/// <summary>What a unit shows the world beside MQTT. The board is simulated; the GPIO and display libraries are real.</summary>
public sealed class PanelTests : UnitTest
{
    private static readonly Terminal Quiet = new(TextWriter.Null, TextWriter.Null, () => Stream.Null);

    private readonly SimulatedBoard board;

    public PanelTests() => board = Keep(new SimulatedBoard());

    [Fact]
    public void One_lamp_shows_each_verdict_and_all_pins_low_shows_unknown()
    {
        Assert.Equal("unknown", board.Lit);
        SignPanel panel = SignPanel.Open(PanelPins.Default, Quiet, () => new GpioController(board));
        foreach (
            (Action<Answer> set, string lamp, string second) in new (Action<Answer>, string, string)[]
            {
                (a => a.Keep(76, ""), "proceed", "Min 7.6 m 25 ft"),
                (a => a.Stop("", ""), "stop", "Permit needed"),
                (a => a.Unknown(""), "unknown", "No platoon on bridge"),
                (a => a.Keep(178, ""), "separate", "Min 17.8 m 59 ft"),
            }
        )
        {
            var answer = new Answer();
            set(answer);
            panel.Show(new SignEntry("mill-creek", answer, 0, 0) { DistanceM = 840 });
            Assert.Equal(
                (lamp, lamp.ToUpperInvariant().PadRight(15) + "840 m", second, "mill-creek"),
                (board.Lit, board.Row(0), board.Row(1), board.Row(2))
            );
        }

        Assert.Equal((4, 1), (board.Beats, board.MostLitAtOnce));
        panel.Dispose();
        Assert.Equal(("unknown", "UNKNOWN"), (board.Lit, board.Row(0)));
    }

    [Fact]
    public async Task A_unit_lights_its_advice_and_its_heartbeat_stops_when_a_decision_hangs()
    {
        await using EmbeddedBroker broker = await EmbeddedBroker.StartAsync(0);
        using SignPanel panel = SignPanel.Open(PanelPins.Default, Quiet, () => new GpioController(board));
        using var stuck = new StuckWriter();
        using var unit = new RoadsideUnit(
            new RoadsideOptions("u", Make.Corridor.Value, Make.Corridor.Value.Bridges) { Panel = panel },
            broker.Address,
            null,
            Quiet with
            {
                Error = stuck,
            }
        );
        using var stop = new CancellationTokenSource();
        Task running = unit.RunAsync(stop.Token);
        await unit.Online;
        Listener platoon = await ListenAsync(broker.Address.Port);
        await platoon.SendStatusAsync(
            "p",
            Make.Status(DateTimeOffset.UtcNow, 500, Enumerable.Repeat(Vehicles.Nrl.Scaled(3), 2))
        );
        for (int beat = 0; beat < 100 && board.Lit != "stop"; beat++)
        {
            Assert.True(await board.NextBeatAsync(TimeSpan.FromSeconds(30)));
        }

        Assert.Equal("stop", board.Lit);

        // A bad status is logged within a decision. One beat may be under way already.
        await platoon.SendStatusAsync("junk", "{"u8.ToArray());
        await stuck.Entered.Task.WaitAsync(TimeSpan.FromSeconds(30), TestContext.Current.CancellationToken);
        Assert.False(
            await board.NextBeatAsync(TimeSpan.FromSeconds(1)) && await board.NextBeatAsync(TimeSpan.FromSeconds(1))
        );
        stuck.Freed.SetResult();
        Assert.True(await board.NextBeatAsync(TimeSpan.FromSeconds(30)));
        await stop.CancelAsync();
        await running;
        Assert.Equal("unknown", board.Lit);
    }

    [Fact]
    public void Without_hardware_it_says_so_once_and_runs()
    {
        Run run = Run.Gateway([
            .. Roadside,
            "--port",
            "0",
            "--wim",
            Repo.File("examples/traffic.mon"),
            "--replay-speed",
            "max",
        ]);
        Assert.Equal(
            (0, 1),
            (run.Code, run.Error.Split('\n').Count(line => line.Contains("GPIO", StringComparison.Ordinal)))
        );
        Assert.Null(SignPanel.Open(PanelPins.Default, Quiet, () => throw new PlatformNotSupportedException()));
    }

    [Fact]
    public async Task It_tells_systemd_that_it_lives_and_serves_metrics_and_alarms()
    {
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified)
        {
            ReceiveTimeout = 60_000,
        };
        systemd.Bind(new UnixDomainSocketEndPoint(Scratch["notify"]));
        int port = Mosquitto.FreePort();
        Daemon unit = StartUnder(
            "env",
            [$"NOTIFY_SOCKET={Scratch["notify"]}"],
            [.. Roadside, "--port", "0", "--metrics", $"127.0.0.1:{port}"]
        );
        Listener platoon = await ListenAsync(await unit.ConnectedAsync());
        var datagram = new byte[1000];
        string[] told =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(_ => Encoding.UTF8.GetString(datagram, 0, systemd.Receive(datagram)).Split('\n')[0]),
        ];
        Assert.Equal(["READY=1", "WATCHDOG=1", "WATCHDOG=1", "WATCHDOG=1"], told.Order());

        string id = (string)(await AskAsync(platoon))["id"];
        Assert.Equal(id, (string)(await platoon.NextAsync("platoon/p/advisory/+")).Json["id"]);
        await platoon.SendAsync(
            "platoon/p/ack/mill-creek",
            Encoding.ASCII.GetBytes($$"""{"id": "{{id}}", "accepted": false}""")
        );
        await platoon.NextAsync("unit/roadside/alarm", alarm => (string)alarm["kind"] == "refused");
        using var web = new HttpClient(new HttpClientHandler { UseProxy = false });
        string[] lines = (
            await web.GetStringAsync($"http://127.0.0.1:{port}/metrics", TestContext.Current.CancellationToken)
        ).Split('\n');
        Assert.All(
            [
                "headway_advisories_total{verdict=\"proceed\"} 1",
                "headway_alarms_total{kind=\"refused\"} 1",
                "headway_broker_connected 1",
                "headway_bundle_serial 7",
                "headway_advisory_latency_seconds_count 1",
            ],
            line => Assert.Contains(line, lines)
        );
    }

    private sealed class StuckWriter : StringWriter
    {
        public TaskCompletionSource Entered { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Freed { get; } = new();

        public override void WriteLine(string value)
        {
            if (value.Contains("[not-json]", StringComparison.Ordinal) && Entered.TrySetResult())
            {
                Freed.Task.Wait(TimeSpan.FromSeconds(60));
            }
        }
    }
}
