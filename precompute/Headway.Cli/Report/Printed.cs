using Headway.Calibration.Workings;
using Headway.Hosting.Output;

namespace Headway.Cli.Report;

/// <summary>Intermediate values as a table's cells.</summary>
internal static class Printed
{
    /// <summary>With the digits that a worksheet gives the same value.</summary>
    public static decimal Number(double value) => decimal.Parse(Formula.Print(value).Replace('−', '-'));

    /// <summary>With its last zeros too, for a column of like values.</summary>
    public static decimal Aligned(double value) =>
        RowWriter.Fixed(
            value,
            Math.Abs(value) switch
            {
                >= 1000 => 1,
                >= 100 => 2,
                >= 10 => 3,
                _ => 4,
            }
        );
}
