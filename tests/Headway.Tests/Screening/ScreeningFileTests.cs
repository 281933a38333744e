using System.Text.Json.Nodes;
using Headway.Calibration.Analysis;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Tests.Gateway;
using Headway.Tests.Support;

namespace Headway.Tests.Screening;

/// <summary>Bridge files from <c>headway screen --bridge-files</c>, from their writing to a unit's advisory.</summary>
public sealed class ScreeningFileTests : UnitTest
{
    private string Folder => Scratch["bridges"];

    private string[] Written => [.. Directory.GetFiles(Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    [Theory]
    [InlineData("adjacent", "four-nrl")]
    [InlineData("alone", "three-semis")]
    public void Check_and_table_ask_no_less_than_screen(string traffic, string platoon)
    {
        string[] options = ["--traffic", traffic, "--format", "json"];
        string[] byReliability = ["--level", "reliability", .. options];
        JsonNode[] rows = Run.Headway([
            "screen",
            Repo.File("examples/inventory.csv"),
            "--platoon",
            Repo.Platoon(platoon),
            "--bridge-files",
            Folder,
            .. byReliability,
        ]).Rows;
        JsonNode[] nrl = Run.Headway(["screen", Repo.File("examples/inventory.csv"), .. byReliability]).Rows;
        Assert.Equal(
            rows.Where(row => (string)row["verdict"] != "unknown").Select(row => $"{row["bridge"]}.toml"),
            Written
        );
        foreach (
            (JsonNode row, JsonNode standard) in rows.Zip(nrl).Where(both => (string)both.First["verdict"] != "unknown")
        )
        {
            string path = Path.Combine(Folder, $"{row["bridge"]}.toml");
            JsonNode check = Run.Headway(["check", path, "--platoon", Repo.Platoon(platoon), .. options]).Rows[0];
            Assert.Equal(("screening", (string)row["verdict"]), ((string)check["basis"], (string)check["verdict"]));
            Assert.InRange(
                ((double?)check["headway_m"] ?? 0) / 0.3048,
                (double?)row["headway_ft"] ?? 0,
                ((double?)row["headway_ft"] ?? 0) + 3
            );
            JsonNode table = Run.Headway(["table", path, .. options]).Rows.Single(each => (double)each["alpha"] == 1);
            Assert.True(((double?)table["headway_ft"] ?? 1e9) >= ((double?)standard["headway_ft"] ?? 1e9));
        }
    }

    [Fact]
    public void Ids_are_safe_and_distinct_and_text_stays_text()
    {
        string[] rows =
        [
            "008=../x/#+",
            "008=CON",
            "008=a/1",
            "008=A-1",
            "008=1.23E+14",
            "008=1.23E+14",
            "008=007 007=a\\\"\u0007b",
            "008=007 001=04",
            "008=007 005A=2",
        ];
        Assert.Contains(
            "rounded the structure number",
            Scratch.Screen(Inventory.Text(rows), "--bridge-files", Folder)[4]["notes"].ToJsonString()
        );
        string[] ids =
        [
            "nbi-02-1-23e-14_line6",
            "nbi-02-1-23e-14_line7",
            "nbi-02-7",
            "nbi-02-a-1_line4",
            "nbi-02-a-1_line5",
            "nbi-02-con",
            "nbi-02-x",
            "nbi-04-7",
        ];
        Assert.Equal(ids.Select(id => id + ".toml"), Written);
        Assert.Equal(
            ids,
            Written.Select(name => global::Headway.Cli.Files.BridgeFile.Read(Path.Combine(Folder, name)).Id)
        );
        Assert.Equal(
            "007, a\\\"?b over O'NEIL, 12\" PIPE",
            global::Headway.Cli.Files.BridgeFile.Read(Path.Combine(Folder, "nbi-02-7.toml")).Name
        );
    }

    [Fact]
    public void Of_several_years_the_latest_row_decides_the_file()
    {
        string text =
            $"Year,{Inventory.Header}\n2024,{Inventory.Row("041=K")}\n2023,{Inventory.Row()}\n2023,{Inventory.Row("008=B 041=K")}\n2024,{Inventory.Row("008=B")}\n";
        Assert.Equal(4, Scratch.Screen(text, "--bridge-files", Folder).Length);
        Assert.Equal(["nbi-02-b.toml"], Written);
    }

    [Fact]
    public void A_later_run_keeps_its_own_files_current_and_leaves_the_users_alone()
    {
        string Of(string id) => Path.Combine(Folder, $"nbi-02-{id}.toml");
        Scratch.Screen(Inventory.Text("008=rerated", "008=closed", "008=edited"), "--bridge-files", Folder);
        File.AppendAllText(Of("edited"), "# seen on site\n");
        File.WriteAllText(Of("own"), "mine");
        string edited = File.ReadAllText(Of("edited"));

        string path = Scratch.Write(
            "later.txt",
            Inventory.Text("008=rerated 066=30", "008=closed 041=K", "008=edited 066=30", "008=own")
        );
        Run run = Run.Headway("screen", path, "--level", "reliability", "--bridge-files", Folder);
        Assert.Contains("inventory_factor = 0.915", File.ReadAllText(Of("rerated")));
        Assert.Equal(
            (0, false, edited, "mine"),
            (run.Code, File.Exists(Of("closed")), File.ReadAllText(Of("edited")), File.ReadAllText(Of("own")))
        );
        Assert.All(["closed.toml: removed", "edited.toml: exists", "own.toml: exists"], part =>
            Assert.Contains(part, run.Error)
        );
        Run.Headway("screen", path, "--bridge-files", path).AssertRefused("expected a folder");
    }

    [Fact]
    public void Commands_that_need_sections_refuse_it()
    {
        Scratch.Screen(Inventory.Text("008=A"), "--bridge-files", Folder);
        (string path, string platoon) = (Path.Combine(Folder, "nbi-02-a.toml"), Repo.Platoon("four-nrl"));
        Run.Headway("rate", path, "--platoon", platoon, "--headway-ft", "5").AssertRefused("screening");
        Run.Headway("fatigue", path, "--platoon", platoon, "--headway-ft", "5").AssertRefused("screening");
        Run.Headway("calibrate", path).AssertRefused("screening");
        Run.Headway("table", path, "--at-ft", "50").AssertRefused("inventory row");
        Run.Headway("table", path, "--cov", "0.3").AssertRefused("--cov");
        Run.Headway("build", path, "-o", BundlePath, "--allow-screening", "--with-exact")
            .AssertRefused("without --with-exact");

        Run Changed(string from, string to) =>
            Run.Headway("table", Scratch.Write("changed.toml", File.ReadAllText(path).Replace(from, to)));
        Changed("format = 1", "format = 3").AssertRefused("newer than this program");
        Changed("basis = \"screening\"", "").AssertRefused("basis: missing");
        Changed("[location]", "[criteria]\nadtt = 10\n[location]").AssertRefused("criteria", "does not apply");
    }

    [Fact]
    public async Task Build_takes_it_only_when_told_and_a_unit_then_says_so()
    {
        // At 41 N, 99 W, where the test's platoons are heading.
        const string Here = "016=41000000 017=099000000";
        Scratch.Screen(
            Inventory.Text($"008=simple {Here}", "008=joined 043A=4 045=3 048=20 049=50 064=63 066=48.6"),
            "--bridge-files",
            Folder
        );
        string bundle = Scratch["screened.hwt"];
        Run.Headway("build", Folder, "-o", bundle).AssertRefused("nbi-02-joined.toml", "--allow-screening");
        Assert.False(File.Exists(bundle));
        Assert.Equal(0, Run.Headway("build", Folder, "-o", bundle, "--allow-screening").Code);

        var random = new Random(1);
        foreach (BridgeTable table in new Bundle(File.ReadAllBytes(bundle)).Bridges)
        {
            CalibratedBridge exact = Make.Calibrated(Path.Combine(Folder, table.Id + ".toml"));
            for (int i = 0; i < 40; i++)
            {
                (Truck[] trucks, Traffic traffic) = (
                    Make.Truck(random).Times(random.Next(1, 6), random.Between(0.5, 1.1)),
                    random.Pick(Enum.GetValues<Traffic>())
                );
                Assert.False(
                    ExactAnalysis
                        .Advise(exact, traffic, new Platoon("p", WeightSource.Declared, trucks))
                        .IsStricterThan(table.Look(trucks, traffic))
                );
            }
        }

        (Mosquitto broker, Listener platoon) = await BrokerAsync();
        Start("roadside", "--bundle", bundle, "--allow-unsigned", "--broker", broker.Url, "--state", Scratch["state"]);
        Assert.Equal("screening", (string)(await platoon.NextAsync("bridge/nbi-02-simple/table")).Json["basis"]);
        await platoon.SendStatusAsync("p", Make.Status(DateTimeOffset.UtcNow, 800, [Make.Semi, Make.Semi]));
        JsonNode advisory = (await platoon.NextAsync("platoon/p/advisory/nbi-02-simple")).Json;
        Assert.Equal(("screening", "proceed"), ((string)advisory["basis"], (string)advisory["verdict"]));
    }
}
