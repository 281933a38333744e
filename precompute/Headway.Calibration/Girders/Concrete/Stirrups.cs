using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>Vertical stirrups.</summary>
/// <param name="AreaIn2">All the legs of one stirrup.</param>
public sealed record Stirrups(double AreaIn2, double SpacingIn, double FyKsi)
{
    internal void Show(Worksheet sheet) =>
        sheet
            .Given("Area of all legs", "A_v", AreaIn2, "in²")
            .Given("Spacing", "s", SpacingIn, "in")
            .Given("Yield strength", "f_y", FyKsi, "ksi");
}
