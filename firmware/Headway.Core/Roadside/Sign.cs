using System.Collections;

namespace Headway.Core.Roadside;

/// <summary>Keeps the live advice under each key, and gives the strictest. It serves one thread.</summary>
public sealed class Sign
{
    public const int MostEntries = 1024;

    private readonly ArrayList entries = new();

    // What finds no room is merged, so that it can be shown for too long but is never lost.
    private SignEntry? overflow;
    private long lastMs;
    private long setBackMs;

    /// <summary>Replaces what the key held, unless that has a higher seq.</summary>
    public void Hold(string key, SignEntry entry)
    {
        int at = Find(key);
        entry.Key = key;
        entry.SetBackMs = setBackMs;
        if (at >= 0)
        {
            entries[at] = ((SignEntry)entries[at]!).Seq > entry.Seq ? entries[at] : entry;
        }
        else if (entries.Count < MostEntries)
        {
            entries.Add(entry);
        }
        else
        {
            SignEntry stricter = overflow == null || entry.Answer.IsStricterThan(overflow.Answer) ? entry : overflow;
            overflow = new SignEntry(
                stricter.Bridge,
                stricter.Answer,
                0,
                overflow == null || entry.ExpiresMs > overflow.ExpiresMs ? entry.ExpiresMs : overflow.ExpiresMs
            );
            overflow.SetBackMs = setBackMs;
        }
    }

    public void Release(string key)
    {
        if (Find(key) is int at && at >= 0)
        {
            entries.RemoveAt(at);
        }
    }

    /// <summary>Shows all that it holds as unknown, or as stop, until that expires or is replaced.</summary>
    internal void Distrust(string reason)
    {
        overflow = overflow == null ? null : overflow.Distrusted(reason);
        for (int i = 0; i < entries.Count; i++)
        {
            entries[i] = ((SignEntry)entries[i]!).Distrusted(reason);
        }
    }

    /// <summary>Null if nothing is live, which means unknown. Of equal advice, the oldest.</summary>
    public SignEntry? Strictest(long nowMs)
    {
        // A clock that is set back must not keep advice on show, so the sign keeps its own time, which only runs forward.
        setBackMs += nowMs < lastMs ? lastMs - nowMs : 0;
        lastMs = nowMs;
        SignEntry? strictest = overflow = overflow != null && IsLive(overflow, nowMs) ? overflow : null;
        for (int i = entries.Count - 1; i >= 0; i--)
        {
            var entry = (SignEntry)entries[i]!;
            if (!IsLive(entry, nowMs))
            {
                entries.RemoveAt(i);
            }
            else if (strictest == null || !strictest.Answer.IsStricterThan(entry.Answer))
            {
                strictest = entry;
            }
        }

        return strictest;
    }

    private bool IsLive(SignEntry entry, long nowMs) => entry.ExpiresMs > nowMs + setBackMs - entry.SetBackMs;

    private int Find(string key)
    {
        int at = entries.Count - 1;
        for (; at >= 0 && ((SignEntry)entries[at]!).Key != key; at--) { }

        return at;
    }
}
