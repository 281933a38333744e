using System.Text.RegularExpressions;

namespace Headway.Precompute.Records;

/// <summary>The columns of a ratings sheet. Letter case, blanks and punctuation in their names count for nothing.</summary>
internal static partial class RatingsColumns
{
    public const string Structure = "structure";
    public const string State = "state";
    public const string Name = "name";
    public const string Road = "road";
    public const string Lat = "lat";
    public const string Lon = "lon";
    public const string Type = "type";
    public const string SpansFt = "spans_ft";
    public const string SpansM = "spans_m";
    public const string Continuous = "continuous";
    public const string RatingLoad = "rating_load";
    public const string Inventory = "inventory_factor";
    public const string Operating = "operating_factor";
    public const string DesignLoad = "design_load";
    public const string Open = "open_to_legal_loads";

    /// <summary>Follows a legal vehicle's name.</summary>
    public const string FactorSuffix = "_factor";

    public static readonly string[] All =
    [
        Structure,
        State,
        Name,
        Road,
        Lat,
        Lon,
        Type,
        SpansFt,
        SpansM,
        Continuous,
        RatingLoad,
        Inventory,
        Operating,
        DesignLoad,
        Open,
    ];

    private static readonly Dictionary<string, string> OtherNames = new()
    {
        ["structure_number"] = Structure,
        ["structure_no"] = Structure,
        ["bridge_number"] = Structure,
        ["latitude"] = Lat,
        ["longitude"] = Lon,
        ["span_ft"] = SpansFt,
        ["span_m"] = SpansM,
        ["inventory_rf"] = Inventory,
        ["operating_rf"] = Operating,
        ["inventory_rating_factor"] = Inventory,
        ["operating_rating_factor"] = Operating,
        ["open"] = Open,
    };

    public static bool IsHeader(IReadOnlyList<string> names) =>
        names.Count > 1 && names.Select(Plain).Contains(Structure);

    /// <summary>A column's name as it is written here.</summary>
    public static string Plain(string name)
    {
        string plain = Others().Replace(name.ToLowerInvariant(), "_").Trim('_');
        return OtherNames.GetValueOrDefault(plain, plain);
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex Others();
}
