using Headway.Core.Device;

namespace Headway.Tests.Device;

/// <summary>A unit on its own three threads, as a board runs it.</summary>
internal sealed class RunningUnit : IDisposable
{
    private readonly DeviceThreads threads;

    public RunningUnit(TestBoard board)
    {
        threads = new DeviceThreads(board.PowerOn());
        Ended = Task.Factory.StartNew(
            threads.Run,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public Task<Exception> Ended { get; }

    public void Dispose()
    {
        threads.Stop();
        Ended.Wait();
    }
}
