using Headway.Core.Advice;

namespace Headway.Core.Tracking;

/// <summary>
/// What a platoon was told before a restart, on account of other platoons. They may not be heard again in time, so no
/// later answer for that bridge is milder until this one would have expired.
/// </summary>
internal sealed class Floor(string bridge, Answer answer, long untilMs)
{
    public string Bridge { get; } = bridge;

    public Answer Answer { get; } = answer;

    public long UntilMs { get; } = untilMs;
}
