using System.Text.RegularExpressions;
using Headway.Calibration.Screening;
using Headway.Precompute.Roads;

namespace Headway.Precompute.Inventories;

/// <summary>One row of an inventory file: which structure it is and where, and the items that screening judges.</summary>
/// <param name="Line">Its line, its row in a workbook or its place in a JSON list, from 1. No two entries of a file share one.</param>
/// <param name="Fault">Why the items cannot be judged as read.</param>
internal sealed partial record InventoryEntry(int Line, string Structure, InventoryRow Row, Refusal? Fault)
{
    /// <summary>Whether nothing but its structure number was read, and that may be wrong too.</summary>
    public bool IsUnread { get; init; }

    public int? State { get; init; }

    public int? County { get; init; }

    public string CountyName { get; init; } = "";

    public string Road { get; init; } = "";

    /// <summary>Items 5B and 5D, such as "I 80". The SNBI may give several, as in "I 80, US 6".</summary>
    public string SignedRoute { get; init; } = "";

    public string Crosses { get; init; } = "";

    public Place? Place { get; init; }

    /// <summary>The inventory's year, in an export of several.</summary>
    public int? Year { get; init; }

    /// <summary>The year of item 90, the last routine inspection.</summary>
    public int? InspectionYear { get; init; }

    /// <summary>Item 5B: 1 for an Interstate, 2 for a US route, 3 for a state's.</summary>
    public int? RoutePrefix { get; init; }

    /// <summary>Item 26.</summary>
    public int? FunctionalClass { get; init; }

    /// <summary>Item 104: whether the route is on the National Highway System.</summary>
    public bool? IsOnNhs { get; init; }

    /// <summary>Whether the route is an Interstate: by item 5B, or else by item 26, or else by the road's name.</summary>
    public bool IsInterstate =>
        this switch
        {
            { RoutePrefix: int prefix } => prefix == 1,
            { FunctionalClass: not null } => HasInterstateClass,
            _ => InterstateName().IsMatch(Road) && !BesideInterstate().IsMatch(Road),
        };

    /// <summary>Item 26 counts even against item 5B, since Alaska records some of its Interstates as state routes.</summary>
    public HighwayNetwork Network =>
        IsOnNhs switch
        {
            _ when IsInterstate || HasInterstateClass => HighwayNetwork.Interstate,
            true => HighwayNetwork.OtherNhs,
            false => HighwayNetwork.OffNhs,
            null => HighwayNetwork.NotGiven,
        };

    /// <summary>Whether a spreadsheet has rounded the structure number, so that it no longer tells bridges apart.</summary>
    public bool HasLostNumber => IsLostNumber(Structure);

    // Rural and urban.
    private bool HasInterstateClass => FunctionalClass is 1 or 11;

    /// <inheritdoc cref="HasLostNumber"/>
    public static bool IsLostNumber(string structure) => Exponent().IsMatch(structure);

    /// <summary>A route as it is signed, or empty text for one that is not an Interstate, a US route or a state's.</summary>
    /// <param name="prefix">Item 5B.</param>
    public static string Sign(int? prefix, string number) =>
        prefix switch
        {
            1 => $"I {number}",
            2 => $"US {number}",
            3 => $"SR {number}",
            _ => "",
        };

    [GeneratedRegex(@"\b([NSEW]B)?(I|IH|INTERSTATE)[- ]*0*[1-9][0-9]{0,2}(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex InterstateName();

    [GeneratedRegex(
        @"\b(BUS|BUSINESS|BL|FRONTAGE|FRTG|OLD|(OVER|UNDER) +I[A-Z]*[- ]*[0-9]+)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BesideInterstate();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee]\+[0-9]+$")]
    private static partial Regex Exponent();
}
