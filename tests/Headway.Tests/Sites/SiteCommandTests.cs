using System.Text;
using System.Text.Json.Nodes;
using Headway.Calibration.Sites.Records;
using Headway.Hosting.Commands;
using Headway.Tests.Support;
using static Headway.Tests.Sites.Traffics;

namespace Headway.Tests.Sites;

public sealed class SiteCommandTests : IDisposable
{
    private static readonly SiteTruck[] Week = Invented(7, 300);
    private readonly Scratch scratch = new();

    [Fact]
    public async Task The_results_are_the_same_however_the_records_are_split_encoded_or_piped()
    {
        string[] options = ["--name", "x", "--spans-ft", "100,50", "--format", "json"];
        string Results(params string[] files) =>
            Run.Headway(["site", .. files, .. options]) is { Code: 0 } run ? run.Out : "refused";
        string mon = scratch.Write("week.mon", Mon(Week)),
            whole = Results(mon);
        Assert.Contains($"\"records\":{Week.Length},", whole);
        Assert.Equal(
            whole,
            Results(
                scratch.Write("a.mon", Mon(Week[1000..])),
                scratch.Write("b.mon", Mon(Week[..1000])),
                scratch["a.mon"]
            )
        );
        Assert.Equal(
            whole,
            Results([
                .. Week.GroupBy(truck => truck.Lane).Select(lane => scratch.Write($"lane{lane.Key}.mon", Mon(lane))),
            ])
        );
        Assert.Equal(
            whole,
            Results(
                scratch.Write("week.csv", Encoding.Unicode.GetBytes(Run.Gateway("decode", mon, "--format", "csv").Out))
            )
        );
        Assert.Equal(whole, Results(scratch.Write("week.jsonl", Run.Gateway("decode", mon, "--format", "json").Out)));

        using var piped = new StringWriter { NewLine = "\n" };
        await Headway.Cli.Program.RunAsync(
            ["site", "-", .. options],
            new Terminal(piped, TextWriter.Null, () => File.OpenRead(mon)),
            TestContext.Current.CancellationToken
        );
        Assert.Equal(whole, piped.ToString());
    }

    [Theory]
    [InlineData("illinois")]
    [InlineData("fhwa")]
    public void Records_that_two_files_both_hold_count_once(string rules)
    {
        JsonNode record = Table(
            "record",
            scratch.Write("a.mon", Mon(Week[..1200])),
            scratch.Write("b.mon", Mon(Week[1000..])),
            "--rules",
            rules,
            "--spans-ft",
            "50"
        )[0];
        JsonNode once = Table("record", scratch.Write("c.mon", Mon(Week)), "--rules", rules, "--spans-ft", "50")[0];
        Assert.Equal((Week.Length + 200, (int)once["kept"]), ((int)record["records"], (int)record["kept"]));
    }

    [Theory]
    [InlineData(1.5, 4)]
    [InlineData(30, 2)]
    [InlineData(36, 4)]
    public void A_giant_that_breaks_a_rule_still_counts_beside_a_platoon_and_is_named(double axleKip, double spacingFt)
    {
        SiteTruck giant = Truck(
            8 * 86_400,
            [20, axleKip, 30, 30, 30, 30, 30, 30, 30],
            [12, spacingFt, 4, 4, 4, 4, 4, 4]
        );
        Run run = Run.Headway(
            "site",
            scratch.Write("w.mon", Mon([.. Week, giant])),
            "--spans-ft",
            "100",
            "--table",
            "adjacent",
            "--format",
            "json"
        );
        Assert.InRange((double)run.Rows.Single()["moment"], 1.8, 3);
        Assert.Contains("kip, at 2025-01-09T00:00:00.001Z in lane 1", run.Error);
    }

    [Fact]
    public void Hourly_records_give_weights_and_no_company()
    {
        string tmg = string.Concat(
            Enumerable
                .Range(0, 144)
                .Select(i =>
                    $"W31000123312024051{4 + (i / 48)}{i / 2 % 24:00}09   0800000512000016017000004317000032017000004117000\n"
                )
        );
        Run run = Run.Headway("site", scratch.Write("w.wgt", tmg), "--table", "traffic", "--format", "json");
        JsonNode traffic = run.Rows.Single();
        Assert.Equal(
            (144, 3, 100, null),
            (
                (int)traffic["trucks"],
                (double)traffic["recording_days"],
                (double)traffic["legal_pct"],
                traffic["following_pct"]
            )
        );
        Assert.Contains("warning: times stop at the second or the hour", run.Error);
    }

    [Fact]
    public void Another_vendors_line_is_read_by_a_units_layout() =>
        Assert.Equal(
            2,
            (int)
                Table(
                    "record",
                    Repo.File("examples/vendor-wim.txt"),
                    "--config",
                    Repo.File("examples/wim-layout.toml")
                )[0]["kept"]
        );

    [Theory]
    [InlineData("btls-2012-07-04.mon", 1000, 64_397, "too short")]
    [InlineData("btls-garage-2012.mon", 3000, 89_296, "too shuffled")]
    [InlineData("btls-simulated.mon", 3000, 67_999, "too short")]
    public void A_real_recording_is_read_whole_and_is_in_doubt(string name, int records, int heaviestKg, string doubt)
    {
        Run run = Run.Headway("site", Repo.Recording("wim/" + name), "--format", "json", "--report", scratch["r.html"]);
        JsonNode record = run.Rows[0];
        Assert.Equal((records, false), ((int)record["records"], (bool)record["may_loosen"]));
        Assert.Equal(
            heaviestKg / 453.59237,
            run.Rows.Where(row => (string)row["table"] == "traffic").Max(row => (double)row["heaviest_kip"]),
            0.06
        );
        Assert.Contains($"the record is {doubt}", run.Error);
        Assert.Contains($"record is {doubt}", File.ReadAllText(scratch["r.html"]));
    }

    [Fact]
    public void The_report_has_its_plots_and_keeps_a_name_as_text()
    {
        const string Name = "<script>\"I-80\" \\ é</script>";
        Run run = Run.Headway(
            "site",
            scratch.Write("w.mon", Mon(Week)),
            "--name",
            Name,
            "--report",
            scratch["r.html"],
            "-o",
            scratch["s.toml"]
        );
        string page = File.ReadAllText(scratch["r.html"]);
        Assert.Equal((0, 9), (run.Code, page.Split("<figure>").Length - 1));
        Assert.DoesNotContain("<script", page);
        Assert.DoesNotContain("NaN", page);
        Assert.Equal(Name, Headway.Cli.Sites.SiteFile.Read(scratch["s.toml"]).Name);
        Assert.Equal(
            0,
            Run.Headway(
                "site",
                scratch["w.mon"],
                "--spans-ft",
                "50",
                "--report",
                scratch["r.html"],
                "-o",
                scratch["s.toml"]
            ).Code
        );
    }

    [Fact]
    public void Proposed_classes_fit_the_sites_trucks_and_shorten_their_headways()
    {
        // Short semis, which the standard classes fit badly.
        var random = new Random(1);
        SiteTruck[] trucks =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(i =>
                    Truck(
                        100.0 * i,
                        [11, 27, 27, 12, 12],
                        [11.5 + random.NextDouble(), 4.3, 17 + (2 * random.NextDouble()), 9]
                    )
                ),
        ];
        JsonNode proposal = Table(
                "proposals",
                scratch.Write("w.mon", Mon(trucks)),
                "--spans-ft",
                "50",
                "--classes",
                scratch["c.json"]
            )
            .Single();
        Assert.Equal(100, (double)proposal["share_pct"]);

        string truck = """{"axle_kip": [13.2, 32.4, 32.4, 14.4, 14.4], "spacing_ft": [12, 4.3, 18, 9]}""",
            bridge = Repo.Bridge("study-rated-120");
        string platoon = scratch.Write("p.json", $$"""{"trucks": [{{truck}}, {{truck}}, {{truck}}]}""");
        double Headway(string target) =>
            (double)Run.Headway("check", target, "--platoon", platoon, "--format", "json").Rows[0]["headway_m"];
        Run.Headway("build", bridge, "-o", scratch["plain.hwt"]);
        Run.Headway("build", bridge, "-o", scratch["fitted.hwt"], "--classes", scratch["c.json"]);
        Assert.InRange(Headway(scratch["fitted.hwt"]), Headway(bridge), Headway(scratch["plain.hwt"]) - 0.1);
    }

    [Theory]
    [InlineData("-o")]
    [InlineData("--report")]
    [InlineData("--classes")]
    public void No_output_takes_the_place_of_a_recording(string option)
    {
        string mon = scratch.Write("w.mon", Mon(Week[..10]));
        Run.Headway("site", mon, option, mon).AssertRefused("w.mon", "left alone");
        Assert.Equal(Mon(Week[..10]), File.ReadAllText(mon));
    }

    [Fact]
    public void Input_with_no_trucks_is_refused_with_its_cause()
    {
        Run.Headway("site", scratch["none.mon"]).AssertRefused("none.mon", "no such file");
        Run.Headway("site", scratch.Write("empty.mon", "")).AssertRefused("empty.mon", "found no record");
        Run.Headway("site", scratch.Write("notes.txt", "Station 4\nClosed for repair\n"))
            .AssertRefused("notes.txt", "expected WIM records");
        Run.Headway("site", scratch.Write("cars.mon", Mon([Truck(0, [2.5, 2.5], [9])])))
            .AssertRefused("cars.mon", "1 with 2 axles and under 8 kip");
        Run.Headway("site", scratch.Write("w.mon", Mon(Week[..10])), "--direction", "3")
            .AssertRefused("in direction 3");
        Run.Headway("site", scratch["w.mon"], "-o", scratch["x"], "--report", scratch["x"])
            .AssertRefused("a file of its own");
    }

    public void Dispose() => scratch.Dispose();
}
