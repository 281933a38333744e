using System.Runtime.Intrinsics;
using Headway.Calibration.Analysis;

namespace Headway.Calibration.Tables;

/// <summary>
/// Eight lines and their allowances side by side, so that one vector operation serves them all. The width is fixed, so
/// the tables do not depend on the processor's.
/// </summary>
internal sealed class LineBatch(GridLines grid, Vector256<float>[] usedPerEffect, Allowance[][] allowances)
{
    public const int Size = 8;

    public GridLines Grid { get; } = grid;

    /// <summary>The reciprocals of the allowances, by <see cref="Sample.Cases"/>.</summary>
    public Vector256<float>[] UsedPerEffect { get; } = usedPerEffect;

    /// <summary>A batch for each direction of travel.</summary>
    /// <param name="allowances">By line, then by case. Missing lines count as zero.</param>
    public static IEnumerable<LineBatch> Of(GridLines[] byDirection, Allowance[][] allowances)
    {
        Vector256<float>[] usedPerEffect = Interleave(
            Array.ConvertAll(allowances, byCase => Array.ConvertAll(byCase, allowance => allowance.UsedBy(1)))
        );
        return byDirection.Select(lines => new LineBatch(lines, usedPerEffect, allowances));
    }

    public static Vector256<float>[] Interleave(double[][] rows)
    {
        var result = new Vector256<float>[rows.Max(row => row.Length)];
        Span<float> values = System.Runtime.InteropServices.MemoryMarshal.Cast<Vector256<float>, float>(
            result.AsSpan()
        );
        for (int row = 0; row < rows.Length; row++)
        {
            for (int i = 0; i < rows[row].Length; i++)
            {
                values[(i * Size) + row] = (float)rows[row][i];
            }
        }

        return result;
    }

    public Check CheckOf(int line, int @case) => allowances[line][@case].Check;
}
