using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>
/// The idealised truck that a table is computed for: least spacings, and each axle's share of the gross weight.
/// Keeps its arrays, which the caller must not change.
/// </summary>
/// <param name="shares">In parts of <see cref="WholeShare"/>; each at least 1.</param>
/// <param name="mostSpacingMm">Empty for a general class, whose spacings have no upper limit.</param>
public sealed class TruckClass(string name, int[] shares, int[] leastSpacingMm, int[] mostSpacingMm, bool isFitted)
{
    public const int WholeShare = 10_000;

    public string Name { get; } = name;

    public int AxleCount => Shares.Length;

    public int[] Shares { get; } = shares;

    public int[] LeastSpacingMm { get; } = leastSpacingMm;

    /// <summary>Upper limits, which bind on continuous spans only: there a longer truck can be worse.</summary>
    public int[] MostSpacingMm { get; } = mostSpacingMm;

    /// <summary>Whether the class was cut to particular trucks, and so has upper spacing limits and finer tables.</summary>
    public bool IsFitted { get; } = isFitted;

    /// <summary>First axle to last axle, at the least spacings.</summary>
    internal int LeastWheelbaseMm { get; } = Sum(leastSpacingMm);

    /// <summary>Close to <see cref="WholeShare"/>, but each share was rounded.</summary>
    internal int ShareSum { get; } = Sum(shares);

    internal static TruckClass Read(BundleCursor cursor)
    {
        string name = cursor.Text();
        int fitted = cursor.U8(),
            axles = cursor.U8();
        BundleCursor.Require(fitted <= 1 && axles >= 1 && axles <= Truck.MostAxles);
        return new TruckClass(
            name,
            ReadPositive(cursor, axles),
            ReadPositive(cursor, axles - 1),
            ReadPositive(cursor, fitted * (axles - 1)),
            fitted == 1
        );
    }

    private static int Sum(int[] values)
    {
        int sum = 0;
        foreach (int value in values)
        {
            sum += value;
        }

        return sum;
    }

    private static int[] ReadPositive(BundleCursor cursor, int count)
    {
        var values = new int[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = cursor.U16();
            BundleCursor.Require(values[i] > 0);
        }

        return values;
    }
}
