namespace Headway.Gateway.Sources;

/// <summary>Reads a device, which it owns, and ends where the device fails, is replaced or stays silent for too long.</summary>
/// <param name="heard">Told after each read, and each second of waiting, how long the device has been silent.</param>
internal sealed class WatchedStream(Device device, Stream inner, TimeSpan mostSilence, Action<TimeSpan> heard)
    : ReadOnlyStream
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);

    private readonly string identity = device.Identity();

    /// <summary>Why it ended.</summary>
    public string Problem { get; private set; } = "it was closed at the other end";

    public bool FellSilent { get; private set; }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            Task<int> reading = inner.ReadAsync(buffer, cancellationToken).AsTask();
            for (
                TimeSpan silence = LookEvery;
                await Task.WhenAny(reading)
                    .WaitAsync(LookEvery, cancellationToken)
                    .ContinueWith(_ => !reading.IsCompleted, TaskScheduler.Default);
                silence += LookEvery
            )
            {
                cancellationToken.ThrowIfCancellationRequested();
                heard(silence);
                FellSilent = silence >= mostSilence;
                if (FellSilent || device.Identity() != identity)
                {
                    Problem = FellSilent ? $"it has been silent for {silence.TotalSeconds} s" : "it was unplugged";
                    return 0;
                }
            }

            int count = await reading;
            if (count > 0)
            {
                heard(TimeSpan.Zero);
            }

            return count;
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            // Drivers report a lost device in many forms.
            Problem = error.GetBaseException().Message;
            return 0;
        }
    }

    protected override void Dispose(bool disposing)
    {
        try
        {
            inner.Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidOperationException)
        {
            // A port that is gone cannot be drained.
        }

        base.Dispose(disposing);
    }
}
