using Headway.Core.Advice;
using Headway.Hosting.Output;

namespace Headway.Cli.Commands;

internal static class Cells
{
    /// <summary>A number with so many decimals; null if it is absent or not finite.</summary>
    public static decimal? Fixed(double? value, int decimals) =>
        value is double number && double.IsFinite(number)
            ? RowWriter.Fixed(Math.Clamp(number, -1e15, 1e15), decimals)
            : null;

    /// <summary>A headway from its decimetres; null for <see cref="Answer.NoHeadway"/>.</summary>
    public static decimal? Metres(int headwayDm) => headwayDm == Answer.NoHeadway ? null : headwayDm * 0.1m;

    /// <summary>A number of any size, to four digits.</summary>
    public static double? Significant(double? value) =>
        value is double number ? double.Parse(number.ToString("E3")) : null;
}
