using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Sites;

namespace Headway.Calibration.Bridges;

/// <summary>The owner's target reliability indices and traffic. The defaults are those of NDOT SPR-FY22(011).</summary>
public sealed record Criteria
{
    /// <summary>Whether allowances come from the published platoon load factors, in place of the target betas.</summary>
    public bool ByLoadFactors { get; init; }

    public double BetaStrengthI { get; init; } = 2.5;

    public double BetaServiceII { get; init; } = 1.6;

    public double BetaServiceIII { get; init; } = -0.6;

    /// <summary>Trucks a day in one direction.</summary>
    public int Adtt { get; init; } = AdjacentTraffic.MostAdtt;

    /// <summary>Platoon crossings a day.</summary>
    public int CrossingsPerDay { get; init; } = AdjacentTraffic.MostCrossingsPerDay;

    /// <summary>The site's own adjacent traffic; null for the published statistics.</summary>
    public SiteTraffic? Site { get; init; }

    public double TargetBeta(LimitState limitState) =>
        limitState switch
        {
            LimitState.StrengthI => BetaStrengthI,
            LimitState.ServiceII => BetaServiceII,
            _ => BetaServiceIII,
        };
}
