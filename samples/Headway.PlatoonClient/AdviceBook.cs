namespace Headway.PlatoonClient;

/// <summary>The three rules of a receiver. It serves one thread.</summary>
public sealed class AdviceBook
{
    // No advisory lives longer, so one that was replaced cannot come back once its successor is forgotten.
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(30);

    private readonly Dictionary<(string Bridge, string Unit), Advisory> latest = [];

    public IEnumerable<string> Bridges => latest.Keys.Select(key => key.Bridge).Distinct();

    /// <summary>From one unit, a higher seq replaces a lower. True if the advisory is in force, and so is owed an ack.</summary>
    public bool Take(string bridge, Advisory advisory, DateTimeOffset now)
    {
        // An equal seq is a repeat: the last ack was lost.
        if (latest.TryGetValue((bridge, advisory.Unit), out Advisory? held) && advisory.Seq < held.Seq)
        {
            return false;
        }

        latest[(bridge, advisory.Unit)] = advisory;
        return advisory.Expires > now;
    }

    /// <summary>Between units the stricter advice holds, and no live advisory means unknown.</summary>
    public Advisory For(string bridge, DateTimeOffset now) =>
        latest
            .Where(entry => entry.Key.Bridge == bridge && entry.Value.Expires > now)
            .Select(entry => entry.Value)
            .MaxBy(advisory => advisory.Strictness)
        ?? Advisory.Unknown("no live advisory", now);

    public void Forget(DateTimeOffset now) =>
        latest.Where(entry => now - entry.Value.Expires > Memory).ToList().ForEach(entry => latest.Remove(entry.Key));
}
