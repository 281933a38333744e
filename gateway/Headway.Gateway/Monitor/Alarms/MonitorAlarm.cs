using System.Text.Json.Serialization;

namespace Headway.Gateway.Monitor.Alarms;

/// <summary>One alarm, as it is shown and stored. It is a condition, which lasts, or an event that a unit reported.</summary>
/// <param name="Unit">The one that it is about, or that reported it first; null if it is about the monitor.</param>
internal sealed record MonitorAlarm(string Kind, string? Unit, string Detail)
{
    public long Id { get; init; }

    public string? Platoon { get; init; }

    public string? Bridge { get; init; }

    public string? Source { get; init; }

    /// <summary>A second unit that reported the same.</summary>
    public string? AlsoUnit { get; init; }

    /// <summary>Whether a bridge may be at risk, or without advice.</summary>
    public bool Urgent { get; init; }

    public bool IsCondition { get; init; }

    /// <summary>Whether the monitor worked it out from other messages, and its unit has not reported it.</summary>
    public bool IsInferred { get; init; }

    /// <summary>Whether the condition still holds.</summary>
    public bool Active { get; init; }

    public long FirstMs { get; init; }

    /// <summary>When it last began, or was last reported.</summary>
    public long LastMs { get; init; }

    public int Times { get; init; } = 1;

    public long? AcknowledgedMs { get; init; }

    public string? AcknowledgedBy { get; init; }

    /// <summary>A condition that has not held for long enough to raise an alarm. It does keep one up.</summary>
    [JsonIgnore]
    public bool IsTentative { get; init; }

    [JsonIgnore]
    public bool IsClosed => AcknowledgedMs != null && !Active;

    /// <summary>What it is about. The unit is no part of that for a platoon, which several may see.</summary>
    [JsonIgnore]
    public Subject About => new(Kind, IsCondition, Platoon == null ? Unit : null, Platoon, Bridge, Source);

    internal readonly record struct Subject(
        string Kind,
        bool IsCondition,
        string? Unit,
        string? Platoon,
        string? Bridge,
        string? Source
    );
}
