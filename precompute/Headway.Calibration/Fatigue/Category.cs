namespace Headway.Calibration.Fatigue;

/// <summary>A fatigue detail category (LRFD Tables 6.6.1.2.5-1 and -3). It lasts <c>Constant / range³</c> cycles.</summary>
public sealed record Category(string Name, double ConstantKsi3, double ThresholdKsi)
{
    public static IReadOnlyList<Category> All { get; } =
    [
        new("A", 250e8, 24),
        new("B", 120e8, 16),
        new("B'", 61e8, 12),
        new("C", 44e8, 10),
        new("C'", 44e8, 12),
        new("D", 22e8, 7),
        new("E", 11e8, 4.5),
        new("E'", 3.9e8, 2.6),
    ];

    /// <summary>A connection plate's weld, which nearly every steel girder has.</summary>
    public static Category ConnectionPlate => All[4];
}
