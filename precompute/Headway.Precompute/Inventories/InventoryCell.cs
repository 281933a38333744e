using Headway.Hosting.Files;

namespace Headway.Precompute.Inventories;

/// <summary>What exports and spreadsheets do to the text of a cell.</summary>
internal static class InventoryCell
{
    private static readonly HashSet<string> Blanks = new(
        ["", "NA", "N/A", "NULL", "NAN", "NONE", "-"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>How numbers are spelled in JSON and in fixed-width records.</summary>
    public static NumberSpelling DecimalPoint { get; } = NumberSpelling.Of(["0.5"]);

    public static bool IsBlank(string cell) => Blanks.Contains(cell);

    /// <summary>Without FHWA's single quotes, of which a spreadsheet may keep only one, or the ="007" that keeps zeros.</summary>
    public static string Unquoted(string cell) =>
        (cell is ['=', '"', .., '"'] ? cell[2..^1] : cell).Trim('\'', '\0').Trim();
}
