using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Sites;
using Headway.Core.Advice;

namespace Headway.Calibration.Analysis;

/// <summary>A check by its reliability index, and the allowance that follows from either basis.</summary>
public static class CheckReliability
{
    /// <summary>The mean dynamic allowance, plus one.</summary>
    public const double MeanImpact = 1.1;

    private const double ScatterOnlyHurtsFromBeta = 1;

    /// <summary>The margin under a platoon whose static one-lane effect is <paramref name="platoonEffect"/>.</summary>
    public static Margin MarginAt(
        this Check check,
        double platoonEffect,
        Traffic traffic,
        double cov,
        Criteria criteria
    )
    {
        Margin[] margins =
        [
            .. check
                .Unloaded(traffic, criteria)
                .Select(margin => margin.Plus(platoonEffect * check.MeanPerPlatoonEffect(traffic), cov)),
        ];
        return margins.Length == 1 ? margins[0] : margins.MinBy(margin => margin.Beta());
    }

    /// <summary>The margin under HL-93 as the report models it: normal, with a bias of 1.18 and a CoV of 0.18.</summary>
    public static Margin MarginUnderHl93(this Check check) =>
        check
            .Unloaded(default(AdjacentTraffic))
            .Plus(
                1.18 * check.Effect.Hl93With(MeanImpact) * check.Distribution.Governing * check.MeanPerLiveEffect(),
                0.18
            );

    /// <summary>The largest static one-lane platoon effect that the check allows; zero if it fails with no platoon.</summary>
    public static double Allowance(this Check check, Traffic traffic, double cov, Criteria criteria)
    {
        if (check.Screened != null)
        {
            return check.Screened(traffic);
        }

        if (criteria.ByLoadFactors || !check.HasStatistics)
        {
            return check.FactoredAllowance(traffic, cov, criteria);
        }

        // The lever rule gives an exterior girder more of the platoon, and the rigid section more of the next lane.
        double allowance =
            check.Unloaded(traffic, criteria).Min(margin => margin.LoadAt(criteria.TargetBeta(check.LimitState), cov))
            / check.MeanPerPlatoonEffect(traffic);
        return traffic == Traffic.Adjacent && check.Distribution.RigidOneLane is double rigid
            ? Math.Min(
                allowance,
                (check with { Distribution = new(rigid, check.Distribution.MultiLane) }).Allowance(
                    traffic,
                    cov,
                    criteria
                )
            )
            : allowance;
    }

    /// <summary>
    /// The least allowance at any CoV from 0 up to <paramref name="cov"/>. Under a low or negative target, scatter can
    /// raise an allowance, and doubt must not earn a shorter headway.
    /// </summary>
    public static double LeastAllowanceUpTo(this Check check, Traffic traffic, double cov, Criteria criteria) =>
        Math.Min(check.Allowance(traffic, cov, criteria), check.CapWithoutScatter(traffic, criteria));

    /// <summary>The allowance at a CoV of 0, or infinity where scatter can only lower it.</summary>
    internal static double CapWithoutScatter(this Check check, Traffic traffic, Criteria criteria)
    {
        // More scatter widens the margin's spread and barely changes its shape, so beta moves steadily toward zero
        // and the least allowance is at one end.
        const double ScatterOnlyHurtsFromBeta = 1;
        return check.HasStatistics && criteria.TargetBeta(check.LimitState) < ScatterOnlyHurtsFromBeta
            ? check.Allowance(traffic, 0, criteria)
            : double.PositiveInfinity;
    }

    // Dead load and the next lane, with no platoon: one margin, or with a site's traffic each that must hold.
    private static IEnumerable<Margin> Unloaded(this Check check, Traffic traffic, Criteria criteria) =>
        traffic == Traffic.Adjacent
            ? NextLane
                .Cases(check.Effect, criteria, criteria.TargetBeta(check.LimitState) < ScatterOnlyHurtsFromBeta)
                .Select(next => check.Unloaded(next))
            : [check.Unloaded(default(AdjacentTraffic))];

    internal static Margin Unloaded(this Check check, AdjacentTraffic next)
    {
        double adjacent =
            next.Bias == 0
                ? 0
                : MeanImpact
                    * next.Bias
                    / Hl93.Impact
                    * check.Effect.Hl93Effect
                    * (check.Distribution.Abreast - check.Distribution.Alone)
                    * check.MeanPerLiveEffect();
        (Variable resistance, Variable offset) = check.Prestress?.ToResistance()
            ?? (check.Resistance!.Value.Of(check.CapacityAtLimit()), default(Variable));
        return new Margin(
            resistance,
            new Variable(
                Shape.Normal,
                check.Dead.Mean - offset.Mean,
                Math.Sqrt(check.Dead.Variance + (offset.Deviation * offset.Deviation))
            ),
            new Variable(Shape.Gumbel, adjacent, next.Cov * adjacent)
        );
    }

    internal static double MeanPerLiveEffect(this Check check) =>
        check.PerLiveEffect - (check.Prestress?.MeanGainPerKipFt ?? 0);

    internal static double MeanPerPlatoonEffect(this Check check, Traffic traffic) =>
        MeanImpact * check.Distribution.For(traffic) * check.MeanPerLiveEffect();
}
