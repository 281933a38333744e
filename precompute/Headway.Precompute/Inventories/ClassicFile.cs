using System.Text.Json;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Precompute.Inventories.Snbi;
using Headway.Precompute.Sheets;

namespace Headway.Precompute.Inventories;

/// <summary>Reads a file that has the items of the 1995 Coding Guide. Only the entries are kept, never the file's text.</summary>
internal static class ClassicFile
{
    private const int BatchRecords = 512;

    // FHWA's files have about 130.
    private const int MostFields = 5000;

    private static readonly NbiItem[] Decimals = [NbiItem.Lat, NbiItem.Lon, .. NbiItem.Measures];

    /// <param name="metric">The units of columns whose names give none; null to refuse those.</param>
    public static NbiFile From(Sheet sheet, bool? metric)
    {
        var header = new NbiHeader(sheet.Header);
        string where = sheet.Where(sheet.HeaderLine);
        header.CheckOnce(where);
        HashSet<NbiItem> inMetric = MetricItems(header, metric, where);
        IEnumerable<NbiRecord> records = DelimitedRecords.Read(sheet, header);
        NumberSpelling spelling = sheet.SpellingOf(
            records
                .Where(record => record.Damage == null)
                .SelectMany(record => Decimals.Select(item => record[item] ?? ""))
        );
        return new(sheet.Path, Entries(records, spelling, inMetric), ItemsOf(header))
        {
            Warnings = Mixture(sheet.Header),
        };
    }

    /// <param name="metric">The units of fields whose names give none; null to refuse those.</param>
    public static NbiFile From(string path, JsonRecords json, bool? metric)
    {
        // A writer may leave out a field that is null. Its item is then blank in that record, and not absent from the file.
        string[] names =
        [
            .. json.Read()
                .SelectMany(record => record.Fields.Select(field => field.Name))
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Take(MostFields + 1),
        ];
        if (names.Length > MostFields)
        {
            throw new BadInputException($"{path}: expected at most {MostFields} different fields");
        }

        var header = new NbiHeader(names);
        HashSet<NbiItem> items = ItemsOf(header);
        var byName = items.ToDictionary(item => names[header.ColumnOf(item)!.Value], StringComparer.OrdinalIgnoreCase);
        IEnumerable<NbiRecord> records = json.Read().Select(record => Cut(record, byName));
        return new(path, Entries(records, InventoryCell.DecimalPoint, MetricItems(header, metric, path)), items)
        {
            Warnings = Mixture(names),
        };
    }

    public static NbiFile FromFixedWidth(string path, IEnumerable<NbiRecord> records, bool? metric) =>
        metric == false
            ? throw new BadInputException($"{path}: FHWA's fixed-width records are metric; drop --units")
            : new(
                path,
                Entries(records, InventoryCell.DecimalPoint, [.. NbiItem.Measures]),
                NbiItem.All.Where(item => item.Column > 0).ToHashSet()
            );

    private static NbiRecord Cut(JsonRecord record, Dictionary<string, NbiItem> items)
    {
        var cells = new string?[NbiItem.All.Count];
        string? damage = null;
        foreach ((string name, JsonElement value) in record.Fields)
        {
            if (items.TryGetValue(name, out NbiItem? item))
            {
                string text = InventoryCell.Unquoted(JsonRecord.TextOf(value));
                damage ??= (cells[item.Index] ?? text) == text ? null : $"two values of {name}";
                cells[item.Index] = text;
            }
        }

        foreach (NbiItem item in items.Values)
        {
            cells[item.Index] ??= "";
        }

        return new(record.Number, record.Where, cells, damage) { Point = record.Point };
    }

    // The file is read on this thread, so that a refusal of it is not wrapped in an AggregateException.
    private static InventoryEntry[] Entries(
        IEnumerable<NbiRecord> records,
        NumberSpelling spelling,
        HashSet<NbiItem> metric
    ) =>
        [
            .. records
                .Chunk(BatchRecords)
                .SelectMany(batch =>
                    batch.AsParallel().AsOrdered().Select(record => new EntryReader(record, spelling, metric).Read())
                ),
        ];

    private static HashSet<NbiItem> ItemsOf(NbiHeader header) =>
        [.. NbiItem.All.Where(item => header.ColumnOf(item) != null)];

    private static HashSet<NbiItem> MetricItems(NbiHeader header, bool? told, string where) =>
        [.. NbiItem.Measures.Where(item => header.ColumnOf(item) != null && header.IsMetric(item, told, where))];

    private static string[] Mixture(IReadOnlyList<string> names) =>
        names.Any(name => SnbiField.Named(name) != null)
            ? ["it has items of both the Coding Guide and the SNBI, and only the Coding Guide's are read"]
            : [];
}
