namespace Headway.Core;

/// <summary>What Core needs of <c>Math</c>, which the nanoFramework core library lacks.</summary>
internal static class Numbers
{
    public static double Least(double a, double b) => a < b ? a : b;

    public static long Least(long a, long b) => a < b ? a : b;

    public static int Least(int a, int b) => a < b ? a : b;

    public static double Most(double a, double b) => a > b ? a : b;

    public static long Most(long a, long b) => a > b ? a : b;

    public static int Most(int a, int b) => a > b ? a : b;

    /// <summary>The value without its sign.</summary>
    public static double Size(double value) => value < 0 ? -value : value;

    public static long Size(long value) => value < 0 ? -value : value;
}
