using Headway.Calibration.Girders;
using Headway.Calibration.Loads;

namespace Headway.Calibration.Screening;

/// <summary>What items 63 to 66 of an inventory row can be trusted for.</summary>
internal static class RecordedRating
{
    /// <summary>US tons for a factor of 1: the HS20 truck. FHWA's 32.4 metric tons is a little less, so this errs low.</summary>
    public const double TonsPerFactor = 36;

    public const double UsTonsPerMetricTon = 500 / Units.KgPerKip;

    /// <summary>98.9 metric tons. A rating at the top of its range is at least this.</summary>
    public const double HighestUncappedTons = 98.9 * UsTonsPerMetricTon;

    // Ratings stop at 99.9 metric tons. Under 3 US tons a bridge must be closed.
    private const double MostTons = 109.1,
        LeastTons = 3;

    // Under a code for rating factors, so few tons are likelier a factor that was never converted, or converted wrongly.
    private const double LeastTonsFromFactor = 10;

    // Operating over inventory, where strength sets both: load factor, allowable stress, and LRFR.
    private const double LoadFactorRatio = 2.17 / 1.3,
        AllowableStressRatio = 0.75 / 0.55,
        LrfrRatio = 1.75 / 1.35;

    // Many ratings are rounded to whole tons.
    private const double Rounding = 1.05;

    // The most that design alone vouches for: HS25 over HS20, or Service III at a load factor of 1.0 over 0.8.
    private const double MostFromDesign = 1.25;

    // How far a steel girder's strength factor may lie above its Service II factor. The study girders reach 1.33.
    private const double StrengthOverServiceII = 1.35;

    // New bridges with federal aid have been designed for HL-93 since October 2007.
    private const int FirstHl93Year = 2008;

    /// <summary>Whether a rating is at the top of its field's range, and so is no rating.</summary>
    public static bool IsCapped(double? tons) => tons >= MostTons;

    /// <summary>The factor that a rating in US tons stands for, rounded down to 0.01. The tons are no finer than that.</summary>
    public static double? FactorOf(double? tons) =>
        tons is double known ? Math.Floor(Math.Round(100 * known / TonsPerFactor, 6)) / 100 : null;

    public static Refusal? Fault(InventoryRow row)
    {
        string item = row.InventoryMethod == null ? "63" : "65";
        return (row.InventoryTons, row.OperatingTons, row.InventoryMethod ?? row.OperatingMethod) switch
        {
            (null, _, _) => new(
                Refusal.Missing,
                "item 66, the inventory rating; an operating rating alone ignores Service III"
            ),
            (0, _, _) => new(Refusal.Placeholder, row.Says("66", 0)),
            (_, 0, _) => new(Refusal.Placeholder, row.Says("64", 0)),
            (>= MostTons, _, _) => new(
                Refusal.Placeholder,
                $"{row.Says("66", "99 metric tons or more")}, the top of its range"
            ),
            (_, >= MostTons, _) => new(
                Refusal.Placeholder,
                $"{row.Says("64", "99 metric tons or more")}, the top of its range"
            ),
            (_, _, null) => new(Refusal.Missing, "items 63 and 65, the rating method"),
            (_, _, '0') => new(Refusal.NotAnalysed, row.Says(item, "0, judgement")),
            (_, _, '4') => new(Refusal.NotAnalysed, row.Says(item, "4, a load test")),
            (_, _, '5') => new(Refusal.NotAnalysed, row.Says(item, "5, none")),
            (_, _, not (>= '1' and <= '8' or >= 'A' and <= 'F')) => new(
                Refusal.Damaged,
                $"item {item} is no rating method"
            ),
            _ when row.OperatingMethod is '0' or '4' or '5' => new(
                Refusal.NotAnalysed,
                row.Says("63", row.OperatingMethod)
            ),
            (< LeastTonsFromFactor, _, >= '6' and <= '8' or >= 'D') => new(
                Refusal.Placeholder,
                $"item 66 is {row.InventoryTons:0.#} US tons under a code for rating factors, and may not be in tons"
            ),
            (< LeastTons, _, _) => new(Refusal.Placeholder, $"item 66 is under {LeastTons} US tons, or is not in tons"),
            _ when row.OperatingTons <= row.InventoryTons => new(
                Refusal.Placeholder,
                "the operating rating is no higher than the inventory rating"
            ),
            _ => null,
        };
    }

    /// <summary>The design load and the factor to count on, rounded down. The row must have no <see cref="Fault"/>.</summary>
    public static (RatingLoad Load, double Factor) Credit(InventoryRow row, Material?[] materials)
    {
        char method = row.InventoryMethod ?? row.OperatingMethod!.Value;
        double ratio = method switch
        {
            '3' or '8' or 'C' or 'F' => LrfrRatio,
            '2' or '7' or 'B' or 'E' => AllowableStressRatio,
            _ => LoadFactorRatio,
        };
        double tons = row.InventoryTons!.Value,
            factor = Math.Min(tons, row.OperatingTons / ratio ?? tons) / TonsPerFactor;

        // Service III has no operating level, so where it sets the inventory rating the two lie further apart.
        bool showsServiceIII = row.OperatingTons / tons > ratio * Rounding;

        // LRFR in tons is meant to be for HS20, but some agencies report the HL-93 factor times 36 tons.
        bool isHl93 = method is '8' or 'F' || (method is '3' or 'C' && IsTooLowForHs20(row, tons / TonsPerFactor));

        // Nothing shows whether Service II was rated, so above what design vouches for, the factor may be for strength alone.
        // A load factor rating has that much in hand already, in its higher load factors.
        if (materials.Contains(Material.Steel) && method is '3' or '8' or 'C' or 'F')
        {
            factor = Math.Max(Math.Min(factor, 1), factor / StrengthOverServiceII);
        }

        if (materials.Contains(Material.Prestressed) && !showsServiceIII)
        {
            factor = Math.Min(factor, MostFromDesign);
        }

        return (isHl93 ? RatingLoad.Hl93 : RatingLoad.Hs20, Math.Floor(Math.Round(1000 * factor, 6)) / 1000);
    }

    // HL-93 is the heavier load, so true tons of HS20 that were read as HL-93 would be credited up to half as much again.
    // They are ruled out only where they would leave the bridge short of its own design load, on a span of its mean length.
    private static bool IsTooLowForHs20(InventoryRow row, double factor)
    {
        bool designedForHl93 =
            row.DesignLoad is 'A' or 'B' || (row.DesignLoad == null && row.YearBuilt >= FirstHl93Year);
        if (!designedForHl93 || factor > MostFromDesign)
        {
            return false;
        }

        double meanFt = Math.Min(
            row.WorstSpanFt!.Value,
            row.LengthFt > 0 ? row.LengthFt.Value / row.SpanCount : double.MaxValue
        );
        return DesignRatios
            .Effects(Math.Max(SpanBounds.LeastSpanFt, meanFt), continuous: false)
            .All(effect => factor * Hl93.Impact * Hs20.Effect(effect) < effect.Hl93Effect);
    }
}
