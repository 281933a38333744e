using Headway.Cli.Pages;
using Headway.Hosting.Output;

namespace Headway.Cli.Sites;

/// <summary>One table of a site's results, for the terminal, for programs and for the report alike.</summary>
/// <param name="Name">For <c>--table</c>, and the key <c>table</c> in JSON.</param>
/// <param name="Note">How to read it.</param>
internal sealed record SiteTable(
    string Name,
    string Title,
    string Note,
    string[] Columns,
    IReadOnlyList<object?[]> Rows
)
{
    public const string Direction = "direction";

    /// <summary>Whether people see a line for each column, because it has many columns and few rows.</summary>
    public bool IsTurned { get; init; }

    public void Write(TextWriter output, OutputFormat format)
    {
        (string[] columns, IEnumerable<object?[]> rows) = format switch
        {
            OutputFormat.Text => ForPeople(),
            OutputFormat.Json => (["table", .. Columns], Rows.Select(row => (object?[])[Name, .. row])),
            _ => (Columns, Rows),
        };
        if (format == OutputFormat.Text)
        {
            output.WriteParagraph($"{Title}. {Note}");
            (columns, rows) = Rows.Count == 0 ? (["None."], []) : (columns, rows);
        }

        var writer = new RowWriter(output, format, columns);
        rows.ToList().ForEach(writer.Add);
        writer.Flush();
    }

    public Html ToHtml()
    {
        (string[] columns, IEnumerable<object?[]> rows) = ForPeople();
        var table = new Table([.. columns.Select(column => (Html)InWords(column))]) { Id = Name };
        foreach (object?[] row in rows)
        {
            table.Add([
                .. row.Select(
                    (cell, i) =>
                        cell switch
                        {
                            string name when IsTurned && i == 0 => InWords(name),
                            string effect when columns[i] == "effect" => effect.Replace(' ', '\u00A0'),
                            IEnumerable<decimal> numbers => string.Join(", ", numbers),
                            bool flag => flag ? "yes" : "no",
                            _ => cell,
                        }
                ),
            ]);
        }

        // Across a whole page, the eye would lose the line between two columns.
        return Rows.Count == 0 ? Html.Of($"<p>None.</p>")
            : columns.Length <= 2 ? Html.Of($"<div style=\"max-width:26em\">{table.ToHtml()}</div>")
            : table.ToHtml();
    }

    private static string InWords(string column) =>
        column
            .Replace("_pct", ", %")
            .Replace("_kip", ", kip")
            .Replace("_ft", ", ft")
            .Replace('_', ' ')
            .Replace("adtt", "ADTT")
            .Replace("hl93", "HL-93")
            .Replace("illinois", "Illinois")
            .Replace("aashto", "AASHTO")
            .Replace("gumbel", "Gumbel")
            .Replace("cov", "CoV");

    // A site with one direction needs no column for it.
    private (string[] Columns, IEnumerable<object?[]> Rows) ForPeople()
    {
        int skipped = Columns[0] == Direction && Rows.DistinctBy(row => row[0]).Count() <= 1 ? 1 : 0;
        return !IsTurned
            ? (Columns[skipped..], Rows.Select(row => row[skipped..]))
            : (
                ["quantity", .. Rows.Select(_ => "value")],
                Columns.Select((column, i) => (object?[])[column, .. Rows.Select(row => row[i])]).Skip(skipped)
            );
    }
}
