namespace Headway.Precompute.Sheets;

/// <summary>Tells a row whose cells have slipped from one that is only padded with blank cells.</summary>
internal sealed class RowWidth
{
    private const int SampleRows = 101;

    private readonly int named;
    private readonly int padded;

    /// <param name="rows">The table's rows. Only the first few are read.</param>
    public RowWidth(IReadOnlyList<string> header, IEnumerable<string[]> rows)
    {
        // Blank cells at the end are padding only if the header or most rows have them too.
        int[] widths = [.. rows.Take(SampleRows).Select(cells => cells.Length).Order()];
        named = SheetRow.Used(header);
        padded = Math.Max(header.Count, widths.Length == 0 ? 0 : widths[(widths.Length - 1) / 2]);
    }

    /// <summary>Null if the cells fit the header. Otherwise what the row has, as in "9 cells under 8 column names".</summary>
    public string? Damage(string[] cells) =>
        cells.Length >= named && cells.Length <= padded && SheetRow.Used(cells) <= named
            ? null
            : $"{cells.Length} cells under {named} column names";
}
