using System.Diagnostics;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Gateway.Carma;
using Headway.Gateway.Mqtt;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Units;

/// <summary>Takes what Core has to say to the broker, the log and the counters. It serves one thread.</summary>
internal sealed class UnitPublisher(
    UnitOptions options,
    BrokerLink link,
    CrossingRecorder recorder,
    SequenceStore sequence,
    UnitMetrics metrics,
    Terminal terminal
) : IPublisher
{
    // Repeats must not delay new advice, and alarms must not crowd it out of the queue.
    private const int MostPendingForRepeats = 1000;
    private readonly RateLimit alarmsSent = new(10, 1000),
        alarmsLogged = new(0.1, 50);
    private Dictionary<string, BridgeTable> bridges = [];

    /// <summary>When the input that is being answered came, as a <see cref="Stopwatch"/> timestamp.</summary>
    public long InputAt { get; set; }

    public void Use(Bundle bundle) =>
        bridges = options.Carma ? bundle.Bridges.DistinctBy(bridge => bridge.Id).ToDictionary(bridge => bridge.Id) : [];

    public void Publish(Advisory advisory)
    {
        long inputAt = InputAt;
        sequence.Use(advisory.Seq);
        metrics.Advisories.WithLabels(Words.Of(advisory.Answer.Verdict)).Inc();
        link.Send(
            new Outgoing(advisory.Topic, advisory.Payload, ExpiresMs: advisory.ExpiresMs)
            {
                Settled = delivered =>
                {
                    if (delivered)
                    {
                        metrics.Delivered(Stopwatch.GetElapsedTime(inputAt));
                    }
                },
            }
        );
        SendControls(advisory);
    }

    public void Repeat(Advisory advisory)
    {
        if (options.Repeats && link.IsConnected && link.Pending < MostPendingForRepeats)
        {
            metrics.Repeats.Inc();
            link.Send(new Outgoing(advisory.Topic, advisory.Payload, ExpiresMs: advisory.ExpiresMs));
            SendControls(advisory);
        }
    }

    public void Raise(Alarm alarm)
    {
        metrics.Alarms.WithLabels(alarm.Kind).Inc();
        if (alarmsLogged.TryTake(Environment.TickCount64))
        {
            terminal.Note(
                $"alarm: {(alarm.Platoon == null ? "" : $"{alarm.Platoon} at {alarm.Bridge}: ")}{alarm.Detail} [{alarm.Kind}]"
            );
        }

        if (alarmsSent.TryTake(Environment.TickCount64))
        {
            link.Send(new Outgoing(Topics.UnitAlarm(options.Unit), alarm.ToJson(options.Unit, UnitHost.NowMs)));
        }
    }

    public void Record(Crossing crossing) => recorder.Add(crossing.Payload);

    private void SendControls(Advisory advisory)
    {
        if (options.Carma)
        {
            string bridge = Topics.BridgeOf(advisory.Topic)!,
                topic = TrafficControl.Topic(Topics.PlatoonOf(advisory.Topic), bridge);
            foreach (byte[] payload in TrafficControl.Of(advisory, bridges.GetValueOrDefault(bridge)))
            {
                link.Send(new Outgoing(topic, payload, ExpiresMs: advisory.ExpiresMs));
            }
        }
    }
}
