using Headway.Calibration.Screening;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Precompute.Sheets;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>Reads a file that has the items of the SNBI into the entries that a classic file gives.</summary>
internal static class SnbiFile
{
    private static readonly SnbiItem[] Decimals =
    [
        SnbiItem.Lat,
        SnbiItem.Lon,
        SnbiItem.Length,
        SnbiItem.LongestSpan,
        SnbiItem.Inventory,
        SnbiItem.Operating,
    ];

    /// <summary>Holds one bridge's JSON at a time.</summary>
    /// <param name="metric">From <c>--units</c>.</param>
    public static NbiFile From(string path, JsonRecords json, bool? metric)
    {
        CheckUnits(path, metric);
        var gatherer = new SnbiGatherer(path);
        var reader = new SnbiEntryReader(InventoryCell.DecimalPoint);
        InventoryEntry[] entries = [.. json.Read().Select(record => reader.Read(gatherer.Read(record)))];
        return Finished(path, entries, gatherer.Items);
    }

    /// <param name="sheets">One table, or several of one workbook.</param>
    /// <param name="metric">From <c>--units</c>.</param>
    public static NbiFile From(Sheet[] sheets, bool? metric)
    {
        string path = sheets[0].Path;
        CheckUnits(path, metric);
        var gatherer = new SnbiGatherer(path);
        Sheet[] useful = [.. sheets.Where(gatherer.IsOfUse).DefaultIfEmpty(sheets[0])];
        IReadOnlyCollection<SnbiRecord> records = gatherer.Read(useful);
        NumberSpelling spelling = sheets[0]
            .SpellingOf(
                records
                    .Where(record => record.Damage == null)
                    .SelectMany(record => Decimals.Select(item => record.Bridge[item] ?? ""))
            );
        return Finished(path, [.. records.Select(new SnbiEntryReader(spelling).Read)], gatherer.Items);
    }

    private static void CheckUnits(string path, bool? metric)
    {
        if (metric == true)
        {
            throw new BadInputException($"{path}: the SNBI is in US units; drop --units");
        }
    }

    private static NbiFile Finished(string path, InventoryEntry[] entries, HashSet<SnbiItem> items)
    {
        // JSON leaves out what is blank, so only the whole file shows whether a bridge should have had an item.
        InventoryEntry Checked(InventoryEntry entry) =>
            entry switch
            {
                { Fault: null, Row.Status: null } when items.Contains(SnbiItem.Status) => Lacking(
                    entry,
                    SnbiItem.Status
                ),
                { Fault: null, Row.OperatingTons: null } when items.Contains(SnbiItem.Operating) => Lacking(
                    entry,
                    SnbiItem.Operating
                ),
                _ => entry,
            };
        return new(path, Array.ConvertAll(entries, Checked), items.SelectMany(item => item.StandsFor).ToHashSet())
        {
            IsSnbi = true,
        };
    }

    private static InventoryEntry Lacking(InventoryEntry entry, SnbiItem item) =>
        entry with
        {
            Fault = new(Refusal.Missing, $"{item.Id} is blank"),
        };
}
