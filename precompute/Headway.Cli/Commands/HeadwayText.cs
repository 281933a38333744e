using Headway.Calibration;
using Headway.Core.Advice;

namespace Headway.Cli.Commands;

/// <summary>A headway in both units. Whichever it was found in, the other is rounded up to a tenth.</summary>
internal static class HeadwayText
{
    /// <summary>Null for <see cref="Answer.NoHeadway"/>.</summary>
    public static decimal? Feet(int headwayDm) =>
        Cells.Metres(headwayDm) is decimal metres
            ? Math.Ceiling(metres / (decimal)Units.MetresPerFoot * 10) * 0.1m
            : null;

    public static decimal? Metres(double? headwayFt) =>
        headwayFt is double ft ? Cells.Metres(Units.CeilingDm(ft)) : null;

    public static string Both(int headwayDm) => $"{Cells.Metres(headwayDm)} m ({Feet(headwayDm)} ft)";
}
