namespace Headway.Core.Advice;

/// <summary>From the least strict to the strictest.</summary>
public enum Verdict
{
    /// <summary>Keep at least the headway, which is 50 ft or less.</summary>
    Proceed,

    /// <summary>Keep at least the headway, which is over 50 ft.</summary>
    Separate,

    /// <summary>No trusted answer: do not cross as a platoon. It clears no truck.</summary>
    Unknown,

    /// <summary>One truck alone is over the allowance, or too heavy for the table.</summary>
    Stop,
}
