namespace Headway.Calibration.Girders.Concrete;

/// <summary>The steel on the flexural tension side of a section, as shear needs it.</summary>
/// <param name="ShearDepthIn">The code's dv.</param>
/// <param name="StiffnessKip">Es As + Ep Aps.</param>
/// <param name="LockedInKip">Aps fpo.</param>
public readonly record struct TensionSide(double ShearDepthIn, double StiffnessKip, double LockedInKip = 0)
{
    /// <summary>LRFD 5.7.2.8.</summary>
    public static double ShearDepth(double steelDepthIn, double blockIn, double totalDepthIn) => Math.Max(steelDepthIn - (blockIn / 2), Math.Max(0.9 * steelDepthIn, 0.72 * totalDepthIn));
}
