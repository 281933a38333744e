namespace Headway.Gateway.Sources;

/// <summary>The units that a CSV header or a layout may name, each in grams, micrometres or mm/s.</summary>
internal static class FieldUnits
{
    public static readonly OrderedDictionary<string, double> Weight = new()
    {
        ["kg"] = 1000,
        ["t"] = 1e6,
        ["tonne"] = 1e6,
        ["tonnes"] = 1e6,
        ["lb"] = 453.59237,
        ["lbs"] = 453.59237,
        ["kip"] = 453_592.37,
        ["kips"] = 453_592.37,
        ["kn"] = 1e6 / 9.80665,
    };

    public static readonly OrderedDictionary<string, double> Length = new()
    {
        ["m"] = 1e6,
        ["cm"] = 1e4,
        ["mm"] = 1000,
        ["ft"] = 304_800,
        ["in"] = 25_400,
    };

    public static readonly OrderedDictionary<string, double> Speed = new()
    {
        ["mps"] = 1000,
        ["kmh"] = 1000 / 3.6,
        ["kph"] = 1000 / 3.6,
        ["mph"] = 447.04,
        ["fps"] = 304.8,
    };

    /// <summary>In milliseconds.</summary>
    public static readonly OrderedDictionary<string, double> Time = new() { ["s"] = 1000, ["ms"] = 1 };
}
