namespace Headway.Cli.Pages;

/// <summary>How a <see cref="Page"/> looks on a screen and on paper.</summary>
internal static class Stylesheet
{
    public static Html For(string footer) =>
        Html.Of(
            $$"""
            <style>
            body { font: 15px/1.45 "Segoe UI", Helvetica, Arial, "Liberation Sans", sans-serif; color: #1b1f24; background: #fff; max-width: 56em; margin: 2em auto; padding: 0 1em; }
            header { border-bottom: 3px solid #17456e; margin-bottom: 1em; }
            header p { margin: .1em 0 .5em; color: #4a525c; }
            h1, h2, h3 { color: #17456e; line-height: 1.2; break-after: avoid; }
            h1 { font-size: 1.8em; margin: 0; }
            h2 { font-size: 1.3em; margin: 1.5em 0 .5em; padding-bottom: .15em; border-bottom: 1px solid #17456e; }
            h3 { font-size: 1.08em; margin: 1.2em 0 .4em; }
            h1, p, li, td { overflow-wrap: break-word; }
            p, ul { margin: .5em 0; }
            h2 + p, h3 + p { break-after: avoid; }
            a { color: #17456e; }
            sub, sup { font-size: .75em; line-height: 0; }
            nav ol { columns: 19em; margin: 1em 0; font-size: .93em; break-inside: avoid; }
            nav a { text-decoration: none; }
            .notice { border: 1px solid #17456e; border-left-width: 5px; background: #f1f6fa; padding: .5em .8em; break-inside: avoid; }
            .scroll { overflow-x: auto; }
            .new-sheet { break-before: page; }
            .whole { break-inside: avoid; }
            table { border-collapse: collapse; width: 100%; margin: .5em 0 1em; font-size: .93em; font-variant-numeric: tabular-nums; }
            caption { text-align: left; font-weight: 600; padding: .3em 0; break-after: avoid; }
            th, td { text-align: left; vertical-align: top; padding: .22em .5em; border-bottom: 1px solid #d5dae0; }
            thead th { vertical-align: bottom; background: #eef1f4; border-bottom: 1px solid #6b7480; }
            tr { break-inside: avoid; }
            .number { text-align: right; }
            td.number, .unbroken { white-space: nowrap; }
            .dense { font-size: .85em; }
            .number + :not(.number) { padding-left: 1.1em; }
            .marked td { font-weight: 700; background: #fff4d6; }
            .facts th { width: 27%; font-weight: 600; }
            .facts td { overflow-wrap: anywhere; }
            pre, code { font: .88em/1.35 Consolas, Menlo, "Liberation Mono", monospace; }
            pre { white-space: pre-wrap; overflow-wrap: anywhere; border-left: 3px solid #d5dae0; padding-left: .8em; }
            figure { margin: .8em 0; break-inside: avoid; }
            figure svg { display: block; width: 100%; height: auto; }
            figcaption { font-size: .93em; color: #4a525c; }
            .verdict { display: flex; align-items: center; gap: .9em; font-size: 1.15em; }
            .verdict b { font-size: 1.25em; padding: .25em .7em; border: 2px solid #17456e; color: #17456e; }
            .signatures { display: grid; grid-template-columns: 2fr 1fr 2fr 1fr; gap: 1.5em; margin-top: 3.2em; break-inside: avoid; }
            .signatures span { border-top: 1px solid #1b1f24; font-size: .9em; }
            .sheet h3 { font-size: 1em; margin: 1.3em 0 .2em; }
            .sheet h3 small { font-weight: 400; color: #4a525c; }
            .sheet:target h3 { background: #fff4d6; }
            .label { display: inline-block; border: 1.5px solid; padding: 0 .35em; margin-right: .2em; }
            .givens { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(23em, 100%), 1fr)); gap: 0 2em; padding: 0; margin: .3em 0; font-size: .93em; break-inside: avoid; }
            .givens + .scroll { break-before: avoid; }
            .givens li { display: flex; justify-content: space-between; gap: 1em; padding: .15em 0; border-bottom: 1px solid #d5dae0; }
            .givens span + span { white-space: nowrap; }
            .steps { table-layout: fixed; font-size: .88em; min-width: 40em; margin: .3em 0; }
            .steps td:last-child { color: #4a525c; font-size: .92em; }
            .steps th:last-child { padding-left: .5em; }
            .numbers { display: inline-block; color: #17456e; }
            .steps th.number, .result { text-align: right; padding-right: .9em; }
            .result span { white-space: nowrap; }
            @page {
              margin: 16mm 15mm 18mm;
              @bottom-left { content: "{{CssText(footer)}}"; font: 8pt Helvetica, Arial, sans-serif; color: #4a525c; }
              @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt Helvetica, Arial, sans-serif; color: #4a525c; white-space: nowrap; }
            }
            @media print {
              body { font-size: 9pt; max-width: none; margin: 0; padding: 0; print-color-adjust: exact; }
              .scroll { overflow: visible; }
              th, td { padding: .14em .45em; }
            }
            </style>
            """
        );

    // HTML's escapes mean nothing in a stylesheet. CSS writes a character as its code.
    private static string CssText(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    rune.IsAscii && char.IsAsciiLetterOrDigit((char)rune.Value) ? rune.ToString() : $"\\{rune.Value:x} "
                )
        );
}
