using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Headway.Core.Wim;
using Headway.Gateway.Sources;

namespace Headway.Gateway.Roadside;

/// <summary>
/// Times the records of a WIM source as they come. The pause before a record shows a step of the scale's clock, so it
/// must not include the time that the unit took over the record before.
/// </summary>
internal static class Arrivals
{
    private const int MostWaiting = 64;

    public static IAsyncEnumerable<Arrival> Of(WimSource wim, CancellationToken cancel) =>
        wim.IsReplay ? TimeAsync(wim, cancel) : ReadAheadAsync(wim, cancel);

    private static async IAsyncEnumerable<Arrival> TimeAsync(
        WimSource wim,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        long readyAtMs = Environment.TickCount64;
        await foreach (WimRecord record in wim.ReadAsync(cancel))
        {
            yield return new(record, wim.IsReplay ? 0 : Environment.TickCount64 - readyAtMs, wim.WatchedMs);
            readyAtMs = Environment.TickCount64;
        }
    }

    private static async IAsyncEnumerable<Arrival> ReadAheadAsync(
        WimSource wim,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var waiting = Channel.CreateBounded<Arrival>(MostWaiting);
        using var reading = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task reader = Task.Run(() => FillAsync(wim, waiting.Writer, reading.Token), CancellationToken.None);
        try
        {
            await foreach (Arrival arrival in waiting.Reader.ReadAllAsync(cancel))
            {
                yield return arrival;
            }

            await reader;
        }
        finally
        {
            await reading.CancelAsync();
        }
    }

    private static async Task FillAsync(WimSource wim, ChannelWriter<Arrival> waiting, CancellationToken cancel)
    {
        try
        {
            await foreach (Arrival arrival in TimeAsync(wim, cancel))
            {
                await waiting.WriteAsync(arrival, cancel);
            }
        }
        finally
        {
            waiting.Complete();
        }
    }

    /// <param name="WaitedMs">For how long the source had sent nothing; zero for a replay.</param>
    /// <param name="WatchedMs">For how long it had been up.</param>
    public readonly record struct Arrival(WimRecord Record, long WaitedMs, long WatchedMs);
}
