using Headway.Core.Roadside;
using Headway.Gateway.Monitor.Alarms;
using Headway.Gateway.Monitor.Storage;
using Headway.Gateway.Monitor.Views;
using Headway.Gateway.Mqtt;
using Headway.Hosting.Commands;
using MQTTnet.Protocol;

namespace Headway.Gateway.Monitor;

/// <summary>Listens to the broker, and keeps the corridor, its alarms and the store up to date. Safe to share between threads.</summary>
internal sealed class Watch : IDisposable
{
    /// <summary>How often alarms are reviewed and saved, and the page is told.</summary>
    public static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(200);

    private const uint SessionS = 86_400;

    // The broker keeps these for a monitor that is away. All else is worth nothing once it is late.
    private static readonly string[] Kept = [Topics.UnitCrossing("+"), Topics.UnitAlarm("+")];
    private static readonly string[] Live =
    [
        Topics.UnitStatus("+"),
        Topics.BridgeTable("+"),
        Topics.UnitTelemetry("+"),
        Topics.Advisory("+", "+"),
        Topics.Ack("+", "+"),
        Topics.PlatoonStatus("+"),
    ];

    private readonly Lock turn = new(),
        saving = new();
    private readonly Intake intake = new();
    private readonly Corridor corridor;
    private readonly Conditions conditions;
    private readonly BrokerLink link;
    private readonly MonitorOptions options;
    private readonly BrokerAddress broker;
    private LinkState linkState = new(false, NowMs);
    private Overview? overview;

    public Watch(MonitorOptions options, BrokerAddress broker, Terminal terminal)
    {
        (this.options, this.broker) = (options, broker);
        Store = new MonitorStore(options.StateFolder, options.MostLogBytes, terminal);
        corridor = new Corridor(new AlarmBook(Store.StoredAlarms));
        conditions = new Conditions(corridor, options);
        link = new BrokerLink(broker, options.ClientId ?? Store.ClientId, null, intake.Add, terminal)
        {
            QualityOf = topic =>
                Kept.Contains(topic) ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce,
            Adjust = client =>
                client
                    .WithMaximumPacketSize(2 * Corridor.MostTableBytes)
                    .WithCleanStart(false)
                    .WithSessionExpiryInterval(options.StateFolder == null ? 60 : SessionS),
        };
    }

    public static long NowMs => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public MonitorStore Store { get; }

    /// <summary>Completes once the broker has first taken the subscriptions.</summary>
    public Task Online => link.FirstConnected;

    /// <summary>Runs until cancelled, and then saves what it has heard. A fault in any part ends all.</summary>
    public async Task RunAsync(CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task linking = link.RunAsync([.. Kept, .. Live], () => [], stop.Token);
        Task reading = intake.ReadAsync(Take),
            beating = Task.Run(() => BeatAsync(stop.Token), CancellationToken.None);
        await Task.WhenAny(linking, reading, beating);
        await stop.CancelAsync();
        await link.DisconnectAsync();
        intake.Close();
        await Task.WhenAll(linking, reading, beating);
        Save();
    }

    /// <summary>The same one for every page within a beat.</summary>
    public Overview Look()
    {
        lock (turn)
        {
            return overview ??= new Overview(corridor, conditions, Store.CrossingCounts, NowMs)
            {
                Monitor = new MonitorRow(
                    $"{broker}",
                    linkState.IsUp,
                    linkState.Problem,
                    options.StateFolder != null,
                    Store.Problem,
                    corridor.Alarms.Dropped,
                    string.Join(", ", corridor.Ignored.Select(each => $"{each.Key} {each.Value:N0}")),
                    options.Tiles,
                    options.TilesCredit
                ),
            };
        }
    }

    /// <param name="describe">It must not hand out anything that changes.</param>
    public object? Describe(Func<Details, object?> describe)
    {
        lock (turn)
        {
            return describe(new Details(corridor, NowMs));
        }
    }

    /// <returns>False if the disk refused, so that it would not survive a restart.</returns>
    public bool Acknowledge(IEnumerable<(long Id, long? LastMs)> alarms, string? user)
    {
        lock (turn)
        {
            foreach ((long id, long? lastMs) in alarms)
            {
                corridor.Alarms.Acknowledge(id, lastMs, user, NowMs);
            }

            overview = null;
        }

        return Save();
    }

    public void Dispose()
    {
        link.Dispose();
        Store.Dispose();
    }

    private void Take(string topic, byte[] payload, bool retained)
    {
        lock (turn)
        {
            corridor.Take(topic, payload, retained, NowMs);
        }
    }

    private async Task BeatAsync(CancellationToken cancel)
    {
        using var timer = new PeriodicTimer(Beat);
        using CancellationTokenRegistration stop = cancel.Register(timer.Dispose);
        for (long beat = 0; await timer.WaitForNextTickAsync(CancellationToken.None); beat++)
        {
            Review(NowMs);

            // A disk that fails is tried every five seconds.
            _ = (Store.Problem == null || beat % 25 == 0) && Save();
        }
    }

    private void Review(long nowMs)
    {
        lock (turn)
        {
            bool isUp = link.IsConnected;
            linkState = new LinkState(
                isUp,
                isUp == linkState.IsUp ? linkState.SinceMs : nowMs,
                isUp ? null : link.Problem
            );
            corridor.Ignore("too-fast", nowMs, intake.TakeDropped());
            corridor.ForgetPast(nowMs);
            conditions.Review(linkState, nowMs);
            overview = null;
        }
    }

    // One at a time, or an older state of an alarm could be written last.
    private bool Save()
    {
        lock (saving)
        {
            Dictionary<long, MonitorAlarm?> alarms;
            List<CrossingReport> crossings;
            lock (turn)
            {
                (alarms, crossings) = (corridor.Alarms.TakeChanges(), corridor.TakeCrossings());
            }

            if (alarms.Count + crossings.Count == 0 || Store.Save(alarms, crossings))
            {
                return true;
            }

            lock (turn)
            {
                corridor.Alarms.ReturnChanges(alarms.Keys);
                corridor.ReturnCrossings(crossings, NowMs);
            }

            return false;
        }
    }
}
