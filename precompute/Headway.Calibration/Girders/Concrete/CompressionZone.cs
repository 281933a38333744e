namespace Headway.Calibration.Girders.Concrete;

/// <summary>A flange on a web, as the compression side of a concrete section (LRFD 5.6.3).</summary>
public sealed record CompressionZone(Plate Flange, double WebIn, double FcKsi)
{
    private double Alpha1 => Math.Clamp(0.85 - (0.02 * (FcKsi - 10)), 0.75, 0.85);

    private double Beta1 => Math.Clamp(0.85 - (0.05 * (FcKsi - 4)), 0.65, 0.85);

    /// <summary>The resistance with bars at a depth below the compression face, and the depth of the stress block.</summary>
    public (double MomentKipFt, double BlockIn) With(Bars bars, double depthIn) =>
        Resist(axisIn => bars.AreaIn2 * Math.Min(bars.FyKsi, Bars.ModulusKsi * Strain(depthIn, axisIn)), depthIn, 0.9);

    /// <summary>The same with low-relaxation strands, whose stress is <paramref name="stressKsi"/> at most.</summary>
    public (double MomentKipFt, double BlockIn) WithStrands(double areaIn2, double fpuKsi, double depthIn, double stressKsi = double.PositiveInfinity) =>
        Resist(axisIn => areaIn2 * Math.Min(stressKsi, StrandKsi(fpuKsi, depthIn, axisIn * Beta1)), depthIn, 1.0);

    /// <summary>The strand stress fps under a stress block of this depth (5.6.3.1.1-1).</summary>
    public double StrandKsi(double fpuKsi, double depthIn, double blockIn) => fpuKsi * (1 - (0.28 * blockIn / Beta1 / depthIn));

    /// <summary>The bars' stress per kip-ft on the cracked elastic section.</summary>
    public double BarKsiPerKipFt(Bars bars, double depthIn, double modularRatio)
    {
        double steel = modularRatio * bars.AreaIn2, axis = Solve(c => Above(c).AreaIn2 * (c - Above(c).CentroidIn) - (steel * (depthIn - c)), depthIn);
        SectionProperties cracked = Above(axis).With(new(steel, depthIn, 0));
        return modularRatio * Units.InchesPerFoot * (depthIn - axis) / cracked.InertiaIn4;
    }

    private static double Strain(double depthIn, double axisIn) => 0.003 * (depthIn - axisIn) / axisIn;

    // The depth at which a rising function passes zero.
    private static double Solve(Func<double, double> surplus, double mostIn)
    {
        (double low, double high) = (0, mostIn);
        for (int i = 0; i < 40; i++)
        {
            (low, high) = surplus((low + high) / 2) < 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        return high;
    }

    // The concrete down to a depth, with heights measured from the compression face.
    private SectionProperties Above(double depthIn) => depthIn <= Flange.HeightIn
        ? new Plate(Flange.WidthIn, depthIn).From(0)
        : Flange.From(0).With(new Plate(WebIn, depthIn - Flange.HeightIn).From(Flange.HeightIn));

    // A section that is not tension-controlled has a lower resistance factor (5.5.4.2). That loss is put in the moment, so both bases see it.
    private (double MomentKipFt, double BlockIn) Resist(Func<double, double> tensionKip, double depthIn, double tensionPhi)
    {
        double axis = Solve(c => (Alpha1 * FcKsi * Above(Beta1 * c).AreaIn2) - tensionKip(c), depthIn);
        double phi = double.Lerp(0.75, tensionPhi, Math.Clamp((Strain(depthIn, axis) - 0.002) / 0.003, 0, 1));
        return (phi / tensionPhi * tensionKip(axis) * (depthIn - Above(Beta1 * axis).CentroidIn) / Units.InchesPerFoot, Beta1 * axis);
    }
}
