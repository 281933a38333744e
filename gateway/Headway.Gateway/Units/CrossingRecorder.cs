using System.Text;
using System.Threading.Channels;
using Headway.Gateway.Mqtt;
using Headway.Hosting.Commands;
using Headway.Hosting.Crossings;
using Microsoft.Data.Sqlite;

namespace Headway.Gateway.Units;

/// <summary>
/// Commits crossings to the log, away from the thread that advises, and then forwards them in order. A crossing that
/// the disk refuses is still sent. After a crash one may be sent twice, under the same id.
/// </summary>
/// <param name="path">Null to keep the log in memory.</param>
internal sealed class CrossingRecorder(string? path, long mostBytes, string topic, BrokerLink link, Terminal terminal)
    : IDisposable
{
    private const int MostQueued = 10_000,
        Batch = 100,
        MostBytesInMemory = 16 << 20;
    private const int SqliteCorrupt = 11,
        SqliteNotADatabase = 26;
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(200),
        RefusedPause = TimeSpan.FromSeconds(30);

    private readonly Channel<byte[]> queue = Channel.CreateBounded<byte[]>(MostQueued);
    private CrossingLog? log;
    private long logged,
        dropped,
        sentUpTo,
        resumeAtMs;
    private bool mayHaveWaiting = true;
    private (long UpTo, Task<bool[]> Taken)? inFlight;

    public long Logged => Interlocked.Read(ref logged);

    /// <summary>Records that made way under the size limit, or that the disk refused.</summary>
    public long Dropped => Interlocked.Read(ref dropped);

    public int Queued => queue.Reader.Count;

    /// <summary>Why the log cannot be written, until it can.</summary>
    public string? Problem { get; private set; }

    public void Add(byte[] message)
    {
        if (!queue.Writer.TryWrite(message))
        {
            SendUnlogged([message]);
        }
    }

    /// <summary>Ends <see cref="RunAsync"/>, once all is committed and, if a broker takes it, forwarded.</summary>
    public void Close() => queue.Writer.TryComplete();

    public async Task RunAsync()
    {
        for (
            Task<bool>? arrival = null;
            !queue.Reader.Completion.IsCompleted
                || (link.IsConnected && Problem == null && (inFlight != null || IsDue));

        )
        {
            arrival = arrival is { IsCompleted: false } ? arrival : queue.Reader.WaitToReadAsync().AsTask();
            await Task.WhenAny(
                    queue.Reader.Completion.IsCompleted ? inFlight?.Taken ?? Task.CompletedTask : arrival,
                    inFlight?.Taken ?? (Task)arrival
                )
                .WaitAsync(LookEvery)
                .ContinueWith(_ => { }, TaskScheduler.Default);
            var batch = new List<byte[]>();
            while (batch.Count < Batch && queue.Reader.TryRead(out byte[]? message))
            {
                batch.Add(message);
            }

            if (batch.Count > 0 && !Try(open => Commit(open, batch)))
            {
                SendUnlogged(batch);
            }

            if (inFlight is { Taken.IsCompleted: true } || (inFlight == null && link.IsConnected && IsDue))
            {
                resumeAtMs = Try(Forward) ? resumeAtMs : Environment.TickCount64 + (long)RefusedPause.TotalMilliseconds;
            }
        }
    }

    public void Dispose() => log?.Dispose();

    private bool IsDue => mayHaveWaiting && Environment.TickCount64 >= resumeAtMs;

    private void Commit(CrossingLog open, List<byte[]> batch)
    {
        Interlocked.Add(ref dropped, open.Append(batch.Select(Encoding.ASCII.GetString)));
        Interlocked.Add(ref logged, batch.Count);
        (mayHaveWaiting, resumeAtMs, Problem) = (true, Problem == null ? resumeAtMs : 0, null);
    }

    private void Forward(CrossingLog open)
    {
        if (inFlight is (long upTo, Task<bool[]> taken))
        {
            inFlight = null;
            if (taken.Result.Contains(false))
            {
                resumeAtMs = Environment.TickCount64 + (long)RefusedPause.TotalMilliseconds;
                return;
            }

            open.MarkForwarded(sentUpTo = upTo);
        }

        List<(long Number, string Message)> waiting = open.Waiting(sentUpTo, Batch);
        mayHaveWaiting = waiting.Count > 0;
        inFlight = mayHaveWaiting
            ? (
                waiting[^1].Number,
                Task.WhenAll([.. waiting.Select(record => SendAsync(Encoding.ASCII.GetBytes(record.Message)))])
            )
            : null;
    }

    private Task<bool> SendAsync(byte[] message)
    {
        var taken = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        link.Send(new Outgoing(topic, message) { Settled = taken.SetResult });
        return taken.Task;
    }

    private void SendUnlogged(List<byte[]> messages)
    {
        Interlocked.Add(ref dropped, messages.Count);
        messages.ForEach(message => link.Send(new Outgoing(topic, message)));
    }

    private bool Try(Action<CrossingLog> step, bool again = true)
    {
        try
        {
            step(log ??= new CrossingLog(path, path == null ? Math.Min(mostBytes, MostBytesInMemory) : mostBytes));
            return true;
        }
        catch (Exception error) when (error is SqliteException or InvalidOperationException or InvalidDataException)
        {
            if (path != null)
            {
                log?.Dispose();
                log = null;
            }

            if (
                again
                && error is SqliteException { SqliteErrorCode: SqliteCorrupt or SqliteNotADatabase }
                && SetAside()
            )
            {
                return Try(step, again: false);
            }

            if (Problem == null)
            {
                terminal.Warn($"cannot write the crossing log ({error.Message}); advisories go on");
            }

            Problem = $"cannot write the crossing log: {error.Message}";
            return false;
        }
    }

    // A damaged log is kept for repair, and a new one is begun.
    private bool SetAside()
    {
        try
        {
            string aside = $"{path}.damaged-{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}";
            foreach (string suffix in ((string[])["", "-wal", "-shm"]).Where(suffix => File.Exists(path + suffix)))
            {
                File.Move(path + suffix, aside + suffix);
            }

            terminal.Warn($"the crossing log is damaged: it is kept as {aside}, and a new one is begun");
            (sentUpTo, inFlight) = (0, null);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
