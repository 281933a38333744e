using System.Diagnostics;
using System.Runtime.CompilerServices;
using Headway.Core.Text;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Sources;

/// <summary>The lines of a SOURCE. A file or a pipe ends; a device is opened again for as long as it takes.</summary>
internal sealed class Feed : IDisposable
{
    private static readonly TimeSpan RetryEvery = TimeSpan.FromMilliseconds(500);

    private readonly Stream? stream;
    private readonly Device? device;
    private readonly Stopwatch replayed = new();
    private long previousMs = IsoTime.None;
    private double dueMs;
    private long backAtUptimeMs;

    /// <summary>Owns the stream.</summary>
    public Feed(Tally tally, Stream stream) => (Tally, this.stream) = (tally, stream);

    private Feed(Tally tally, Device device)
    {
        (Tally, this.device) = (tally, device);
        tally.Change(SourceState.Connecting);
    }

    public Tally Tally { get; }

    public bool IsDevice => device != null;

    /// <summary>Whether it is a file, which can wait for the unit; a live source cannot.</summary>
    public bool IsRecording => stream is FileStream { CanSeek: true };

    /// <summary>How many times faster than recorded; infinite to take lines as they come.</summary>
    public double ReplaySpeed { get; init; } = double.PositiveInfinity;

    /// <summary>After this a device is reported silent.</summary>
    public TimeSpan Quiet { get; set; } = TimeSpan.FromSeconds(5);

    /// <summary>After this a silent device is opened again.</summary>
    public TimeSpan MostSilence { get; set; } = TimeSpan.FromSeconds(5);

    /// <summary>Whether a device that is lost ends the lines, and one that cannot be opened is an error.</summary>
    public bool IsOneShot { get; set; }

    /// <summary>Whether an earlier run read the device, so that the time since then is an outage.</summary>
    public bool IsResumed { get; set; }

    /// <param name="items">What the source delivers, in the plural.</param>
    /// <param name="replaySpeed">Null for the default: as recorded for a file, and as they come for a pipe.</param>
    public static Feed Open(Setting source, string items, Terminal terminal, double? replaySpeed)
    {
        var tally = new Tally(source.Text == "-" ? "standard input" : source.Text, items, terminal);
        if (Device.Parse(source) is Device device)
        {
            return new Feed(tally, device);
        }

        Stream stream = source.Text == "-" ? terminal.OpenInput() : UserFile.Open(source.Text);
        return new Feed(tally, stream)
        {
            ReplaySpeed = replaySpeed ?? (stream is FileStream { CanSeek: true } ? 1 : double.PositiveInfinity),
        };
    }

    /// <summary>When the device last came back after it was lost; 0 if it never was.</summary>
    public long BackAtMs { get; private set; }

    /// <summary>How long ago that was, by a clock that nothing sets; very long if it never was.</summary>
    public long WatchedMs => BackAtMs == 0 ? int.MaxValue : Environment.TickCount64 - backAtUptimeMs;

    public async IAsyncEnumerable<Line> ReadAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        await foreach (
            Line line in device == null
                ? LineReader.ReadAsync(stream!, isDevice: false, cancel)
                : ReadDeviceAsync(device, cancel)
        )
        {
            yield return line;
        }

        Tally.Change(SourceState.Ended);
    }

    /// <summary>A recording's lines from its start, apart from the reading under way. Any other source has none.</summary>
    public IEnumerable<string> LookAhead() =>
        stream is FileStream { CanSeek: true } file && File.Exists(file.Name) ? File.ReadLines(file.Name) : [];

    /// <summary>Waits until a recorded time is due. A longer pause than given, such as the night between two recordings, is cut to that.</summary>
    public Task PaceAsync(long timeMs, int longestPauseMs, CancellationToken cancel)
    {
        replayed.Start();
        if (timeMs != IsoTime.None)
        {
            dueMs += previousMs == IsoTime.None ? 0 : Math.Clamp(timeMs - previousMs, 0, longestPauseMs) / ReplaySpeed;
            previousMs = timeMs;
        }

        return Task.Delay(TimeSpan.FromMilliseconds(Math.Max(0, dueMs - replayed.ElapsedMilliseconds)), cancel);
    }

    public void Dispose() => stream?.Dispose();

    private async IAsyncEnumerable<Line> ReadDeviceAsync(
        Device source,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        for (bool outage = IsResumed, lost = IsResumed; ; )
        {
            await using WatchedStream? watched = await TryOpenAsync(source, cancel);
            if (watched != null)
            {
                if (lost)
                {
                    BackAtMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
                    backAtUptimeMs = Environment.TickCount64;
                }

                await foreach (Line line in LineReader.ReadAsync(watched, isDevice: true, cancel))
                {
                    yield return line with
                    {
                        FollowsOutage = outage,
                    };
                    outage = false;
                }

                if (IsOneShot && !watched.FellSilent)
                {
                    yield break;
                }

                Tally.Change(watched.FellSilent ? SourceState.Silent : SourceState.Down, watched.Problem);
                (outage, lost) = (true, !watched.FellSilent);
                await watched.DisposeAsync();
            }
            else
            {
                // One that fell silent, and then does not open, was lost after all.
                lost |= outage;
            }

            // A port that was only silent is opened again at once, so that a record can hardly fall between.
            await Task.Delay(watched is { FellSilent: true } ? TimeSpan.Zero : RetryEvery, cancel);
        }
    }

    private async Task<WatchedStream?> TryOpenAsync(Device source, CancellationToken cancel)
    {
        try
        {
            var watched = new WatchedStream(source, await source.OpenAsync(cancel), MostSilence, Heard);
            Tally.Change(
                Tally.State == SourceState.Silent ? SourceState.Silent : SourceState.Ok,
                Tally.State == SourceState.Silent ? Tally.Problem : null
            );
            return watched;
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            string problem = error.GetBaseException().Message;
            Tally.Change(IsOneShot ? throw new IOException($"{Tally.Name}: {problem}") : SourceState.Down, problem);
            return null;
        }
    }

    private void Heard(TimeSpan silence)
    {
        if (silence == TimeSpan.Zero || silence >= Quiet)
        {
            Tally.Change(silence == TimeSpan.Zero ? SourceState.Ok : SourceState.Silent);
        }
    }
}
