using System.Text.RegularExpressions;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>A column or a JSON key that holds an SNBI item. Its name has the item's id, with or without dots, among any words.</summary>
/// <param name="Label">The name's other numbers, which tell one span set or status from another: the 2 of <c>B.SP.04 (2)</c>.</param>
internal sealed partial record SnbiField(string Name, SnbiItem Item, string Label)
{
    private static readonly Dictionary<string, SnbiItem> ByKey = SnbiItem.All.ToDictionary(
        item => item.Id.Replace(".", ""),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Whether the name gives a length in metres or a rating in tons, where the SNBI has feet and factors.</summary>
    public bool HasOtherUnit =>
        Item.Id.StartsWith("B.G.", StringComparison.Ordinal)
            ? Metres().IsMatch(Name)
            : (Item == SnbiItem.Inventory || Item == SnbiItem.Operating) && Tons().IsMatch(Name);

    /// <summary>Null unless the name is that of an item that screening reads.</summary>
    public static SnbiField? Named(string name)
    {
        Match id = Id().Match(name);
        if (!ByKey.TryGetValue($"B{id.Groups["section"]}{id.Groups["number"]}", out SnbiItem? item))
        {
            return null;
        }

        IEnumerable<string> numbers = Number().Matches(name.Remove(id.Index, id.Length)).Select(found => found.Value);
        return new(name, item, string.Join(' ', numbers));
    }

    public static bool HasBridgeNumber(IReadOnlyList<string> names) =>
        names.Any(name => Named(name)?.Item == SnbiItem.Number)
        && names.Any(name => Named(name) is { } other && other.Item != SnbiItem.Number);

    [GeneratedRegex(
        "(?<![A-Z0-9])B[._ -]?(?<section>[A-Z]{1,2})[._ -]?(?<number>[0-9]{2})(?![0-9])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Id();

    // With its letter, if it is a set's name such as M01.
    [GeneratedRegex("((?<![A-Za-z])[A-Za-z])?[0-9]+")]
    private static partial Regex Number();

    [GeneratedRegex("(?<![A-Z])(M|MT|METERS?|METRES?|METRIC)(?![A-Z])", RegexOptions.IgnoreCase)]
    private static partial Regex Metres();

    [GeneratedRegex("(?<![A-Z])TON(S|NES)?(?![A-Z])", RegexOptions.IgnoreCase)]
    private static partial Regex Tons();
}
