using System.Buffers;
using System.Diagnostics;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Wim;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;
using Headway.Hosting.Commands;
using MQTTnet;

namespace Headway.Gateway.Roadside;

/// <summary>Wires Core's decisions to a broker, a WIM source and the clock.</summary>
public sealed class RoadsideUnit : IPublisher, IDisposable
{
    // A recording waits once this much is queued, so that a fast replay loses nothing.
    private const int RecordingBacklog = 1000;
    private static readonly TimeSpan ReportEvery = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RecordingPatience = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan LeavingPatience = TimeSpan.FromSeconds(2);

    private readonly RoadsideOptions options;
    private readonly BrokerAddress broker;
    private readonly WimSource? wim;
    private readonly Terminal terminal;
    private readonly SequenceStore sequence;
    private readonly Tally statuses;
    private readonly Tally[] sources;
    private readonly UnitReport report;
    private readonly BrokerLink link;
    private readonly WimWatch[] wimWatches;
    private readonly PlatoonWatch[] platoonWatches;

    // Core serves one thread at a time.
    private readonly Lock deciding = new();
    private long advisories;

    /// <param name="wim">Stays the caller's to dispose.</param>
    public RoadsideUnit(RoadsideOptions options, BrokerAddress broker, WimSource? wim, Terminal terminal)
    {
        (this.options, this.broker, this.wim, this.terminal) = (options, broker, wim, terminal);
        sequence = new SequenceStore(options.StateFolder, NowMs, terminal);
        statuses = new Tally("platoon status", "messages", terminal);
        sources = wim == null ? [statuses] : [wim.Tally, statuses];
        report = new UnitReport(options, sources);
        link = new BrokerLink(broker, $"headway-unit-{options.Unit}", report.Will(), TakeStatus, terminal);
        var adviser = new Adviser(options.Unit, options.Bundle, options.Traffic, sequence.First, this);
        wimWatches = [.. options.Bridges.Select(bridge => new WimWatch(bridge, options.WeightSource, options.WimDistanceM ?? -1, adviser))];
        platoonWatches = [.. options.Bridges.Select(bridge => new PlatoonWatch(bridge, adviser))];
    }

    /// <summary>Completes once the unit hears platoons.</summary>
    public Task Online => link.FirstConnected;

    private static long NowMs => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    /// <summary>Runs until the WIM source ends or the token is cancelled, then delivers what is pending and says goodbye.</summary>
    /// <exception cref="IOException">The source failed, or ended with advisories that no broker took.</exception>
    public async Task RunAsync(CancellationToken cancel)
    {
        Announce();
        using var running = new CancellationTokenSource();
        Task linking = link.RunAsync(Topics.PlatoonStatus("+"), Greeting, running.Token);
        try
        {
            await using var reporting = new Timer(_ => ReportIfLinked(), null, ReportEvery, ReportEvery);
            await (wim == null ? Task.Delay(Timeout.Infinite, cancel) : ReadWimAsync(wim, cancel));
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // Being told to stop is a normal end.
        }
        finally
        {
            Report(online: false);
            await DrainAsync(0, LeavingPatience, CancellationToken.None);
            await running.CancelAsync();
            await linking;
            await link.DisconnectAsync();
            Array.ForEach(sources, source => terminal.Note(source.Summary()));
            terminal.Note($"{advisories} advisories issued{(link.Lost == 0 ? "" : $"; {link.Lost} messages were not delivered")}");
        }
    }

    void IPublisher.Publish(Advisory advisory)
    {
        sequence.Use(advisory.Seq);
        Interlocked.Increment(ref advisories);
        link.Send(new Outgoing(advisory.Topic, advisory.Payload, ExpiresMs: advisory.ExpiresMs));
    }

    public void Dispose() => link.Dispose();

    private void Announce()
    {
        terminal.Note($"unit {options.Unit}: bundle {options.Bundle.Serial}, bridges {options.Bridges.Count}, broker {broker}");
        if (options.Bundle.OutOfDate(NowMs) is string outOfDate)
        {
            terminal.Warn($"{outOfDate}, so every advisory is unknown");
        }

        if (options.Bridges.Count(bridge => bridge.Location == null) is > 0 and int unplaced)
        {
            terminal.Warn($"bridges with no location: {unplaced}. They are advised from WIM records only, not from platoon status");
        }
    }

    private IEnumerable<Outgoing> Greeting() => options.Bridges
        .Select(bridge => new Outgoing(Topics.BridgeTable(bridge.Id), TableMessage.Write(options.Bundle, bridge, options.Traffic), Retain: true))
        .Append(report.Status(online: true, NowMs));

    private async Task ReadWimAsync(WimSource source, CancellationToken cancel)
    {
        async Task KeepUpAsync(int backlog)
        {
            if (!await DrainAsync(backlog, RecordingPatience, cancel))
            {
                throw new IOException($"no broker answered at {broker} for {RecordingPatience.TotalSeconds} s, so advisories were not delivered");
            }
        }

        if (source.IsRecording)
        {
            // The replay starts once a first message has gone out.
            link.Send(report.Telemetry(0, link, NowMs));
            await KeepUpAsync(0);
        }

        await foreach (WimRecord record in source.ReadAsync(cancel))
        {
            lock (deciding)
            {
                long nowMs = NowMs;
                Array.ForEach(wimWatches, watch => watch.Take(record, nowMs));
            }

            // A live source cannot wait for a broker that is away.
            if (source.IsRecording || link.IsConnected)
            {
                await (source.IsRecording ? KeepUpAsync(RecordingBacklog) : DrainAsync(RecordingBacklog, LeavingPatience, cancel));
            }
        }

        await KeepUpAsync(0);
    }

    private void TakeStatus(MqttApplicationMessage message)
    {
        string id = Topics.PlatoonOf(message.Topic);
        if (!Ids.IsTopicLevel(id))
        {
            statuses.Reject("bad-id", $"a platoon's id in a topic: expected 1 to {Ids.MostLength} printable characters");
            return;
        }

        long nowMs = NowMs;
        var status = new PlatoonStatus(id, message.Payload.ToArray(), nowMs);
        if (status.Flag == null)
        {
            statuses.Accept();
        }
        else
        {
            statuses.Reject(status.Flag, $"{message.Topic}: {status.Problem}");
        }

        lock (deciding)
        {
            Array.ForEach(platoonWatches, watch => watch.Take(status, nowMs));
        }
    }

    // While the link is down, reports would only crowd advisories out of the queue.
    private void ReportIfLinked()
    {
        if (link.IsConnected)
        {
            Report(online: true);
        }
    }

    private void Report(bool online)
    {
        link.Send(report.Telemetry(Interlocked.Read(ref advisories), link, NowMs));
        link.Send(report.Status(online, NowMs));
    }

    // Waits until at most so many messages are pending. False if the queue stood still for too long.
    private async Task<bool> DrainAsync(int backlog, TimeSpan patience, CancellationToken cancel)
    {
        var stalled = Stopwatch.StartNew();
        for (long least = link.Pending; link.Pending > backlog && stalled.Elapsed < patience; least = Math.Min(least, link.Pending))
        {
            await Task.Delay(5, cancel);
            if (link.Pending < least)
            {
                stalled.Restart();
            }
        }

        return link.Pending <= backlog;
    }
}
