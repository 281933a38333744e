using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Calibration.Screening;

namespace Headway.Tests.Screening;

/// <summary>The inventory row that an owner would file for a bridge, from its own ratings.</summary>
internal static class OwnRow
{
    /// <summary>LRFR under HL-93, as a factor: method 8.</summary>
    public static InventoryRow Lrfr(CalibratedBridge bridge)
    {
        // Only a rated girder has a Service I factor of its own.
        double? Inventory(Check check) =>
            check.Inventory() ?? (bridge.Bridge.Girder is RatedGirder ? check.Capacity / check.DesignEffect() : null);
        return Row(
            bridge,
            '8',
            bridge.Checks.Min(Inventory).Value,
            bridge.Checks.Min(check => check.Operating()).Value
        );
    }

    /// <summary>LRFR in tons of HS20, as the Coding Guide defines method 3, for a bridge that was designed for HL-93.</summary>
    public static InventoryRow LrfrInTons(CalibratedBridge bridge)
    {
        var overHs20 = bridge
            .Checks.Select(check => check.Effect)
            .Distinct()
            .ToDictionary(effect => effect, effect => effect.Hl93Effect / (Hs20.Effect(effect) * Hl93.Impact));
        double Least(Func<Check, double?> factor) =>
            bridge.Checks.Min(check => factor(check) * overHs20[check.Effect]).Value;
        return Row(bridge, '3', Least(check => check.Inventory()), Least(check => check.Operating())) with
        {
            DesignLoad = 'A',
        };
    }

    /// <summary>LRFR under HL-93 from an owner who rates for strength alone.</summary>
    public static InventoryRow StrengthOnly(CalibratedBridge bridge)
    {
        Check[] strength = [.. bridge.Checks.Where(check => check.LimitState == LimitState.StrengthI)];
        return Row(
            bridge,
            '8',
            strength.Min(check => check.Inventory()).Value,
            strength.Min(check => check.Operating()).Value
        );
    }

    /// <summary>
    /// Load factor rating under HS20, method 1 (Manual for Bridge Evaluation, 6B.4 and 6B.5.3): a girder carries S/11 lanes,
    /// or an exterior one what the lever rule gives if that is more. The capacities stay those of LRFD.
    /// </summary>
    public static InventoryRow LoadFactor(CalibratedBridge bridge, double spacingFt, bool strengthOnly = false)
    {
        var hs20 = bridge
            .Checks.Select(check => check.Effect)
            .Distinct()
            .ToDictionary(effect => effect, effect => Hs20.Effect(effect) * Hs20.Impact(effect.SpanFt));
        double Live(Check check) =>
            hs20[check.Effect]
            * check.PerLiveEffect
            * Math.Max(spacingFt / 11, check.Position == Position.Exterior ? check.Distribution.Alone : 0);
        double Strength(Check check) =>
            ((check.Resistance.Value.Phi * check.Capacity) - ((check.Dead.Nominal > 0 ? 1.3 : 1) * check.Dead.Nominal))
            / Live(check);
        (double Inventory, double? Operating)[] ratings =
        [
            .. bridge
                .Checks.Where(check => !strengthOnly || check.LimitState == LimitState.StrengthI)
                .Select<Check, (double, double?)>(check =>
                    check.LimitState switch
                    {
                        LimitState.StrengthI => (Strength(check) / 2.17, Strength(check) / 1.3),
                        LimitState.ServiceII => (
                            check.Reserve(check.Capacity) / Live(check) / 1.67,
                            check.Reserve(check.Capacity) / Live(check)
                        ),
                        LimitState.ServiceIII => (check.Reserve(check.Capacity) / Live(check), null),
                        _ => (double.MaxValue, null),
                    }
                ),
        ];
        return Row(bridge, '1', ratings.Min(rating => rating.Inventory), ratings.Min(rating => rating.Operating).Value);
    }

    /// <summary>As an InfoBridge export without the longest span or the approach spans has it.</summary>
    public static InventoryRow Sparse(this InventoryRow row) => row with { LongestSpanFt = null, ApproachSpans = null };

    // Ratings are held under the top of their range, which would be refused as a placeholder.
    private static InventoryRow Row(CalibratedBridge bridge, char method, double inventory, double operating)
    {
        IReadOnlyList<double> spans = bridge.Beam.SpansFt;
        return new InventoryRow
        {
            Material =
                bridge.Bridge.Girder.Material switch
                {
                    Material.Reinforced => 1,
                    Material.Steel => 3,
                    _ => 5,
                } + (spans.Count > 1 ? 1 : 0),
            Design = 2,
            MainSpans = spans.Count,
            ApproachSpans = 0,
            LongestSpanFt = spans.Max(),
            LengthFt = spans.Sum() + 2,
            InventoryMethod = method,
            OperatingMethod = method,
            InventoryTons = Math.Min(100, 36 * inventory),
            OperatingTons = Math.Min(108, 36 * operating),
        };
    }
}
