using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Precompute.Inventories;

/// <summary>A National Bridge Inventory file: FHWA's delimited or fixed-width form, or an InfoBridge export. No row is dropped.</summary>
/// <param name="Items">The items that it has.</param>
internal sealed record NbiFile(string Path, IReadOnlyList<InventoryEntry> Entries, IReadOnlySet<NbiItem> Items)
{
    private const string Expected =
        "expected a National Bridge Inventory file, with a column such as STRUCTURE_NUMBER_008 or '8 - Structure Number', or FHWA's fixed-width records";

    /// <summary>What a user should know about the file as a whole. Each reads on from the file's name and a colon.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <param name="metric">The units of columns whose names give none; null to refuse those.</param>
    public static NbiFile Read(string path, bool? metric)
    {
        byte[] content = UserFile.ReadBytes(path);
        if (content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
        {
            throw new BadInputException(
                $"{path}: expected text, found an archive or a workbook; unpack it, or save the sheet as CSV"
            );
        }

        string text = UserFile.Decode(content);
        if (DelimitedText.Find(text, names => new NbiHeader(names).IsInventory) is DelimitedText table)
        {
            return Delimited(path, table, metric);
        }

        return FixedWidthRecords.Find(text) is not NbiRecord[] records ? throw NotOne(path, text)
            : metric == false
                ? throw new BadInputException($"{path}: FHWA's fixed-width records are metric; drop --units")
            : From(path, records, [.. NbiItem.All.Where(item => item.Column > 0)], [.. NbiItem.Measures]);
    }

    private static NbiFile Delimited(string path, DelimitedText table, bool? metric)
    {
        var header = new NbiHeader(table.Header);
        string where = $"{path}:{table.HeaderLine}";
        header.CheckOnce(where);
        HashSet<NbiItem> items = [.. NbiItem.All.Where(item => header.ColumnOf(item) != null)];
        HashSet<NbiItem> inMetric =
        [
            .. NbiItem.Measures.Where(item => items.Contains(item) && header.IsMetric(item, metric, where)),
        ];
        return From(path, DelimitedRecords.Read(path, table, header), items, inMetric);
    }

    private static NbiFile From(string path, NbiRecord[] records, HashSet<NbiItem> items, HashSet<NbiItem> metric)
    {
        NbiItem[] decimals = [NbiItem.Lat, NbiItem.Lon, .. NbiItem.Measures];
        var spelling = NumberSpelling.Of(
            records
                .Where(record => record.Damage == null)
                .SelectMany(record => decimals.Select(item => record[item] ?? ""))
        );
        InventoryEntry[] entries =
        [
            .. records.AsParallel().AsOrdered().Select(record => new EntryReader(record, spelling, metric).Read()),
        ];
        var age = new InventoryAge();
        Array.ForEach(entries, age.Add);
        return new(path, entries, items) { Warnings = age.Warning(DateTime.UtcNow.Year) is string old ? [old] : [] };
    }

    private static BadInputException NotOne(string path, string text) =>
        new(
            text.Contains("B.ID.01", StringComparison.OrdinalIgnoreCase)
                ? $"{path}: has the items of the 2022 specifications (SNBI), which are not read; export the items of the 1995 Coding Guide"
            : DelimitedText.Find(text, names => new NbiHeader(names).LacksOnlyStructure) is { } table
                ? $"{path}:{table.HeaderLine}: expected a column for item 8, the structure number"
            : $"{path}: {Expected}, found {(string.IsNullOrWhiteSpace(text) ? "nothing" : "neither")}"
        );
}
