namespace Headway.Calibration.Loads;

/// <summary>
/// The heaviest routine truck that crosses beside a platoon: a Gumbel variable whose mean is
/// <paramref name="Bias"/> times the static HL-93 effect. From NDOT SPR-FY22(011), Table 2.1.
/// </summary>
public readonly record struct AdjacentTraffic(double Bias, double Cov)
{
    public const int MostAdtt = 5000;
    public const int MostCrossingsPerDay = 100;
    public const double ShortestSpanFt = 30;
    public const double LongestSpanFt = 200;

    private static readonly double[] SpansFt = [ShortestSpanFt, 60, 90, 120, 150, LongestSpanFt];

    private static readonly (int Crossings, int Adtt, double Cov, double[] Bias)[] Rows =
    [
        (10, 100, 0.147, [1.060, 0.965, 0.953, 0.964, 0.985, 0.960]),
        (10, 1000, 0.143, [1.091, 0.992, 0.980, 0.990, 1.013, 0.988]),
        (10, MostAdtt, 0.143, [1.106, 1.005, 0.992, 1.003, 1.026, 1.002]),
        (MostCrossingsPerDay, 100, 0.143, [1.134, 1.029, 1.015, 1.027, 1.051, 1.026]),
        (MostCrossingsPerDay, 1000, 0.143, [1.160, 1.051, 1.037, 1.049, 1.073, 1.050]),
        (MostCrossingsPerDay, MostAdtt, 0.143, [1.172, 1.062, 1.047, 1.059, 1.085, 1.061]),
    ];

    /// <summary>
    /// Takes the next heavier row, and interpolates by span; beyond the spans, the nearest holds. Heavier traffic than the
    /// last row's is extrapolated on a logarithmic scale, on which the mean of a Gumbel maximum is a straight line.
    /// </summary>
    public static AdjacentTraffic For(double spanFt, int adtt, int crossingsPerDay)
    {
        double span = Math.Clamp(spanFt, ShortestSpanFt, LongestSpanFt);
        int i = Math.Max(1, Array.FindIndex(SpansFt, listed => listed >= span));
        AdjacentTraffic Listed(int crossings, int trucks)
        {
            var row = Rows.First(r =>
                r.Crossings >= Math.Min(crossings, MostCrossingsPerDay) && r.Adtt >= Math.Min(trucks, MostAdtt)
            );
            return new(
                double.Lerp(row.Bias[i - 1], row.Bias[i], (span - SpansFt[i - 1]) / (SpansFt[i] - SpansFt[i - 1])),
                row.Cov
            );
        }

        AdjacentTraffic edge = Listed(crossingsPerDay, adtt);
        double moreCrossings = Math.Max(0, Math.Log10((double)crossingsPerDay / MostCrossingsPerDay)),
            moreTrucks = Math.Max(0, Math.Log((double)adtt / MostAdtt, 5));
        return edge with
        {
            Bias =
                edge.Bias
                + (moreCrossings * (edge.Bias - Listed(10, adtt).Bias))
                + (moreTrucks * (edge.Bias - Listed(crossingsPerDay, 1000).Bias)),
        };
    }
}
