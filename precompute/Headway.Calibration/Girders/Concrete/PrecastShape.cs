namespace Headway.Calibration.Girders.Concrete;

/// <summary>The cross-section of a precast I-girder.</summary>
/// <param name="BottomFlange">Its rectangular part.</param>
/// <param name="VolumeToSurfaceIn">Area over perimeter, for creep and shrinkage.</param>
public sealed record PrecastShape(
    double DepthIn,
    SectionProperties Properties,
    double WebIn,
    double TopFlangeIn,
    Plate BottomFlange,
    double VolumeToSurfaceIn
)
{
    /// <summary>
    /// NU girders from the Nebraska Department of Roads' design aids (2010), with the volume-to-surface ratio of
    /// NDOT SPR-FY22(011); AASHTO girders from the PCI Bridge Design Manual (2011).
    /// </summary>
    public static IReadOnlyDictionary<string, PrecastShape> ByName { get; } =
        new OrderedDictionary<string, PrecastShape>
        {
            ["NU900"] = Nu(35.4, new(648.1, 16.1, 110_262)),
            ["NU1100"] = Nu(43.3, new(694.6, 19.6, 182_279)),
            ["NU1350"] = Nu(53.1, new(752.7, 24.0, 302_334)),
            ["NU1600"] = Nu(63.0, new(810.8, 28.4, 458_482)),
            ["NU1800"] = Nu(70.9, new(857.3, 32.0, 611_328)),
            ["NU2000"] = Nu(78.7, new(903.8, 35.7, 790_592)),
            ["AASHTO-I"] = new(28, new(276, 12.59, 22_750), 6, 12, new(16, 5), 3.05),
            ["AASHTO-II"] = new(36, new(369, 15.83, 50_980), 6, 12, new(18, 6), 3.37),
            ["AASHTO-III"] = new(45, new(560, 20.27, 125_390), 7, 16, new(22, 7), 4.06),
            ["AASHTO-IV"] = new(54, new(789, 24.73, 260_730), 8, 20, new(26, 8), 4.74),
            ["AASHTO-V"] = new(63, new(1013, 31.96, 521_180), 8, 42, new(28, 8), 4.44),
            ["AASHTO-VI"] = new(72, new(1085, 36.38, 733_320), 8, 42, new(28, 8), 4.41),
        };

    // NU girders differ only in the height of their web. The NU900's perimeter is 208.8 in.
    private static PrecastShape Nu(double depthIn, SectionProperties properties) =>
        new(depthIn, properties, 5.9, 48.2, new(38.4, 5.3), properties.AreaIn2 / (208.8 + (2 * (depthIn - 35.4))));
}
