namespace Headway.Calibration.Loads;

/// <summary>The nominal dead load on one girder in its four parts: as line loads, or as the effects or stresses that they cause.</summary>
/// <param name="Girder">The girder's own weight.</param>
/// <param name="Noncomposite">The rest of what the bare girder carries: deck, haunch, forms.</param>
/// <param name="Composite">Barriers and other loads on the finished deck.</param>
/// <param name="Wearing">The wearing surface.</param>
public readonly record struct DeadLoad(double Girder, double Noncomposite, double Composite, double Wearing)
{
    public double Nominal => Girder + Noncomposite + Composite + Wearing;

    public double Mean =>
        (Biases.Girder * Girder)
        + (Biases.Noncomposite * Noncomposite)
        + (Biases.Composite * Composite)
        + (Biases.Wearing * Wearing);

    public double Variance =>
        Square(Biases.Girder * Covs.Girder * Girder)
        + Square(Biases.Noncomposite * Covs.Noncomposite * Noncomposite)
        + Square(Biases.Composite * Covs.Composite * Composite)
        + Square(Biases.Wearing * Covs.Wearing * Wearing);

    /// <summary>The Strength I effect. A part that relieves takes its least factor (LRFD Table 3.4.1-2).</summary>
    public double Factored =>
        (Girder * Structural(Girder))
        + (Noncomposite * Structural(Noncomposite))
        + (Composite * Structural(Composite))
        + (Wearing * WearingFactor);

    /// <summary>Each part's mean over its nominal value, by NDOT SPR-FY22(011), chapter 3.</summary>
    internal static DeadLoad Biases => new(1.03, 1.05, 1.05, 1.00);

    /// <summary>Each part's coefficient of variation, from the same source.</summary>
    internal static DeadLoad Covs => new(0.08, 0.10, 0.10, 0.25);

    /// <summary>The Strength I factor of each part.</summary>
    internal DeadLoad Factors =>
        new(Structural(Girder), Structural(Noncomposite), Structural(Composite), WearingFactor);

    private double WearingFactor => Wearing > 0 ? 1.50 : 0.65;

    /// <summary>The parts on the bare girder times one factor, and those on the composite section times another.</summary>
    public DeadLoad Times(double bare, double composite) =>
        new(Girder * bare, Noncomposite * bare, Composite * composite, Wearing * composite);

    private static double Structural(double effect) => effect > 0 ? 1.25 : 0.90;

    private static double Square(double value) => value * value;
}
