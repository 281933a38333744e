namespace Headway.Calibration.Screening;

/// <summary>The sizes at which stand-in layouts are taken. Rung 0 is the least span, and each is 3% longer than the last.</summary>
internal static class Rungs
{
    private const double Ratio = 1.03;

    public static double SpanFt(int rung) => SpanBounds.LeastSpanFt * Math.Pow(Ratio, rung);

    public static int Above(double spanFt) => (int)Math.Ceiling(Of(spanFt));

    public static int Below(double spanFt) => (int)Math.Floor(Of(spanFt));

    /// <summary>Both ends, and those between that are multiples of their stride. The largest comes first.</summary>
    public static IEnumerable<int> Between(int least, int most, Func<int, int> strideAt) =>
        Enumerable
            .Range(least, Math.Max(0, most - least + 1))
            .Reverse()
            .Where(rung => rung == least || rung == most || rung % strideAt(rung) == 0);

    private static double Of(double spanFt) => Math.Round(Math.Log(spanFt / SpanBounds.LeastSpanFt, Ratio), 9);
}
