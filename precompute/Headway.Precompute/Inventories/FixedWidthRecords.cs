using Headway.Precompute.Sheets;

namespace Headway.Precompute.Inventories;

/// <summary>Cuts the items out of FHWA's metric fixed-width records, which have no header.</summary>
internal static class FixedWidthRecords
{
    private const int SampleLines = 50;

    // The last item that screening needs ends here. Editors trim the blanks after it.
    private static readonly int LeastLength = NbiItem.Posting.Column;
    private static readonly int LastColumn = NbiItem.All.Max(item => item.Column + item.Width);

    // These hold only digits, set to the right, so anything else in one shows that the line has slipped.
    private static readonly NbiItem[] Digits =
    [
        NbiItem.YearBuilt,
        NbiItem.Traffic,
        NbiItem.Design,
        NbiItem.MainSpans,
        NbiItem.ApproachSpans,
        .. NbiItem.Measures,
    ];

    /// <summary>Null unless most of the first lines are such records.</summary>
    public static IEnumerable<NbiRecord>? Find(SourceFile file)
    {
        IEnumerable<NbiRecord> records = file.Lines()
            .Select((line, i) => (Text: Unwrapped(line), Number: i + 1))
            .Where(line => !string.IsNullOrWhiteSpace(line.Text))
            .Select(line => Cut(line.Text, line.Number));
        NbiRecord[] sample = [.. records.Take(SampleLines)];
        bool IsRecord(NbiRecord record) =>
            record.Damage == null
            && record[NbiItem.State]!.All(char.IsAsciiDigit)
            && record[NbiItem.YearBuilt] is ['1' or '2', _, _, _];
        return 2 * sample.Count(IsRecord) > sample.Length ? records : null;
    }

    // A spreadsheet puts each line into one cell, and quotes those with a comma.
    private static string Unwrapped(string line) => line is ['"', .., '"'] ? line[1..^1].Replace("\"\"", "\"") : line;

    private static NbiRecord Cut(string line, int number)
    {
        string padded = line.PadRight(LastColumn);
        string Field(NbiItem item) => padded.Substring(item.Column - 1, item.Width);
        string?[] cells = [.. NbiItem.All.Select(item => item.Column == 0 ? null : Field(item).Trim())];
        string? damage =
            line.Length < LeastLength ? $"{line.Length} characters, where a record has at least {LeastLength}"
            : Array.Find(Digits, item => !Field(item).TrimStart().All(char.IsAsciiDigit)) is NbiItem slipped
                ? $"'{Field(slipped)}' in item {slipped.Number}, so its columns have slipped"
            : null;
        foreach (NbiItem item in NbiItem.Measures.Where(item => damage == null && cells[item.Index] != ""))
        {
            string tenths = cells[item.Index]!;
            cells[item.Index] = $"0{tenths[..^1]}.{tenths[^1]}";
        }

        return new(number, $"line {number}", cells, damage);
    }
}
