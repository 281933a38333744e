using Headway.Hosting;
using Headway.Precompute.Sheets;

namespace Headway.Precompute.Inventories;

/// <summary>Cuts the items out of a delimited inventory or a sheet. FHWA wraps its text in single quotes.</summary>
internal static class DelimitedRecords
{
    private const int MostPartsOfText = 8;

    public static IEnumerable<NbiRecord> Read(Sheet sheet, NbiHeader header)
    {
        int named = SheetRow.Used(sheet.Header);
        int?[] columns = [.. NbiItem.All.Select(header.ColumnOf)];
        var width = new RowWidth(sheet.Header, sheet.Rows.Select(row => Rejoined(row.Cells, named)));
        return sheet.Rows.Select(read =>
        {
            SheetRow row = read with { Cells = Rejoined(read.Cells, named) };
            if (IsHeader(row.Cells))
            {
                throw SecondHeader(sheet, row);
            }

            string?[] items = Array.ConvertAll(columns, column =>
                column is int at ? InventoryCell.Unquoted(row[at]) : null
            );
            return new NbiRecord(row.Line, sheet.Within(row.Line), items, width.Damage(row.Cells));
        });
    }

    /// <summary>The refusal of two files that were joined, and whose columns differ.</summary>
    public static BadInputException SecondHeader(Sheet sheet, SheetRow row) =>
        new(
            $"{sheet.Where(row.Line)}: a second header, unlike that of {sheet.Within(sheet.HeaderLine)}; screen each file by itself"
        );

    private static bool IsHeader(string[] cells) =>
        cells.Any(cell => cell.Contains("structure", StringComparison.OrdinalIgnoreCase) && cell.Contains('8'))
        && new NbiHeader(cells).IsInventory;

    // A comma within single quotes is text. So is an apostrophe, so quotes are matched only at the ends of cells.
    private static string[] Rejoined(string[] cells, int named)
    {
        for (int first = 0; first < cells.Length && cells.Length > named; first++)
        {
            if (cells[first] is ['\''] or ['\'', .., not '\''])
            {
                int reach = Math.Min(MostPartsOfText, Math.Min(cells.Length - named, cells.Length - first - 1));
                int last = Array.FindIndex(cells, first + 1, reach, cell => cell is ['\''] or [not '\'', .., '\'']);
                cells =
                    last < 0
                        ? cells
                        : [.. cells[..first], string.Join(", ", cells[first..(last + 1)]), .. cells[(last + 1)..]];
            }
        }

        return cells;
    }
}
