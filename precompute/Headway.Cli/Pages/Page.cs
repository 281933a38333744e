namespace Headway.Cli.Pages;

/// <summary>Builds one self-contained, printable HTML document with numbered sections. It has no script and loads nothing.</summary>
/// <param name="footer">Printed at the foot of each sheet, beside its number.</param>
internal sealed class Page(string title, string subtitle, string footer = "")
{
    private readonly List<Html> body = [];
    private readonly List<Html> sections = [];
    private int subsections;
    private int figures;
    private int? contentsAt;

    public Page Section(string heading)
    {
        int number = sections.Count + 1;
        subsections = 0;
        sections.Add(Html.Of($"<li><a href=\"#s{number}\">{heading}</a></li>"));
        return Add(Html.Of($"<h2 id=\"s{number}\">{number}. {heading}</h2>"));
    }

    public Page Subsection(string heading) => Add(Html.Of($"<h3>{sections.Count}.{++subsections} {heading}</h3>"));

    /// <summary>Puts the list of all sections here.</summary>
    public Page Contents()
    {
        contentsAt = body.Count;
        return this;
    }

    /// <summary>In print, goes on at the top of the next sheet of paper.</summary>
    public Page NewSheet() => Add(Html.Of($"<div class=\"new-sheet\"></div>"));

    public Page Paragraph(Html text) => Add(Html.Of($"<p>{text}</p>"));

    /// <summary>A boxed paragraph, for what a reader must not miss.</summary>
    public Page Notice(Html text) => Add(Html.Of($"<p class=\"notice\">{text}</p>"));

    public Page List(IEnumerable<string> items) =>
        Add(Html.Of($"<ul>{items.Select(item => Html.Of($"<li>{item}</li>"))}</ul>"));

    /// <summary>Names, each beside its value.</summary>
    public Page Facts(params IEnumerable<(string Name, Html Value)> facts) =>
        Add(
            Html.Of(
                $"<table class=\"facts\">{facts.Select(fact => Html.Of($"<tr><th scope=\"row\">{fact.Name}</th><td>{fact.Value}</td></tr>"))}</table>"
            )
        );

    /// <summary>Text with its own line ends, such as an input file.</summary>
    public Page Listing(string text) => Add(Html.Of($"<pre>\n{text}</pre>"));

    public Page Add(Table table) => Add(table.ToHtml());

    public Page Figure(Chart chart, string caption) => Figure(chart.ToSvg(), caption);

    public Page Figure(Html svg, string caption) =>
        Add(Html.Of($"<figure>{svg}<figcaption>Figure {++figures}. {caption}</figcaption></figure>"));

    public Page Add(Html block)
    {
        body.Add(block);
        return this;
    }

    public Html ToHtml()
    {
        List<Html> blocks = [.. body];
        if (contentsAt is int index)
        {
            blocks.Insert(index, Html.Of($"<nav aria-label=\"Contents\"><ol>{sections}</ol></nav>"));
        }

        return Html.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title>
            {Stylesheet.For(footer)}
            </head>
            <body>
            <header><h1>{title}</h1><p>{subtitle}</p></header>
            <main>
            {Html.Join(blocks, "\n")}
            </main>
            </body>
            </html>

            """
        );
    }
}
