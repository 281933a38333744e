using System.Diagnostics;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using Headway.Calibration;
using Headway.Calibration.Loads;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Gateway.Mqtt;
using Headway.Structures;
using MQTTnet;

namespace Headway.Cli.Demo;

/// <summary>Plays the scenes: platoons publish status messages, and other traffic becomes MON records. Time is compressed.</summary>
internal sealed class SimulatedRoad(Bundle bundle, PipeWriter scale, AdvisoryView view) : IDisposable
{
    private const int SpeedKmh = 90;

    // The paces of a pass add up to the default duration. A shorter demo hurries, so that it still shows every scene.
    private static readonly TimeSpan Pass = TimeSpan.FromSeconds(6);

    // About 840 m of longitude here: inside the approach, and short of the bridge before.
    private const double ShortOfBridgeDeg = 0.01;

    private readonly IMqttClient radio = new MqttClientFactory().CreateMqttClient();
    private DateTime scaleTime = DateTime.UtcNow;

    /// <summary>Plays every scene once, then goes round again until the time is up or the token is cancelled.</summary>
    public async Task DriveAsync(BrokerAddress broker, TimeSpan duration, CancellationToken cancel)
    {
        await radio.ConnectAsync(broker.ClientOptions("demo-platoons").Build(), CancellationToken.None);
        TimeSpan pace = (duration < Pass ? duration : Pass) / Scene.All.Count;
        var clock = Stopwatch.StartNew();
        for (int played = 0; !cancel.IsCancellationRequested && (played < Scene.All.Count || (played + 1) * pace <= duration);)
        {
            Scene scene = Scene.All[played % Scene.All.Count];
            Task shown = view.Expect(scene.Story, bundle.Bridges.Length);
            await (scene.Platoon == null ? WeighAsync(scene.Trucks) : ReportAsync(scene.Platoon, scene.Trucks));
            await shown.WaitAsync(TimeSpan.FromSeconds(10), CancellationToken.None);
            TimeSpan wait = (++played * pace) - clock.Elapsed;
            await Task.Delay(wait > TimeSpan.Zero ? wait : TimeSpan.Zero, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await radio.DisconnectAsync(cancellationToken: CancellationToken.None);
    }

    public void Dispose() => radio.Dispose();

    // One status on the approach to each bridge, and a last one beyond the corridor, so that the next platoon runs alone.
    private async Task ReportAsync(string platoon, AxleTrain[] trucks)
    {
        Location[] places = [.. bundle.Bridges.Select(bridge => bridge.Location!).OrderBy(place => place.LonE7)];
        foreach ((Location place, double eastDeg) in places.Select(place => (place, -ShortOfBridgeDeg)).Append((places[^1], ShortOfBridgeDeg)))
        {
            var status = new
            {
                platoon,
                time = DateTime.UtcNow,
                lat = place.LatE7 / 1e7,
                lon = (place.LonE7 / 1e7) + eastDeg,
                heading_deg = 90,
                speed_mps = SpeedKmh / 3.6,
                trucks = trucks.Select(truck => new { axle_kip = truck.AxleKip, spacing_ft = truck.SpacingFt }),
            };
            await radio.PublishBinaryAsync(Topics.PlatoonStatus(platoon), JsonSerializer.SerializeToUtf8Bytes(status));
        }
    }

    // A car and a lone legal truck pass first. Neither needs advice.
    private async Task WeighAsync(AxleTrain[] trucks)
    {
        string lines = Record(new AxleTrain([2, 1.6], [9]), afterSeconds: 60) + Record(Vehicles.ByName["type-3"], afterSeconds: 5)
            + string.Concat(trucks.Select((truck, i) => Record(truck, afterSeconds: i == 0 ? 20 : 1)));
        await scale.WriteAsync(Encoding.ASCII.GetBytes(lines));
    }

    private string Record(AxleTrain vehicle, int afterSeconds)
    {
        DateTime t = scaleTime = scaleTime.AddSeconds(afterSeconds);
        int[] kg = [.. vehicle.AxleKip.Select(kip => (int)Math.Round(kip * Units.KgPerKip))];
        int[] mm = [.. vehicle.SpacingFt.Select(ft => (int)Math.Round(ft * Units.MetresPerFoot * 1000)), 0];
        return $"{1,9}{t.Day,2}{t.Month,2}{t.Year,4}{t.Hour,2}{t.Minute,2}{(t.Second * 1000) + t.Millisecond,5}{kg.Length,2}{2,2}{kg.Sum(),6}{SpeedKmh,3}{mm.Sum(),5}101800"
            + string.Concat(kg.Zip(mm, (weight, spacing) => $"{weight,5}{spacing,5}")) + "\n";
    }
}
