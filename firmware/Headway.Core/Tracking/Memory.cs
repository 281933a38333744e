namespace Headway.Core.Tracking;

/// <summary>Decides when the tracker's state is written to the unit's memory, so that a busy road wears out no disk.</summary>
internal sealed class Memory(IMemory store)
{
    // Writes come at once, but no more than one a second after a burst of this many.
    private const int MostBurst = 8;
    private const int EveryMs = 1000;

    private bool isChanged;
    private bool isPressing;

    // Each write moves this on by a second, from no further back than a burst allows.
    private long spentUntilMs;

    /// <param name="pressing">Whether losing the change could make advice milder than any legal truck needs.</param>
    public void Touch(bool pressing)
    {
        isChanged = true;
        isPressing |= pressing;
    }

    /// <param name="atOnce">Whether no change may wait, since the unit is stopping or a platoon's advice rests on it.</param>
    public void Save(Scale scale, Tracks tracks, SteadyClock clock, long nowMs, bool atOnce)
    {
        // Half of a burst is kept for changes that are pressing.
        bool isDue = isPressing
            ? spentUntilMs <= nowMs
            : !store.WearsOut && spentUntilMs <= nowMs - (MostBurst / 2 * EveryMs);
        if (isChanged && (isDue || atOnce))
        {
            isChanged = isPressing = false;
            spentUntilMs = Numbers.Least(Numbers.Most(spentUntilMs, nowMs - (MostBurst * EveryMs)), nowMs) + EveryMs;
            store.Write(new MemoryWriter(store.MostBytes, nowMs).Write(scale, tracks, clock));
        }
    }
}
