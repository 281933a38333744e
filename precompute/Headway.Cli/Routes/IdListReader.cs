using System.Text.RegularExpressions;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Microsoft.VisualBasic.FileIO;

namespace Headway.Cli.Routes;

/// <summary>
/// Bridge ids in the order of travel: one a line, or several with commas between, or one column of a table whose header
/// names it. <c>#</c> starts a comment.
/// </summary>
internal static partial class IdListReader
{
    private static readonly string[] Headers =
    [
        "bridge",
        "bridges",
        "bridgeid",
        "bridgeids",
        "structure",
        "structurenumber",
        "structurenumber008",
        "id",
        "ids",
    ];

    public static IReadOnlyList<Setting> Read(string path, string text)
    {
        (string Where, string Text)[] lines =
        [
            .. text.Split('\n')
                .Select((line, i) => (Where: $"{path}:{i + 1}", Text: line.Trim(' ')))
                .Where(line =>
                    line.Text is not (['#'] or ['#', ' ', ..])
                    && !line.Text.StartsWith("sep=", StringComparison.Ordinal)
                ),
        ];
        Setting[] ids = [.. (FromTable(lines) ?? FromList(lines)).Where(id => id.Text.Length > 0)];
        return ids.Length > 0
            ? ids
            : throw new BadInputException($"{path}: expected GPX, GeoJSON or a list of bridge ids, found nothing");
    }

    private static IEnumerable<Setting> FromList((string Where, string Text)[] lines) =>
        lines.SelectMany(line =>
            Cells(line.Where, Comment().Replace(line.Text, ""), ",", ";", "\t")
                .Select(id => new Setting(line.Where, id))
        );

    // Whatever stands above the header is a title. Only the header's own separator counts, so a decimal comma shifts no column.
    private static IEnumerable<Setting>? FromTable((string Where, string Text)[] lines)
    {
        for (int row = 0; row < lines.Length; row++)
        {
            string separator =
                lines[row].Text.Contains('\t') ? "\t"
                : lines[row].Text.Contains(';') ? ";"
                : ",";
            string[] names =
            [
                .. lines[row]
                    .Text.Split(separator)
                    .Select(name => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant()),
            ];
            int column = Headers.Select(header => Array.IndexOf(names, header)).FirstOrDefault(index => index >= 0, -1);
            if (column >= 0)
            {
                string header = lines[row].Text;
                IEnumerable<(string Where, string Text)> body = lines.Skip(row + 1).Where(line => line.Text != header);
                RefuseIdsAbove(lines[..row], lines[row].Where);
                return names.Length == 1
                    ? FromList([.. body])
                    : body.Select(line => InColumn(line.Where, Cells(line.Where, line.Text, separator), column));
            }
        }

        return null;
    }

    // A title has words in it. A lone word with a digit may be a bridge, and none may be dropped unseen.
    private static void RefuseIdsAbove((string Where, string Text)[] above, string headerAt)
    {
        if (
            FromList(above)
                .FirstOrDefault(cell =>
                    Core.Tables.Ids.IsValid(cell.Text)
                    && cell.Text.Any(char.IsLetter)
                    && (cell.Text.Any(char.IsDigit) || cell.Text.Contains('-'))
                ) is
            { } id
        )
        {
            throw id.Wrong(
                $"only a title above the header at {headerAt}; move it below if it is a bridge, or else start its line with #"
            );
        }
    }

    private static Setting InColumn(string where, string[] cells, int column) =>
        cells.ElementAtOrDefault(column) is { Length: > 0 } id ? new Setting(where, id)
        : cells.All(cell => cell.Length == 0) ? new Setting(where, "")
        : throw new BadInputException($"{where}: expected a bridge id in column {column + 1}, found none");

    // A spreadsheet's #N/A or #REF! stands where a bridge should be, so it is no comment.
    [GeneratedRegex(@"(^|\s)#(?![A-Z][A-Z/0]+\b).*")]
    private static partial Regex Comment();

    private static string[] Cells(string where, string line, params string[] separators)
    {
        using var parser = new TextFieldParser(new StringReader(line)) { Delimiters = separators };
        try
        {
            return parser.ReadFields() ?? [];
        }
        catch (MalformedLineException)
        {
            throw new BadInputException($"{where}: expected quotation marks in pairs, around a whole cell on one line");
        }
    }
}
