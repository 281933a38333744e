namespace Headway.Calibration.Girders.Concrete;

/// <summary>The pretensioned low-relaxation strands of one span.</summary>
/// <param name="FpiKsi">The stress just before transfer.</param>
public sealed record Strands(IReadOnlyList<StrandGroup> Groups, double FpuKsi, double FpiKsi, double DiameterIn)
{
    public const double ModulusKsi = 28_500;

    /// <summary>LRFD 5.9.4.3.1.</summary>
    public double TransferFt => 60 * DiameterIn / Units.InchesPerFoot;

    /// <summary>The area and height of some of the strands, each group counted by a share of its area.</summary>
    public (double AreaIn2, double CentroidIn) Sum(double fromEndFt, Func<StrandGroup, double> share)
    {
        double area = Groups.Sum(group => group.AreaIn2 * share(group));
        return (area, area == 0 ? 0 : Groups.Sum(group => group.AreaIn2 * share(group) * group.HeightIn(fromEndFt)) / area);
    }

    /// <summary>The part of its prestress that a group has passed to the concrete.</summary>
    public double Transferred(StrandGroup group, double fromEndFt) => Math.Clamp((fromEndFt - group.DebondedFt) / TransferFt, 0, 1);

    /// <summary>The part of <paramref name="fpsKsi"/> that a group's bond can develop (LRFD 5.9.4.3.2 and 5.9.4.3.3).</summary>
    public double Developed(StrandGroup group, double fromEndFt, double fpeKsi, double fpsKsi)
    {
        double developmentFt = (group.DebondedFt > 0 ? 2.0 : 1.6) * (fpsKsi - (2 * fpeKsi / 3)) * DiameterIn / Units.InchesPerFoot;
        double beyond = Math.Clamp((fromEndFt - group.DebondedFt - TransferFt) / Math.Max(1e-9, developmentFt - TransferFt), 0, 1);
        return Math.Min(1, ((fpeKsi * Transferred(group, fromEndFt)) + (beyond * Math.Max(0, fpsKsi - fpeKsi))) / fpsKsi);
    }
}
