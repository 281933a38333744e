using Headway.Precompute.Roads;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>One bridge of an SNBI file, as text, gathered from one JSON object or from any number of rows.</summary>
/// <param name="line">As <see cref="InventoryEntry.Line"/>.</param>
/// <param name="where">Where it starts, as a message names that: <c>line 3</c> or <c>feature 3</c>.</param>
internal sealed class SnbiRecord(int line, string where)
{
    private readonly List<(SnbiPart Kind, SnbiValues Values)> parts = [];

    public int Line => line;

    public string Where => where;

    /// <summary>The items that a bridge has only once.</summary>
    public SnbiValues Bridge { get; } = new();

    /// <summary>A GIS feature's own position.</summary>
    public Place? Point { get; init; }

    /// <summary>Why the values cannot be trusted, and where: "line 3 has 9 cells under 8 column names".</summary>
    public string? Damage { get; private set; }

    public SnbiValues[] Parts(SnbiPart kind) => [.. parts.Where(part => part.Kind == kind).Select(part => part.Values)];

    public void Spoil(string damage) => Damage ??= damage;

    /// <summary>Takes in the cells of one row, or the fields of one JSON object.</summary>
    /// <param name="from">The place of that row or object, for a message.</param>
    public void Add(IEnumerable<(SnbiField Field, string Text)> cells, string from)
    {
        foreach (
            IGrouping<SnbiPart, (SnbiField Field, string Text)> part in cells.GroupBy(cell => cell.Field.Item.Part)
        )
        {
            if (part.Key == SnbiPart.Bridge)
            {
                AddOwn(part, from);
                continue;
            }

            // A joined table repeats each span set for each status, so a repeat is dropped.
            foreach (SnbiValues values in Split([.. part]).Where(values => !values.IsEmpty))
            {
                if (!parts.Exists(known => known.Kind == part.Key && known.Values.IsSameAs(values)))
                {
                    parts.Add((part.Key, values));
                }
            }
        }
    }

    // Where a row has an item more than once, the labels tell which cells go together, or else their order does.
    private static SnbiValues[] Split((SnbiField Field, string Text)[] cells)
    {
        bool repeats = cells.DistinctBy(cell => cell.Field.Item).Count() < cells.Length;
        var counts = new Dictionary<(SnbiItem Item, string Label), int>();
        var found = new OrderedDictionary<(string Label, int Order), SnbiValues>();
        foreach ((SnbiField field, string text) in cells)
        {
            string label = repeats ? field.Label : "";
            int order = counts[(field.Item, label)] = counts.GetValueOrDefault((field.Item, label)) + 1;
            found.TryAdd((label, order), new());
            found[(label, order)].TryAdd(field.Item, text);
        }

        return [.. found.Values];
    }

    private void AddOwn(IEnumerable<(SnbiField Field, string Text)> cells, string from)
    {
        foreach (((_, SnbiItem item, _), string text) in cells)
        {
            // One sheet may have a state's code as text and another as a number.
            if (!Bridge.TryAdd(item, text) && Bridge[item]!.TrimStart('0') != text.TrimStart('0'))
            {
                Spoil($"{from} has {text} for {item.Id}, which the same bridge also has as {Bridge[item]}");
            }
        }
    }
}
