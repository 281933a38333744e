namespace Headway.Calibration.Girders;

/// <summary>Elastic properties. Heights are from the underside of the girder, and the inertia is about the centroid.</summary>
public readonly record struct SectionProperties(double AreaIn2, double CentroidIn, double InertiaIn4)
{
    /// <summary>The two parts acting as one.</summary>
    public SectionProperties With(SectionProperties other)
    {
        double area = AreaIn2 + other.AreaIn2,
            apart = other.CentroidIn - CentroidIn;
        return new(
            area,
            CentroidIn + (apart * other.AreaIn2 / area),
            InertiaIn4 + other.InertiaIn4 + (apart * apart * AreaIn2 * other.AreaIn2 / area)
        );
    }

    /// <summary>The tension at a height, in ksi, per kip-ft of sagging moment.</summary>
    public double TensionPerKipFt(double heightIn) => Units.InchesPerFoot * (CentroidIn - heightIn) / InertiaIn4;
}
