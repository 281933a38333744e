namespace Headway.Cli.Pages;

/// <summary>
/// A table for a <see cref="Page"/>. A cell is text, <see cref="Html"/>, a number or null, which shows as a dash.
/// A column with numbers in it is set to the right; give a <see cref="decimal"/> to fix how many decimals print.
/// </summary>
internal sealed class Table(params Html[] headings)
{
    private const int MostRowsKeptTogether = 14;

    private readonly List<(object?[] Cells, bool Marked)> rows = [];

    public string? Caption { get; init; }

    /// <summary>The table's <c>id</c>, for links and for programs that read the page.</summary>
    public string? Id { get; init; }

    /// <summary>Whether to set it smaller, for many rows or columns.</summary>
    public bool IsDense { get; init; }

    /// <summary>Each column's share of the width, in percent; by default the browser chooses.</summary>
    public IReadOnlyList<int> WidthsPercent { get; init; } = [];

    /// <summary>Text that is not to be broken at a hyphen or a space.</summary>
    public static Html Unbroken(string text) => Html.Of($"<span class=\"unbroken\">{text}</span>");

    public Table Add(params object?[] cells) => Add(cells, marked: false);

    /// <summary>Adds a row, in bold on a tint if it is marked.</summary>
    public Table Add(object?[] cells, bool marked)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, headings.Length);
        rows.Add((cells, marked));
        return this;
    }

    public Html ToHtml()
    {
        Html[] alignments =
        [
            .. headings.Select(
                (_, i) => When(rows.Any(row => row.Cells[i] is int or long or decimal or double), $" class=\"number\"")
            ),
        ];
        IEnumerable<Html> head = headings.Select(
            (heading, i) => Html.Of($"<th scope=\"col\"{alignments[i]}>{heading}</th>")
        );
        IEnumerable<Html> body =
            from row in rows
            let cells = row.Cells.Select((cell, i) => Html.Of($"<td{alignments[i]}>{cell ?? "–"}</td>"))
            select Html.Of($"<tr{When(row.Marked, $" class=\"marked\"")}>{cells}</tr>\n");
        Html caption = When(Caption != null, $"<caption>{Caption}</caption>");
        Html columns = When(
            WidthsPercent.Count > 0,
            $"<colgroup>{WidthsPercent.Select(width => Html.Of($"<col style=\"width:{width}%\">"))}</colgroup>"
        );
        return Html.Of(
            $"""
            <div class="scroll{(rows.Count <= MostRowsKeptTogether ? " whole" : "")}"><table{When(
                Id != null,
                $" id=\"{Id}\""
            )}{When(IsDense, $" class=\"dense\"")}>{caption}{columns}
            <thead><tr>{head}</tr></thead>
            <tbody>{body}</tbody></table></div>
            """
        );
    }

    private static Html When(bool condition, Html.Template markup) => condition ? Html.Of(markup) : Html.Empty;
}
