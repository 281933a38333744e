namespace Headway.Precompute.Sheets;

/// <summary>One row of a table, as trimmed text.</summary>
/// <param name="Line">Its first line in a text file, or its row in a workbook, counted from 1.</param>
/// <param name="Cells">There may be more or fewer than the header has.</param>
internal readonly record struct SheetRow(int Line, string[] Cells)
{
    /// <summary>The cell in a column, or empty text if the row ends before it.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>How many cells there are up to the last that holds anything.</summary>
    public static int Used(IReadOnlyList<string> cells)
    {
        int count = cells.Count;
        while (count > 0 && cells[count - 1].Length == 0)
        {
            count--;
        }

        return count;
    }
}
