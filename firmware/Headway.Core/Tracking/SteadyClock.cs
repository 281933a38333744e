namespace Headway.Core.Tracking;

/// <summary>
/// The tracker's time. It runs with the unit's clock, but not with the steps by which that is set, so that setting the
/// clock moves no truck. Every time in the tracker is by this clock, unless its name says that it is wall time.
/// </summary>
internal sealed class SteadyClock
{
    // The two clocks are not read at the same instant.
    private const int LeastStepMs = 500;

    private bool hasUptime;
    private long lastWallMs;
    private long wallLessUptimeMs;

    /// <summary>Steady time less wall time.</summary>
    public long OffsetMs { get; private set; }

    /// <summary>Notices a step either way.</summary>
    public void Compare(long wallMs, long uptimeMs)
    {
        long stepMs = wallMs - uptimeMs - wallLessUptimeMs;
        if (hasUptime && Numbers.Size(stepMs) >= LeastStepMs)
        {
            OffsetMs -= stepMs;
            lastWallMs += stepMs;
        }

        hasUptime = true;
        wallLessUptimeMs = wallMs - uptimeMs;
    }

    /// <summary>The steady time now. A step backward shows without an uptime to compare with.</summary>
    public long Now(long wallMs)
    {
        if (wallMs <= lastWallMs - LeastStepMs)
        {
            OffsetMs += lastWallMs - wallMs;
            wallLessUptimeMs -= lastWallMs - wallMs;
        }

        lastWallMs = wallMs;
        return wallMs + OffsetMs;
    }

    public long ToWall(long steadyMs) => steadyMs - OffsetMs;
}
