using System.Net;
using System.Text.RegularExpressions;
using Headway.Tests.Support;

namespace Headway.Tests.Report;

/// <summary>A written report, read back as its reader sees it.</summary>
internal sealed record ReportFile(string Html)
{
    public string Text => Plain(Html);

    /// <summary>Each step's numbers, and the result printed beside them.</summary>
    public IEnumerable<(string Numbers, double Result)> Steps =>
        from step in Regex.Matches(
            Html,
            """<span class="numbers">(?:= )?(.*?)</span></td><td class="result"><b>(.*?)</b>"""
        )
        let result = step.Groups[2].Value
        select (
            Plain(
                Regex.Replace(step.Groups[1].Value, "<sup>(.*?)</sup>", power =>
                    power.Groups[1].Value.Contains('/') ? $"^({power.Groups[1]})" : $"^{power.Groups[1]}"
                )
            ),
            result switch
            {
                "yes" => 1,
                "no" => 0,
                "∞" => double.PositiveInfinity,
                _ => double.Parse(result.Replace('−', '-')),
            }
        );

    public static ReportFile Write(Scratch scratch, params string[] args)
    {
        Run run = Run.Headway(["report", .. args, "-o", scratch["report.html"]]);
        Assert.True(run.Code == 0, run.Error);
        return new(File.ReadAllText(scratch["report.html"]));
    }

    /// <summary>The cells of a table's body, with a dash as null.</summary>
    public string[][] Table(string id) =>
        [
            .. from row in Regex.Matches(
                Regex
                    .Match(Html, $"<table id=\"{id}\".*?<tbody>(.*?)</tbody>", RegexOptions.Singleline)
                    .Groups[1]
                    .Value,
                "<tr.*?</tr>"
            )
            select Regex
                .Matches(row.Value, "<td.*?>(.*?)</td>")
                .Select(cell => Plain(cell.Groups[1].Value))
                .Select(text => text == "–" ? null : text)
                .ToArray(),
        ];

    /// <summary>The result of a step of a sheet, by the words that name it.</summary>
    public double? Result(string sheet, string meaning) =>
        Regex.Match(
            Regex.Match(Html, $"id=\"{sheet}\".*?</section>", RegexOptions.Singleline).Value,
            $"<td>{meaning}.*?<b>(.*?)</b>"
        )
            is { Success: true } step
            ? double.Parse(step.Groups[1].Value.Replace('−', '-'))
            : null;

    private static string Plain(string html) => WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", ""));
}
