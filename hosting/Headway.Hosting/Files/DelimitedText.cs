using System.Text;

namespace Headway.Hosting.Files;

/// <summary>
/// A table as people and spreadsheets save it: any common separator, a title above the header, blank rows, and the header
/// again where files were joined. Decode the bytes with <see cref="UserFile"/>, and read numbers with <see cref="NumberSpelling"/>.
/// </summary>
/// <remarks>
/// CSV libraries read an unclosed quote on to the next quote or the end of the file, which would lose the rows between.
/// Here it costs at most its own row.
/// </remarks>
public sealed class DelimitedText
{
    private const string Separators = ",;\t|";
    private const int MostTitleLines = 100;
    private const int MostLinesInRow = 20;

    private static readonly bool[] Wrappings = [false, true];

    private readonly string[] lines;
    private readonly bool wrapped;

    private DelimitedText(string[] lines, int headerIndex, char separator, bool wrapped)
    {
        (this.lines, HeaderLine, Separator, this.wrapped) = (lines, headerIndex + 1, separator, wrapped);
        Header = Cells(lines[headerIndex], out _);
    }

    public char Separator { get; }

    /// <summary>Counted from 1.</summary>
    public int HeaderLine { get; }

    public IReadOnlyList<string> Header { get; }

    /// <summary>The rows below the header that hold anything, each with its first line. Their widths may differ from the header's.</summary>
    public IEnumerable<(int Line, string[] Cells)> Rows
    {
        get
        {
            for (int i = HeaderLine; i < lines.Length; i++)
            {
                int line = i + 1;
                string[] cells = RowAt(ref i);
                if (cells.Any(cell => cell.Length > 0) && !cells.SequenceEqual(Header))
                {
                    yield return (line, cells);
                }
            }
        }
    }

    /// <summary>The table under the first line that passes as its header, or null if none does.</summary>
    /// <param name="text">With LF line ends.</param>
    public static DelimitedText? Find(string text, Func<IReadOnlyList<string>, bool> isHeader)
    {
        string[] lines = text.Split('\n');
        IEnumerable<DelimitedText?> found =
            from index in Enumerable.Range(0, Math.Min(lines.Length, MostTitleLines))
            select (
                from separator in Separators
                from wrapped in Wrappings
                let table = new DelimitedText(lines, index, separator, wrapped)
                where isHeader(table.Header)
                select table
            ).MaxBy(table => table.Header.Count(name => name.Length > 0));
        return found.FirstOrDefault(table => table != null);
    }

    // A cell's quotes count only if they close at its end. Any other quote is text, such as an inch mark.
    private static string[] Split(string line, char separator, out bool unclosed)
    {
        var cells = new List<string>();
        unclosed = false;
        for (int start = 0; start <= line.Length; )
        {
            int first = SkipBlanks(line, start, separator),
                end = -1;
            if (first < line.Length && line[first] == '"')
            {
                end = ReadQuoted(line, first, separator, cells, ref unclosed);
            }

            if (end < 0)
            {
                end = line.IndexOf(separator, first) is >= 0 and int next ? next : line.Length;
                cells.Add(line.AsSpan(first, end - first).Trim().ToString());
            }

            start = end + 1;
        }

        return [.. cells];
    }

    // Adds the cell and returns where it ends, or returns -1.
    private static int ReadQuoted(string line, int opening, char separator, List<string> cells, ref bool unclosed)
    {
        var text = new StringBuilder();
        for (int from = opening + 1; line.IndexOf('"', from) is >= 0 and int quote; from = quote + 2)
        {
            text.Append(line, from, quote - from);
            if (quote + 1 == line.Length || line[quote + 1] != '"')
            {
                int end = SkipBlanks(line, quote + 1, separator);
                if (end < line.Length && line[end] != separator)
                {
                    return -1;
                }

                cells.Add(text.ToString().Trim());
                return end;
            }

            text.Append('"');
        }

        unclosed = true;
        return -1;
    }

    private static int SkipBlanks(string line, int from, char separator)
    {
        while (from < line.Length && line[from] != separator && char.IsWhiteSpace(line[from]))
        {
            from++;
        }

        return from;
    }

    // A spreadsheet that put each whole line into one cell saves that cell in quotes.
    private string[] Cells(string line, out bool unclosed) =>
        Split(wrapped && line.StartsWith('"') ? Split(line, Separator, out _)[0] : line, Separator, out unclosed);

    // A cell may hold line breaks, if its row then has just the header's width.
    private string[] RowAt(ref int index)
    {
        string[] own = Cells(lines[index], out bool unclosed);
        string joined = lines[index];
        for (
            int last = index + 1;
            unclosed && own.Length != Header.Count && last < Math.Min(lines.Length, index + MostLinesInRow);
            last++
        )
        {
            joined += "\n" + lines[last];
            string[] cells = Cells(joined, out unclosed);
            if (!unclosed && cells.Length == Header.Count)
            {
                index = last;
                return cells;
            }
        }

        return own;
    }
}
