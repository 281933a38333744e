using System;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Units;

namespace Headway.Core.Device;

/// <summary>
/// A whole roadside or onboard unit, on any <see cref="Board"/>. Each of its three polls may have a thread of its own,
/// and returns false if it found nothing to do. <see cref="DeviceThreads"/> runs them.
/// </summary>
public sealed class DeviceUnit
{
    public const string Version = "0.1.0";

    private readonly Board board;
    private readonly TwinStore numbers;
    private readonly TwinMemory memory;
    private readonly BundleSlots slots;
    private readonly BundleClock clock;
    private readonly DeviceLink link;
    private readonly Keeper keeper;
    private readonly DevicePublisher publisher;
    private readonly Duty duty;
    private readonly DeviceReport report;
    private readonly Lamps lamps;
    private Adviser? adviser;
    private long tickAtMs,
        reportAtMs,
        doubtUntilMs;
    private int updates,
        connections,
        dropped;
    private string health = "";

    /// <exception cref="InputException">The settings are missing or damaged.</exception>
    public DeviceUnit(Board board)
    {
        this.board = board;
        Settings = SettingsFile.Read(
            board.Storage.Read(SettingsFile.Name)
                ?? throw new InputException(0, "", "there are no settings; write them with headway flash")
        );
        lamps = new Lamps(board.Pins, Settings.LampPins, Settings.HeartbeatPin);
        lamps.Light(Verdict.Unknown);
        numbers = new TwinStore(board.Storage);
        memory = new TwinMemory(board.Storage);
        slots = new BundleSlots(Settings, board.Storage, numbers, board.Hmac);
        clock = new BundleClock(numbers);
        link = new DeviceLink(Settings, board, Subscriptions(Settings));
        keeper = new Keeper(Settings, board, slots, link);
        publisher = new DevicePublisher(Settings.Unit, board, link);
        duty =
            Settings.Crew == null ? new RoadsideDuty(Settings, board, memory) : new OnboardDuty(Settings, board, link);
        report = new DeviceReport(this, duty, link, publisher.Counts);
    }

    public DeviceSettings Settings { get; }

    /// <summary>The one in use, or about to be; null if there is none.</summary>
    public Bundle? Bundle => adviser == null ? slots.Bundle : adviser.Bundle;

    public SignEntry Showing { get; private set; } = SignEntry.Unknown("the unit is starting");

    internal string? UpdateProblem { get; private set; }

    internal string? DiskProblem => numbers.Problem ?? memory.Problem;

    /// <summary>Why the unit cannot advise yet.</summary>
    internal string Lack => slots.Bundle == null ? slots.Lack : "the clock is not set";

    /// <summary>Reads the sources, decides, and drives the lamps. The heartbeat comes from here, so it stops if a decision hangs.</summary>
    public bool PollDecisions()
    {
        long uptimeMs = publisher.InputAtMs = board.Clock.UptimeMs;
        duty.Role?.KeepTime(board.Clock.NowMs, uptimeMs);
        FollowKeeper(uptimeMs);
        DoubtIfDeaf(uptimeMs);
        bool worked = duty.Poll(board.Clock.NowMs);
        if (link.Inbox.Take() is Message message)
        {
            duty.Role?.Receive(message.Topic, message.Payload, board.Clock.NowMs);
            worked = true;
        }

        if (uptimeMs >= tickAtMs)
        {
            tickAtMs = uptimeMs + Lamps.BeatMs;
            Tick(board.Clock.NowMs, uptimeMs);
        }

        return worked;
    }

    /// <summary>Connects and sends. The will names the bundle, so it waits until that is loaded.</summary>
    public bool PollLink() => keeper.HasLoaded && link.Poll(report);

    /// <summary>Loads, verifies and stores bundles.</summary>
    public bool PollBundles() => keeper.Poll();

    /// <summary>Leaves the lamps at unknown.</summary>
    public void Halt() => lamps.Light(Verdict.Unknown);

    private static string[] Subscriptions(DeviceSettings settings)
    {
        string[] own = settings.Crew == null ? RoadsideRole.Subscriptions() : OnboardRole.Subscriptions(settings.Crew),
            all = new string[own.Length + 1];
        Array.Copy(own, all, own.Length);
        all[own.Length] = Topics.UnitBundle(settings.Unit);
        return all;
    }

    private void FollowKeeper(long uptimeMs)
    {
        // The count is read first, so that an update is never reported before its bundle is in use.
        int dealtWith = keeper.Updates;
        if (slots.Bundle is Bundle bundle && (adviser == null ? board.IsClockSet : adviser.Bundle != bundle))
        {
            long nowMs = board.Clock.NowMs;
            publisher.Sequence ??= new SequenceStore(numbers, nowMs);
            adviser ??= new Adviser(Settings.Unit, bundle, Settings.Traffic, publisher.Sequence.First, publisher);
            adviser.Bundle = bundle;
            adviser.ReachedMs = clock.Advance(bundle, nowMs, uptimeMs);
            duty.Use(adviser, bundle.Bridges, nowMs);
            board.Note(
                "unit "
                    + Settings.Unit
                    + ": bundle "
                    + bundle.Serial.ToString()
                    + ", bridges "
                    + bundle.Bridges.Length.ToString()
            );
        }

        if (updates != dealtWith)
        {
            updates = dealtWith;
            reportAtMs = 0;
            UpdateProblem = keeper.Problem;
            if (UpdateProblem != null)
            {
                publisher.Raise(Updates.Refused(UpdateProblem, Bundle));
            }
        }
    }

    // A status that was dropped may be that of a platoon which shares a bridge with any other.
    private void DoubtIfDeaf(long uptimeMs)
    {
        if (dropped != link.Inbox.Dropped)
        {
            dropped = link.Inbox.Dropped;
            doubtUntilMs = uptimeMs + PlatoonStatus.StaleMs;
        }

        if (adviser != null && (adviser.Doubt != null) != (uptimeMs < doubtUntilMs))
        {
            adviser.Doubt = adviser.Doubt == null ? "messages came faster than the unit could read them" : null;
            duty.Use(adviser, adviser.Bundle.Bridges, board.Clock.NowMs);
        }
    }

    private void Tick(long nowMs, long uptimeMs)
    {
        if (adviser != null)
        {
            adviser.ReachedMs = clock.Advance(adviser.Bundle, nowMs, uptimeMs);
        }

        Showing = duty.Role == null ? SignEntry.Unknown(Lack) : duty.Role.Tick(nowMs, false);
        lamps.Light(Showing.Answer.Verdict);
        lamps.Beat();

        // While the link is down or slow, reports would only crowd advisories out of the queue.
        string before = health;
        health = report.Health(nowMs);
        if (
            link.IsConnected
            && (connections != link.Connections || (link.HasRoom && (uptimeMs >= reportAtMs || health != before)))
        )
        {
            connections = link.Connections;
            reportAtMs = uptimeMs + UnitReport.EveryMs;
            link.Send(report.Telemetry(nowMs));
            link.Send(report.Status(true, nowMs));
        }
    }
}
