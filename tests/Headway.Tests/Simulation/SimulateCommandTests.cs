using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headway.Tests.Support;

namespace Headway.Tests.Simulation;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Bundle => scratch.Write("span.hwt", Spans.Steel200().Bytes);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_seed_gives_one_row_whatever_the_threads()
    {
        Run Simulate(string seed, string threads) =>
            Run.Headway(
                "simulate",
                Bundle,
                "--seed",
                seed,
                "--hours",
                "0.3",
                "--faults",
                "all",
                "--threads",
                threads,
                "--format",
                "json"
            );
        Run run = Simulate("5", "1");

        JsonNode row = Assert.Single(run.Rows);
        Assert.Equal(run.Out, Simulate("5", "3").Out);
        Assert.NotEqual((long)row["crossings"], (long)Simulate("6", "2").Rows[0]["crossings"]);
        Assert.Equal((2, "exact"), ((int)row["episodes"], (string)row["judge"]));
        Assert.Equal(
            (long)row["crossings"],
            ((string[])["proceed", "separate", "unknown", "stop"]).Sum(key => (long)row[key])
        );
        Assert.All(["unsafe", "late", "short", "unknowable"], key =>
            Assert.InRange((long)row[key], 0, (long)row["crossings"])
        );
        Assert.Contains("[2/2]", run.Error);
    }

    [Fact]
    public void The_report_keeps_a_name_as_text_and_gives_a_command_that_replays()
    {
        string bridge = scratch.Write(
            "odd.toml",
            Regex.Replace(
                File.ReadAllText(Repo.Bridge("study-rated-60")),
                "name = .*",
                "name = \"<script>alert(1)</script> & Co\""
            )
        );
        Run run = Run.Headway(
            "simulate",
            bridge,
            "--hours",
            "0.1",
            "--faults",
            "lost,Liars",
            "--report",
            scratch["r.html"]
        );

        Assert.True(run.Code == 0, run.Error);
        Assert.Matches(@"^crossings +unsafe +late +unknown .*\n +\d+ .*\n$", run.Out);
        string html = File.ReadAllText(scratch["r.html"]);
        Assert.DoesNotContain("<script", html);
        Assert.Contains("&lt;script&gt;alert(1)&lt;/script&gt; &amp; Co", html);
        Assert.Contains("The exact analysis", html);
        Assert.Contains("--seed 1 --hours 0.1 --faults lost,liars --story NUMBER", html);
    }

    [Fact]
    public void A_story_is_the_same_by_kind_and_by_number()
    {
        string[] run = ["simulate", Bundle, "--hours", "0.25", "--faults", "truck-clock", "--threads", "1", "--story"];
        string story = Run.Headway([.. run, "unknown"]).Out;

        string number = Regex.Match(story, @"^Crossing (\d+\.\d+): ").Groups[1].Value;
        Assert.Equal(story, Run.Headway([.. run, number]).Out);
        Assert.All(["The road", "study-steel-200", "in truth", "What happened", "The judgement"], part =>
            Assert.Contains(part, story)
        );
    }

    [Fact]
    public void An_inventory_is_judged_by_its_tables()
    {
        Assert.Equal(
            0,
            Run.Headway("build", "--inventory", Repo.File("examples/inventory.csv"), "-o", scratch["rows.hwt"]).Code
        );
        JsonNode row = Run.Headway("simulate", scratch["rows.hwt"], "--hours", "0.1", "--format", "json").Rows[0];

        Assert.Equal("table", (string)row["judge"]);
        Assert.Null(row["worst_load"]);
        Assert.True((long)row["crossings"] > 0);
    }

    [Fact]
    public void A_run_too_short_for_any_truck_still_reports()
    {
        Run run = Run.Headway(
            "simulate",
            Bundle,
            "--hours",
            "0.001",
            "--report",
            scratch["r.html"],
            "--format",
            "json"
        );
        Assert.Equal(0, (long)run.Rows[0]["crossings"]);
        Assert.DoesNotContain("NaN", File.ReadAllText(scratch["r.html"]));
    }

    [Theory]
    [InlineData("--faults lost,gremlins", "--faults: expected none, all, lost")]
    [InlineData("--hours 0", "--hours: expected a number from 0.001")]
    [InlineData("--seed 1.5", "--seed: expected a whole number")]
    [InlineData("--threads 0", "--threads: expected a whole number")]
    [InlineData("--story bad", "--story: expected a crossing's number")]
    [InlineData("--story 5.1 --hours 1", "an episode from 1 to 4")]
    [InlineData("--story 1.9999 --hours 0.05", "crossings of episode 1")]
    [InlineData("--story 1.1 --format json", "takes no --report or --format")]
    [InlineData("--report report.txt", "ends in .html")]
    [InlineData("missing.toml", "missing.toml")]
    public void Bad_input_is_refused_by_name(string arguments, string problem) =>
        Run.Headway(["simulate", Bundle, .. arguments.Split(' ')]).AssertRefused(problem);

    [Fact]
    public void A_damaged_bundle_is_refused() =>
        Run.Headway("simulate", scratch.Write("cut.hwt", Spans.Steel200().Bytes[..^9]))
            .AssertRefused("cut.hwt", "damaged");
}
