using System.Text.RegularExpressions;
using Headway.Calibration.Screening;
using Headway.Precompute.Roads;

namespace Headway.Precompute.Inventories;

/// <summary>One row of an inventory file: which structure it is and where, and the items that screening judges.</summary>
/// <param name="Fault">Why the items cannot be judged as read.</param>
internal sealed partial record InventoryEntry(int Line, string Structure, InventoryRow Row, Refusal? Fault)
{
    /// <summary>Whether nothing but its structure number was read, and that may be wrong too.</summary>
    public bool IsUnread { get; init; }

    public int? State { get; init; }

    public int? County { get; init; }

    public string CountyName { get; init; } = "";

    public string Road { get; init; } = "";

    /// <summary>Items 5B and 5D, such as "I 80".</summary>
    public string SignedRoute { get; init; } = "";

    public string Crosses { get; init; } = "";

    public Place? Place { get; init; }

    /// <summary>The inventory's year, in an export of several.</summary>
    public int? Year { get; init; }

    /// <summary>Whether a spreadsheet has rounded the structure number, so that it no longer tells bridges apart.</summary>
    public bool HasLostNumber => Exponent().IsMatch(Structure);

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee]\+[0-9]+$")]
    private static partial Regex Exponent();
}
