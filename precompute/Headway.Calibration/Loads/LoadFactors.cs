using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Core.Advice;

namespace Headway.Calibration.Loads;

/// <summary>
/// A limit state's live-load factors: for HL-93 (Manual for Bridge Evaluation, Table 6A.4.2.2-1), and for platoons
/// (NDOT SPR-FY22(011), Tables 2.2, 5.9, 5.10 and A-1). A CoV between the published ones takes the next higher.
/// </summary>
/// <param name="Inventory">Null where HL-93 is not rated.</param>
public sealed record LoadFactors(double? Inventory, double? Operating, Func<Traffic, double, Criteria, double> Platoon)
{
    /// <summary>No factor is published for a higher CoV.</summary>
    public const double MostCov = 0.2;

    private static readonly LoadFactors StrengthI = new(1.75, 1.35, Strength);
    private static readonly LoadFactors ServiceII = new(1.3, 1.0, (traffic, cov, _) => traffic == Traffic.Adjacent
            ? 1.90
        : cov > 0.12 ? 1.25
        : 1.15);
    private static readonly LoadFactors Unfactored = new(null, null, (_, _, _) => 1);

    public static LoadFactors For(LimitState limitState) =>
        limitState switch
        {
            LimitState.StrengthI => StrengthI,
            LimitState.ServiceII => ServiceII,
            LimitState.ServiceIII => ServiceIII(1, refined: true, gains: true),
            _ => Unfactored,
        };

    /// <summary>The platoon factors depend on how the girder's losses are figured. An unpublished mix takes the factors for 0.8.</summary>
    public static LoadFactors ServiceIII(double designFactor, bool refined, bool gains)
    {
        (double alone, double adjacent) = (refined, gains) switch
        {
            (true, true) => designFactor >= 1 ? (0.85, 1.55) : (0.90, 1.75),
            (false, true) => (0.90, 1.65),
            (true, false) => (0.75, 1.20),
            (false, false) => (0.80, 1.30),
        };
        return new(designFactor, null, (traffic, _, _) => traffic == Traffic.Adjacent ? adjacent : alone);
    }

    // At CoV 0, 0.05, 0.10, 0.15 and 0.20.
    private static double Strength(Traffic traffic, double cov, Criteria criteria)
    {
        double[] row = (traffic, criteria.CrossingsPerDay, criteria.Adtt) switch
        {
            (not Traffic.Adjacent, _, _) => [1.00, 1.05, 1.10, 1.20, 1.25],
            (_, <= 10, <= 1000) => [1.35, 1.35, 1.40, 1.45, 1.50],
            (_, <= 10, _) => [1.35, 1.35, 1.40, 1.45, 1.55],
            (_, _, <= 100) => [1.35, 1.35, 1.45, 1.45, 1.55],
            (_, _, <= 1000) => [1.35, 1.40, 1.45, 1.45, 1.55],
            _ => [1.35, 1.40, 1.45, 1.50, 1.60],
        };
        return row[(int)Math.Ceiling(Math.Round(cov / 0.05, 9))];
    }
}
