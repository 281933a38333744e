using Headway.Cli.Files;
using Headway.Cli.Pages;
using Headway.Cli.Tabulation;
using Headway.Core.Advice;
using Headway.Hosting;

namespace Headway.Cli.Report;

/// <summary>What a report was made from, and how to make its numbers again. It holds no date, so the same inputs give the same bytes.</summary>
internal sealed class Provenance(Study study, InputFile bridgeFile, InputFile platoonFile, string? sitePath)
{
    private const int BriefDigits = 16;

    private readonly string hash = Convert.ToHexStringLower(
        BundleInputs.InputHashOf(bridgeFile.Content, study.Bridge.Criteria.Site)
    );

    public string Brief => $"HeadwayAdvisor {Product.Version}, input {hash[..BriefDigits]}";

    public string Footer => $"{study.Bridge.Id} · {Brief}";

    public void Write(Page page)
    {
        page.Section("Record")
            .Facts(
                ("Engine", $"HeadwayAdvisor {Product.Version}"),
                ("Input hash", Html.Of($"<code id=\"input-hash\">{hash}</code>"))
            )
            .Paragraph(
                $"The hash is the SHA-256 that headway inspect gives for a bundle built from this bridge file alone{(sitePath == null ? "" : ", with the same site")}. These commands print the same results:"
            )
            .Listing(string.Join('\n', Commands()))
            .Subsection(bridgeFile.Name)
            .Listing(bridgeFile.Text)
            .Subsection(platoonFile.Name)
            .Listing(platoonFile.Text);
    }

    private static string Quoted(string name) =>
        name.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '-' or '_')
            ? name
            : $"'{name.Replace("'", "'\\''")}'";

    private IEnumerable<string> Commands()
    {
        TableBasis basis = study.Table.Basis;
        string bridge = Quoted(bridgeFile.Name),
            platoon = $"--platoon {Quoted(platoonFile.Name)}";
        string traffic =
            $"--traffic {Words.Of(study.Traffic)}{(sitePath == null ? "" : $" --site {Quoted(Path.GetFileName(sitePath))}")}";
        yield return $"headway check {bridge} {platoon} {traffic}";
        if (study.Ratings != null)
        {
            string gaps = study.GapsFt.Length == 0 ? "" : $" --headway-ft {string.Join(',', study.GapsFt)}";
            yield return $"headway rate {bridge} {platoon}{gaps} {traffic}";
            if (study.Bridge.Girder.Material == Calibration.Girders.Material.Steel)
            {
                yield return $"headway fatigue {bridge} {platoon}{gaps}";
            }
        }

        string table =
            $"headway table {bridge} --vehicle {basis.Vehicle} --trucks {basis.Trucks} --cov {basis.Cov} {traffic}";
        yield return table;
        yield return $"{table} --by headway";
    }
}
