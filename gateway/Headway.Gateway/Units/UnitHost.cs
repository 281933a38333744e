using System.Buffers;
using System.Diagnostics;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Gateway.Mqtt;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Crossings;
using MQTTnet;

namespace Headway.Gateway.Units;

/// <summary>Wires a role's decisions to the clock, the broker, the disk and the panel.</summary>
internal sealed class UnitHost : IDisposable
{
    // A recording waits once this much is queued, so that a fast replay loses nothing.
    private const int RecordingBacklog = 1000;
    private static readonly TimeSpan TickEvery = TimeSpan.FromMilliseconds(Lamps.BeatMs),
        LeavingPatience = TimeSpan.FromSeconds(2);

    private readonly IRole role;
    private readonly BrokerAddress broker;
    private readonly Terminal terminal;
    private readonly bool isRecording;
    private readonly StateFolder state;
    private readonly BundleClock clock;
    private readonly UnitMetrics metrics = new();
    private readonly ServiceManager manager = new();
    private readonly CrossingRecorder recorder;
    private readonly UnitPublisher publisher;
    private readonly HostReport report;
    private readonly TaskCompletionSource failed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    // Core serves one thread at a time.
    private readonly Lock deciding = new();
    private bool stopped;

    /// <param name="role">It is not called until the unit runs.</param>
    public UnitHost(UnitOptions options, IRole role, BrokerAddress broker, bool isRecording, Terminal terminal)
    {
        (Options, Bridges, this.role, this.broker, this.isRecording, this.terminal) = (
            options,
            options.Bridges,
            role,
            broker,
            isRecording,
            terminal
        );
        state = options.Keeper?.State ?? new StateFolder(options.StateFolder, terminal);
        clock = new BundleClock(state);
        var sequence = new SequenceStore(state, NowMs);
        IsRestart = sequence.WasStored;
        Link = new BrokerLink(broker, $"headway-unit-{options.Unit}", () => report!.Will(), Receive, terminal)
        {
            IdWatch = new IdWatch(options.Unit, terminal.Note),
        };
        recorder = new CrossingRecorder(
            state.PathOf(CrossingLog.FileName),
            options.MostLogBytes,
            Topics.UnitCrossing(options.Unit),
            Link,
            terminal
        );
        publisher = new UnitPublisher(options, Link, recorder, sequence, metrics, terminal);
        report = new HostReport(this, role, recorder, state, metrics);
        Adviser = new Adviser(options.Unit, options.Bundle, options.Traffic, sequence.First, publisher);
        Use(options.Bundle, NowMs);
    }

    public static long NowMs => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public UnitOptions Options { get; }

    /// <summary>Whether a unit has run with this state folder before.</summary>
    public bool IsRestart { get; }

    public IReadOnlyList<BridgeTable> Bridges { get; private set; }

    public Adviser Adviser { get; }

    public StateFolder State => state;

    public BrokerLink Link { get; }

    public SignEntry Showing { get; private set; } = SignEntry.Unknown("the unit is starting");

    /// <summary>Why the latest update was refused, or null.</summary>
    public string? UpdateProblem { get; private set; }

    /// <summary>Runs until the role's sources end or the token is cancelled, then delivers what is pending and says goodbye.</summary>
    public async Task RunAsync(CancellationToken cancel)
    {
        terminal.Note($"unit {Options.Unit}: bundle {Adviser.Bundle.Serial}, bridges {Bridges.Count}, broker {broker}");
        if (Adviser.OutOfDate(NowMs) is string outOfDate)
        {
            terminal.Warn($"{outOfDate}, so every advisory is unknown");
        }

        report.AddMetrics();
        if (Options.Metrics != null)
        {
            metrics.Serve(Options.Metrics);
        }

        using CancellationTokenSource linked = new(),
            working = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task linking = Link.RunAsync(
            [.. role.Subscriptions, .. Options.Keeper == null ? [] : (string[])[Topics.UnitBundle(Options.Unit)]],
            Greeting,
            linked.Token
        );
        Task recording = Task.Run(recorder.RunAsync, CancellationToken.None),
            ticking = Task.Run(() => TickAsync(working.Token), CancellationToken.None);
        try
        {
            // A part that fails must end the unit, so that it is restarted and does not run on half dead.
            manager.Tell("READY=1");
            await await Task.WhenAny(role.ReadAsync(working.Token), ticking, recording, linking, failed.Task);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // Being told to stop is a normal end.
        }
        finally
        {
            manager.Tell("STOPPING=1");
            await working.CancelAsync();
            await ticking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await LeaveAsync(recording);
            await linked.CancelAsync();
            await linking;
            await Link.DisconnectAsync();
            await recording.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            role.Sources.ToList().ForEach(source => terminal.Note(source.Summary()));
            terminal.Note(
                $"{UnitMetrics.Total(metrics.Advisories)} advisories issued{(Link.Lost + Link.Pending == 0 ? "" : $"; {Link.Lost + Link.Pending} messages were not delivered")}"
            );
        }
    }

    /// <summary>Makes one decision, given the time. Once the unit is leaving, it makes none.</summary>
    public void Decide(Action<long> decision)
    {
        long inputAt = Stopwatch.GetTimestamp();
        lock (deciding)
        {
            publisher.InputAt = inputAt;
            if (!stopped)
            {
                long nowMs = NowMs;
                role.Decisions.KeepTime(nowMs, Environment.TickCount64);
                decision(nowMs);
            }
        }
    }

    /// <summary>Holds a source back while much is pending. False if no broker has taken anything for so long.</summary>
    public async Task<bool> KeepUpAsync(TimeSpan patience, CancellationToken cancel)
    {
        for (
            var waited = Stopwatch.StartNew();
            isRecording && recorder.Queued > RecordingBacklog && waited.Elapsed < patience;

        )
        {
            await Task.Delay(5, cancel);
        }

        return await Link.DrainAsync(RecordingBacklog, patience, cancel);
    }

    /// <summary>Waits until a broker has taken a first message, so that a replay is not spent on an empty room.</summary>
    public Task<bool> MeetBrokerAsync(TimeSpan patience, CancellationToken cancel)
    {
        Link.Send(report.Telemetry(NowMs));
        return Link.DrainAsync(0, patience, cancel);
    }

    public void Dispose() => Array.ForEach<IDisposable>([Link, recorder, metrics, manager], part => part.Dispose());

    private IEnumerable<Message> Greeting() =>
        role.Retained().Append(report.Status(online: true, NowMs, greeting: true));

    private void Receive(MqttApplicationMessage message)
    {
        try
        {
            if (message.Topic == Topics.UnitBundle(Options.Unit))
            {
                Update(message.Payload.ToArray());
            }
            else
            {
                // One byte over the limit is enough to have it refused.
                byte[] payload = message
                    .Payload.Slice(0, Math.Min(message.Payload.Length, PlatoonStatus.MostBytes + 1))
                    .ToArray();
                Decide(nowMs => role.Decisions.Receive(message.Topic, payload, nowMs));
            }
        }
        catch (Exception error)
        {
            // The client would swallow it.
            failed.TrySetException(error);
        }
    }

    private void Update(byte[] bytes)
    {
        try
        {
            // An empty message only clears a retained one.
            if (bytes.Length > 0 && Options.Keeper!.Update(bytes, Adviser.Bundle, NowMs) is Bundle bundle)
            {
                Decide(nowMs =>
                {
                    (Bridges, UpdateProblem) = (Options.Keeper.BridgesOf(bundle), null);
                    Use(bundle, nowMs);
                    role.Use(Bridges, nowMs);
                });
                terminal.Note(
                    $"updated to bundle {bundle.Serial}{(state.PathOf("") == null ? "; with no --state, a restart loses it" : "")}"
                );
                role.Retained().ToList().ForEach(Link.Send);
            }
        }
        catch (BadInputException error)
        {
            UpdateProblem = error.Message;
            Decide(_ => publisher.Raise(Updates.Refused(error.Message, Adviser.Bundle)));
        }

        Decide(nowMs => Link.Send(report.Status(online: true, nowMs)));
    }

    private void Use(Bundle bundle, long nowMs)
    {
        (Adviser.Bundle, Adviser.Exact) = (bundle, Options.Exact ? new ExactAdviser(bundle, isRecording) : null);
        publisher.Use(bundle);
        Adviser.ReachedMs = clock.Advance(bundle, nowMs, Environment.TickCount64);
    }

    // Both heartbeats come from here, after a turn at the lock, so they stop if any decision hangs.
    private async Task TickAsync(CancellationToken cancel)
    {
        using var timer = new PeriodicTimer(TickEvery);
        (string health, string saved, long reportedAt) = ("", "", Environment.TickCount64);
        do
        {
            Decide(nowMs =>
            {
                Adviser.ReachedMs = clock.Advance(Adviser.Bundle, nowMs, Environment.TickCount64);
                Showing = role.Tick(nowMs, last: false);
            });
            Options.Panel?.Show(Showing);
            string now = report.Health(NowMs);
            manager.Tell($"WATCHDOG=1\nSTATUS={Terminal.Printable(now)}");

            // A scale falls silent between trucks all night, which is not worth a write to a memory card.
            if (!isRecording && report.Health(NowMs, withSilence: false) is string lasting && lasting != saved)
            {
                saved = lasting;
                state.Write("status.json", report.Status(online: true, NowMs).Payload);
            }

            // While the link is down, reports would only crowd advisories out of the queue.
            bool due = Environment.TickCount64 - reportedAt >= UnitReport.EveryMs;
            if (Link.IsConnected && (due || now != health))
            {
                Report(online: true);
                reportedAt = Environment.TickCount64;
            }

            health = now;
        } while (await timer.WaitForNextTickAsync(cancel));
    }

    private async Task LeaveAsync(Task recording)
    {
        Decide(nowMs =>
        {
            stopped = true;
            role.Tick(nowMs, last: true);
        });
        Options.Panel?.Show(Showing = SignEntry.Unknown("the unit is off"));
        recorder.Close();
        await recording
            .WaitAsync(isRecording ? TimeSpan.FromMinutes(1) : LeavingPatience)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        state.Write("status.json", report.Status(online: false, NowMs).Payload);
        Report(online: false);
        await Link.DrainAsync(0, LeavingPatience, CancellationToken.None);
    }

    private void Report(bool online)
    {
        Link.Send(report.Telemetry(NowMs));
        Link.Send(report.Status(online, NowMs));
    }
}
