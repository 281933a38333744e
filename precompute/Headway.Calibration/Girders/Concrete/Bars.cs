using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>Fully developed longitudinal bars.</summary>
/// <param name="CentroidIn">Above the underside of the girder.</param>
public sealed record Bars(double AreaIn2, double CentroidIn, double FyKsi)
{
    public const double ModulusKsi = 29_000;

    internal void Show(Worksheet sheet) =>
        sheet
            .Given("Area", "A_s", AreaIn2, "in²")
            .Given("Height above the underside", "y_s", CentroidIn, "in")
            .Given("Yield strength", "f_y", FyKsi, "ksi");
}
