using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;
using Headway.Hosting.Commands;
using Headway.Tests.Support;
using MQTTnet;

namespace Headway.Tests.Gateway;

public sealed class RecoveryTests : UnitTest
{
    [Fact]
    public async Task It_recovers_from_a_broker_that_is_late_refuses_the_login_restarts_or_goes_silent()
    {
        Mosquitto broker = Keep(new Mosquitto());
        string settings =
            $"listener {broker.Port} 127.0.0.1\nallow_anonymous true\npassword_file {await PasswordsAsync("km12")}\n";
        Daemon unit = Start([
            .. Roadside,
            "--broker",
            broker.Url,
            "--username",
            "km12",
            "--password-file",
            Scratch.Write("password", "old-secret\n"),
            "--state",
            Scratch["state"],
        ]);
        await unit.SaysAsync("no link");
        await broker.StartAsync(settings);
        await unit.SaysAsync("NotAuthorized");
        Assert.False((bool)JsonNode.Parse(File.ReadAllText(Scratch["state/status.json"]))["broker"]["connected"]);

        async Task RecoversAsync(int outages)
        {
            await WithinTenSecondsAsync(unit.SaysAsync("connected to"));
            Listener listener = await ListenAsync(broker.Port);
            Assert.NotEmpty(
                (string)
                    (
                        await listener.NextAsync("unit/roadside/status", status =>
                            (int?)status["broker"]?["outages"] >= outages
                        )
                    ).Json["broker"]["last_problem"]
            );
            Assert.Equal("proceed", (string)(await AskAsync(listener))["verdict"]);
        }

        Scratch.Write("password", "km12-secret\n");
        await RecoversAsync(1);

        broker.Stop();
        await unit.SaysAsync("no link");
        await broker.StartAsync(settings);
        await RecoversAsync(2);

        await broker.SignalAsync("STOP");
        await WithinTenSecondsAsync(unit.SaysAsync("no link"));
        await broker.SignalAsync("CONT");
        await RecoversAsync(3);
        Assert.DoesNotContain("-secret", unit.Printed + File.ReadAllText(Scratch["state/status.json"]));
    }

    [Fact]
    public void A_connection_has_room_for_whole_loopback_segments_so_that_a_backlog_can_clear()
    {
        const int LoopbackMtu = 65_536;
        var tcp = (MqttClientTcpOptions)
            new BrokerAddress("broker.example", 1884).ClientOptions("km12").Build().ChannelOptions;
        Assert.InRange(tcp.BufferSize, 2 * LoopbackMtu, int.MaxValue);
        Assert.Equal(new DnsEndPoint("broker.example", 1884), tcp.RemoteEndpoint);
    }

    [Fact]
    public async Task It_recovers_from_a_serial_scale_that_is_missing_silent_or_unplugged()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        Start([.. Roadside, "--broker", broker.Url, "--wim", $"serial:{Scratch["tty"]}?baud=19200"]);
        Task State(string state) =>
            listener.NextAsync("unit/roadside/status", status => (string)status["sources"][0]["state"] == state);
        async Task AdvisesAsync(Daemon cable, int second)
        {
            await cable.WriteAsync(Make.Mon(second, Make.Semi), Make.Mon(second + 1, Make.Semi));
            Assert.Equal(
                "proceed",
                (string)(await listener.NextAsync("platoon/+/advisory/mill-creek")).Json["verdict"]
            );
        }

        await State("down");
        Daemon first = await PlugInAsync(Scratch["tty"]);
        await WithinTenSecondsAsync(State("ok"));
        await WithinTenSecondsAsync(State("silent"));
        await AdvisesAsync(first, 0);

        first.Dispose();
        await WithinTenSecondsAsync(State("down"));
        Daemon second = await PlugInAsync(Scratch["tty"]);
        await WithinTenSecondsAsync(State("ok"));

        // A truck may have passed unseen between the last one before and this one.
        await second.WriteAsync(Make.Mon(3, Make.Semi));
        Assert.Contains(
            "source was lost",
            (string)(await listener.NextAsync("platoon/+/advisory/mill-creek")).Json["reason"]
        );
        await AdvisesAsync(second, 100);
    }

    [Fact]
    public async Task It_connects_again_to_a_tcp_scale_and_distrusts_the_line_that_was_torn()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        TcpListener scale = Keep(new TcpListener(IPAddress.Loopback, 0));
        scale.Start();
        Start([.. Roadside, "--broker", broker.Url, "--wim", $"tcp://{scale.LocalEndpoint}"]);
        foreach ((int minute, string end, string verdict) in new[] { (1, "90", "unknown"), (2, "9000\n", "proceed") })
        {
            using (Socket line = await scale.AcceptSocketAsync(TestContext.Current.CancellationToken))
            {
                // The car shows that the road was watched for a while before the trucks came.
                string start =
                    $"time,speed_mps,axle1_kg,spacing1_m,axle2_kg\n2026-05-14T08:0{minute - 1}:30.0Z,20,900,2.7,700";
                line.Send(
                    Encoding.ASCII.GetBytes(
                        $"{start}\n2026-05-14T08:0{minute}:00.0Z,20,6000,5,9000\n2026-05-14T08:0{minute}:01.0Z,20,6000,5,{end}"
                    )
                );
            }

            Assert.Equal(verdict, (string)(await listener.NextAsync("platoon/+/advisory/mill-creek")).Json["verdict"]);
        }
    }

    [Fact]
    public async Task Trucks_that_may_follow_one_missed_in_a_restart_are_unknown()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        TcpListener scale = Keep(new TcpListener(IPAddress.Loopback, 0));
        scale.Start();
        async Task<string> VerdictAsync(Socket line, int minute)
        {
            // At this crawl a truck ahead stays within reach for over a minute, however slowly the test runs.
            line.Send(
                Encoding.ASCII.GetBytes(
                    $"time,speed_mps,axle1_kg,spacing1_m,axle2_kg\n2026-05-14T08:{minute}:00.0Z,0.5,6000,5,9000\n2026-05-14T08:{minute}:30.0Z,0.5,6000,5,9000\n"
                )
            );
            return (string)
                (
                    await listener.NextAsync("platoon/+/advisory/mill-creek", advisory => (int)advisory["trucks"] == 2)
                ).Json["verdict"];
        }

        foreach ((int minute, string first) in new[] { (10, "proceed"), (30, "unknown") })
        {
            Daemon unit = Start([
                .. Roadside,
                "--broker",
                broker.Url,
                "--wim",
                $"tcp://{scale.LocalEndpoint}",
                "--state",
                Scratch["state"],
            ]);
            Socket line = Keep(await scale.AcceptSocketAsync(TestContext.Current.CancellationToken));
            Assert.Equal((first, "proceed"), (await VerdictAsync(line, minute), await VerdictAsync(line, minute + 10)));
            unit.Dispose();
        }
    }

    [Fact]
    public async Task A_scale_that_fell_silent_and_then_did_not_answer_was_lost()
    {
        CancellationToken cancel = Keep(new CancellationTokenSource(TimeSpan.FromMinutes(1))).Token;
        TcpListener scale = Keep(new TcpListener(IPAddress.Loopback, 0));
        scale.Start();
        var address = (IPEndPoint)scale.LocalEndpoint;
        using Feed feed = Feed.Open(new Setting("--wim", $"tcp://{address}"), "records", Quiet.Terminal, null);
        feed.MostSilence = TimeSpan.FromSeconds(2);
        Task<Line> reading = feed.ReadAsync(cancel).FirstAsync(cancel).AsTask();
        Keep(await scale.AcceptSocketAsync(cancel));
        scale.Stop();
        while (feed.Tally.State != SourceState.Down)
        {
            await Task.Delay(20, cancel);
        }

        long downMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        TcpListener again = Keep(new TcpListener(address));
        again.Start();
        Keep(await again.AcceptSocketAsync(cancel)).Send("a truck\n"u8);
        Assert.True((await reading).FollowsOutage);
        Assert.InRange(feed.BackAtMs, downMs, long.MaxValue);
    }

    [Fact]
    public async Task Advice_keeps_its_order_and_does_not_wait_for_a_long_greeting()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        using var link = new BrokerLink(
            new("127.0.0.1", broker.Port),
            "test",
            () => new("will", []),
            _ => { },
            Quiet.Terminal
        );
        static byte[] Number(int i) => System.Text.Encoding.ASCII.GetBytes($"{i}");
        Enumerable.Range(0, 2000).ToList().ForEach(i => link.Send(new Outgoing("headway/v1/advice", Number(i))));
        using var stop = new CancellationTokenSource();
        Task running = link.RunAsync(
            [],
            () =>
                Enumerable
                    .Range(0, 1000)
                    .Select(i => new global::Headway.Core.Units.Message("headway/v1/table", Number(i))),
            stop.Token
        );

        var heard = new List<(string Topic, int Number)>();
        while (heard.Count < 3000)
        {
            (var json, var message) = await listener.NextAsync("+");
            heard.Add((message.Topic, (int)json));
        }

        Assert.Equal(
            Enumerable.Range(0, 2000),
            heard.Where(each => each.Topic == "headway/v1/advice").Select(each => each.Number)
        );
        Assert.InRange(heard.IndexOf(("headway/v1/advice", 0)), 1, 100);
        await stop.CancelAsync();
        await running;
    }

    [Fact]
    public async Task An_advisory_that_expired_in_the_queue_is_never_sent()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        using var link = new BrokerLink(
            new("127.0.0.1", broker.Port),
            "test",
            () => new("will", []),
            _ => { },
            Quiet.Terminal
        );
        long nowMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        link.Send(new Outgoing("headway/v1/a", "1"u8.ToArray(), ExpiresMs: nowMs - 1));
        link.Send(new Outgoing("headway/v1/a", "2"u8.ToArray(), ExpiresMs: nowMs + 600_000));
        using var stop = new CancellationTokenSource();
        Task running = link.RunAsync([], () => [], stop.Token);
        Assert.Equal((2, 1), ((int)(await listener.NextAsync("a")).Json, link.Lost));
        await stop.CancelAsync();
        await running;

        Array.ForEach(new int[60_000], _ => link.Send(new Outgoing("headway/v1/a", [])));
        Assert.InRange(link.Pending, 50_000, 50_001);
    }
}
