using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Headway.Core.Device;
using Headway.Tests.Support;
using MQTTnet;

namespace Headway.Tests.Device;

/// <summary>
/// The real gateway program, on Mosquitto and a TCP source, and the portable unit, given the same inputs at the same
/// times. The board's clock is kept up with the wall's. Each step waits until the Pi has read its input and both have
/// said the same, so a busy machine delays a script and does not reorder it.
/// </summary>
internal sealed class PiAndBoard : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Scratch scratch = new();
    private readonly Mosquitto broker = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly AdviceHistory ofPi = new(),
        ofBoard = new();
    private readonly HashSet<string> platoons = [];
    private readonly TestBoard board;
    private readonly string[] place;
    private readonly TcpListener scale = new(IPAddress.Loopback, 0);
    private Listener listener;
    private Daemon pi;
    private TcpClient link;
    private int metricsPort,
        inputs;

    /// <param name="byPosition">Whether the units are told the scale's position, and not its distance.</param>
    public PiAndBoard(bool byPosition = false)
    {
        DeviceSettings settings = TestBoard.Settings();
        (settings.WimAt, settings.WimDistanceM) = byPosition ? (Haulers.Scale, -1) : (null, Haulers.ScaleM);
        place = byPosition
            ? ["--wim-at", FormattableString.Invariant($"41,{Haulers.Scale.LonE7 / 1e7}")]
            : ["--wim-distance-m", $"{Haulers.ScaleM}"];
        board = new TestBoard(settings, Haulers.Bridges.Value.Bytes);
    }

    public static DateTimeOffset Now => DateTimeOffset.UtcNow;

    private TestBoard.MemoryPort Port => (TestBoard.MemoryPort)board.Source;

    /// <summary>Starts both on an empty road.</summary>
    public async Task StartAsync()
    {
        scratch.Write("bridges.hwt", Haulers.Bridges.Value.Bytes);
        scale.Start();
        await broker.StartAsync();
        listener = await Listener.ConnectAsync(broker.Port);
        await StartPiAsync();

        // A board doubts the first trucks after every start, and a Pi only after a restart. So the board began earlier.
        board.ClockErrorMs = Now.ToUnixTimeMilliseconds() - board.NowMs - 61_000;
        board.Started();
    }

    /// <summary>Kills the Pi's process and cuts the board's power, and starts both from what they had stored.</summary>
    public async Task RestartAsync()
    {
        pi.Dispose();
        link.Dispose();
        await StartPiAsync();
        board.PassedMs += Now.ToUnixTimeMilliseconds() - board.NowMs;
        board.Air.Disconnect();
        board.PowerOn();
        board.Pass().Pass(250);
    }

    /// <summary>The scale sends a line.</summary>
    public async Task WeighAsync(string line)
    {
        KeepUp();
        board.Feed(line);
        await link.GetStream().WriteAsync(Encoding.UTF8.GetBytes(line + "\r\n"));
        await ReadAsync();
    }

    public async Task ReportAsync(string platoon, byte[] status)
    {
        platoons.Add(platoon);
        KeepUp();
        board.Air.Inbox.Add($"headway/v1/platoon/{platoon}/status", status);
        board.Pass();
        await listener.SendStatusAsync(platoon, status);
        await ReadAsync();
    }

    public async Task UpdateAsync(byte[] bundle)
    {
        KeepUp();
        board.Hear("unit/u/bundle", TestBoard.Sealed(bundle));
        await listener.SendAsync("unit/u/bundle", bundle);
        await AgreeAsync();
    }

    /// <summary>Breaks the link to the scale, and returns when both units have it again.</summary>
    public async Task DropLinkAsync()
    {
        KeepUp();
        Port.IsBroken = true;
        board.Pass();
        link.Dispose();
        link = await scale.AcceptTcpClientAsync().WaitAsync(Patience);
        link.NoDelay = true;
        KeepUp();
        Port.IsBroken = false;
        await AgreeAsync();
    }

    /// <summary>Lets time pass on the road.</summary>
    public async Task WaitAsync(double seconds)
    {
        await Task.Delay(TimeSpan.FromSeconds(seconds));
        await AgreeAsync();
    }

    /// <summary>Asserts that each unit has said just this, once both have had a beat in which to say more.</summary>
    public async Task AssertToldAsync(params string[] lines)
    {
        await WaitAsync(0.3);
        Assert.True(lines.SequenceEqual(ofBoard.Lines), $"both said:\n{string.Join('\n', ofBoard.Lines)}");
    }

    public void Dispose() =>
        Array.ForEach<IDisposable>([pi, link, scale, listener, http, broker, scratch], part => part?.Dispose());

    private async Task StartPiAsync()
    {
        (metricsPort, inputs) = (Mosquitto.FreePort(), 0);
        pi = Daemon.Gateway([
            "roadside",
            "--bundle",
            scratch["bridges.hwt"],
            "--allow-unsigned",
            "--unit",
            "u",
            "--broker",
            broker.Url,
            "--state",
            scratch["state"],
            "--metrics",
            $"127.0.0.1:{metricsPort}",
            "--wim",
            $"tcp://{scale.LocalEndpoint}",
            .. place,
        ]);
        await pi.ConnectedAsync();
        link = await scale.AcceptTcpClientAsync().WaitAsync(Patience);
        link.NoDelay = true;
    }

    // In beats, as the board's own loop would.
    private void KeepUp()
    {
        for (long nowMs = Now.ToUnixTimeMilliseconds(); board.NowMs < nowMs; )
        {
            board.Pass(Math.Min(250, nowMs - board.NowMs));
        }
    }

    // Many inputs change no advice, so only the Pi's own count shows that it has one.
    private async Task ReadAsync()
    {
        inputs++;
        for (DateTimeOffset until = Now + Patience; await CountReadAsync() < inputs; await Task.Delay(10))
        {
            Assert.True(Now < until, $"the Pi did not read input {inputs}:\n{pi.Printed}");
        }

        await AgreeAsync();
    }

    private async Task<int> CountReadAsync() =>
        (await http.GetStringAsync($"http://127.0.0.1:{metricsPort}/metrics"))
            .Split('\n')
            .Where(line => line.StartsWith("headway_source_read_total", StringComparison.Ordinal))
            .Sum(line => int.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture));

    private async Task AgreeAsync()
    {
        for (DateTimeOffset until = Now + Patience; ; await Task.Delay(10))
        {
            KeepUp();
            Array.ForEach(board.Air.On("/advisory/"), advisory => ofBoard.Add(advisory, platoons));
            board.Air.Sent.Clear();
            foreach (MqttApplicationMessage message in listener.TakeAll())
            {
                if (message.Topic.Contains("/advisory/", StringComparison.Ordinal))
                {
                    ofPi.Add(JsonNode.Parse(message.ConvertPayloadToString()), platoons);
                }
            }

            if (ofPi.Lines.SequenceEqual(ofBoard.Lines))
            {
                return;
            }

            Assert.True(
                Now < until,
                $"the Pi:\n{string.Join('\n', ofPi.Lines)}\nthe board:\n{string.Join('\n', ofBoard.Lines)}\n{pi.Printed}"
            );
        }
    }
}
