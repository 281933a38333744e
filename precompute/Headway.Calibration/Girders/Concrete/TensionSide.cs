using Headway.Calibration.Analysis;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>The steel on the flexural tension side of a section, as shear needs it.</summary>
/// <param name="ShearDepthIn">The code's dv.</param>
/// <param name="StiffnessKip">Es As + Ep Aps.</param>
/// <param name="LockedInKip">Aps fpo.</param>
public readonly record struct TensionSide(double ShearDepthIn, double StiffnessKip, double LockedInKip = 0)
{
    /// <summary>Works these values out again, writing each step down.</summary>
    internal Action<Workbook>? Working { get; init; }

    /// <summary>LRFD 5.7.2.8.</summary>
    public static double ShearDepth(double steelDepthIn, double blockIn, double totalDepthIn) =>
        ShearDepth(steelDepthIn, blockIn, totalDepthIn, null, "a");

    /// <summary>The sheet for the side that a moment puts in tension.</summary>
    internal static Worksheet Sheet(Workbook book, Check moment) =>
        book.Open(
            Topic.Capacity,
            moment.Position,
            $"shear depth and tension steel under {Workbook.Name(moment.Effect)}"
        );

    internal static double ShearDepth(
        double steelDepthIn,
        double blockIn,
        double totalDepthIn,
        Worksheet? sheet,
        string block
    )
    {
        double depthIn = Math.Max(steelDepthIn - (blockIn / 2), Math.Max(0.9 * steelDepthIn, 0.72 * totalDepthIn));
        sheet?.Add(
            "5.7.2.8",
            "Shear depth",
            "d_v",
            $"max({steelDepthIn:d_e} − {Formula.Term(block, blockIn)}/2, 0.9 × {steelDepthIn:d_e}, 0.72 × {totalDepthIn:h})",
            depthIn,
            "in"
        );
        return depthIn;
    }
}
