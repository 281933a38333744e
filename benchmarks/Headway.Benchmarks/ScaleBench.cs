using System.Buffers;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Headway.Benchmarks.Support;
using Headway.Hosting.Files;
using MQTTnet;
using MQTTnet.Protocol;

namespace Headway.Benchmarks;

/// <summary>One unit for a state: bridges on a grid, and every platoon on the approach to one, reporting and acknowledging.</summary>
internal static class ScaleBench
{
    private const int Bridges = 15_000,
        Platoons = 2000,
        Seconds = 45,
        IdleSeconds = 30;
    private const double MetresPerDegree = 111_320;

    public static async Task RunAsync(Bench bench)
    {
        var broker = new Broker(bench);
        await broker.StartAsync();
        string model = await Inputs.BuildAsync(bench, ["examples/corridor"]);
        await File.WriteAllBytesAsync(
            bench["state.hwt"],
            Inputs.Repeated(BundleFile.Read(model, null), Bridges, Place)
        );
        await bench
            .Keep(new Child("socat", ["-d", "-d", "-", $"pty,raw,echo=0,link={bench["tty"]}"]))
            .SaysAsync("starting data transfer");
        Child unit = await broker.StartUnitAsync(
            bench["state.hwt"],
            "--state",
            bench["state"],
            "--wim",
            $"serial:{bench["tty"]}"
        );
        Child small = await broker.StartUnitAsync(model, "--unit", "small");
        await Task.Delay(TimeSpan.FromSeconds(15));
        (TimeSpan before, TimeSpan smallBefore) = (unit.CpuTime, small.CpuTime);
        await Task.Delay(TimeSpan.FromSeconds(IdleSeconds));
        (double idle, double smallIdle, double smallMb) = (
            (unit.CpuTime - before).TotalSeconds / IdleSeconds,
            (small.CpuTime - smallBefore).TotalSeconds / IdleSeconds,
            small.MegabytesAtPeak
        );
        await small.StopAsync();

        // Each status puts its platoon at a new distance, so an advisory shows which one it answers.
        IMqttClient fleet = await broker.ConnectAsync(),
            acks = await broker.ConnectAsync();
        (long[] sentAt, double[] waited, int answered, long advisoryBytes) = (
            new long[Platoons * Seconds],
            new double[Platoons * Seconds],
            0,
            0
        );
        await broker.ConnectAsync("platoon/+/advisory/+", message =>
        {
            JsonElement advisory = JsonElement.Parse(message.Payload.ToArray());
            int status =
                ((int)Math.Round((1400 - advisory.GetProperty("distance_m").GetDouble()) / 25) * Platoons)
                + int.Parse(advisory.GetProperty("platoon").GetString()![1..]);
            if (waited[status] == 0 && advisory.GetProperty("verdict").GetString() is "proceed" or "separate")
            {
                waited[status] = Stopwatch.GetElapsedTime(sentAt[status]).TotalSeconds;
                advisoryBytes += message.Payload.Length;
                Interlocked.Increment(ref answered);
            }

            _ = acks.PublishStringAsync(
                message.Topic.Replace("/advisory/", "/ack/"),
                $"{{\"id\":\"{advisory.GetProperty("id")}\",\"accepted\":true}}",
                MqttQualityOfServiceLevel.AtLeastOnce
            );
        });
        (var clock, before, TimeSpan brokerBefore) = (Stopwatch.StartNew(), unit.CpuTime, broker.Server.CpuTime);
        for (int status = 0; status < sentAt.Length; status++)
        {
            await Task.Delay(Math.Max(0, (int)((status * 1000L / Platoons) - clock.ElapsedMilliseconds)));
            sentAt[status] = Stopwatch.GetTimestamp();
            await fleet.PublishBinaryAsync(
                $"headway/v1/platoon/p{status % Platoons}/status",
                Status(status % Platoons, 1400 - (25 * (status / Platoons)))
            );
        }

        double rate = sentAt.Length / clock.Elapsed.TotalSeconds,
            busy = (unit.CpuTime - before) / clock.Elapsed,
            brokerBusy = (broker.Server.CpuTime - brokerBefore) / clock.Elapsed;
        SpinWait.SpinUntil(() => Volatile.Read(ref answered) == sentAt.Length, TimeSpan.FromSeconds(10));
        Bench.Row(
            $"{Bridges:N0} bridges, {rate:N0} statuses a second",
            $"{sentAt.Length - answered} of {sentAt.Length:N0} missed; p99 {Bench.Time(Bench.Quantile(waited, 0.99))}; {busy:0%} of a core",
            "",
            "None missed",
            answered == sentAt.Length && rate > 0.99 * Platoons
        );
        Bench.Row(
            "Its memory at peak",
            $"{unit.MegabytesAtPeak:0} MB",
            $"{smallMb:0} MB idle with 3 bridges",
            "150 MB",
            unit.MegabytesAtPeak < 150
        );
        Bench.Row(
            "Its CPU when idle, with a serial port open",
            $"{idle:0.0%} of a core",
            $"{smallIdle:0.0%} with 3 bridges and no port",
            "1%",
            idle < 0.01
        );
        Bench.Row(
            $"Its broker, for statuses of {Status(0, 0).Length} bytes and advisories of {advisoryBytes / Math.Max(1, answered)}",
            $"{brokerBusy:0%} of a core, {broker.Server.MegabytesAtPeak:0} MB"
        );
        await MonitorAsync(bench, broker);
    }

    private static async Task MonitorAsync(Bench bench, Broker broker)
    {
        string page = $"127.0.0.1:{Broker.FreePort()}";
        Child monitor = bench.Keep(new Child("headway-gateway", ["monitor", "--broker", broker.Url, "--listen", page]));
        await monitor.SaysAsync("connected to");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var clock = Stopwatch.StartNew();
        for (int shown = 0; shown < Bridges; )
        {
            Bench.Require(clock.Elapsed.TotalSeconds < 120, $"a monitor to show {Bridges} bridges, found {shown}");
            await Task.Delay(2000);
            shown = JsonElement
                .Parse(await http.GetStringAsync($"http://{page}/api/overview"))
                .GetProperty("bridges")
                .EnumerateObject()
                .Count(bridge => bridge.Name.StartsWith('b'));
        }

        Bench.Row(
            "A monitor that joins that broker, until it lists every bridge",
            $"{Bench.Time(clock.Elapsed.TotalSeconds)}, {monitor.MegabytesAtPeak:0} MB at peak"
        );
    }

    // About Nebraska's extent and density.
    private static (double Lat, double Lon) Place(int bridge) =>
        (40 + (bridge / 150 * 0.03), -104 + (bridge % 150 * 0.055));

    private static byte[] Status(int platoon, double westM)
    {
        (double lat, double lon) = Place(platoon * 7);
        return Encoding.ASCII.GetBytes(
            $"{{\"time\":\"{DateTime.UtcNow:O}\",\"lat\":{lat:0.0000000},\"lon\":{lon - (westM / MetresPerDegree / double.CosPi(lat / 180)):0.0000000},\"heading_deg\":90,\"speed_mps\":25,"
                + $"\"trucks\":[{string.Join(',', Enumerable.Repeat($"{{{Inputs.Semi}}}", 4))}]}}"
        );
    }
}
