using System.Text.Json.Nodes;
using Headway.Tests.Screening;
using Headway.Tests.Support;

namespace Headway.Tests.OwnerRecords;

/// <summary>An owner's spans and factors, in a bridge file or a ratings sheet.</summary>
public sealed class OwnerSheetTests : IDisposable
{
    private const string Header =
        "structure,spans_ft,continuous,rating_load,inventory_factor,operating_factor,design_load,open_to_legal_loads";

    private const string BridgeText = """
        id = "sheet"
        open_to_legal_loads = true
        spans_ft = [90, 120.5, 90]
        [rating]
        continuous = true
        load = "hs20"
        inventory_factor = 0.95
        operating_factor = 1.6
        design_load = "hs20"
        """;

    private const string Screened = "basis = \"screening\"\n[inventory]\nformat = 2\nlength_ft = 40\n";

    private static readonly string[] Semis = ["--vehicle", "semi-80", "--trucks", "3", "--format", "json"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Header + "\n0042 A,90+120.5+90,yes,HS20,0.95,1.6,HS20,yes")]
    [InlineData(Header + "\n42-a,\"90, 120.5, 90\",TRUE,hs 20,0.95,1.6,HS-25,Y")]
    [InlineData(Header + "\n0042 A,\"90,120.5,90\",1,HS20-44,0.95,1.6,,")]
    [InlineData(
        "Structure Number;Spans (ft);Continuous;Rating Load;Inventory RF;Operating RF;Notes\n0042 A;90-120,5-90;yes;HS20;0,95;1,6;none"
    )]
    [InlineData(
        "structure,spans_m,continuous,rating_load,inventory_factor,operating_factor\n0042 A,27.432 36.7284 27.432,yes,HS20,0.95,1.6"
    )]
    public void A_sheets_row_overrides_the_inventory_and_answers_as_a_bridge_file_does(string sheet)
    {
        JsonNode exact = Run.Headway(["check", scratch.Write("sheet.toml", BridgeText), .. Semis]).Rows[0];
        JsonNode row = Screen(scratch.Write("sheet.csv", sheet));
        Assert.Equal(
            ("rated", "rated", 0.95),
            ((string)exact["basis"], (string)row["basis"], (double)row["rating_factor"])
        );
        Assert.Equal((double)exact["headway_m"], 0.3048 * (double)row["headway_ft"], 0.1);
    }

    [Fact]
    public void A_workbook_is_read_as_its_text_is()
    {
        const string Sheet = Header + "\n0042 A,3 x 70,no,HS20,0.95,1.6,HS20,yes";
        JsonNode fromText = Screen(scratch.Write("sheet.csv", Sheet.Replace("3 x 70", "70;70;70")));
        JsonNode fromWorkbook = Screen(scratch.Write("sheet.xlsx", Xlsx.Of(("Notes", "made,up"), ("Ratings", Sheet))));
        Assert.Equal(70, (double)fromText["span_ft"]);
        Assert.Equal(fromText.ToJsonString(), fromWorkbook.ToJsonString());
    }

    [Theory]
    [InlineData("A,60,,HS20,36,60,,", "inventory_factor", "not tons")]
    [InlineData("A,60,,HS20,1.2,1.1,,", "operating_factor", "at least the inventory factor")]
    [InlineData("A,60,,,1.2,2,,", "rating_load", "nothing")]
    [InlineData("A,60,,H15,1.2,2,,", "rating_load", "'H15'")]
    [InlineData("A,60+,,HS20,1.2,2,,", "spans_ft", "'60+'")]
    [InlineData("A,95-6,,HS20,1.2,2,,", "spans_ft", "feet and inches")]
    [InlineData("A,-60,,HS20,1.2,2,,", "spans_ft", "'-60'")]
    [InlineData("A,60,maybe,HS20,1.2,2,,", "continuous", "yes or no")]
    [InlineData("A,60,80,60,no,HS20,1.2,2,,yes", "8 cells", "60+80+60")]
    [InlineData(",60,,HS20,1.2,2,,", "structure", "nothing")]
    [InlineData("1.2E+14,60,,HS20,1.2,2,,", "structure", "as text")]
    [InlineData("0first,60,,HS20,1.2,2,,", "each once", "sheet.csv:2")]
    public void A_bad_row_gets_its_line_and_cause(string row, string column, string cause)
    {
        string path = scratch.Write("sheet.csv", $"{Header}\nfirst,60,,HS20,1.2,2,,\n{row}\n");
        Run.Headway("build", "--ratings", path, "-o", scratch["out.hwt"]).AssertRefused("sheet.csv:3", column, cause);
        Assert.False(File.Exists(scratch["out.hwt"]));
    }

    [Theory]
    [InlineData("structure,spans_ft,inventory_facter\nA,60,1", "did you mean inventory_factor")]
    [InlineData("structure,notes\nA,none", "expected a column named spans_ft")]
    [InlineData("bridge,spans_ft\nA,60", "a column named structure")]
    [InlineData("structure,spans_ft\n", "found none")]
    public void A_bad_header_is_refused(string sheet, string cause) =>
        Run.Headway("build", "--ratings", scratch.Write("sheet.csv", sheet), "-o", scratch["out.hwt"])
            .AssertRefused(cause);

    [Theory]
    [InlineData("", "open_to_legal_loads\n0042 A,no", "posted")]
    [InlineData("", "rating_load,inventory_factor,su7_factor\n0042 A,HS20,1.1,0.9", "posted")]
    [InlineData("043B=10", "rating_load,inventory_factor,semi_80_factor\n0042 A,HS20,1.1,0.4", "posted")]
    [InlineData("041=P", "rating_load,inventory_factor\n0042 A,HS20,1.1", "posted")]
    [InlineData("041=P", "open_to_legal_loads\n0042 A,yes", null)]
    [InlineData("059=1", "open_to_legal_loads\n0042 A,yes", "critical condition")]
    public void A_sheet_opens_or_closes_a_row_only_by_saying_so(string changes, string sheet, string cause) =>
        Assert.Equal(
            cause,
            ((string)Screen(scratch.Write("sheet.csv", $"structure,{sheet}"), changes)["reason"])?.Split(':')[0]
        );

    [Fact]
    public void Spans_that_are_at_odds_with_the_rows_length_get_a_warning()
    {
        string Warnings(string spans) =>
            Run.Headway(
                "screen",
                scratch.Write("nbi.txt", Inventory.Text("")),
                "--ratings",
                scratch.Write("sheet.csv", $"structure,spans_ft\n0042 A,{spans}")
            ).Error;
        Assert.Contains("add up to 40 ft, and its row is 103 ft long", Warnings("40"));
        Assert.DoesNotContain("add up to", Warnings("40+60"));
    }

    [Fact]
    public void A_hauling_vehicle_that_the_owner_rates_for_is_cleared_by_the_bundle_too()
    {
        string sheet = scratch.Write(
            "sheet.csv",
            "structure,spans_ft,rating_load,inventory_factor,su7_factor,open\nA,45,HS20,0.8,1.05,yes\nB,45,HS20,0.8,,yes"
        );
        Run.Headway("build", "--ratings", sheet, "-o", scratch["out.hwt"]);
        JsonNode[] rows = Run.Headway(
            "check",
            scratch["out.hwt"],
            "--vehicle",
            "su7",
            "--trucks",
            "1",
            "--format",
            "json"
        ).Rows;
        Assert.Equal(["proceed", "stop"], rows.Select(row => (string)row["verdict"]));
    }

    [Fact]
    public void A_sheet_alone_makes_a_bundle()
    {
        string sheet = scratch.Write(
            "sheet.csv",
            $"{Header},type,lat,lon\nA,90+120.5+90,yes,HS20,0.95,1.6,HS20,yes,,41,-99\nB,40,,,,,,yes,Truss,,\n"
        );
        Assert.Equal(0, Run.Headway("build", "--ratings", sheet, "-o", scratch["out.hwt"]).Code);
        JsonNode[] rows = Run.Headway(["check", scratch["out.hwt"], .. Semis]).Rows;
        JsonNode exact = Run.Headway(["check", scratch.Write("sheet.toml", BridgeText), .. Semis]).Rows[0];

        // 40 ft and 10 more are 15.24 m.
        Assert.Equal([(double)exact["headway_m"], 15.3], rows.Select(row => (double)row["headway_m"]));
    }

    [Theory]
    [InlineData("spans_ft = [40]\n[rating]\ntype = \"truss\"", 0.2, null)]
    [InlineData("spans_ft = [40]\n[rating]\ntype = \"truss\"", 0.5, 15.3)]
    [InlineData("spans_ft = [40]\n[rating]\ntype = \"culvert\"", 0.49, null)]
    [InlineData("spans_ft = [1500]\n[rating]", 0.2, null)]
    [InlineData("spans_ft = [1500]\n[rating]", 1.2, 91.5)]
    [InlineData("spans_ft = [40]\n[rating]", 0.2, null)]
    [InlineData("spans_ft = [40]\n[rating]", 0.7, 15.3)]
    [InlineData(Screened + "longest_span_ft = 40\ncontinuous_spans = 1\n[rating]", 0.2, null)]
    [InlineData(Screened + "longest_span_ft = 40\ncontinuous_spans = 1\n[rating]", 0.7, 15.3)]
    [InlineData(Screened + "no_allowance = \"truss: item 43B is 10\"\n[rating]", 0.2, null)]
    public void No_file_with_an_operating_factor_under_a_half_is_assumed_open(
        string text,
        double factor,
        double? gapM
    ) => Assert.Equal(gapM, GapAssumedOpen($"{text}\nload = \"hs20\"\noperating_factor = {factor}"));

    [Theory]
    [InlineData("truss: item 43B is 10", 15.3)]
    [InlineData("low rating: the operating factor is 0.20, under 1", null)]
    public void A_file_that_says_only_that_its_rating_is_low_is_not_assumed_open(string refusal, double? gapM) =>
        Assert.Equal(gapM, GapAssumedOpen($"{Screened}no_allowance = \"{refusal}\""));

    [Theory]
    [InlineData("girder")]
    [InlineData("truss")]
    public void An_owner_who_says_that_a_weak_bridge_is_open_is_believed_in_a_file_as_in_a_sheet(string type)
    {
        string file = scratch.Write(
            "weak.toml",
            $"id = \"a\"\nopen_to_legal_loads = true\nspans_ft = [40]\n[rating]\ntype = \"{type}\"\nload = \"hs20\"\noperating_factor = 0.4"
        );
        string sheet = scratch.Write("sheet.csv", $"{Header},type\nA,40,,HS20,,0.4,,yes,{type}");
        Assert.Equal((15.3, 15.3), (BuiltGap(file), BuiltGap("--ratings", sheet)));
    }

    [Fact]
    public void Spans_whose_continuity_is_not_given_are_checked_both_ways()
    {
        double Headway(string line) =>
            (double)
                Run.Headway([
                    "check",
                    scratch.Write("sheet.toml", BridgeText.Replace("continuous = true", line)),
                    .. Semis,
                ]).Rows[0]["headway_m"];
        Assert.NotEqual(Headway("continuous = true"), Headway("continuous = false"));
        Assert.Equal(Math.Max(Headway("continuous = true"), Headway("continuous = false")), Headway(""));
    }

    [Theory]
    [InlineData("load = \"hs20\"\ninv", "inv", "load: missing")]
    [InlineData("0.95", "34.2", "not tons")]
    [InlineData("[rating]", "[girder]\ntype = \"rated\"\n[rating]", "remove [rating]")]
    [InlineData("design_load = \"hs20\"", "legal_factors = { su9 = 1 }", "su9")]
    [InlineData("design_load = \"hs20\"", "[legal]\nordinary_gap_ft = 30", "ordinary_gap_ft")]
    public void A_bad_file_is_refused(string from, string to, string cause) =>
        Run.Headway(["check", scratch.Write("sheet.toml", BridgeText.Replace(from, to)), .. Semis])
            .AssertRefused(cause);

    [Fact]
    public void Table_and_report_give_the_headway_of_check()
    {
        string path = scratch.Write(
            "sheet.toml",
            BridgeText.Replace("0.95", "0.3").Replace("[90, 120.5, 90]", "[400]")
        );
        JsonNode row = Run.Headway(["table", path, .. Semis]).Rows.Single(each => (double)each["alpha"] == 1);
        Assert.Equal((300, "ordinary-gap"), ((double)row["headway_ft"], (string)row["governs"]));

        Assert.Equal(0, Run.Headway(["report", path, .. Semis[..^2], "-o", scratch["report.html"]]).Code);
        Assert.Contains("at least 91.5 m (300.2 ft)", File.ReadAllText(scratch["report.html"]));
        Run.Headway(["rate", path, .. Semis, "--headway-ft", "30"]).AssertRefused("only the owner's rating");
    }

    private double? GapAssumedOpen(string text) =>
        BuiltGap(scratch.Write("a.toml", $"id = \"a\"\n{text}"), "--assume-open", "--allow-screening");

    // The ordinary gap is the length and 10 ft, up to 300 ft. With no answer there is no headway.
    private double? BuiltGap(params string[] sources)
    {
        var built = Run.Headway(["build", .. sources, "-o", scratch["out.hwt"]]);
        Assert.True(built.Code == 0, built.Error);
        return (double?)Run.Headway(["check", scratch["out.hwt"], .. Semis]).Rows[0]["headway_m"];
    }

    private JsonNode Screen(string sheet, string changes = "") =>
        scratch.ScreenByRecord(Inventory.Text(changes), [.. Semis[..^2], "--ratings", sheet])[0];
}
