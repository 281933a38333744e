namespace Headway.Calibration.Loads;

/// <summary>The nominal dead load on one girder in its four parts: as line loads, or as the effects or stresses that they cause.</summary>
/// <param name="Girder">The girder's own weight.</param>
/// <param name="Noncomposite">The rest of what the bare girder carries: deck, haunch, forms.</param>
/// <param name="Composite">Barriers and other loads on the finished deck.</param>
/// <param name="Wearing">The wearing surface.</param>
public readonly record struct DeadLoad(double Girder, double Noncomposite, double Composite, double Wearing)
{
    public double Nominal => Girder + Noncomposite + Composite + Wearing;

    // Biases and coefficients of variation: NDOT SPR-FY22(011), chapter 3.
    public double Mean => (1.03 * Girder) + (1.05 * (Noncomposite + Composite)) + Wearing;

    public double Variance => Square(1.03 * 0.08 * Girder) + Square(1.05 * 0.10 * Noncomposite) + Square(1.05 * 0.10 * Composite) + Square(0.25 * Wearing);

    /// <summary>The Strength I effect. A part that relieves takes its least factor (LRFD Table 3.4.1-2).</summary>
    public double Factored => Structural(Girder) + Structural(Noncomposite) + Structural(Composite) + (Wearing * (Wearing > 0 ? 1.50 : 0.65));

    /// <summary>The parts on the bare girder times one factor, and those on the composite section times another.</summary>
    public DeadLoad Times(double bare, double composite) => new(Girder * bare, Noncomposite * bare, Composite * composite, Wearing * composite);

    private static double Structural(double effect) => effect * (effect > 0 ? 1.25 : 0.90);

    private static double Square(double value) => value * value;
}
