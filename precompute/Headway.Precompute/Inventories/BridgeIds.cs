using System.Text.RegularExpressions;

namespace Headway.Precompute.Inventories;

/// <summary>Bridge ids for inventory rows. They are safe as file names on any system, and as levels of a topic.</summary>
internal static partial class BridgeIds
{
    private const int MostSlugLength = 40;

    /// <summary>In lower case, with hyphens for all else but letters and digits, and without the leading zeros that spreadsheets drop.</summary>
    public static string Slug(string structure)
    {
        string slug = LeadingZeros().Replace(Others().Replace(structure.ToLowerInvariant(), "-").Trim('-'), "");
        return slug[..Math.Min(slug.Length, MostSlugLength)];
    }

    /// <summary>A row's id, if no other row comes to the same.</summary>
    public static string Plain(InventoryEntry entry) => Plain(entry.State, entry.Structure);

    /// <param name="state">Its FIPS code, if it is known.</param>
    public static string Plain(int? state, string structure) =>
        $"nbi-{(state == null ? "" : $"{state:00}-")}{Slug(structure)}".TrimEnd('-');

    /// <summary>
    /// Each row's id, by its line. Different bridges that would share one get their line added. A row has none if a later
    /// year's row is of the same structure, if it is unread, or if it only records a route underneath.
    /// </summary>
    public static Dictionary<int, string> For(IEnumerable<InventoryEntry> entries)
    {
        IEnumerable<InventoryEntry> current =
            from entry in entries
            where !entry.IsUnread && entry.Row.RecordType is null or '1'
            group entry by (entry.State, entry.Structure, entry.HasLostNumber ? entry.Line : 0) into years
            let latest = years.Max(entry => entry.Year)
            from entry in years
            where entry.Year == latest
            select entry;
        return (
            from entry in current
            group entry by Plain(entry) into alike
            let shared = alike.Skip(1).Any()
            from entry in alike
            select (entry.Line, Id: shared || entry.HasLostNumber ? $"{alike.Key}_line{entry.Line}" : alike.Key)
        ).ToDictionary();
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex Others();

    [GeneratedRegex("^0+(?=[a-z0-9])")]
    private static partial Regex LeadingZeros();
}
