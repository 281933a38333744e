using Headway.Calibration.OwnerRecords;
using Headway.Hosting;
using Headway.Precompute.Inventories;
using Headway.Precompute.Sheets;

namespace Headway.Precompute.Records;

/// <summary>An owner's spans and rating factors for many structures, from CSV or a workbook (docs/owner-record.md).</summary>
internal sealed class RatingsSheet
{
    private readonly ILookup<string, RatingsRow> byNumber;

    private RatingsSheet(RatingsRow[] rows, string[] warnings)
    {
        (Rows, Warnings) = (rows, warnings);
        byNumber = rows.ToLookup(row => BridgeIds.Slug(row.Structure));
        foreach (RatingsRow row in rows)
        {
            RatingsRow first = Find(row.Structure, row.State)!;
            if (!ReferenceEquals(first, row))
            {
                throw new BadInputException(
                    $"{row.Where}: structure: expected each once, found '{row.Structure}', which {first.Where} has too"
                );
            }
        }
    }

    public IReadOnlyList<RatingsRow> Rows { get; }

    /// <summary>Each names its own file.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <param name="legal">A column may give the factor of one of its vehicles.</param>
    /// <exception cref="BadInputException">Any row is bad. The message gives its line and the cause.</exception>
    public static RatingsSheet Read(string path, LegalLoads legal)
    {
        Sheet[] sheets = Sheet.FindAll(SourceFile.Open(path), RatingsColumns.IsHeader);
        if (sheets.Length == 0)
        {
            throw new BadInputException(
                $"{path}: expected a ratings sheet, with a column named structure and others such as spans_ft, rating_load and inventory_factor"
            );
        }

        RatingsReader[] readers = Array.ConvertAll(sheets, sheet => new RatingsReader(sheet, legal));
        RatingsRow[] rows = [.. readers.SelectMany(reader => reader.Read())];
        return rows.Length > 0
            ? new(rows, [.. readers.SelectMany(reader => reader.Warnings)])
            : throw new BadInputException(
                $"{sheets[0].Where(sheets[0].HeaderLine)}: expected rows under the header, found none"
            );
    }

    public RatingsRow? Find(InventoryEntry entry) =>
        entry.IsUnread || entry.HasLostNumber ? null : Find(entry.Structure, entry.State);

    /// <summary>The rows that are of no structure in an inventory.</summary>
    /// <exception cref="BadInputException">A row gives no state, and would be of structures in several.</exception>
    public RatingsRow[] Unmatched(IEnumerable<InventoryEntry> entries)
    {
        ILookup<RatingsRow?, int?> states = entries.ToLookup(Find, entry => entry.State);
        return Rows.FirstOrDefault(row => states[row].Distinct().Count() > 1) is RatingsRow unclear
            ? throw new BadInputException(
                $"{unclear.Where}: structure: several states of the inventory have '{unclear.Structure}'; add a column named state"
            )
            : [.. Rows.Where(row => !states.Contains(row))];
    }

    private RatingsRow? Find(string structure, int? state) =>
        byNumber[BridgeIds.Slug(structure)]
            .FirstOrDefault(row => row.State == null || state == null || row.State == state);
}
