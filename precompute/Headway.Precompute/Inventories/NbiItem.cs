namespace Headway.Precompute.Inventories;

/// <summary>An item of the National Bridge Inventory that screening reads.</summary>
/// <param name="Number">As the Recording and Coding Guide has it.</param>
/// <param name="Column">Its first column in the fixed-width record, from 1 (fhwa.dot.gov/bridge/nbi/format.cfm); 0 if it is not there.</param>
internal sealed record NbiItem(string Number, int Column, int Width)
{
    private static readonly List<NbiItem> Known = [];

    // The third digit of item 1 is a region.
    public static readonly NbiItem State = Add("1", 1, 2),
        Structure = Add("8", 4, 15),
        RecordType = Add("5A", 19, 1),
        RoutePrefix = Add("5B", 20, 1),
        RouteNumber = Add("5D", 22, 5);
    public static readonly NbiItem County = Add("3", 30, 3),
        Crosses = Add("6A", 38, 24),
        Road = Add("7", 63, 18),
        Lat = Add("16", 130, 8),
        Lon = Add("17", 138, 9);
    public static readonly NbiItem YearBuilt = Add("27", 157, 4),
        Traffic = Add("29", 165, 6),
        DesignLoad = Add("31", 175, 1),
        Status = Add("41", 199, 1),
        ServiceOn = Add("42A", 200, 1);
    public static readonly NbiItem Material = Add("43A", 202, 1),
        Design = Add("43B", 203, 2),
        ApproachMaterial = Add("44A", 205, 1),
        ApproachDesign = Add("44B", 206, 2);
    public static readonly NbiItem MainSpans = Add("45", 208, 3),
        ApproachSpans = Add("46", 211, 4),
        LongestSpan = Add("48", 218, 5),
        Length = Add("49", 223, 6);
    public static readonly NbiItem Deck = Add("58", 259, 1),
        Superstructure = Add("59", 260, 1),
        Substructure = Add("60", 261, 1);
    public static readonly NbiItem OperatingMethod = Add("63", 264, 1),
        Operating = Add("64", 265, 3),
        InventoryMethod = Add("65", 268, 1),
        Inventory = Add("66", 269, 3);
    public static readonly NbiItem Posting = Add("70", 275, 1),
        Temporary = Add("103", 359, 1),
        TruckPercent = Add("109", 370, 2);

    public static readonly NbiItem FunctionalClass = Add("26", 155, 2);
    public static readonly NbiItem Culvert = Add("62", 263, 1);
    public static readonly NbiItem InspectionDate = Add("90", 287, 4);
    public static readonly NbiItem Nhs = Add("104", 360, 1);

    // InfoBridge's own columns.
    public static readonly NbiItem CountyName = Add("3 name", 0, 0),
        Year = Add("year", 0, 0);

    public static IReadOnlyList<NbiItem> All => Known;

    /// <summary>The items that have a unit. The fixed-width record gives them in tenths of metres and of metric tons.</summary>
    public static IReadOnlyList<NbiItem> Measures { get; } = [LongestSpan, Length, Operating, Inventory];

    /// <summary>Its place in <see cref="All"/>.</summary>
    public int Index { get; private init; }

    public bool IsLength => this == LongestSpan || this == Length;

    private static NbiItem Add(string number, int column, int width)
    {
        Known.Add(new(number, column, width) { Index = Known.Count });
        return Known[^1];
    }
}
