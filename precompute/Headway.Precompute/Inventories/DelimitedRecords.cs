using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Precompute.Inventories;

/// <summary>Cuts the items out of a delimited inventory, whose text FHWA wraps in single quotes.</summary>
internal static class DelimitedRecords
{
    private const int MostPartsOfText = 8;
    private const int SampleRows = 101;

    public static NbiRecord[] Read(string path, DelimitedText table, NbiHeader header)
    {
        int named = Used(table.Header);
        int?[] columns = [.. NbiItem.All.Select(header.ColumnOf)];

        // Blank cells at the end are padding only if the header or most rows have them too. Otherwise the row has slipped.
        int[] widths = [.. table.Rows.Take(SampleRows).Select(row => Rejoined(row.Cells, named).Length).Order()];
        int padded = Math.Max(table.Header.Count, widths.Length == 0 ? 0 : widths[(widths.Length - 1) / 2]);
        return
        [
            .. table.Rows.Select(row =>
            {
                string[] cells = Rejoined(row.Cells, named);
                string?[] items = Array.ConvertAll(columns, column => column is not int at ? null
                    : at < cells.Length ? Unquoted(cells[at])
                    : "");
                if (
                    cells.Any(cell =>
                        cell.Contains("structure", StringComparison.OrdinalIgnoreCase) && cell.Contains('8')
                    ) && new NbiHeader(cells).IsInventory
                )
                {
                    throw new BadInputException(
                        $"{path}:{row.Line}: a second header, unlike that of line {table.HeaderLine}; screen each file by itself"
                    );
                }

                bool fits = cells.Length >= named && cells.Length <= padded && Used(cells) <= named;
                return new NbiRecord(row.Line, items, fits ? null : $"{cells.Length} cells under {named} column names");
            }),
        ];
    }

    private static int Used(IReadOnlyList<string> cells)
    {
        int count = cells.Count;
        while (count > 0 && cells[count - 1].Length == 0)
        {
            count--;
        }

        return count;
    }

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

    // A spreadsheet may keep only one quote of the pair, and ="007" is how people make it keep zeros.
    private static string Unquoted(string cell) =>
        (cell is ['=', '"', .., '"'] ? cell[2..^1] : cell).Trim('\'', '\0').Trim();
}
