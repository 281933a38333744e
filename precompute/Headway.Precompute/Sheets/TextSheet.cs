using Headway.Hosting.Files;

namespace Headway.Precompute.Sheets;

/// <summary>Reads delimited text of any size, by giving <see cref="DelimitedText"/> the header and a batch of lines at a time.</summary>
internal static class TextSheet
{
    private const int BatchLines = 256;

    // A quoted cell may hold line breaks, so a row that starts in a batch may end this far beyond it.
    private const int MostLinesInRow = 20;

    public static Sheet? Find(SourceFile file, Func<IReadOnlyList<string>, bool> isHeader)
    {
        string[] opening = [.. file.Lines().Take(Sheet.MostTitleLines)];
        if (DelimitedText.Find(string.Join('\n', opening), isHeader) is not DelimitedText table)
        {
            return null;
        }

        return new(file.Path, null, table.HeaderLine, table.Header, Rows(file, table, opening[table.HeaderLine - 1]));
    }

    private static IEnumerable<SheetRow> Rows(SourceFile file, DelimitedText table, string headerText)
    {
        using IEnumerator<string> lines = file.Lines().Skip(table.HeaderLine).GetEnumerator();
        var batch = new List<string>();
        int firstLine = table.HeaderLine + 1;
        for (bool more = true; more; )
        {
            while (more && batch.Count < BatchLines + MostLinesInRow)
            {
                more = lines.MoveNext();
                batch.Add(more ? lines.Current : "");
            }

            int used = batch.Count;
            string text = string.Join('\n', batch.Prepend(headerText));
            foreach ((int line, string[] cells) in DelimitedText.Find(text, table.Header.SequenceEqual)!.Rows)
            {
                // The header is line 1, so the batch starts at line 2.
                int index = line - 2;
                if (more && index >= BatchLines)
                {
                    used = index;
                    break;
                }

                yield return new(firstLine + index, cells);
            }

            batch.RemoveRange(0, used);
            firstLine += used;
        }
    }
}
