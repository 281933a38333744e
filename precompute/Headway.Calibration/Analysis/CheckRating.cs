using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.Sites;
using Headway.Calibration.Workings;
using Headway.Core.Advice;

namespace Headway.Calibration.Analysis;

/// <summary>A check by load factors (Manual for Bridge Evaluation, 6A.4.2.1). Condition and system factors are 1.</summary>
public static class CheckRating
{
    /// <summary>The HL-93 inventory rating factor; null if the limit state has none.</summary>
    public static double? Inventory(this Check check) =>
        check.Reserve(check.Capacity) / (check.Factors.Inventory * check.DesignEffect());

    public static double? Operating(this Check check) =>
        check.Reserve(check.Capacity) / (check.Factors.Operating * check.DesignEffect());

    /// <summary>HL-93 on the girder, with impact, in the capacity's unit.</summary>
    public static double DesignEffect(this Check check) =>
        check.Effect.Hl93Effect * check.Distribution.Governing * check.PerLiveEffect;

    /// <summary>The rating factor of a platoon with this static one-lane effect. Adjacent traffic is in the load factor.</summary>
    /// <param name="guarded">Whether a weak girder is charged for the next lane in full, as allowances are.</param>
    public static double PlatoonRating(
        this Check check,
        double effect,
        Traffic traffic,
        double cov,
        Criteria criteria,
        bool guarded = false
    )
    {
        double live = check.Factors.Platoon(traffic, cov, criteria) * effect * check.PerPlatoonEffect(traffic);
        double reserve = check.Reserve(check.CapacityWith(live));
        return (
                (guarded ? check.Guarded(reserve, traffic, cov, criteria) : reserve)
                - check.SiteCharge(traffic, cov, criteria)
            ) / live;
    }

    /// <summary>The static one-lane effect that has a guarded rating factor of 1.</summary>
    public static double FactoredAllowance(this Check check, Traffic traffic, double cov, Criteria criteria) =>
        Math.Max(
            0,
            check.Guarded(check.Reserve(check.CapacityAtLimit()), traffic, cov, criteria)
                - check.SiteCharge(traffic, cov, criteria)
        ) / (check.Factors.Platoon(traffic, cov, criteria) * check.PerPlatoonEffect(traffic));

    /// <summary>What one unit of static one-lane effect does to the girder, with nominal impact and no load factor.</summary>
    public static double PerPlatoonEffect(this Check check, Traffic traffic)
    {
        (double impact, double share) = check.PlatoonShare(traffic);
        return check.PerLiveEffect * (impact * share);
    }

    /// <summary>
    /// What a site's next lane takes of the reserve beyond the traffic that the published factors stand for, in the capacity's unit.
    /// It is factored as the platoon is. A lighter site earns nothing, since no factor is published for it.
    /// </summary>
    public static double SiteCharge(this Check check, Traffic traffic, double cov, Criteria criteria) =>
        check.SiteCharge(traffic, cov, criteria, null);

    internal static double SiteCharge(
        this Check check,
        Traffic traffic,
        double cov,
        Criteria criteria,
        Worksheet? sheet
    )
    {
        if (
            criteria.Site == null
            || traffic != Traffic.Adjacent
            || check.LimitState is LimitState.ServiceI or LimitState.Fatigue
        )
        {
            return 0;
        }

        Distribution lanes = check.Distribution;
        double nextLane =
            lanes.Abreast
            - (Math.Min(lanes.OneLane, lanes.RigidOneLane ?? lanes.OneLane) / Distribution.OneLanePresence);
        double factor = check.Factors.Platoon(traffic, cov, criteria);
        double excess = NextLane.Excess(check.Effect, criteria),
            charge = factor * excess * check.Effect.Hl93Effect * nextLane * check.PerLiveEffect;
        sheet?.Add(
            "",
            "The site's next lane, beyond the published one",
            "ΔC_site",
            check.InCapacityUnit(
                $"{factor:γ_P} × {excess:Δλ} × {Formula.Term($"{check.Effect.Letter()}_HL", check.Effect.Hl93Effect)} × {nextLane:g_next}"
            ),
            charge,
            check.Unit()
        );
        return charge;
    }

    /// <summary>The platoon's dynamic allowance plus one, and its distribution factor.</summary>
    internal static (double Impact, double Share) PlatoonShare(this Check check, Traffic traffic) =>
        check.LimitState switch
        {
            LimitState.Fatigue => (Hl93.FatigueImpact, check.Distribution.Alone),

            // Service I has no calibrated factor to stand for the next lane, so that lane is loaded too.
            LimitState.ServiceI => (
                Hl93.Impact,
                traffic == Traffic.Alone ? check.Distribution.Alone : check.Distribution.Abreast
            ),
            _ => (Hl93.Impact, check.Distribution.For(traffic)),
        };

    /// <summary>The lower of the capacities under HL-93 and under a platoon's factored effect on the girder.</summary>
    internal static double CapacityWith(this Check check, double live) =>
        Math.Min(check.Capacity, check.CapacityUnder?.Invoke(live) ?? check.Capacity);

    // The factor for adjacent traffic was calibrated on girders that just carry HL-93. On a weaker one the next lane's
    // load does not shrink with the reserve, so it keeps the share that it has there.
    internal static double Guarded(this Check check, double reserve, Traffic traffic, double cov, Criteria criteria)
    {
        double shortfall =
            traffic == Traffic.Adjacent && check.Factors.Inventory is double design
                ? Math.Max(0, (design * check.DesignEffect()) - reserve)
                : 0;
        return shortfall == 0
            ? reserve
            : reserve
                - (
                    shortfall
                    * (
                        (
                            check.Factors.Platoon(traffic, cov, criteria)
                            / check.Factors.Platoon(Traffic.Alone, cov, criteria)
                        ) - 1
                    )
                );
    }
}
