namespace Headway.Calibration.Girders;

/// <summary>A rectangle in a cross-section, in inches.</summary>
public readonly record struct Plate(double WidthIn, double HeightIn)
{
    public double AreaIn2 => WidthIn * HeightIn;

    /// <summary>The plate's properties with its underside at a height.</summary>
    public SectionProperties From(double bottomIn) =>
        new(AreaIn2, bottomIn + (HeightIn / 2), AreaIn2 * HeightIn * HeightIn / 12);
}
