namespace Headway.Calibration.Girders.Concrete;

/// <summary>Fully developed longitudinal bars.</summary>
/// <param name="CentroidIn">Above the underside of the girder.</param>
public sealed record Bars(double AreaIn2, double CentroidIn, double FyKsi)
{
    public const double ModulusKsi = 29_000;
}
