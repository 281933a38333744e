namespace Headway.Calibration.Girders.Concrete;

/// <summary>Vertical stirrups.</summary>
/// <param name="AreaIn2">All the legs of one stirrup.</param>
public sealed record Stirrups(double AreaIn2, double SpacingIn, double FyKsi);
