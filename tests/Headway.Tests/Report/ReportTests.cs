using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headway.Tests.Support;

namespace Headway.Tests.Report;

public sealed class ReportTests : IDisposable
{
    private static readonly string Semis = Repo.Platoon("three-semis");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("s080-00526", "adjacent")]
    [InlineData("fatigue-budget", "alone")]
    [InlineData("s080-41465", "side-by-side")]
    [InlineData("t-beam-40", "adjacent")]
    [InlineData("weak-rated", "adjacent")]
    public void Its_numbers_are_those_that_rate_table_check_and_fatigue_print(string name, string traffic)
    {
        string bridge = scratch.Write("bridge.toml", OddBridges.Text(name));
        string[] platoon = ["--platoon", Semis, "--headway-ft", "8,20"],
            table = ["--trucks", "2", "--vehicle", "su6", "--cov", "0.1"];
        JsonNode[] Rows(params string[] args) =>
            Run.Headway([args[0], bridge, .. args[1..], "--traffic", traffic, "--format", "json"]).Rows;

        var report = ReportFile.Write(scratch, [bridge, .. platoon, .. table, "--traffic", traffic]);

        AssertRatings(report, Run.Headway(["rate", bridge, .. platoon, "--traffic", traffic]).Out);
        Assert.Equal(
            Cells(Rows(["table", .. table]), "alpha", "gross_kip", "headway_ft", "verdict", "governs"),
            report.Table("by-weight").Select(row => row[..5])
        );
        Assert.Equal(
            Cells(Rows(["table", .. table, "--by", "headway"]), "headway_ft", "alpha", "gross_kip", "governs"),
            report.Table("by-headway").Select(row => row[..4])
        );
        Assert.Equal(
            Cells(Rows(["table", .. table, "--by", "headway", "--limit-state", "strength-i"]), "alpha"),
            report.Table("by-headway").Select(row => row[6..7])
        );
        AssertAdvice(report, Rows("check", "--platoon", Semis)[0]);
        if (Run.Headway(["fatigue", bridge, .. platoon, "--format", "json"]) is { Code: 0 } fatigue)
        {
            string[] columns =
            [
                "cycles",
                "damage_in_period",
                "versus_fatigue_truck",
                "versus_alone",
                "fatigue_i",
                "fatigue_ii",
            ];
            Assert.Equal(Cells(fatigue.Rows, columns), report.Table("fatigue").Select(row => row[4..10]));
        }

        AssertCheckable(report);
    }

    // Service I governs the T-beam, and has no target beta.
    [Theory]
    [InlineData("t-beam-40", false)]
    [InlineData("study-steel-60", true)]
    public void It_says_that_a_headway_goes_by_reliability_only_if_it_does(string name, bool byReliability) =>
        Assert.Equal(
            byReliability,
            ReportFile.Write(scratch, Repo.Bridge(name)).Text.Contains("the headway by target reliability")
        );

    [Theory]
    [InlineData("hl-93", 1)]
    [InlineData("hs20", 3)]
    public void A_screened_bridge_has_the_numbers_of_table_and_check_and_no_ratings(string load, int continuous)
    {
        string text = Run.Headway("new", "screening")
            .Out.Replace("= \"hl-93\"", $"= \"{load}\"")
            .Replace("continuous_spans = 1", $"continuous_spans = {continuous}");
        string bridge = scratch.Write("bridge.toml", text.Replace("# shortest", "shortest"));

        var report = ReportFile.Write(scratch, bridge, "--platoon", Semis, "--trucks", "2");

        JsonNode[] table = Run.Headway("table", bridge, "--trucks", "2", "--format", "json").Rows;
        Assert.Equal(
            Cells(table, "alpha", "gross_kip", "headway_ft", "verdict", "governs"),
            report.Table("by-weight").Select(row => row[..5])
        );
        AssertAdvice(report, Run.Headway("check", bridge, "--platoon", Semis, "--format", "json").Rows[0]);
        Assert.Empty(report.Table("ratings"));
        AssertCheckable(report);
    }

    [Fact]
    public void Its_steps_meet_the_published_example()
    {
        // NDOT SPR-FY22(011), Appendix C.
        var report = ReportFile.Write(scratch, Repo.Bridge("s080-41653"), "--trucks", "1");

        Assert.Equal(21.458, report.Result("P1", "Elastic shortening").Value, 0.01);
        Assert.Equal(14.630, report.Result("P1", "Shrinkage, creep and relaxation before the deck").Value, 0.01);
        Assert.Equal(8.735, report.Result("P1", "Elastic gain from that load").Value, 0.01);
    }

    [Fact]
    public void It_is_one_file_that_keeps_names_as_text_and_names_its_input()
    {
        string text = File.ReadAllText(Repo.Bridge("study-rated-60"));
        string bridge = scratch.Write(
            "b.toml",
            Regex.Replace(text, "name = .*", "name = '</title><script>x</script><img src=x>'")
        );
        string platoon = scratch.Write("p.json", File.ReadAllText(Semis).Replace("three-semis", "<script>y</script>"));

        var report = ReportFile.Write(scratch, bridge, "--platoon", platoon);

        Assert.DoesNotMatch("<(script|img|link|iframe)|href=\"[^#]|url\\([^#]|@import", report.Html);
        Assert.Contains("</title><script>x</script><img src=x>", report.Text);
        Assert.Equal(
            report,
            ReportFile.Write(
                scratch,
                scratch.Write("b.toml", File.ReadAllText(bridge).Replace("\n", "\r\n")),
                "--platoon",
                platoon
            )
        );
        Run.Headway("build", bridge, "-o", scratch["b.hwt"]);
        JsonNode bundle = Run.Headway("inspect", scratch["b.hwt"], "--format", "json").Rows[0];
        Assert.Contains($"Input hash{bundle["input_sha256"]}", report.Text);
        Assert.Contains($"HeadwayAdvisor {Hosting.Product.Version}", report.Text);
    }

    [Fact]
    public void It_prints_and_uses_the_adjacent_traffic_of_a_site()
    {
        // A changed figure puts a site in doubt, so both it and the published traffic must hold.
        string heavy = Regex.Replace(
            File.ReadAllText(Repo.File("tests/released/site-1/light.toml")),
            @"_bias = .*",
            $"_bias = [{string.Join(", ", Enumerable.Repeat(1.4, 10))}]"
        );
        string[] inputs =
        [
            Repo.Bridge("study-rated-60"),
            "--platoon",
            Semis,
            "--headway-ft",
            "5",
            "--site",
            scratch.Write("site.toml", heavy),
        ];

        var report = ReportFile.Write(scratch, inputs);

        // NDOT SPR-FY22(011), Table 2.1, has 1.062 for 60 ft.
        Assert.Equal(
            [("published", "1.0620"), ("the site's", "1.4000")],
            report.Table("next-lane").Select(row => (row[2], row[3])).Distinct()
        );
        Assert.Contains(report.Steps, step => step.Numbers.StartsWith("1.1 × 1.4 × ", StringComparison.Ordinal));
        AssertRatings(report, Run.Headway(["rate", .. inputs]).Out);
        AssertCheckable(report);
    }

    [Fact]
    public void A_truck_that_is_over_alone_is_shown_alone()
    {
        string light = """{"axle_kip": [10, 20], "spacing_ft": [15]}""",
            heavy = """{"axle_kip": [30, 45, 45, 45, 45], "spacing_ft": [8, 4, 4, 4]}""";
        string platoon = scratch.Write("p.json", $$"""{"trucks": [{{light}}, {{heavy}}]}""");

        var report = ReportFile.Write(scratch, Repo.Bridge("study-rated-60"), "--platoon", platoon);

        Assert.Contains("<b>stop</b>", report.Html);
        Assert.Equal("no", Assert.Single(report.Table("governing"))[4]);
        Assert.All(report.Table("axles")[..^1], axle => Assert.Equal("2", axle[0]));
    }

    [Fact]
    public void Bad_input_leaves_every_file_as_it_was()
    {
        string bridge = scratch.Write("b.toml", File.ReadAllText(Repo.Bridge("study-rated-60"))),
            earlier = scratch.Write("r.html", "signed");

        Run.Headway("report", bridge, "-o", bridge).AssertRefused("b.toml", ".html");
        Run.Headway("report", bridge, "-o", earlier, "--headway-ft", "5,6").AssertRefused("--headway-ft", "3 gaps");
        Run.Headway("report", scratch["none.toml"], "-o", earlier).AssertRefused("none.toml", "no such file");
        Assert.Equal(File.ReadAllText(Repo.Bridge("study-rated-60")), File.ReadAllText(bridge));
        Assert.Equal("signed", File.ReadAllText(earlier));
    }

    private static IEnumerable<string[]> Cells(JsonNode[] rows, params string[] columns) =>
        rows.Select(row => columns.Select(column => row[column]?.ToString()).ToArray());

    private static void AssertRatings(ReportFile report, string rate)
    {
        string[][] printed =
        [
            .. rate.Split('\n')
                .Skip(1)
                .TakeWhile(line => line != "")
                .Select(line => Regex.Split(line, "  +")[..10].Select(cell => cell == "-" ? null : cell).ToArray()),
        ];
        Assert.Equal(printed, report.Table("ratings").Select(row => row[..10]));

        // Each kind of check is worked out, and its sheets end in the row's own factors.
        Assert.All(report.Table("ratings").GroupBy(row => (row[0], row[1], row[2])), kind =>
            Assert.Contains(kind, row => row[10] != "")
        );
        foreach (string[] row in report.Table("ratings").Where(row => row[10] != ""))
        {
            foreach (
                (int column, string meaning) in new[]
                {
                    (4, "Inventory rating"),
                    (5, "Operating rating"),
                    (6, "Platoon"),
                    (7, "The same at the worst gaps"),
                }.Where(each => row[each.Item1] != null)
            )
            {
                Assert.Equal(
                    double.Parse(row[column]),
                    Math.Clamp(row[10].Split(", ").Min(sheet => report.Result(sheet, meaning).Value), -99, 99),
                    0.0011
                );
            }
        }
    }

    private static void AssertAdvice(ReportFile report, JsonNode check)
    {
        Assert.Contains($"<b>{check["verdict"]}</b>", report.Html);
        Assert.Contains($"Governing check{check["governs"]}", report.Text);
        Assert.Contains(
            check["headway_m"] == null ? "owner's permit" : $"at least {check["headway_m"]} m",
            report.Text
        );
        Assert.Contains(string.Join("; ", check["unchecked"].AsArray()), report.Text);
    }

    private static void AssertCheckable(ReportFile report)
    {
        Assert.NotEmpty(report.Steps);
        Assert.All(report.Steps, step => Assert.True(Calculator.Gives(step.Numbers, step.Result)));
        Assert.All(report.Table("by-headway"), row =>
            Assert.Equal(
                double.Parse(row[1]),
                double.Parse(row[4]) / double.Parse(row[5]),
                0.001 + (1e-4 * double.Parse(row[1]))
            )
        );
        Assert.All(Regex.Matches(report.Html, "href=\"#(.*?)\""), link =>
            Assert.Contains($"id=\"{link.Groups[1]}\"", report.Html)
        );

        // The drawn axles add up to the effect that was held against the allowance.
        string[][] axles = report.Table("axles"),
            uses = report.Table("governing");
        double effect = double.Parse(uses[Math.Min(1, uses.Length - 1)][1]);
        Assert.Equal(effect, axles[..^1].Sum(axle => double.Parse(axle[2]) * double.Parse(axle[3])), 1e-3 * effect);
        Assert.Equal(double.Parse(uses[0][2]), report.Result("A1", "Allowance"));
    }
}
