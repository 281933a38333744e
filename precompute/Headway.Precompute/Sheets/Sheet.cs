using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Precompute.Sheets;

/// <summary>A table under a header row, from delimited text or from one sheet of a workbook.</summary>
/// <param name="Name">The sheet's name; null for delimited text.</param>
/// <param name="HeaderLine">Counted from 1.</param>
/// <param name="Rows">
/// The rows below the header that hold anything, but for repeats of the header. Each enumeration reads the file again
/// and holds few rows at a time. It throws <see cref="BadInputException"/> if a workbook turns out to be damaged.
/// </param>
internal sealed record Sheet(
    string Path,
    string? Name,
    int HeaderLine,
    IReadOnlyList<string> Header,
    IEnumerable<SheetRow> Rows
)
{
    /// <summary>How far down a header is looked for.</summary>
    public const int MostTitleLines = 100;

    /// <summary>The first table whose header passes the test, or null if none does.</summary>
    /// <exception cref="BadInputException">The file cannot be read, or is neither text nor a workbook.</exception>
    public static Sheet? Find(string path, Func<IReadOnlyList<string>, bool> isHeader) =>
        FindAll(SourceFile.Open(path), isHeader).FirstOrDefault();

    /// <summary>Each table whose header passes the test: at most one in text, and one for each sheet of a workbook.</summary>
    /// <exception cref="BadInputException">The file cannot be read, or is neither text nor a workbook.</exception>
    public static Sheet[] FindAll(SourceFile file, Func<IReadOnlyList<string>, bool> isHeader)
    {
        if (file.Kind == FileKind.Workbook)
        {
            return WorkbookSheets.Find(file, isHeader);
        }

        if (file.Kind != FileKind.Text)
        {
            throw file.Kind.Refusal(file.Path, "CSV or a workbook");
        }

        return TextSheet.Find(file, isHeader) is Sheet sheet ? [sheet] : [];
    }

    /// <summary>A row's place, to start a message with: <c>a.csv:3</c>, or <c>a.xlsx, sheet 'Ratings', row 3</c>.</summary>
    public string Where(int line) => Name == null ? $"{Path}:{line}" : $"{Path}, sheet '{Name}', row {line}";

    /// <summary>A row's place, where the file has been named already: <c>line 3</c>, or <c>sheet 'Ratings', row 3</c>.</summary>
    public string Within(int line) => Name == null ? $"line {line}" : $"sheet '{Name}', row {line}";

    /// <summary>How to read this table's numbers. A workbook's number cells have a decimal point in any locale.</summary>
    /// <param name="cells">From the columns that hold numbers.</param>
    public NumberSpelling SpellingOf(IEnumerable<string> cells) =>
        NumberSpelling.Of(Name == null ? cells : cells.Prepend("0.5"));
}
