using System.Runtime.Intrinsics;
using Headway.Calibration.Analysis;

namespace Headway.Calibration.Tables;

/// <summary>
/// Eight <see cref="GridLine"/>s side by side, so that one vector operation serves them all. The width is fixed, so
/// the tables do not depend on the processor's.
/// </summary>
internal sealed class LineBatch(
    Vector256<float>[] ordinates,
    Vector256<float>[] usedPerEffect,
    Allowance[][] allowances
)
{
    public const int Size = 8;

    /// <summary>By node.</summary>
    public Vector256<float>[] Ordinates { get; } = ordinates;

    /// <summary>The reciprocals of the allowances, by <see cref="Sample.Cases"/>.</summary>
    public Vector256<float>[] UsedPerEffect { get; } = usedPerEffect;

    public bool IsSinglePeaked { get; } = allowances.All(byCase => byCase[0].Check.Effect.IsSinglePeaked);

    /// <param name="allowances">By line, then by case. Missing lines count as zero.</param>
    public static LineBatch Of(double[][] lines, Allowance[][] allowances) =>
        new(
            Interleave(lines),
            Interleave(
                Array.ConvertAll(allowances, byCase => Array.ConvertAll(byCase, allowance => allowance.UsedBy(1)))
            ),
            allowances
        );

    public Check CheckOf(int line, int @case) => allowances[line][@case].Check;

    /// <summary>The lines for the other direction of travel.</summary>
    public LineBatch Reversed() => new([.. Enumerable.Reverse(Ordinates)], UsedPerEffect, allowances);

    private static Vector256<float>[] Interleave(double[][] rows)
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
}
