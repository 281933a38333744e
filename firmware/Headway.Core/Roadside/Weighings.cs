using System.Collections;

namespace Headway.Core.Roadside;

/// <summary>
/// The weighings of passages that have ended. A platoon that only seemed to cross, by a long silence or a wild
/// position, gets its own back when it is heard before the bridge again.
/// </summary>
internal sealed class Weighings
{
    private readonly ArrayList kept = new();

    /// <param name="seen">Whether it reported from beyond the bridge. Only a position at once before it again can undo that.</param>
    public void Keep(Passage passage, bool seen, long nowMs)
    {
        Take("", nowMs);
        if (passage.Weighed != null)
        {
            if (kept.Count == Site.MostPlatoons)
            {
                kept.RemoveAt(0);
            }

            kept.Add(
                new Kept(passage.Id, passage.Weighed, nowMs + (seen ? PlatoonStatus.StaleMs : Adviser.MostLifeMs))
            );
        }
    }

    /// <summary>Hands back a platoon's weighing, or null. It may be of an earlier trip, so it is no longer sure.</summary>
    public Match? Take(string id, long nowMs)
    {
        Match? found = null;
        for (int i = kept.Count - 1; i >= 0; i--)
        {
            var entry = (Kept)kept[i]!;
            if (entry.Id == id || entry.UntilMs <= nowMs)
            {
                kept.RemoveAt(i);
                entry.Match.IsSure = false;
                found = entry.UntilMs > nowMs ? entry.Match : found;
            }
        }

        return found;
    }

    private sealed class Kept(string id, Match match, long untilMs)
    {
        public string Id { get; } = id;

        public Match Match { get; } = match;

        public long UntilMs { get; } = untilMs;
    }
}
