using System.Text.Json.Nodes;
using Headway.Tests.Support;

namespace Headway.Tests.Cli;

public sealed class BuildTests : IDisposable
{
    private static readonly string Steel = Repo.Bridge("study-steel-120"),
        Rated = Repo.Bridge("study-rated-60"),
        Nrl = Repo.Platoon("four-nrl");
    private readonly Scratch scratch = new();

    [Fact]
    public void A_bundle_answers_as_its_bridge_files_do_or_a_little_more()
    {
        JsonNode[] rows = Run.Headway("check", Build("x.hwt", Steel, Rated), "--platoon", Nrl, "--format", "json").Rows;
        JsonNode exact = Run.Headway("check", Steel, "--platoon", Nrl, "--format", "json").Rows[0];
        Assert.Equal(
            [("study-rated-60", "rated", "table"), ("study-steel-120", "girder", "table")],
            rows.Select(r => ((string)r["bridge"], (string)r["basis"], (string)r["method"]))
        );

        // NDOT Table 6.4 gives 8 ft for this girder at midspan.
        Assert.Equal(("proceed", "exact"), ((string)exact["verdict"], (string)exact["method"]));
        Assert.InRange((double)exact["headway_m"], 8 * 0.3048, 11 * 0.3048);
        Assert.InRange((double)rows[1]["headway_m"] - (double)exact["headway_m"], 0, 0.31);
        Assert.Contains("service-ii", rows[0]["unchecked"].AsArray().GetValues<string>());
    }

    [Fact]
    public async Task The_same_inputs_give_the_same_bytes_in_any_order_and_on_any_number_of_threads()
    {
        string[] fixedHeader = ["--serial", "5", "--valid-from", "2026-01-01"];
        var start = new System.Diagnostics.ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [
                Path.Combine(AppContext.BaseDirectory, "headway.dll"),
                "build",
                Rated,
                Steel,
                "-o",
                scratch["b.hwt"],
                .. fixedHeader,
            ]
        )
        {
            Environment =
            {
                ["DOTNET_PROCESSOR_COUNT"] = "1",
                ["LANG"] = "de_DE.UTF-8",
                ["TZ"] = "Asia/Tokyo",
            },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Assert.Equal(0, (await Run.ToEndAsync(System.Diagnostics.Process.Start(start))).Code);
        Assert.Equal(
            File.ReadAllBytes(Build("a.hwt", [Steel, Rated, .. fixedHeader])),
            File.ReadAllBytes(scratch["b.hwt"])
        );
    }

    [Fact]
    public void A_failed_build_leaves_the_old_bundle_and_nothing_else()
    {
        string bundle = scratch.Write("x.hwt", "the old one"),
            bad = scratch.Write("bad.toml", "id = 3"),
            notes = scratch.Write("notes.txt", "mine");
        Run.Headway("build", Steel, bad, "-o", bundle).AssertRefused("bad.toml:1: id");
        Run.Headway("build", Steel, scratch.Write("twin.toml", File.ReadAllText(Steel)), "-o", bundle)
            .AssertRefused("expected an id of its own");
        Run.Headway("build", Steel, "-o", notes).AssertRefused("is not a bundle");
        Assert.Equal(
            ("the old one", "mine", 4),
            (File.ReadAllText(bundle), File.ReadAllText(notes), Directory.GetFiles(scratch.Folder).Length)
        );
    }

    [Fact]
    public void A_fleets_platoon_file_adds_its_classes()
    {
        JsonNode[] classes = Run.Headway(
            "inspect",
            Build("x.hwt", Rated, "--classes", Repo.Platoon("three-semis")),
            "--classes",
            "--format",
            "json"
        ).Rows;
        Assert.Equal(
            ["nrl", "three-semis", "three-semis-1", "three-semis-2", "three-semis-3"],
            classes.Where(c => (bool)c["fitted"]).Select(c => (string)c["class"])
        );
    }

    [Fact]
    public void An_expired_bundle_gives_unknown()
    {
        JsonNode row = Run.Headway(
            "check",
            Build("x.hwt", Rated, "--valid-from", "2020-01-01", "--valid-days", "31"),
            "--platoon",
            Nrl,
            "--format",
            "json"
        ).Rows[0];
        Assert.Equal(
            ("unknown", "the bundle expired at 2020-02-01T00:00:00.000Z"),
            ((string)row["verdict"], (string)row["reason"])
        );
    }

    [Fact]
    public void Only_the_trusted_keys_signature_is_taken()
    {
        Assert.All(["owner", "other"], name => Assert.Equal(0, Run.Headway("keygen", "-o", scratch[name]).Code));
        Run.Headway("keygen", "-o", scratch["owner"]).AssertRefused("already exists");
        Run.Headway("build", Rated, "-o", scratch["x.hwt"], "--key", scratch["owner.pub"])
            .AssertRefused("expected a P-256 private key");
        string signed = Build("x.hwt", Rated, "--key", scratch["owner.key"]),
            stripped = scratch.Write("y.hwt", File.ReadAllBytes(signed)[..^64]);

        Assert.Equal(
            "verified",
            (string)
                Run.Headway("inspect", signed, "--trust", scratch["owner.pub"], "--format", "json").Rows[0]["signature"]
        );
        Run.Gateway("roadside", "--bundle", signed, "--trust", scratch["other.pub"]).AssertRefused("was not signed by");
        Run.Gateway("roadside", "--bundle", stripped, "--trust", scratch["owner.pub"]).AssertRefused("is not signed");
        Run.Gateway("roadside", "--bundle", stripped).AssertRefused("--trust", "--allow-unsigned");
        Run.Gateway(
                "roadside",
                "--bundle",
                scratch.Write("z.hwt", File.ReadAllBytes(signed)[..999]),
                "--allow-unsigned"
            )
            .AssertRefused("damaged");
    }

    public void Dispose() => scratch.Dispose();

    private string Build(string name, params string[] args)
    {
        Run run = Run.Headway(["build", .. args, "-o", scratch[name]]);
        Assert.True(run.Code == 0, run.Error);
        return scratch[name];
    }
}
