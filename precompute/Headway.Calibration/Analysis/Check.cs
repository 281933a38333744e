using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Core.Advice;
using MathNet.Numerics.RootFinding;

namespace Headway.Calibration.Analysis;

/// <summary>One load effect at one section against one limit state. Capacity and dead load share a unit: force, moment or stress.</summary>
/// <param name="Capacity">Nominal, with no resistance factor.</param>
/// <param name="PerLiveEffect">What one unit of live-load effect on the girder amounts to, in the capacity's unit.</param>
public sealed record Check(
    LimitState LimitState, LoadEffect Effect, double Capacity, Resistance Resistance, DeadLoad Dead, Distribution Distribution, double PerLiveEffect = 1)
{
    /// <summary>The largest CoV of the platoon's load that an allowance can be found for.</summary>
    public const double MostCov = 0.5;

    /// <summary>The mean dynamic allowance, plus one.</summary>
    private const double MeanImpact = 1.1;

    public string Name => $"{LimitState.Name()} {Effect.Name}";

    /// <summary>The name with the section's place.</summary>
    public string Description => $"{Name} at {Effect.XFt:0.#} ft";

    /// <summary>The margin under a platoon whose static one-lane effect is <paramref name="platoonEffect"/>.</summary>
    public Margin MarginAt(double platoonEffect, Traffic traffic, double cov, Criteria criteria)
    {
        double platoon = platoonEffect * PerPlatoonEffect(traffic);
        var next = AdjacentTraffic.For(Effect.SpanFt, criteria.Adtt, criteria.CrossingsPerDay);
        double adjacent = traffic != Traffic.Adjacent ? 0
            : MeanImpact * next.Bias / Hl93.Impact * Effect.Hl93Effect * (Distribution.Abreast - Distribution.Alone) * PerLiveEffect;
        return new Margin(
            Resistance.Of(Capacity),
            new Variable(Shape.Normal, Dead.Mean + platoon, Math.Sqrt(Dead.Variance + (cov * cov * platoon * platoon))),
            new Variable(Shape.Gumbel, adjacent, next.Cov * adjacent));
    }

    /// <summary>The largest static one-lane platoon effect that keeps the target beta; zero if the girder misses it with no platoon.</summary>
    public double Allowance(Traffic traffic, double cov, Criteria criteria)
    {
        // The search runs on the platoon's mean as a multiple of the mean room for it, so its accuracy is relative.
        double scale = ((Resistance.Bias * Capacity) - Dead.Mean) / PerPlatoonEffect(traffic);
        scale = Math.Max(scale, 0.01 * Resistance.Bias * Capacity / PerPlatoonEffect(traffic));
        double Surplus(double multiple) => MarginAt(multiple * scale, traffic, cov, criteria).Beta() - criteria.TargetBeta(LimitState);
        if (scale <= 0 || Surplus(0) <= 0)
        {
            return 0;
        }

        double high = 1;
        while (Surplus(high) > 0)
        {
            high *= 2;
        }

        return scale * Brent.FindRoot(Surplus, 0, high, 1e-7);
    }

    /// <summary>
    /// The least allowance at any CoV from 0 up to <paramref name="cov"/>. Under a low or negative target, scatter can
    /// raise an allowance, and doubt must not earn a shorter headway.
    /// </summary>
    public double LeastAllowanceUpTo(Traffic traffic, double cov, Criteria criteria)
    {
        const double ScatterOnlyHurtsFromBeta = 1, CovStep = 0.02;
        double least = Allowance(traffic, cov, criteria);
        for (int i = 0; i * CovStep < cov && criteria.TargetBeta(LimitState) < ScatterOnlyHurtsFromBeta; i++)
        {
            least = Math.Min(least, Allowance(traffic, i * CovStep, criteria));
        }

        return least;
    }

    private double PerPlatoonEffect(Traffic traffic) => MeanImpact * (traffic == Traffic.SideBySide ? Distribution.Abreast : Distribution.Alone) * PerLiveEffect;
}
