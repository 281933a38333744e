namespace Headway.Calibration.Girders.Concrete;

/// <summary>Strands that follow one path, the same from both ends of the girder. Heights are above its underside.</summary>
/// <param name="HarpFt">From the girder's end to where the strands reach their midspan height; 0 if straight.</param>
/// <param name="DebondedFt">From the girder's end to where bond starts.</param>
public sealed record StrandGroup(
    double AreaIn2,
    double CentroidIn,
    double EndCentroidIn,
    double HarpFt = 0,
    double DebondedFt = 0
)
{
    public double HeightIn(double fromEndFt) =>
        fromEndFt >= HarpFt ? CentroidIn : double.Lerp(EndCentroidIn, CentroidIn, fromEndFt / HarpFt);

    /// <summary>The sine of the strands' rise toward the end. At the harp point it is already zero, which is the safe side.</summary>
    public double Rise(double fromEndFt) =>
        fromEndFt >= HarpFt - 1e-6
            ? 0
            : Math.Sin(Math.Atan((EndCentroidIn - CentroidIn) / (Units.InchesPerFoot * HarpFt)));
}
