namespace Headway.Core.Vehicles;

public static class WeightSources
{
    public const int Count = 5;

    /// <summary>The one with the least CoV, from which a search for the least trusted starts.</summary>
    public const WeightSource MostTrusted = WeightSource.WimTypeIII;

    /// <summary>The names in files and messages, in the order of <see cref="WeightSource"/>.</summary>
    public static readonly string[] Names =
    {
        "declared",
        "wim-type-i",
        "wim-type-ii",
        "wim-type-iii",
        "onboard-scale",
    };

    // NDOT SPR-FY22(011) chapter 7. The onboard scale is assumed as good as a Type II WIM.
    private static readonly int[] CovThousandths = { 180, 150, 160, 144, 160 };

    /// <summary>The coefficient of variation of the platoon's load effect, in thousandths.</summary>
    public static int CovPerMille(WeightSource source) => CovThousandths[(int)source];

    public static WeightSource LessTrusted(WeightSource a, WeightSource b) => CovPerMille(a) >= CovPerMille(b) ? a : b;
}
