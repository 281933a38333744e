using System.IO.Pipelines;
using System.Text;
using Headway.Calibration;
using Headway.Core.Tables;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Roadside;
using Headway.Gateway.Sources;
using Headway.Hosting.Commands;
using Headway.Structures;

namespace Headway.Cli.Demo;

/// <summary>A real roadside unit at one bridge, with a simulated WIM scale that sends it MON records.</summary>
internal sealed class DemoUnit : IDisposable
{
    public const int ScaleDistanceM = 1000;

    private readonly Pipe scale = new();
    private readonly WimSource wim;
    private readonly RoadsideUnit unit;
    private readonly Task running;
    private DateTime lastWeighed;

    public DemoUnit(Bundle bundle, BridgeTable bridge, BrokerAddress broker, Terminal terminal)
    {
        Bridge = bridge;
        wim = new WimSource("simulated WIM", scale.Reader.AsStream(), terminal);
        var options = new RoadsideOptions($"unit-{bridge.Id.Split('-')[^1]}", bundle, [bridge])
        {
            Repeats = false,
            WimDistanceM = ScaleDistanceM,
        };
        unit = new RoadsideUnit(options, broker, wim, terminal with { Error = TextWriter.Null });
        running = unit.RunAsync(CancellationToken.None);
    }

    public BridgeTable Bridge { get; }

    public Task Online => unit.Online;

    /// <summary>Vehicles pass a second apart from this time on, and never before the last one.</summary>
    public async Task WeighAsync(DateTime time, params AxleTrain[] vehicles)
    {
        foreach (AxleTrain vehicle in vehicles)
        {
            lastWeighed = time > lastWeighed.AddSeconds(1) ? time : lastWeighed.AddSeconds(1);
            await scale.Writer.WriteAsync(Encoding.ASCII.GetBytes(Record(vehicle, lastWeighed)));
        }
    }

    /// <summary>A unit stops when its source ends.</summary>
    public async Task StopAsync()
    {
        await scale.Writer.CompleteAsync();
        await running;
    }

    public void Dispose()
    {
        unit.Dispose();
        wim.Dispose();
    }

    private static string Record(AxleTrain vehicle, DateTime t)
    {
        int[] kg = [.. vehicle.AxleKip.Select(kip => (int)Math.Round(kip * Units.KgPerKip))];
        int[] mm = [.. vehicle.SpacingFt.Select(ft => (int)Math.Round(ft * Units.MetresPerFoot * 1000)), 0];
        return $"{1, 9}{t.Day, 2}{t.Month, 2}{t.Year, 4}{t.Hour, 2}{t.Minute, 2}{(t.Second * 1000) + t.Millisecond, 5}{kg.Length, 2}{2, 2}{kg.Sum(), 6}{Radio.SpeedMps * 3.6, 3:0}{mm.Sum(), 5}101800"
            + string.Concat(kg.Zip(mm, (weight, spacing) => $"{weight, 5}{spacing, 5}"))
            + "\n";
    }
}
