using Headway.Hosting;
using Headway.Precompute.Inventories.Snbi;
using Headway.Precompute.Sheets;

namespace Headway.Precompute.Inventories;

/// <summary>A National Bridge Inventory file, in any of the forms of docs/inventories.md. No structure is dropped.</summary>
/// <param name="Items">The items that it has. For the SNBI, these are the classic items that its own stand for.</param>
internal sealed record NbiFile(string Path, IReadOnlyList<InventoryEntry> Entries, IReadOnlySet<NbiItem> Items)
{
    private const string Inventory = "a National Bridge Inventory file";
    private const int SampleRecords = 100;

    /// <summary>What a user should know about the file as a whole. Each reads on from the file's name and a colon.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether its items are those of the Specifications for the National Bridge Inventory (2022).</summary>
    public bool IsSnbi { get; init; }

    /// <param name="metric">The units of columns whose names give none; null to refuse those.</param>
    public static NbiFile Read(string path, bool? metric)
    {
        var source = SourceFile.Open(path);
        NbiFile file = source.Kind == FileKind.Json ? FromJson(source, metric) : FromTable(source, metric);
        var age = new InventoryAge();
        foreach (InventoryEntry entry in file.Entries)
        {
            age.Add(entry);
        }

        return file.Warning(age.Warning(DateTime.UtcNow.Year));
    }

    /// <summary>An item as this file's own specification names it: <c>item 41</c> or <c>B.PS.01</c>.</summary>
    public string NameOf(NbiItem item) => (IsSnbi ? SnbiItem.StandingFor(item)?.Id : null) ?? $"item {item.Number}";

    private static NbiFile FromJson(SourceFile source, bool? metric)
    {
        var json = new JsonRecords(source, names => HasStructure(names) || LacksStructure(names) != null);
        JsonRecord[] sample = [.. json.Read().Take(SampleRecords)];
        string[] names = [.. sample.SelectMany(record => record.Fields.Select(field => field.Name)).Distinct()];
        if (!HasStructure(names))
        {
            string found = sample.Length == 0 ? "no bridges" : "other fields";
            throw new BadInputException(
                LacksStructure(names) is string item
                    ? $"{source.Path}: expected a field for {item}"
                    : $"{source.Path}: expected {Inventory}, with a field such as STRUCTURE_NUMBER_008 or BID01 for each bridge, found JSON with {found}"
            );
        }

        NbiFile file = IsOfSnbi(names)
            ? SnbiFile.From(source.Path, json, metric)
            : ClassicFile.From(source.Path, json, metric);
        return file.Warning(
            json.IsOnePage ? "the server left bridges out of it (exceededTransferLimit); export the whole layer" : null
        );
    }

    private static NbiFile FromTable(SourceFile source, bool? metric)
    {
        if (source.Kind != FileKind.Text && source.Kind != FileKind.Workbook)
        {
            throw source.Kind.Refusal(source.Path, $"{Inventory} as text, JSON or a workbook");
        }

        Sheet[] sheets = Sheet.FindAll(source, HasStructure);
        if (sheets.Length == 0)
        {
            return source.Kind == FileKind.Text && FixedWidthRecords.Find(source) is { } records
                ? ClassicFile.FromFixedWidth(source.Path, records, metric)
                : throw NotOne(source);
        }

        bool isSnbi = IsOfSnbi(sheets[0].Header);
        Sheet[] read = isSnbi ? [.. sheets.Where(sheet => IsOfSnbi(sheet.Header))] : [sheets[0]];
        string[] left = [.. sheets.Except(read).Select(sheet => $"'{sheet.Name}'")];
        NbiFile file = isSnbi ? SnbiFile.From(read, metric) : ClassicFile.From(read[0], metric);
        return file.Warning(
            left.Length > 0
                ? $"sheet '{read[0].Name}' is read, but not {string.Join(" or ", left)}; to read another sheet, save it by itself"
                : null
        );
    }

    private static bool HasStructure(IReadOnlyList<string> names) =>
        new NbiHeader(names).IsInventory || SnbiField.HasBridgeNumber(names);

    // An export may have both sets of items. The classic ones are read if they hold a rating.
    private static bool IsOfSnbi(IReadOnlyList<string> names)
    {
        var classic = new NbiHeader(names);
        return SnbiField.HasBridgeNumber(names)
            && !(classic.IsInventory && classic.ColumnOf(NbiItem.Inventory) != null);
    }

    // The missing item, if the names are otherwise those of an inventory.
    private static string? LacksStructure(IReadOnlyList<string> names)
    {
        if (names.Count(name => SnbiField.Named(name)?.Item.Part == SnbiPart.Bridge) >= 3)
        {
            return "B.ID.01, the bridge number";
        }

        return new NbiHeader(names).LacksOnlyStructure ? "item 8, the structure number" : null;
    }

    private static BadInputException NotOne(SourceFile source)
    {
        if (Sheet.FindAll(source, names => LacksStructure(names) != null) is [Sheet sheet, ..])
        {
            return new($"{sheet.Where(sheet.HeaderLine)}: expected a column for {LacksStructure(sheet.Header)}");
        }

        string expected =
            $"{source.Path}: expected {Inventory}, with a column such as STRUCTURE_NUMBER_008, '8 - Structure Number' or B.ID.01";
        if (source.Kind == FileKind.Workbook)
        {
            return new($"{expected}, found no sheet with one");
        }

        string found = source.Lines().All(string.IsNullOrWhiteSpace) ? "nothing" : "neither";
        return new($"{expected}, or FHWA's fixed-width records, found {found}");
    }

    private NbiFile Warning(string? warning) =>
        warning == null ? this : this with { Warnings = [.. Warnings, warning] };
}
