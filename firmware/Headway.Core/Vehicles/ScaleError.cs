namespace Headway.Core.Vehicles;

/// <summary>
/// One standard deviation of a scale's error: its tolerance in ASTM E1318, which 95% of readings keep, over 1.96, and
/// rounded down. An onboard scale is taken to be as good as a Type II WIM. A declared weight has no error to allow for.
/// </summary>
internal static class ScaleError
{
    // E1318 holds a spacing to half a foot.
    private const int SpacingToleranceMicrometres = 152_400;

    // In the order of WeightSource.
    private static readonly int[] GrossPercent = { 0, 10, 15, 6, 15 };
    private static readonly int[] GroupPercent = { 0, 15, 20, 10, 20 };
    private static readonly int[] AxlePercent = { 0, 20, 30, 15, 30 };

    public static int GrossPerMille(WeightSource scale) => Deviation(10 * GrossPercent[(int)scale]);

    public static int GroupPerMille(WeightSource scale) => Deviation(10 * GroupPercent[(int)scale]);

    public static int AxlePerMille(WeightSource scale) => Deviation(10 * AxlePercent[(int)scale]);

    public static int SpacingMicrometres(WeightSource scale) =>
        scale == WeightSource.Declared ? 0 : Deviation(SpacingToleranceMicrometres);

    private static int Deviation(int tolerance) => tolerance * 100 / 196;
}
