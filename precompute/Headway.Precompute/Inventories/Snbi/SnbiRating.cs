using Headway.Calibration.Screening;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>Turns a bridge's design load, rating method and rating factors into items 31 and 63 to 66. It never rounds up.</summary>
internal static class SnbiRating
{
    /// <summary>A factor this high may be tons in the wrong field, or the field's greatest value.</summary>
    public const double LeastDoubtfulFactor = 10;

    // The classic items end at 99.9 metric tons, which stands for "at least this" or for nothing at all.
    private const double CappedTons = 110.1;

    // A real factor is cut to these, so that it is not taken for that cap and the operating factor stays the higher.
    private const double MostOperatingFactor = 3.03;
    private const double MostInventoryFactor = 3;

    private static readonly Dictionary<string, char> DesignLoads = new()
    {
        ["H10"] = '1',
        ["H15"] = '2',
        ["HS15"] = '3',
        ["H20"] = '4',
        ["HS20"] = '5',
        ["HS20M"] = '6',
        ["RR"] = '8',
        ["HS20PLUS"] = '9',
        ["HL93"] = 'A',
        ["HL93PLUS"] = 'B',
        ["X"] = 'C',
    };

    public static InventoryRow Fill(InventoryRow row, SnbiValues bridge, SnbiNumbers numbers, SnbiQuotes quotes)
    {
        char? designLoad = bridge.Code(SnbiItem.DesignLoad) is string load
            ? DesignLoads.GetValueOrDefault(load.Replace("-", ""), '0')
            : null;
        bool isDated = SnbiDate.Read(bridge.Code(SnbiItem.RatingDate)) != null;
        char? method = MethodOf(bridge, isDated, designedForHl93: designLoad is 'A' or 'B');
        (double? inventoryTons, double? operatingTons) = TonsOf(
            numbers.Number(bridge, SnbiItem.Inventory, SnbiNumbers.Factor),
            numbers.Number(bridge, SnbiItem.Operating, SnbiNumbers.Factor),
            isDated
        );
        quotes.Add(bridge, SnbiItem.RatingMethod, SnbiItem.Inventory, SnbiItem.Operating);
        return row with
        {
            DesignLoad = designLoad,
            InventoryMethod = method,
            OperatingMethod = method,
            InventoryTons = inventoryTons,
            OperatingTons = operatingTons,
        };
    }

    // No item says which load a factor is of, and FHWA's conversion gives LRFR to ratings in HS20 tons too. So HL-93
    // (8 or F) needs a rating date and a design method, which that conversion cannot supply.
    private static char? MethodOf(SnbiValues bridge, bool isDated, bool designedForHl93)
    {
        string? design = bridge.Code(SnbiItem.DesignMethod);
        return bridge.Code(SnbiItem.RatingMethod) switch
        {
            null => null,
            "LFR" => '6',
            "ASR" => '7',
            "LRFR" when isDated && design is "ASD" or "LFD" or "LRFD" => '8',
            "LRFR" => '3',
            "AR" when isDated && design == "LRFD" && designedForHl93 => 'F',
            "AR" when design == "LRFD" || designedForHl93 => 'C',
            "AR" => 'D',
            "LT" => '4',
            "EJ" => '0',
            "N" => '5',
            _ => '?',
        };
    }

    // The classic items count a factor of HL-93 in tons of HS20 too.
    // The conversion turns the classic cap, 99 or 99.9 metric tons, into a factor of 3.03 to 3.08 with no date.
    private static (double? Inventory, double? Operating) TonsOf(double? inventory, double? operating, bool isDated)
    {
        bool isReal = isDated && !(inventory >= LeastDoubtfulFactor || operating >= LeastDoubtfulFactor);
        double? Tons(double? factor, double most) =>
            factor switch
            {
                null => null,
                >= MostOperatingFactor when !isReal => CappedTons,
                double value => Math.Min(value, most) * RecordedRating.TonsPerFactor,
            };

        // Cutting must not put two factors in order that are not.
        double mostInventory = operating <= inventory ? MostOperatingFactor : MostInventoryFactor;
        return (Tons(inventory, mostInventory), Tons(operating, MostOperatingFactor));
    }
}
