using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Reliability;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Analysis;

/// <summary>The rating factors of one limit state for one effect at one section of one girder: each the lowest of its parts.</summary>
/// <param name="Check">The part that governs the platoon.</param>
/// <param name="Platoon">
/// At exactly the given gaps and with every axle counted, as published ratings have it. For Service I of a prestressed
/// girder it is the code's ratio of limit to moment, which also passes at 1.
/// </param>
/// <param name="WorstGaps">The multiplier on the platoon's weight at the worst gaps that are no shorter, as the headway tables have it.</param>
/// <param name="Gains">For Service III with elastic gains: <paramref name="Platoon"/> with only its own live-load gain, only the dead-load gain, or none.</param>
public sealed record RatingRow(
    Check Check,
    double? Inventory,
    double? Operating,
    double Platoon,
    double WorstGaps,
    double LoadFactor,
    (double Own, double DeadOnly, double None)? Gains
)
{
    private const double Tiny = 1e-9;

    /// <summary>The platoon's static one-lane effect at the given gaps and at the worst.</summary>
    internal (double AsGiven, double Worst) Effects { get; init; }

    /// <summary>Whether <see cref="Platoon"/> is the ratio of limit to moment.</summary>
    internal bool IsMomentRatio { get; init; }

    /// <summary>The rows of single parts that this one takes its factors from.</summary>
    internal IReadOnlyList<RatingRow> Parts { get; init; } = [];

    public static IEnumerable<RatingRow> For(
        CalibratedBridge bridge,
        IReadOnlyList<AxleTrain> trucks,
        IReadOnlyList<double> gapsFt,
        Traffic traffic,
        double cov
    )
    {
        var train = AxleTrain.Join(trucks, gapsFt);
        var effects = bridge
            .Checks.Select(check => check.Effect)
            .Distinct()
            .AsParallel()
            .ToDictionary(
                effect => effect,
                effect =>
                    (
                        Math.Max(Tiny, train.MaxEffect(effect.SignedLine)),
                        new WorstArrangement(effect.Line, trucks).Effect(gapsFt.DefaultIfEmpty().Min())
                    )
            );
        return bridge
            .Checks.GroupBy(
                check => (check.Position, check.LimitState, check.Effect.Name, Math.Round(check.Effect.XFt, 6)),
                check => Rate(bridge.Bridge, check, effects[check.Effect], traffic, cov)
            )
            .Select(parts =>
                parts.MinBy(part => part.Platoon)! with
                {
                    Inventory = parts.Min(part => part.Inventory),
                    Operating = parts.Min(part => part.Operating),
                    WorstGaps = parts.Min(part => part.WorstGaps),
                    Parts = [.. parts],
                }
            )
            .OrderBy(row => (row.Check.Position, row.Check.LimitState, row.Check.Effect.Name, row.Check.Effect.XFt));
    }

    private static RatingRow Rate(
        Bridge bridge,
        Check check,
        (double AsGiven, double Worst) effect,
        Traffic traffic,
        double cov
    )
    {
        double factor = check.Factors.Platoon(traffic, cov, bridge.Criteria),
            live = effect.AsGiven * check.PerPlatoonEffect(traffic);
        bool isRatio = check.LimitState == LimitState.ServiceI && bridge.Girder.Material == Material.Prestressed;
        double platoon = isRatio
            ? check.Capacity / Math.Max(Tiny, check.Dead.Nominal + live)
            : check.PlatoonRating(effect.AsGiven, traffic, cov, bridge.Criteria);
        (double, double, double)? gains = null;
        if (check.Prestress is Prestress { GainPerKipFt: not 0 } prestress)
        {
            // The capacity holds the gain that HL-93 would give, as in the published ratings and their load factor.
            double perStress = prestress.PerStrandKsi * prestress.GainPerKipFt / check.PerLiveEffect,
                deadOnly = check.Capacity - (perStress * check.DesignEffect());
            double RatingWith(double capacity) =>
                (check.Reserve(capacity) - check.SiteCharge(traffic, cov, bridge.Criteria)) / (factor * live);
            gains = (
                RatingWith(deadOnly + (perStress * live)),
                RatingWith(deadOnly),
                RatingWith(deadOnly - (prestress.PerStrandKsi * prestress.DeadGainKsi))
            );
        }

        return new(
            check,
            check.Inventory(),
            check.Operating(),
            platoon,
            check.PlatoonRating(effect.Worst, traffic, cov, bridge.Criteria, guarded: true),
            factor,
            gains
        )
        {
            Effects = effect,
            IsMomentRatio = isRatio,
        };
    }
}
