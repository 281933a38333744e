using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Headway.Hosting;

namespace Headway.Precompute.Sheets;

/// <summary>Reads the tables of an Excel workbook, .xlsx or .xls, a row at a time.</summary>
internal static class WorkbookSheets
{
    // ExcelDataReader asks for Windows-1252, which .NET has only once this is registered.
    static WorkbookSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The sheets that have such a header, in order. Hidden ones come last, since they are often old copies.</summary>
    public static Sheet[] Find(SourceFile file, Func<IReadOnlyList<string>, bool> isHeader)
    {
        using Stream content = file.OpenBytes();
        using IExcelDataReader reader = Guarded(file, () => ExcelReaderFactory.CreateReader(content));
        var found = new List<(Sheet Sheet, bool IsHidden)>();
        for (int index = 0; index < reader.ResultsCount; index++)
        {
            SheetRow header = RowsOf(file, reader)
                .Take(Sheet.MostTitleLines)
                .FirstOrDefault(row => isHeader(row.Cells));
            if (header.Cells != null)
            {
                var sheet = new Sheet(file.Path, reader.Name, header.Line, header.Cells, Below(file, index, header));
                found.Add((sheet, reader.VisibleState is "hidden" or "veryhidden"));
            }

            Guarded(file, reader.NextResult);
        }

        return [.. found.OrderBy(each => each.IsHidden).Select(each => each.Sheet)];
    }

    private static IEnumerable<SheetRow> Below(SourceFile file, int sheetIndex, SheetRow header)
    {
        using Stream content = file.OpenBytes();
        using IExcelDataReader reader = Guarded(file, () => ExcelReaderFactory.CreateReader(content));
        for (int index = 0; index < sheetIndex; index++)
        {
            Guarded(file, reader.NextResult);
        }

        foreach (SheetRow row in RowsOf(file, reader).Skip(header.Line))
        {
            if (row.Cells.Any(cell => cell.Length > 0) && !row.Cells.SequenceEqual(header.Cells))
            {
                yield return row;
            }
        }
    }

    // The reader gives empty rows too, so counting them gives the numbers that Excel shows.
    private static IEnumerable<SheetRow> RowsOf(SourceFile file, IExcelDataReader reader)
    {
        for (int line = 1; Guarded(file, reader.Read); line++)
        {
            yield return new(line, [.. Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader, column))]);
        }
    }

    // Excel keeps 15 digits. The library gives a formula's error as null, so that is blank too.
    private static string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            object value => Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim(),
        };

    // The library has no one exception for a damaged file: it lets through those of ZIP, XML and its own indexing.
    private static T Guarded<T>(SourceFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException)
        {
            throw new BadInputException($"{file.Path}: the workbook has a password; save a copy without one");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new BadInputException(
                $"{file.Path}: expected a workbook, found a damaged one or another kind of Office file ({error.Message}); save the sheet as CSV"
            );
        }
    }
}
