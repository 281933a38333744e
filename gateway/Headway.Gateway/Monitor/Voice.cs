using Headway.Gateway.Monitor.Heard;

namespace Headway.Gateway.Monitor;

/// <summary>What one unit tells one platoon of one bridge, and what came of it.</summary>
internal sealed class Voice(Advice first, long firstHeardMs)
{
    // No controller follows the unit's model of opening a gap exactly.
    private const double ReachSlackM = 0.5;

    private bool wasLateWhenAsked = first.Late == true;

    // An ack may cross with a renewal, and name the advisory before it.
    private string? previousId;

    public Advice Advice { get; private set; } = first;

    /// <summary>The first advisory that asked what the latest does. An ack of any since then answers the advice.</summary>
    public long FirstSeq { get; private set; } = first.Seq;

    /// <summary>When that advisory was heard.</summary>
    public long AskedMs { get; private set; } = firstHeardMs;

    /// <summary>Null until the platoon has answered.</summary>
    public bool? Accepted { get; set; }

    public (long TimeMs, bool Seen)? Crossed { get; set; }

    /// <summary>The kinds of alarm that the monitor has inferred of it.</summary>
    public HashSet<string> Raised { get; } = [];

    public long EndMs => Math.Min(Advice.ExpiresMs, Crossed?.TimeMs ?? long.MaxValue);

    /// <summary>The platoon is to blame for a gap under this one on the bridge. Null if it is to blame for none.</summary>
    public double? OwedGapM =>
        Advice switch
        {
            { CameLate: true, ReachableGapM: double reachableM } => reachableM - ReachSlackM,
            { ReachableGapM: null } when wasLateWhenAsked => null,
            _ => Advice.HeadwayM,
        };

    /// <summary>Whether the id, of any form, is that of the latest advisory or of the one that it renewed.</summary>
    public bool HasId(string id) => id == Advice.Id || id == previousId;

    public void Renew(Advice advice, long nowMs)
    {
        previousId = Advice.Id;
        if (advice.Strictness != Advice.Strictness || EndMs <= nowMs)
        {
            (FirstSeq, AskedMs, Accepted, previousId) = (advice.Seq, nowMs, null, null);
            wasLateWhenAsked = advice.Late == true;
        }

        (Advice, Crossed) = (advice, null);
    }
}
