using Headway.Core.Advice;

namespace Headway.Cli.Routes;

/// <summary>What one bridge of a route asks of one platoon.</summary>
internal sealed record Finding(Visit Visit, Answer Answer)
{
    /// <summary>The speeds to avoid at the planned headway, in 0.1 m/s; null if none lies in the highway range.</summary>
    public (int Low, int High)? AvoidDmps { get; init; }

    /// <summary>Null unless a headway was chosen and the bridge clears some weight at it.</summary>
    public int? HeaviestPerMille { get; init; }

    /// <summary>The lowest rating factor at the planned headway; null unless the permit needs it and the bridge can be rated.</summary>
    public double? RatingFactor { get; init; }

    public bool IsCriticalAt(double? speedMps) =>
        AvoidDmps is var (low, high) && speedMps * 10 >= low && speedMps * 10 <= high;
}
