namespace Headway.Core.Device;

/// <summary>The last hundred latencies. Safe to share between threads.</summary>
internal sealed class Latencies
{
    private const int Most = 100;

    private readonly int[] byAge = new int[Most],
        bySize = new int[Most];
    private int count,
        next;

    public void Add(int ms)
    {
        lock (byAge)
        {
            // The oldest gives up its place in the order, and the new one slides from there to its own.
            int at = count < Most ? count++ : 0;
            for (; at < count - 1 && bySize[at] != byAge[next]; at++) { }

            for (; at > 0 && bySize[at - 1] > ms; at--)
            {
                bySize[at] = bySize[at - 1];
            }

            for (; at < count - 1 && bySize[at + 1] < ms; at++)
            {
                bySize[at] = bySize[at + 1];
            }

            bySize[at] = ms;
            byAge[next] = ms;
            next = (next + 1) % Most;
        }
    }

    /// <summary>In 0.01 ms, by nearest rank; negative before the first.</summary>
    public long Percentile(int percent)
    {
        lock (byAge)
        {
            return count == 0 ? Units.UnitCounts.NoLatency : bySize[(((percent * count) + 99) / 100) - 1] * 100L;
        }
    }
}
