using Headway.Calibration.Analysis;

namespace Headway.Calibration.Research;

/// <summary>The CoV of a platoon's load effect, built from its parts (NDOT SPR-FY22(011), chapter 7).</summary>
/// <param name="Weight">Of the static weight.</param>
/// <param name="Impact">Of the dynamic allowance, whose mean is 0.10.</param>
/// <param name="Distribution">Of the distribution factor: 0.12 for the code's formulas, 0.08 for a calibrated model.</param>
public sealed record LoadUncertainty(double Weight = 0.12, double Impact = 0.80, double Distribution = 0.12)
{
    /// <summary>The weight's CoV by how it was found. For WIM it is the ASTM E1318 gross-weight tolerance, which covers 95%.</summary>
    public static IReadOnlyDictionary<string, double> WeightBySource { get; } =
        new OrderedDictionary<string, double>
        {
            ["unweighed"] = 0.12,
            ["wim-type-i"] = 0.10 / 1.96,
            ["wim-type-ii"] = 0.15 / 1.96,
            ["wim-type-iii"] = 0.06 / 1.96,
        };

    public double Cov
    {
        get
        {
            const double M = CheckReliability.MeanImpact - 1;
            double still = ((1 + (Weight * Weight)) * (1 + (Distribution * Distribution))) - 1,
                dynamic = Impact * Impact * (1 + still);
            return Math.Sqrt(((1 + (2 * M)) * still) + (M * M * (still + dynamic))) / (1 + M);
        }
    }
}
