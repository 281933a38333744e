namespace Headway.Calibration.Screening;

/// <summary>The seven kinds of bridge that platoons may harm, from FHWA's Truck Platooning Phase II (2025), section 2.7.</summary>
public static class ConcernCases
{
    /// <summary>Section 3.5.4 finds fatigue a concern from this span, though case 7 starts at 200 ft.</summary>
    public const double FatigueFromFt = 180;

    private const int Any = 9999;

    private static readonly int[] Reinforced = [1, 2],
        Steel = [3, 4],
        Prestressed = [5, 6];

    private static readonly Case[] Cases =
    [
        new(Steel, 0, 1973, "0123456", 24.3, "Service II"),
        new(Steel, 1974, Any, "03569", 24.3, "Service II"),
        new(Prestressed, 0, 1973, "0123456", 24.3, "Service III"),
        new(Prestressed, 1974, Any, "03569", 24.3, "Service III and I"),
        new(Prestressed, 1998, Any, "0AB", 36.5, "Service III"),
        new(Reinforced, 0, 1992, "01234569", 24.3, "Service I"),
        new(Steel, 1957, Any, null, 60.9, "fatigue"),
    ];

    /// <summary>The limit states that each case is about, from case 1.</summary>
    public static IEnumerable<string> Concerns => Cases.Select(each => each.Concern);

    /// <summary>The numbers of the cases that a row is in, or may be in for all that its missing items tell.</summary>
    public static int[] Of(InventoryRow row)
    {
        // A long culvert has many short cells, so its length says nothing of its span.
        if (
            row.Material is not int material
            || (row.IsCulvert ? row.LongestSpanFt : row.WorstSpanFt) is not double spanFt
        )
        {
            return [];
        }

        // The limits are in the inventory's own tenths of a metre.
        double spanM = Math.Round(spanFt * Units.MetresPerFoot, 1);
        return
        [
            .. Enumerable
                .Range(1, Cases.Length)
                .Where(number => Cases[number - 1].Admits(material, row.YearBuilt, row.DesignLoad, spanM)),
        ];
    }

    private sealed record Case(
        int[] Materials,
        int FromYear,
        int ToYear,
        string? DesignLoads,
        double LeastSpanM,
        string Concern
    )
    {
        public bool Admits(int material, int? year, char? designLoad, double spanM) =>
            Materials.Contains(material)
            && spanM >= LeastSpanM
            && (year == null || (year >= FromYear && year <= ToYear))
            && (DesignLoads == null || designLoad is not char code || DesignLoads.Contains(code));
    }
}
