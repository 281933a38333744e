using System.Text.RegularExpressions;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>The items of one part of a bridge, as text. An item that is blank is absent.</summary>
internal sealed partial class SnbiValues
{
    private readonly Dictionary<SnbiItem, string> texts = [];

    public bool IsEmpty => texts.Count == 0;

    public string? this[SnbiItem item] => texts.GetValueOrDefault(item);

    /// <summary>Keeps a value unless it is blank. False if the item has one already, which stays.</summary>
    public bool TryAdd(SnbiItem item, string text) => InventoryCell.IsBlank(text) || texts.TryAdd(item, text);

    public bool IsSameAs(SnbiValues other) =>
        texts.Count == other.texts.Count && texts.All(pair => other[pair.Key] == pair.Value);

    /// <summary>An item's code in capitals, without the words after it or a spreadsheet's decimals: "po - Open" is PO, and 7.0 is 7.</summary>
    public string? Code(SnbiItem item) =>
        this[item] is string text ? AfterCode().Replace(text, "").ToUpperInvariant() : null;

    /// <summary>An item and its value, for a reason: <c>B.PS.01 is PP</c>.</summary>
    public string Says(SnbiItem item) => $"{item.Id} is {this[item] ?? "blank"}";

    [GeneratedRegex(@"(?<=\S)(\s+[-\u2013(]|:).*$|(?<=^[0-9]+)[.,]0+$")]
    private static partial Regex AfterCode();
}
