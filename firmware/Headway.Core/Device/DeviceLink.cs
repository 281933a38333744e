using System;
using System.Collections;
using Headway.Core.Units;

namespace Headway.Core.Device;

/// <summary>
/// A connection that comes back by itself, with a bounded queue in front of it. Messages go out in order, and an expired
/// one is never sent. Any thread may send; one thread polls, and only that one waits on the network.
/// </summary>
internal sealed class DeviceLink(DeviceSettings settings, Board board, string[] topics) : IOutbox
{
    public const int MostQueued = 256,
        MostQueuedBytes = 192 << 10;

    // The pause doubles from the first to the last, and starts again once a connection has lasted.
    private const int FirstPauseMs = 250,
        LongestPauseMs = 8000,
        LastedMs = 10_000;

    // A message that breaks every connection must not hold up those behind it for ever.
    private const int MostTries = 3;

    private readonly ArrayList queue = new();
    private readonly IdWatch idWatch = new(settings.Unit, board.Note);
    private Queued? sending;
    private int queuedBytes,
        pauseMs;
    private long tryAtMs,
        connectedAtMs;

    public Inbox Inbox { get; } = new(settings.Unit);

    public Latencies Latencies { get; } = new();

    public bool IsConnected { get; private set; }

    /// <summary>How many there have been. After each, what the broker should retain is sent again.</summary>
    public int Connections { get; private set; }

    public string? Problem { get; private set; }

    /// <summary>Why another unit seems to have this one's id, or null.</summary>
    public string? IdProblem => idWatch.Problem(board.Clock.UptimeMs);

    public long Outages { get; private set; }

    public long Pending => queue.Count + (sending == null ? 0 : 1);

    public long Lost { get; private set; }

    /// <summary>Whether there is room for what can be done without, such as a repeat.</summary>
    public bool HasRoom => queue.Count < MostQueued / 4 && queuedBytes < MostQueuedBytes / 4;

    public void Send(Message message) => Send(message, Queued.NotTimed);

    /// <param name="inputAtMs">The uptime at which the input came that this answers.</param>
    public void Send(Message message, long inputAtMs)
    {
        lock (queue)
        {
            queue.Add(new Queued(message, inputAtMs));
            for (
                queuedBytes += message.Payload.Length;
                queue.Count > MostQueued || queuedBytes > MostQueuedBytes;
                Lost++
            )
            {
                Dequeue();
            }
        }
    }

    /// <summary>Connects if that is due, or sends one message. False if there was nothing to do.</summary>
    public bool Poll(UnitReport report)
    {
        try
        {
            return IsConnected ? SendOne() : board.Clock.UptimeMs >= tryAtMs && Connect(report);
        }
        catch (Exception error)
        {
            board.Network.Disconnect();
            if (IsConnected || error.Message != Problem)
            {
                board.Note("warning: no link to the broker (" + error.Message + "); trying again");
            }

            long uptimeMs = board.Clock.UptimeMs;
            idWatch.Lost(uptimeMs, wasTakenOver: false);
            Outages += IsConnected || Outages == 0 ? 1 : 0;
            pauseMs =
                pauseMs == 0 || (IsConnected && uptimeMs - connectedAtMs >= LastedMs) ? FirstPauseMs
                : 2 * pauseMs < LongestPauseMs ? 2 * pauseMs
                : LongestPauseMs;
            tryAtMs = uptimeMs + pauseMs;
            Problem = error.Message;
            IsConnected = false;
            return false;
        }
    }

    private bool Connect(UnitReport report)
    {
        board.Network.Join(settings);
        if (!board.IsClockSet)
        {
            throw new InvalidOperationException("no time server has answered");
        }

        board.Network.Connect(settings, "headway-unit-" + settings.Unit, report.Will(), topics, Inbox);
        board.Note("connected to the broker");
        connectedAtMs = board.Clock.UptimeMs;
        idWatch.Accepted(connectedAtMs);
        IsConnected = true;
        Connections++;
        return true;
    }

    private bool SendOne()
    {
        if (!board.Network.IsConnected)
        {
            throw new InvalidOperationException("the connection was lost");
        }

        lock (queue)
        {
            sending ??= queue.Count == 0 ? null : Dequeue();
            if (sending != null && (sending.Message.ExpiresMs <= board.Clock.NowMs || ++sending.Tries > MostTries))
            {
                Lost++;
                sending = null;
                return true;
            }
        }

        if (sending == null)
        {
            return false;
        }

        board.Network.Publish(sending.Message);
        if (sending.InputAtMs != Queued.NotTimed)
        {
            Latencies.Add((int)(board.Clock.UptimeMs - sending.InputAtMs));
        }

        sending = null;
        return true;
    }

    private Queued Dequeue()
    {
        var oldest = (Queued)queue[0]!;
        queue.RemoveAt(0);
        queuedBytes -= oldest.Message.Payload.Length;
        return oldest;
    }

    private sealed class Queued(Message message, long inputAtMs)
    {
        public const long NotTimed = -1;

        public Message Message { get; } = message;

        public long InputAtMs { get; } = inputAtMs;

        public int Tries { get; set; }
    }
}
