using Headway.Core.Tables;

namespace Headway.Core.Units;

/// <summary>
/// The latest time that the unit has reached with its present bundle. It only runs forward, so a clock that a wrong GPS
/// date sets back cannot revive the bundle or prolong it. A new bundle starts it afresh, which cures a clock that once ran ahead.
/// </summary>
public sealed class BundleClock
{
    private const string FileName = "clock";
    private const int SaveEveryMs = 10 * 60_000;

    private readonly INumberStore state;
    private long serial = -1,
        reachedMs,
        tickMs,
        savedMs;

    public BundleClock(INumberStore state)
    {
        this.state = state;
        if (state.ReadNumbers(FileName, 2, "remove it once the clock is right") is long[] stored)
        {
            serial = stored[0];
            reachedMs = stored[1];
        }
    }

    /// <param name="uptimeMs">From a clock that nothing sets.</param>
    public long Advance(Bundle bundle, long nowMs, long uptimeMs)
    {
        bool same = serial == bundle.Serial;
        long countedMs = reachedMs + (tickMs == 0 ? 0 : uptimeMs - tickMs);
        reachedMs = same && countedMs > nowMs ? countedMs : nowMs;
        serial = bundle.Serial;
        tickMs = uptimeMs;
        if (
            !same
            || reachedMs - savedMs >= SaveEveryMs
            || (reachedMs >= bundle.ValidUntilMs && savedMs < bundle.ValidUntilMs)
        )
        {
            savedMs = reachedMs;
            state.WriteNumbers(FileName, serial, reachedMs);
        }

        return reachedMs;
    }
}
