using System.Text.Json;
using Headway.Hosting;
using Headway.Precompute.Sheets;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>Gathers the bridges of one SNBI file, from nested JSON or from flat tables, and notes which items the file has.</summary>
internal sealed class SnbiGatherer(string path)
{
    // So that a file whose keys never repeat cannot fill the memory with them.
    private const int MostRememberedNames = 10_000;

    // The arrays of FHWA's schema that screening reads. Elements, works and substructure sets are passed over.
    private static readonly HashSet<string> Lists = new(
        ["SPANSETS", "FEATURES", "ROUTES", "POSTINGSTATUSES", "POSTINGEVALUATIONS", "INSPECTIONS"],
        StringComparer.Ordinal
    );

    private readonly Dictionary<string, (SnbiField? Field, bool IsList)> meanings = [];

    /// <summary>The items that have had a column or a key so far, even a blank one.</summary>
    public HashSet<SnbiItem> Items { get; } = [];

    public SnbiRecord Read(JsonRecord json)
    {
        var record = new SnbiRecord(json.Number, json.Where) { Point = json.Point };
        AddObject(record, json.Fields, [], json.Where);
        return record;
    }

    /// <summary>Joins the rows of all the sheets by state and bridge number, in the order of each bridge's first row.</summary>
    public IReadOnlyCollection<SnbiRecord> Read(Sheet[] sheets)
    {
        bool hasStates = sheets.All(sheet => ColumnOf(sheet, SnbiItem.State) >= 0);
        var bridges = new OrderedDictionary<(string State, string Number, int LoneLine), SnbiRecord>();
        int lastLine = 0;
        foreach (Sheet sheet in sheets)
        {
            CheckOnce(sheet);
            (int state, int number) = (ColumnOf(sheet, SnbiItem.State), ColumnOf(sheet, SnbiItem.Number));
            var width = new RowWidth(sheet.Header, sheet.Rows.Select(row => row.Cells));

            // Lines count on from one sheet to the next, since no two entries may share one.
            int linesBefore = lastLine;
            foreach (SheetRow row in sheet.Rows)
            {
                lastLine = linesBefore + row.Line;
                string name = InventoryCell.Unquoted(row[number]);
                bool isAlone = InventoryCell.IsBlank(name) || InventoryEntry.IsLostNumber(name);
                var key = (
                    hasStates ? InventoryCell.Unquoted(row[state]).TrimStart('0') : "",
                    name,
                    isAlone ? lastLine : 0
                );
                if (!bridges.TryGetValue(key, out SnbiRecord? bridge))
                {
                    bridges[key] = bridge = new(lastLine, sheet.Within(row.Line));
                }

                AddRow(bridge, sheet, row, width.Damage(row.Cells));
            }
        }

        return bridges.Values;
    }

    /// <summary>Whether a sheet has anything to read beyond the state and the bridge number.</summary>
    public bool IsOfUse(Sheet sheet) =>
        sheet
            .Header.Select(Meaning)
            .Any(meaning =>
                meaning.IsList
                || (meaning.Field is { Item: var item } && item != SnbiItem.State && item != SnbiItem.Number)
            );

    private int ColumnOf(Sheet sheet, SnbiItem item) =>
        sheet.Header.ToList().FindIndex(name => Meaning(name).Field?.Item == item);

    private void CheckOnce(Sheet sheet)
    {
        foreach (SnbiItem item in SnbiItem.All.Where(item => item.Part == SnbiPart.Bridge))
        {
            if (sheet.Header.Count(name => Meaning(name).Field?.Item == item) > 1)
            {
                throw new BadInputException(
                    $"{sheet.Where(sheet.HeaderLine)}: {item.Id}: expected once, found twice; delete one of the columns"
                );
            }
        }
    }

    private void AddRow(SnbiRecord record, Sheet sheet, SheetRow row, string? damage)
    {
        if (
            row.Cells.Any(cell => cell.Contains("ID", StringComparison.OrdinalIgnoreCase))
            && SnbiField.HasBridgeNumber(row.Cells)
        )
        {
            throw DelimitedRecords.SecondHeader(sheet, row);
        }

        string from = sheet.Within(row.Line);
        if (damage != null)
        {
            record.Spoil($"{from} has {damage}");
        }

        var cells = new List<(SnbiField Field, string Text)>();
        for (int column = 0; column < sheet.Header.Count; column++)
        {
            string name = sheet.Header[column];
            (SnbiField? field, bool isList) = Meaning(name);
            if (field != null)
            {
                cells.Add((field, InventoryCell.Unquoted(row[column])));
            }
            else if (isList)
            {
                AddListText(record, name, row[column], [], from);
            }
        }

        record.Add(cells, from);
    }

    // A route is given the type and location of the feature that it is listed under.
    private void AddObject(
        SnbiRecord record,
        (string Name, JsonElement Value)[] fields,
        (SnbiField Field, string Text)[] inherited,
        string from
    )
    {
        List<(SnbiField Field, string Text)> cells = [];
        List<(string Name, JsonElement Value)> lists = [];
        foreach ((string name, JsonElement value) in fields)
        {
            (SnbiField? field, bool isList) = Meaning(name);
            if (field != null)
            {
                cells.Add((field, JsonRecord.TextOf(value)));
            }
            else if (isList)
            {
                lists.Add((name, value));
            }
        }

        cells.AddRange([.. inherited.Where(given => !cells.Exists(own => own.Field.Item == given.Field.Item))]);
        record.Add(cells, from);
        foreach ((string name, JsonElement list) in lists)
        {
            AddList(record, name, list, [.. cells.Where(cell => NamesFeature(cell.Field.Item))], from);
        }

        static bool NamesFeature(SnbiItem item) => item == SnbiItem.FeatureType || item == SnbiItem.FeatureLocation;
    }

    private void AddList(
        SnbiRecord record,
        string name,
        JsonElement list,
        (SnbiField Field, string Text)[] inherited,
        string from
    )
    {
        switch (list.ValueKind)
        {
            case JsonValueKind.Null:
                break;
            case JsonValueKind.Object:
                AddObject(record, JsonRecord.FieldsOf(list), inherited, from);
                break;
            case JsonValueKind.Array:
                foreach (JsonElement member in list.EnumerateArray())
                {
                    AddList(record, name, member, inherited, from);
                }

                break;
            default:
                AddListText(record, name, JsonRecord.TextOf(list), inherited, from);
                break;
        }
    }

    // A GIS table has no arrays, so it keeps each as JSON in one text field.
    private void AddListText(
        SnbiRecord record,
        string name,
        string text,
        (SnbiField Field, string Text)[] inherited,
        string from
    )
    {
        if (ParseList(text) is JsonElement list)
        {
            AddList(record, name, list, inherited, from);
        }
        else if (!InventoryCell.IsBlank(text))
        {
            record.Spoil($"{from} has no whole JSON list in {name}");
        }
    }

    private static JsonElement? ParseList(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return document.RootElement.ValueKind is JsonValueKind.Array or JsonValueKind.Object
                ? document.RootElement.Clone()
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private (SnbiField? Field, bool IsList) Meaning(string name)
    {
        if (meanings.TryGetValue(name, out (SnbiField? Field, bool IsList) meaning))
        {
            return meaning;
        }

        string letters = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
        meaning = (SnbiField.Named(name), Lists.Contains(letters));
        if (meaning.Field is { HasOtherUnit: true })
        {
            throw new BadInputException(
                $"{path}: {name}: the SNBI has lengths in feet and ratings as factors; export the item as it is recorded"
            );
        }

        // An empty list of statuses shows that the file would have had them.
        if ((letters == "POSTINGSTATUSES" ? SnbiItem.Status : meaning.Field?.Item) is SnbiItem item)
        {
            Items.Add(item);
        }

        if (meanings.Count < MostRememberedNames)
        {
            meanings[name] = meaning;
        }

        return meaning;
    }
}
