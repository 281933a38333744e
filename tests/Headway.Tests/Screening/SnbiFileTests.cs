using System.Text;
using System.Text.Json.Nodes;
using Headway.Calibration.Screening;
using Headway.Precompute.Inventories;
using Headway.Tests.Support;

namespace Headway.Tests.Screening;

/// <summary>The forms in which a file may hold the SNBI. All of them hold <see cref="SnbiBridge"/>.</summary>
public sealed class SnbiFileTests : IDisposable
{
    private const string Names =
        "B.L.01: State,B.ID.01: BRG NUM,B.L.02,B.L.05,B.L.06,B.W.01,B.G.02 (ft),B.G.03,B.G.04,B.C.01,B.C.02,B.C.03,B.C.04,"
        + "B.LR.01,B.LR.02,B.LR.03,B.LR.04,B.LR.05,B.LR.06: OPR LOAD RTG FACTOR,B.SP.01,B.SP.02,B.SP.04,B.SP.05,B.SP.06,B.EP.01,B.EP.02";
    private const string Cells =
        "31,T0001,19,41.25,-99.5,2012,103,100,100,7,6,8,N,HL93,LRFD,20240514,LRFR,1.25,1.75,M01,1,S02,1,G02,3S2,1.5";
    private const string FeatureNames = "B.F.01,B.F.02,B.F.03,B.H.03,B.H.09,B.H.10";
    private const string Carried = "H01,C,Main Street,Y,20000,5000";
    private const string Below = "H02,B,Low Road,N,90000,";

    private static readonly string Joined = $"""
        {Names},{FeatureNames},B.RT.02,B.RT.04,B.PS.01,B.PS.02
        {Cells},{Below},77,2,PP,20120901
        {Cells},{Below},77,2,PO,20150301
        {Cells},{Carried},900,1,PP,20120901
        {Cells},{Carried},900,1,PO,20150301
        """;

    private readonly Scratch scratch = new();

    public static TheoryData<string> Forms => [.. Saved.Keys];

    private static Dictionary<string, byte[]> Saved
    {
        get
        {
            string bridge = SnbiBridge.With().ToJsonString();
            JsonObject listsAsText = SnbiBridge.With();
            foreach ((string name, JsonNode list) in listsAsText.Where(pair => pair.Value is JsonArray).ToArray())
            {
                listsAsText[name] = list.ToJsonString();
            }

            return new Dictionary<string, string>
            {
                ["as submitted"] = $"[{bridge}]",
                ["one object"] = bridge,
                ["lower case"] = $"[{bridge.Replace("\"BL", "\"bl").Replace("SpanSets", "span_sets")}]",
                ["GeoJSON"] =
                    $$"""{"type":"FeatureCollection","features":[{"type":"Feature","properties":{{bridge}}}]}""",
                ["lists as text"] = $$"""{"features":[{"attributes":{{listsAsText}}}]}""",
                ["a joined table"] = Joined,
                ["semicolons and decimal commas"] = Joined
                    .Replace("B.", "B_")
                    .Replace(',', ';')
                    .Replace(".0", "_0")
                    .Replace(".10", "_10")
                    .Replace('.', ','),
                ["one wide row"] = $"""
                    {Names},B.PS.02 (2),B.PS.01 (1),B.PS.01 (2),B.PS.02 (1),{FeatureNames},B.RT.02,B.RT.04,{FeatureNames}
                    {Cells},20150301,PP,PO,20120901,{Carried},900,1,{Below}
                    """,
            }
                .Select(form => (form.Key, Encoding.UTF8.GetBytes(form.Value)))
                .Append(("a sheet for each list", Workbook()))
                .ToDictionary();
        }
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_bridge_reads_the_same_in_every_form(string form)
    {
        InventoryEntry entry = Assert.Single(NbiFile.Read(scratch.Write("snbi", Saved[form]), null).Entries);
        Assert.Equal(
            (null, "T0001", 31, 19, new Place(41.25, -99.5)),
            (entry.Fault, entry.Structure, entry.State, entry.County, entry.Place)
        );
        Assert.Equal(
            ("Main Street", "I 900", "Low Road", true, true),
            (entry.Road, entry.SignedRoute, entry.Crosses, entry.IsInterstate, entry.IsOnNhs)
        );
        Assert.Equal(new Dictionary<string, double> { ["3S2"] = 1.5 }, entry.Row.LegalFactors);
        var expected = new InventoryRow
        {
            YearBuilt = 2012,
            VehiclesPerDay = 20000,
            TruckPercent = 25,
            DesignLoad = 'A',
            Status = 'A',
            Posting = 5,
            ServiceOn = 1,
            Material = 3,
            Design = 2,
            ApproachMaterial = 0,
            ApproachDesign = 0,
            MainSpans = 1,
            ApproachSpans = 0,
            LongestSpanFt = 100,
            ShortestSpanFt = 100,
            LengthFt = 103,
            DeckCondition = 7,
            SuperstructureCondition = 6,
            SubstructureCondition = 8,
            OperatingMethod = '8',
            InventoryMethod = '8',
            OperatingTons = 63,
            InventoryTons = 45,
        };
        Assert.Equal(expected, entry.Row with { LegalFactors = null, Quoted = null });
    }

    [Fact]
    public void A_bridge_gets_the_headway_of_its_classic_row()
    {
        const string Classic = """
            8 Number,41 Status,70 Posting,43A Material,43B Design,44A Approach,45 Spans,46 Spans,48 Span (ft),49 Length (ft),65 Method,64 Rating (US tons),66 Rating (US tons),31 Load
            T0001,A,5,3,2,0,1,0,100,103,8,63,45,A
            """;
        double Headway(string text) => (double)Assert.Single(scratch.Screen(text))["headway_ft"];
        Assert.Equal(Headway(Classic), Headway(SnbiBridge.Text("'PostingEvaluations':[]")));
    }

    [Fact]
    public void Rows_of_one_bridge_that_disagree_or_have_slipped_spoil_it()
    {
        string Fault(string second) =>
            Assert
                .Single(NbiFile.Read(scratch.Write("snbi.csv", $"{Names}\n{Cells}\n{second}\n"), null).Entries)
                .Fault.Detail;
        Assert.Equal(
            "line 3 has 0.8 for B.LR.05, which the same bridge also has as 1.25",
            Fault(Cells.Replace("1.25,1.75", "0.8,1.75"))
        );
        Assert.Equal("line 3 has 25 cells under 26 column names", Fault(Cells.Replace(",19,", ",")));
    }

    [Fact]
    public void A_bridge_that_only_a_later_sheet_names_is_listed_with_a_line_of_its_own()
    {
        byte[] workbook = Xlsx.Of(("Bridges", $"{Names}\n{Cells}"), ("Statuses", "BL01,BID01,BPS01\n31,T0002,PO"));
        IReadOnlyList<InventoryEntry> entries = NbiFile.Read(scratch.Write("snbi.xlsx", workbook), null).Entries;
        Assert.Equal(
            [(2, "T0001", "B.PS.01 is blank"), (4, "T0002", "B.LR.06 is blank")],
            entries.Select(entry => (entry.Line, entry.Structure, entry.Fault.Detail))
        );
    }

    [Fact]
    public void A_file_with_no_statuses_does_not_say_that_its_bridges_are_open()
    {
        var file = NbiFile.Read(scratch.Write("snbi.csv", $"{Names}\n{Cells}\n"), null);
        Assert.Equal((null, null), (file.Entries[0].Row.Status, file.Entries[0].Row.Posting));
        Assert.DoesNotContain(NbiItem.Status, file.Items);
    }

    [Fact]
    public void Other_units_and_doubled_columns_are_refused()
    {
        Run Screen(string text, params string[] options) =>
            Run.Headway(["screen", scratch.Write("snbi.csv", text), .. options]);
        Screen(Joined, "--units", "metric").AssertRefused("US units", "--units");
        Screen(Joined.Replace("(ft)", "(m)")).AssertRefused("B.G.02 (m)", "feet");
        Screen(Joined.Replace("B.LR.05", "B.LR.05 tons")).AssertRefused("B.LR.05 tons", "factors");
        Screen(Joined.Replace("B.G.04", "BLR05")).AssertRefused("snbi.csv:1", "B.LR.05", "found twice");
        Screen($"{Joined}\nBID01,BL01\n").AssertRefused("snbi.csv:6", "a second header");
    }

    private static byte[] Workbook() =>
        Xlsx.Of(
            ("Notes", "Made up for a test"),
            ("Routes", "BL01,BID01,BF01,BRT02,BRT04\n31,T0001,H02,77,2\n31,T0001,H01,900,1"),
            ("Bridges", $"All bridges\n\n{Names}\n{Cells}"),
            ("Features", $"BL01,BID01,{FeatureNames}\n31,T0001,{Carried}\n31,T0001,{Below}"),
            ("Statuses", "BL01,BID01,BPS01,BPS02\n31,T0001,PO,20150301\n31,T0001,PP,20120901"),
            ("Elements", "BL01,BID01,BE01\n31,T0009,107")
        );
}
