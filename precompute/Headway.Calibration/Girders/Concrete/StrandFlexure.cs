using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>The strength of a pretensioned section in positive bending (LRFD 5.6.3), with its strands as far as they are developed.</summary>
internal sealed class StrandFlexure
{
    private readonly Strands strands;
    private readonly double totalDepthIn;
    private readonly double fromEndFt;
    private readonly double blockIn;
    private readonly double developedIn2;

    /// <param name="midspan">For the steps that all sections of the span share.</param>
    public StrandFlexure(
        Strands strands,
        CompressionZone top,
        double totalDepthIn,
        double fromEndFt,
        double fpeKsi,
        Worksheet? midspan,
        Worksheet? sheet
    )
    {
        (this.strands, this.totalDepthIn, this.fromEndFt) = (strands, totalDepthIn, fromEndFt);
        sheet?.Given("From the girder's nearer end", "x_end", fromEndFt, "ft");

        // The strands' stress at failure, and the stress block in the shear depth, are those of midspan, as in the published ratings.
        (double midArea, double midCentroid) = strands.Sum(
            double.PositiveInfinity,
            _ => 1,
            midspan,
            "All strands at midspan",
            "m"
        );
        (blockIn, double fpsKsi) = top.Developed(
            midArea,
            strands.FpuKsi,
            Depth(midCentroid, midspan, "m", "m"),
            midspan
        );
        (developedIn2, double centroid) = strands.Sum(
            fromEndFt,
            group => IsLow(group) ? strands.Developed(group, fromEndFt, fpeKsi, fpsKsi, sheet) : 0,
            sheet,
            "Strands in the lower half, as developed",
            "ps"
        );
        MomentKipFt = top.WithStrands(
            developedIn2,
            strands.FpuKsi,
            Depth(centroid, sheet, "e", "ps"),
            fpsKsi,
            sheet
        ).MomentKipFt;
    }

    public double MomentKipFt { get; }

    /// <summary>The code's Aps fpo, for the strands on the tension side.</summary>
    public static double LockedInKip(
        Strands strands,
        double fromEndFt,
        Func<StrandGroup, bool> inTension,
        Worksheet? sheet
    )
    {
        double areaIn2 = strands
            .Sum(
                fromEndFt,
                group => inTension(group) ? strands.Transferred(group, fromEndFt) : 0,
                sheet,
                "Strands on the tension side",
                "o"
            )
            .AreaIn2;
        double kip = 0.7 * strands.FpuKsi * areaIn2;
        sheet?.Add(
            "5.7.3.4.2",
            "Force locked in them",
            "P_o",
            $"0.7 × {strands.FpuKsi:f_pu} × {areaIn2:A_o}",
            kip,
            "kip"
        );
        return kip;
    }

    public TensionSide Side(Worksheet? sheet)
    {
        // Harped strands count in the shear depth wherever they are, which shortens it.
        double depthIn = Depth(
            strands.Sum(fromEndFt, _ => 1, sheet, "All strands", "all").CentroidIn,
            sheet,
            "e",
            "all"
        );
        var side = new TensionSide(
            TensionSide.ShearDepth(depthIn, blockIn, totalDepthIn, sheet, "a_m"),
            Strands.ModulusKsi * developedIn2,
            LockedInKip(strands, fromEndFt, IsLow, sheet)
        );
        sheet?.Add(
            "5.7.3.4.2",
            "Stiffness of the developed strands",
            "EA",
            $"{Strands.ModulusKsi:E_p} × {developedIn2:A_ps}",
            side.StiffnessKip,
            "kip"
        );
        return side;
    }

    private bool IsLow(StrandGroup group) => group.HeightIn(fromEndFt) < totalDepthIn / 2;

    private double Depth(double heightIn, Worksheet? sheet, string suffix, string heightSuffix)
    {
        double depthIn = totalDepthIn - heightIn;
        sheet?.Add(
            "",
            "Their depth",
            $"d_{suffix}",
            $"{totalDepthIn:h} − {Formula.Term($"y_{heightSuffix}", heightIn)}",
            depthIn,
            "in"
        );
        return depthIn;
    }
}
