namespace Headway.Calibration.Fatigue;

/// <summary>The details of a steel girder that fatigue is figured for, and what the owner will spend of their life.</summary>
public sealed record FatiguePlan
{
    public IReadOnlyList<Detail> Details { get; init; } = [];

    public IReadOnlyList<Studs> Studs { get; init; } = [];

    /// <summary>The period over which platoons cross.</summary>
    public double Years { get; init; } = 75;

    /// <summary>The part of each detail's life that platoons may use in that period; null for no limit.</summary>
    public double? Budget { get; init; }

    /// <summary>The trucks in a crossing that the budget is shared among.</summary>
    public int TrucksPerCrossing { get; init; } = 4;

    public double Crossings(int perDay) => 365 * Years * perDay;
}
