using System.Text.Json.Nodes;
using Headway.Core.Tables;
using Headway.Tests.Screening;
using Headway.Tests.Support;

namespace Headway.Tests.OwnerRecords;

/// <summary><c>headway build --inventory</c>, and bridge files beside it.</summary>
public sealed class InventoryBuildTests : IDisposable
{
    private const string Here = "016=41000000 017=099000000";

    private static readonly string[] Semis = ["--vehicle", "semi-80", "--trucks", "3", "--format", "json"];

    private readonly Scratch scratch = new();

    private string Output => scratch["out.hwt"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_listed_row_is_in_the_bundle_and_one_summary_counts_them()
    {
        Run run = Build(
            Inventory.Text(
                "008=girder",
                "008=culvert 043B=19",
                "008=posted 041=P",
                "008=under 005A=2",
                "008=slip 048=abc"
            ) + "cut,short\r\n"
        );
        Dictionary<string, JsonNode> rows = Check();

        Assert.Equal(["nbi-02-culvert", "nbi-02-girder", "nbi-02-posted", "nbi-02-slip", "nbi-line7"], rows.Keys);
        Assert.Equal(
            ["separate", "proceed", "unknown", "unknown", "unknown"],
            rows.Values.Select(row => (string)row["verdict"])
        );
        Assert.Equal("posted: item 41 is P", (string)rows["nbi-02-posted"]["reason"]);
        Assert.Matches(
            @"6 rows\s+1 with tables.*\s+1 with the ordinary gap.*\s+3 unknown for every truck.*\s+1 left out",
            run.Out
        );
        Assert.Matches(@"nbi\.txt:6: damaged row: .*48", run.Error);
        Assert.Contains("nbi.txt:7: damaged row", run.Error);
    }

    [Fact]
    public void A_route_over_a_row_with_no_answer_has_none()
    {
        Build(Inventory.Text("008=open", "008=shut 041=K"));
        string route = scratch.Write("route.txt", "nbi-02-open\nnbi-02-shut\n");
        JsonNode last = Run.Headway(["route", Output, "--route", route, .. Semis]).Rows[^1];
        Assert.Equal(("unknown", "unknown"), ((string)last["route_verdict"], (string)last["permit"]));
        Assert.Contains("closed", (string)last["reason"]);
    }

    [Theory]
    [InlineData("inventory")]
    [InlineData("operating")]
    public void Screen_its_bridge_files_and_the_bundle_agree_for_a_legal_platoon(string level)
    {
        string text = Inventory.Text(
            "008=a 063=1 065=1 064=44 066=26",
            "008=b 043A=4 045=3 048=20 049=50",
            "008=c 043B=19",
            "008=d 045=2 049=62"
        );
        JsonNode[] screened = scratch.ScreenByRecord(
            text,
            [.. Semis[..^2], "--level", level, "--bridge-files", scratch["files"]]
        );
        Build(text, "--level", level);
        Assert.All(screened, row =>
        {
            JsonNode exact = Run.Headway(["check", scratch[$"files/{row["bridge"]}.toml"], .. Semis]).Rows[0];
            Assert.Equal((double)exact["headway_m"], (double)Check()[(string)row["bridge"]]["headway_m"]);
            Assert.Equal((double)exact["headway_m"], 0.3048 * (double)row["headway_ft"], 0.1);
        });
    }

    [Fact]
    public void A_bridge_file_replaces_the_rows_that_it_names_and_takes_their_place()
    {
        Run run = Build(
            Inventory.Text($"008=0042L {Here}", $"008=0042R {Here}", "008=other"),
            Girder("structure = [\"42 L\", \"0042l\", \"42R\"]")
        );
        Assert.Equal(["nbi-02-other", "study-rated-120"], Check().Keys);
        Assert.Equal("rated", (string)Check()["study-rated-120"]["basis"]);
        Assert.Equal(410_000_000, new Bundle(File.ReadAllBytes(Output)).Bridges[1].Location.LatE7);
        Assert.Contains("2 replaced by bridge files", run.Out);
        Assert.Contains("none of the listed rows has the number '42 L'", run.Error);
    }

    [Theory]
    [InlineData("041=K", "", "unknown")]
    [InlineData("041=K", "open_to_legal_loads = true", "proceed")]
    [InlineData("", "open_to_legal_loads = false", "unknown")]
    public void A_closed_row_stays_closed_unless_the_file_says_otherwise(string changes, string key, string verdict)
    {
        Run run = Build(Inventory.Text($"008=A {changes}"), Girder($"structure = \"A\"\n{key}"));
        Assert.Equal(verdict, (string)Assert.Single(Check()).Value["verdict"]);
        Assert.Equal(changes != "", run.Error.Contains("its row says closed"));
    }

    [Fact]
    public void An_old_screened_file_does_not_open_a_row_that_has_since_been_closed()
    {
        scratch.ScreenByRecord(Inventory.Text("008=A"), "--bridge-files", scratch["files"]);
        Build(Inventory.Text("008=A 041=K"), scratch["files"]);
        Assert.StartsWith("closed", (string)Assert.Single(Check()).Value["reason"]);
    }

    [Theory]
    [InlineData("059=3")]
    [InlineData("064=25 066=15")]
    public void Nor_does_it_keep_a_rating_that_its_row_has_lost(string changes)
    {
        scratch.ScreenByRecord(Inventory.Text("008=A"), "--bridge-files", scratch["files"]);
        Assert.Contains(
            "its rating is not credited",
            Build(Inventory.Text($"008=A {changes}"), scratch["files"]).Error
        );
        Assert.Equal("ordinary-gap", (string)Assert.Single(Check()).Value["governs"]);
    }

    [Theory]
    [InlineData("041=K 043B=19")]
    [InlineData("059=1")]
    public void A_restriction_holds_at_the_reliability_level_too(string changes)
    {
        Build(Inventory.Text($"008=A {changes}"), Girder("structure = \"A\""), "--level", "reliability");
        Assert.Equal("unknown", (string)Assert.Single(Check()).Value["verdict"]);
    }

    [Fact]
    public void The_text_of_screen_and_of_check_give_the_same_figures()
    {
        // The culvert's 32 ft and 10 more are 12.80 m and a little.
        Build(Inventory.Text("043B=19 048=3 049=9.76"));
        Assert.All(["screen", "check"], command =>
        {
            string text = Run.Headway([command, command == "check" ? Output : scratch["nbi.txt"], .. Semis[..^2]]).Out;
            Assert.Matches(@" 12\.9 +42\.4 | 42\.4 +12\.9 ", text);
        });
    }

    [Fact]
    public void Two_entries_that_seem_to_be_one_bridge_get_a_warning()
    {
        string file = Girder("", "[location]\nlat = 41.0002\nlon = -99\n");
        Run run = Build(
            Inventory.Text(
                $"008=near {Here} 048=36 049=37",
                $"008=short {Here} 048=9 049=10",
                "008=far 048=36 049=37",
                "008=twice",
                "008=twice"
            ),
            file
        );
        string[] warnings = [.. run.Error.Split('\n').Where(line => line.Contains("seem to be one bridge"))];
        Assert.Collection(
            warnings,
            line => Assert.Contains("the same structure number", line),
            line => Assert.Contains("add structure = \"near\"", line)
        );
    }

    [Fact]
    public void A_failed_build_leaves_the_last_bundle_alone()
    {
        Build(Inventory.Text("008=A"));
        byte[] before = File.ReadAllBytes(Output);
        string[] build = ["build", "--inventory", scratch["nbi.txt"], "-o", Output];
        Assert.Contains("found none that pass the filters", Run.Headway([.. build, "--road", "I81"]).Error);
        Run.Headway([.. build, "--ratings", scratch.Write("r.csv", "structure,spans_ft\nA,long\n")])
            .AssertRefused("r.csv:2", "spans_ft");
        Run.Headway("build", Girder(""), "--road", "I80", "-o", Output).AssertRefused("--road", "--inventory");
        Run.Headway("build", "-o", Output).AssertRefused("expected bridge files");
        Assert.Equal(before, File.ReadAllBytes(Output));
    }

    [Fact]
    public void A_second_build_does_not_take_tables_of_another_level_from_the_first()
    {
        string text = Inventory.Text("063=1 065=1 064=44 066=26 048=45 049=46");
        double Headway(params string[] options)
        {
            Build(text, options);
            return (double)Assert.Single(Check()).Value["headway_m"];
        }

        double atInventory = Headway();
        Assert.True(Headway("--level", "operating") < atInventory);
        Assert.Equal(atInventory, Headway());
    }

    // A unit of the time of format 2 refuses any other, and would misread these bridges.
    [Fact]
    public void Only_a_bundle_that_needs_it_has_the_new_format()
    {
        int FormatOf(params string[] inputs)
        {
            Assert.Equal(0, Run.Headway(["build", .. inputs, "-o", Output]).Code);
            return new Bundle(File.ReadAllBytes(Output)).StoredFormat;
        }

        Assert.Equal(2, FormatOf(Girder("open_to_legal_loads = true")));
        Assert.Equal(3, FormatOf(Girder("open_to_legal_loads = false")));
        Assert.Equal(3, FormatOf(Girder(""), "--legal", Repo.File("examples/legal.toml")));
        Assert.Equal(3, FormatOf("--inventory", scratch.Write("nbi.txt", Inventory.Text("043B=19"))));
    }

    private string Girder(string keys, string tables = "") =>
        scratch.Write("girder.toml", $"{keys}\n{File.ReadAllText(Repo.Bridge("study-rated-120"))}\n{tables}");

    private Run Build(string inventory, params string[] options)
    {
        Run run = Run.Headway(["build", "--inventory", scratch.Write("nbi.txt", inventory), "-o", Output, .. options]);
        Assert.True(run.Code == 0, run.Error);
        return run;
    }

    private Dictionary<string, JsonNode> Check() =>
        Run.Headway(["check", Output, .. Semis]).Rows.ToDictionary(row => (string)row["bridge"]);
}
