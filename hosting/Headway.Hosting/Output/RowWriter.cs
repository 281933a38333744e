using System.Buffers;
using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using Headway.Hosting.Commands;

namespace Headway.Hosting.Output;

/// <summary>
/// Prints rows as aligned text, CSV or JSON Lines. A cell is text, a number, a truth value, null or a list of them.
/// Text rows wait for <see cref="Flush"/>, so that their columns can be measured.
/// </summary>
public sealed class RowWriter(TextWriter output, OutputFormat format, params string[] columns)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");
    private static readonly JsonSerializerOptions Json = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly List<object?[]> waiting = [];
    private readonly int[] widths = [.. columns.Select(column => column.Length)];
    private bool headed;

    /// <summary>How many of the last columns the text format leaves out, because the command prints them as notes.</summary>
    public int NoteColumns { get; init; }

    /// <summary>A number that prints with exactly so many decimals.</summary>
    public static decimal Fixed(double value, int decimals) => decimal.Parse(value.ToString("F" + decimals));

    public void Add(params object?[] cells)
    {
        if (format == OutputFormat.Json)
        {
            output.WriteLine(ToJson(new OrderedDictionary<string, object?>(columns.Zip(cells, KeyValuePair.Create))));
            return;
        }

        waiting.Add(cells);
        if (format == OutputFormat.Csv)
        {
            Flush();
        }
    }

    public void Flush()
    {
        if (format != OutputFormat.Json)
        {
            int shown = columns.Length - NoteColumns;
            bool[] numeric =
            [
                .. Enumerable.Range(0, shown).Select(i => waiting.Any(row => row[i] is int or long or decimal)),
            ];
            for (int i = 0; i < shown; i++)
            {
                widths[i] = waiting.Select(row => Plain(row[i]).Length).Append(widths[i]).Max();
            }

            foreach (object?[] row in headed ? waiting : waiting.Prepend(columns))
            {
                output.WriteLine(
                    format == OutputFormat.Csv ? string.Join(',', row.Select(Csv)) : Aligned(row, numeric)
                );
            }
        }

        headed = true;
        waiting.Clear();
    }

    internal static string ToJson(object value) => JsonSerializer.Serialize(value, Json);

    private static string Plain(object? cell) =>
        cell switch
        {
            null => "",
            string text => text,
            bool flag => flag ? "true" : "false",
            IEnumerable<string> texts => string.Join("; ", texts),
            IEnumerable list => string.Join(' ', list.Cast<object?>().Select(Plain)),
            _ => cell.ToString() ?? "",
        };

    // A spreadsheet would run text that starts like a formula. An apostrophe keeps it text.
    private static string Csv(object? cell)
    {
        string text = Plain(cell);
        text =
            cell is string or IEnumerable<string> && text.TrimStart() is ['=' or '+' or '-' or '@', ..]
                ? "'" + text
                : text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private string Aligned(object?[] row, bool[] numeric) =>
        string.Join(
                "  ",
                numeric.Select(
                    (right, i) =>
                    {
                        string text = row[i] == null && right ? "-" : Terminal.Printable(Plain(row[i]));
                        return right ? text.PadLeft(widths[i]) : text.PadRight(widths[i]);
                    }
                )
            )
            .TrimEnd();
}
