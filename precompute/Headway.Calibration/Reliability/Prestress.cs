namespace Headway.Calibration.Reliability;

/// <summary>
/// What resists tension at the bottom of a prestressed girder: <c>tension limit + Aps (fpi - loss)(1/A + e/S)</c>, in ksi.
/// The statistics are those of NDOT SPR-FY22(011), chapter 3.
/// </summary>
/// <param name="LossKsi">Net of any dead-load elastic gain.</param>
/// <param name="Axial">1/A.</param>
/// <param name="Bending">e/S.</param>
/// <param name="GainPerKipFt">The rise in strand stress per kip-ft of live load; zero if elastic gains are not counted.</param>
public sealed record Prestress(
    double AreaIn2,
    double FpiKsi,
    double LossKsi,
    double Axial,
    double Bending,
    double GainPerKipFt,
    double TensionLimitKsi,
    double FcKsi
)
{
    internal const double AreaBias = 1.01176;

    /// <summary>The part of <see cref="LossKsi"/> that was won back as dead-load elastic gain.</summary>
    public double DeadGainKsi { get; init; }

    /// <summary>The refined loss with all gains, which is the report's best estimate whatever the design assumed.</summary>
    public (double LossKsi, double GainPerKipFt) BestEstimate { get; init; } = (LossKsi, GainPerKipFt);

    /// <summary>A design limit is exact; a modulus of rupture scatters.</summary>
    public double TensionCov { get; init; }

    /// <summary>The compression at the bottom per ksi of strand stress.</summary>
    public double PerStrandKsi => AreaIn2 * (Axial + Bending);

    /// <summary>The compression that a kip-ft of live load wins back by stretching the strands.</summary>
    public double MeanGainPerKipFt => AreaBias * PerStrandKsi * GainPerKipFt;

    // Independent, so the moments of the product are the products of the moments.
    internal (double Mean, double Deviation)[] Factors =>
        [
            (AreaBias * AreaIn2, 0.0125 * AreaBias * AreaIn2),
            ((0.97 * FpiKsi) - (1.05 * LossKsi), double.Hypot(0.08 * 0.97 * FpiKsi, 0.10 * 1.05 * LossKsi)),
            (Axial + Bending, 0.04 * Math.Abs(Bending)),
        ];

    /// <summary>The nominal resistance with the gain from a live moment.</summary>
    public double NominalKsi(double liveKipFt) =>
        TensionLimitKsi + (PerStrandKsi * (FpiKsi - LossKsi + (GainPerKipFt * liveKipFt)));

    public Prestress AsBuilt() =>
        this with
        {
            LossKsi = BestEstimate.LossKsi,
            GainPerKipFt = BestEstimate.GainPerKipFt,
        };

    /// <summary>The same against cracking, at a modulus of rupture of <paramref name="kappa"/> times the root of f'c.</summary>
    public Prestress AgainstCracking(double kappa) =>
        this with
        {
            TensionLimitKsi = 0.936 * kappa * Math.Sqrt(FcKsi),
            TensionCov = 0.24,
        };

    /// <summary>
    /// The resistance as a lognormal variable plus a normal offset. The product of three normal factors is replaced by
    /// the shifted lognormal with its exact mean, variance and skewness.
    /// </summary>
    public (Variable Skewed, Variable Offset) ToResistance()
    {
        (double first, double second, double third) = (1, 1, 1);
        foreach ((double m, double s) in Factors)
        {
            (first, second, third) = (first * m, second * ((m * m) + (s * s)), third * m * ((m * m) + (3 * s * s)));
        }

        double deviation = Math.Sqrt(second - (first * first));
        double skewness = (third - (3 * first * second) + (2 * first * first * first)) / Math.Pow(deviation, 3);

        // A lognormal's skewness is v^3 + 3v. The floor keeps an all but normal product finite.
        double cov = Math.Max(1e-3, 2 * Math.Sinh(Math.Asinh(skewness / 2) / 3));
        return (
            new(Shape.Lognormal, deviation / cov, deviation),
            new(Shape.Normal, first - (deviation / cov) + TensionLimitKsi, TensionCov * TensionLimitKsi)
        );
    }
}
