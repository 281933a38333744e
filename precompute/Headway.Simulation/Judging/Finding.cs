namespace Headway.Simulation.Judging;

/// <summary>The judgement of one crossing.</summary>
internal sealed record Finding(Entry Entry)
{
    /// <summary>The trucks that were weighed against the allowances, at their true gaps. Empty if the advice cleared none.</summary>
    public Load[] Row { get; init; } = [];

    /// <summary>The largest part of an allowance that they used; null without an exact analysis.</summary>
    public double? Used { get; init; }

    /// <summary>Whether the platoon's gaps were all at least the headway in force.</summary>
    public bool KeptAdvice { get; init; }

    /// <summary>Whether its advice came too late to obey.</summary>
    public bool IsLate { get; init; }

    /// <summary>Whether it arrived short although it was heard in time, and its need could be foreseen.</summary>
    public bool IsShort { get; init; }

    /// <summary>The unit that had been told enough to prevent an overload, or null.</summary>
    public string? Culprit { get; init; }

    /// <summary>Why no unit could have prevented an overload, or null.</summary>
    public Cause? Excuse { get; init; }

    /// <summary>The trucks as the unit could know them, if there was an overload.</summary>
    public Load[] KnownRow { get; init; } = [];

    public bool IsUnsafe => Culprit != null;
}
