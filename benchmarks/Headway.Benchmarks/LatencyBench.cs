using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Threading.Channels;
using Headway.Benchmarks.Support;
using MQTTnet;
using MQTTnet.Protocol;

namespace Headway.Benchmarks;

/// <summary>Records to a unit and bare publishes take turns, so that both meet the same noise.</summary>
internal static class LatencyBench
{
    private const int WarmUp = 3000,
        Rounds = 3000;

    public static async Task RunAsync(Bench bench)
    {
        var broker = new Broker(bench);
        await broker.StartAsync();
        var heard = Channel.CreateUnbounded<(long At, int Bytes)>();
        await broker.ConnectAsync("platoon/+/advisory/+", message =>
            heard.Writer.TryWrite((Stopwatch.GetTimestamp(), (int)message.Payload.Length))
        );
        IMqttClient bare = await broker.ConnectAsync();
        using var site = new TcpListener(IPAddress.Loopback, 0);
        site.Start();
        await broker.StartUnitAsync(
            await Inputs.BuildAsync(bench, ["examples/corridor/mill-creek.toml"]),
            "--wim",
            $"tcp://{site.LocalEndpoint}",
            "--state",
            bench["state"]
        );
        using Socket scale = await site.AcceptSocketAsync();
        scale.NoDelay = true;

        async Task<(double Seconds, int Bytes)> TimeAsync(Func<Task> send)
        {
            await Task.Delay(2);
            long start = Stopwatch.GetTimestamp();
            await send();
            (long at, int bytes) = await heard.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(30));
            return (Stopwatch.GetElapsedTime(start, at).TotalSeconds, bytes);
        }

        (List<double> ours, List<double> plain, var time) = ([], [], new DateTime(2026, 5, 1));
        for (int round = -WarmUp; round < Rounds; round++, time = time.AddMinutes(1))
        {
            // A lone truck that may proceed is not advised. The one that joins it is.
            await scale.SendAsync(Encoding.ASCII.GetBytes(Inputs.Record(time, Inputs.Semi)));
            byte[] record = Encoding.ASCII.GetBytes(Inputs.Record(time.AddSeconds(1.5), Inputs.Semi));
            (double advised, int bytes) = await TimeAsync(() => scale.SendAsync(record));
            (double published, _) = await TimeAsync(() =>
                bare.PublishBinaryAsync(
                    "headway/v1/platoon/bare/advisory/mill-creek",
                    new byte[bytes],
                    MqttQualityOfServiceLevel.AtLeastOnce
                )
            );
            ours.AddRange(round < 0 ? [] : [advised]);
            plain.AddRange(round < 0 ? [] : [published]);
        }

        (double p99, double plainP99) = (Bench.Quantile(ours, 0.99), Bench.Quantile(plain, 0.99));
        static string Both(List<double> seconds) =>
            $"{Bench.Time(Bench.Quantile(seconds, 0.99))} (median {Bench.Time(Bench.Median(seconds))})";
        Bench.Row(
            "WIM record in to advisory heard, p99",
            Both(ours),
            $"{Both(plain)} for a bare publish",
            "5 ms",
            p99 < 5e-3
        );
        Bench.Row(
            "The same, over the bare publish",
            $"{p99 / plainP99:0.0} times",
            "",
            "1.5 times",
            p99 <= 1.5 * plainP99
        );
    }
}
