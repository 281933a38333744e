using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Calibration.Loads;
using Headway.Tests.Support;
using MQTTnet.Protocol;

namespace Headway.Tests.Gateway;

/// <summary>The real program, against real brokers on loopback.</summary>
public sealed class RoadsideTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<Process> started = [];
    private readonly string bundle;

    public RoadsideTests() => bundle = scratch.Write("corridor.hwt", Make.Corridor.Value.Bytes);

    [Fact]
    public async Task Measured_traffic_gives_mosquitto_sub_the_headways_that_check_gives()
    {
        string recording = Repo.Recording("wim/btls-2012-07-04.mon");
        using var broker = new Mosquitto();
        await broker.StartAsync();

        // A weak bridge too, on which these trucks need more than the least headway.
        string weak = scratch.Write(
            "weak.toml",
            File.ReadAllText(Repo.Bridge("study-rated-150"))
                .Replace("inventory_factor = 1.0", "inventory_factor = 0.55")
        );
        Assert.Equal(0, Run.Headway("build", Repo.Bridge("study-steel-120"), weak, "-o", bundle).Code);

        // A retained message shows when the subscription is in place.
        await Run.ToEndAsync(
            Run.StartTool(
                Repo.Program("mosquitto_pub"),
                "-h",
                "127.0.0.1",
                "-p",
                $"{broker.Port}",
                "-r",
                "-q",
                "1",
                "-t",
                "headway/v1/ready",
                "-m",
                "{}"
            )
        );
        Process outsider = Keep(
            Run.StartTool(
                Repo.Program("mosquitto_sub"),
                "-h",
                "127.0.0.1",
                "-p",
                $"{broker.Port}",
                "-V",
                "5",
                "-q",
                "1",
                "-t",
                "headway/v1/#"
            )
        );
        async Task<JsonNode> HearAsync() =>
            JsonNode.Parse(await outsider.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromSeconds(90)));
        await HearAsync();
        Task<Run> unit = Run.ToEndAsync(
            Run.Start(
                "headway-gateway",
                "roadside",
                "--bundle",
                bundle,
                "--allow-unsigned",
                "--broker",
                broker.Url,
                "--wim",
                recording,
                "--replay-speed",
                "max"
            )
        );
        var advisories = new List<JsonNode>();
        for (JsonNode message; (bool?)(message = await HearAsync())["online"] != false; )
        {
            advisories.AddRange(message["seq"] == null ? [] : [message]);
        }

        Assert.Equal(0, (await unit).Code);
        Truck[][] groups = [.. Groups(recording)];
        string platoons = scratch.Write(
            "groups.jsonl",
            string.Join(
                '\n',
                groups.Select(g =>
                    JsonSerializer.Serialize(
                        new
                        {
                            weight_source = "wim-type-ii",
                            trucks = g.Select(t => new { axle_kg = t.Kg, spacing_m = t.M }),
                        }
                    )
                )
            )
        );
        var expected = Run.Headway("check", bundle, "--platoon", platoons, "--format", "json")
            .Rows.Select((row, i) => (Trucks: groups[i / 2], Row: row))
            .Where(e => e.Trucks.Length > 1 || (string)e.Row["verdict"] != "proceed")
            .Select(e =>
                $"{e.Row["bridge"]} {string.Join(',', e.Trucks.Select(t => t.Kg.Sum()))} {e.Row["verdict"]} {(double?)e.Row["headway_m"]} {e.Row["governs"]}"
            );
        Assert.Equal(
            expected,
            advisories.Select(a =>
                $"{a["bridge"]} {string.Join(',', a["gross_kg"].AsArray())} {a["verdict"]} {(double?)a["headway_m"]} {a["governs"]}"
            )
        );
        Assert.True(groups.Count(group => group.Length > 1) >= 10);
        Assert.Contains(advisories, advisory => (double?)advisory["headway_m"] > 1.6);
    }

    [Fact]
    public async Task The_embedded_broker_carries_tables_status_and_advisories_past_bad_input()
    {
        (Process unit, int port) = await StartEmbeddedAsync("--wim", "-", "--unit", "km12", "--bridges", "mill-creek");
        using Listener listener = await Listener.ConnectAsync(port);
        var (table, tableMessage) = await listener.NextAsync("bridge/mill-creek/table");
        Assert.Equal(
            (true, 41.0, "nrl"),
            (tableMessage.Retain, (double)table["location"]["lat"], (string)table["table"][0]["class"])
        );

        await listener.SendStatusAsync("junk", "{not json"u8.ToArray());
        await listener.SendStatusAsync(
            "p 1",
            Make.Status(DateTimeOffset.UtcNow, 800, Enumerable.Repeat(Vehicles.Nrl.Scaled(1.2), 4))
        );
        var (advisory, message) = await listener.NextAsync("platoon/p 1/advisory/mill-creek");
        Assert.Equal((MqttQualityOfServiceLevel.AtLeastOnce, false), (message.QualityOfServiceLevel, message.Retain));
        Assert.InRange(message.MessageExpiryInterval, 30u, 90u);
        Assert.Equal(
            "id,seq,unit,platoon,bridge,verdict,headway_m,reason,trucks,gross_kg,governs,basis,method,distance_m,avoid_speed_mps,bundle,issued,expires".Split(
                ','
            ),
            advisory.AsObject().Take(18).Select(field => field.Key)
        );

        await unit.StandardInput.WriteAsync(
            $"Site 12\n{new string('x', 100_000)}\n{Make.Mon(0, Make.Semi)}\n{Make.Mon(1, Make.Semi)}\n"
        );
        await unit.StandardInput.FlushAsync(TestContext.Current.CancellationToken);
        Assert.Equal(2, (int)(await listener.NextAsync("platoon/+/advisory/mill-creek")).Json["trucks"]);

        unit.StandardInput.Close();
        JsonNode sources = (await listener.NextAsync("unit/km12/status", status => !(bool)status["online"])).Json[
            "sources"
        ];
        Assert.Equal(
            (4, 2, 1),
            (
                (int)sources[0]["read"],
                (int)sources[0]["rejected_by_reason"]["not-a-record"],
                (int)sources[1]["rejected_by_reason"]["not-json"]
            )
        );
        Run run = await Run.ToEndAsync(unit);
        Assert.Equal(0, run.Code);
        Assert.Contains("standard input:1: not a WIM record", run.Error);
    }

    [Fact]
    public async Task It_outlasts_a_late_and_a_restarted_broker_and_leaves_a_will()
    {
        using var broker = new Mosquitto();
        scratch.Write(
            "unit.toml",
            $"bundle = \"corridor.hwt\"\nallow_unsigned = true\nunit = \"km12\"\nbroker = \"{broker.Url}\"\nbridges = [\"mill-creek\"]"
        );
        Process unit = Keep(Run.Start("headway-gateway", "roadside", "--config", scratch["unit.toml"]));
        await WaitForLineAsync(unit, "no link");
        for (int life = 0; life < 2; life++)
        {
            broker.Stop();
            await broker.StartAsync();
            using Listener listener = await Listener.ConnectAsync(broker.Port);
            await listener.NextAsync("unit/km12/status", status => (bool)status["online"]);
            await listener.SendStatusAsync("p", Make.Status(DateTimeOffset.UtcNow, 800, [Make.Semi, Make.Semi]));
            Assert.Equal(
                "proceed",
                (string)(await listener.NextAsync("platoon/p/advisory/mill-creek")).Json["verdict"]
            );
        }

        using Listener mourner = await Listener.ConnectAsync(broker.Port);
        unit.Kill();
        Assert.True((await mourner.NextAsync("unit/km12/status", status => !(bool)status["online"])).Message.Retain);
    }

    [Fact]
    public async Task Seq_keeps_rising_across_restarts_even_if_the_clock_went_back()
    {
        const long AheadOfTheClock = 8_000_000_000_000_000;
        scratch.Write("seq", $"{AheadOfTheClock}");
        long last = AheadOfTheClock - 1;
        for (int life = 0; life < 2; life++)
        {
            (Process unit, int port) = await StartEmbeddedAsync("--state", scratch.Folder);
            using Listener listener = await Listener.ConnectAsync(port);
            await listener.SendStatusAsync("p", Make.Status(DateTimeOffset.UtcNow, 800, [Make.Semi]));
            long seq = (long)(await listener.NextAsync("platoon/p/advisory/+")).Json["seq"];
            Assert.True(seq > last);
            last = seq;
            unit.Kill();
        }
    }

    [Theory]
    [InlineData("--broker http://127.0.0.1", "--broker: expected mqtt://HOST:PORT")]
    [InlineData("--broker mqtt://me:secret@127.0.0.1", "no user name or password")]
    [InlineData("--bridges mill-crek", "such as mill-creek")]
    [InlineData("--unit a/#", "--unit: expected 1 to 64 letters")]
    [InlineData("--replay-speed fast", "--replay-speed")]
    [InlineData("--wim missing.mon", "missing.mon: no such file")]
    public void Bad_options_are_refused_before_anything_starts(string options, string message) =>
        Run.Gateway(["roadside", "--bundle", bundle, "--allow-unsigned", .. options.Split(' ')]).AssertRefused(message);

    public void Dispose()
    {
        foreach (Process process in started)
        {
            Record.Exception(process.Kill);
            process.Dispose();
        }

        scratch.Dispose();
    }

    // The contract's grouping rule, worked from the file's columns with none of the product's code. Each group so far, as each truck joins.
    private static IEnumerable<Truck[]> Groups(string recording)
    {
        var open = new Dictionary<string, Truck[]>();
        foreach (string line in File.ReadLines(recording))
        {
            int Column(int first, int width) => int.Parse(line.AsSpan(first - 1, width));
            var truck = new Truck(
                (Column(18, 2) * 3600) + (Column(20, 2) * 60) + (Column(22, 5) / 1000.0),
                Column(37, 3) / 3.6,
                [.. Enumerable.Range(0, Column(27, 2)).Select(i => Column(51 + (10 * i), 5))],
                [.. Enumerable.Range(0, Column(27, 2) - 1).Select(i => Column(56 + (10 * i), 5) / 1000m)]
            );
            if (truck.Kg.Sum() > 12 * 453.59237)
            {
                bool close =
                    open.TryGetValue(line[44..46], out Truck[] ahead)
                    && ((truck.Seconds - ahead[^1].Seconds) * truck.SpeedMps) - (double)ahead[^1].M.Sum() <= 60;
                yield return open[line[44..46]] = close ? [.. ahead, truck] : [truck];
            }
        }
    }

    private static async Task<string> WaitForLineAsync(Process unit, string part)
    {
        string line;
        do
        {
            line = await unit.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromSeconds(90))
                ?? throw new IOException($"the unit ended before it said '{part}'");
        } while (!line.Contains(part, StringComparison.Ordinal));
        return line;
    }

    private async Task<(Process Unit, int Port)> StartEmbeddedAsync(params string[] args)
    {
        Process unit = Keep(
            Run.Start("headway-gateway", ["roadside", "--bundle", bundle, "--allow-unsigned", "--port", "0", .. args])
        );
        return (unit, int.Parse((await WaitForLineAsync(unit, "connected to mqtt://127.0.0.1:")).Split(':')[^1]));
    }

    private Process Keep(Process process)
    {
        started.Add(process);
        return process;
    }

    private sealed record Truck(double Seconds, double SpeedMps, int[] Kg, decimal[] M);
}
