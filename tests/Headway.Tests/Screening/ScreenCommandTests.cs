using System.Text.Json.Nodes;
using Headway.Calibration.Screening;
using Headway.Tests.Support;

namespace Headway.Tests.Screening;

public sealed class ScreenCommandTests : IDisposable
{
    private static readonly string Example = Repo.File("examples/inventory.csv");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_doubt_gives_unknown_with_its_cause()
    {
        (string Change, string Reason)[] cases =
        [
            ("043B=19", "culvert"),
            ("041=K", "closed"),
            ("041=G", "closed"),
            ("041=P", "posted"),
            ("041=B", "posted"),
            ("070=4", "posted"),
            ("041=D", "shored"),
            ("103=T", "shored"),
            ("043B=10", "truss"),
            ("043B=11", "arch"),
            ("046=2 044A=3 044B=09", "truss: item 44B"),
            ("043A=7", "timber"),
            ("042A=2", "carries no highway"),
            ("005A=2", "route under"),
            ("059=4", "poor condition"),
            ("066=0", "placeholder"),
            ("064=99.9", "placeholder"),
            ("064=99.99 066=99.99", "placeholder"),
            ("064=32.4 066=32.4", "placeholder"),
            ("064=1.4 066=1.08", "placeholder"),
            ("064=5.5 066=4.2", "placeholder"),
            ("065=0", "rating not from an analysis"),
            ("063=5", "rating not from an analysis"),
            ("066=", "missing item: item 66"),
            ("064=", "missing item: item 64"),
            ("041=", "missing item: item 41"),
            ("043A=", "missing item: item 43A"),
            ("048= 049=", "missing item"),
            ("063= 065=", "missing item"),
            ("048= 049=400", "missing item: item 48"),
            ("048=160 049=162", "span too long"),
            ("048=90", "damaged row"),
            ("049=300", "damaged row"),
            ("066=-34.3", "damaged row"),
            ("041=7", "damaged row"),
            ("043B=45", "damaged row"),
        ];
        JsonNode[] rows = scratch.Screen(Inventory.Text([.. cases.Select(each => each.Change), ""]));
        Assert.Equal("proceed", (string)rows[^1]["verdict"]);
        Assert.All(cases.Zip(rows), both =>
        {
            Assert.Equal(("unknown", null), ((string)both.Second["verdict"], both.Second["headway_ft"]));
            Assert.StartsWith(both.First.Reason, (string)both.Second["reason"]);
        });
    }

    [Fact]
    public void The_cases_are_those_of_the_published_tables()
    {
        string[][] table =
        [
            .. File.ReadLines(Repo.File("tests/reference/fhwa-inventory-screening-cases.csv"))
                .Skip(2)
                .Select(line => line.Split(',')),
        ];
        Assert.All(
            from material in Enumerable.Range(0, 10)
            from year in new[] { 1956, 1957, 1973, 1974, 1992, 1993, 1997, 1998 }
            from load in "0123456789ABC"
            from spanM in new[] { 24.2, 24.3, 36.4, 36.5, 60.8, 60.9 }
            select (material, year, load, spanM),
            each =>
                Assert.Equal(
                    from row in table
                    where
                        (row[1] == "" || each.year >= int.Parse(row[1]))
                        && (row[2] == "" || each.year <= int.Parse(row[2]))
                    where
                        (row[3] == "" || row[3].Contains(each.load))
                        && row[4].Contains($"{each.material}")
                        && each.spanM >= double.Parse(row[5])
                    select int.Parse(row[0]),
                    ConcernCases.Of(
                        new()
                        {
                            Material = each.material,
                            YearBuilt = each.year,
                            DesignLoad = each.load,
                            LongestSpanFt = Math.Round(each.spanM / 0.3048, 1),
                        }
                    )
                )
        );
    }

    [Fact]
    public void What_a_row_leaves_open_is_taken_at_its_worst()
    {
        const string TwoSpans = "045=2 049=62 064=68 066=52";
        JsonNode[] rows = scratch.Screen(
            Inventory.Text(TwoSpans, TwoSpans + " 048=", TwoSpans + " 043A=4", TwoSpans + " 048= 031= 027=")
        );
        double[] headways = [.. rows.Select(row => (double)row["headway_ft"])];
        Assert.True(headways[0] < headways[1] && headways[0] < headways[2], string.Join(' ', headways));

        // 62 m, less one other span of 10 ft.
        Assert.Equal(
            (193.4, "[1]", "[1,2]"),
            ((double)rows[1]["span_ft"], rows[1]["cases"].ToJsonString(), rows[3]["cases"].ToJsonString())
        );
    }

    [Theory]
    [InlineData("043A=1", "hl-93", 1.050)]
    [InlineData("063=1 065=1 064=60", "hs20", 1.050)]
    [InlineData("064=38.9", "hl-93", 0.918)]
    [InlineData("043A=1 063=3 065=3", "hs20", 1.050)]
    [InlineData("043A=1 063=3 065=3 031=A", "hl-93", 1.050)]
    [InlineData("043A=1 063=3 065=3 031=A 064=78 066=60", "hs20", 1.837)]
    [InlineData("043A=1 063=3 065=3 031=A 064=52 066=39.2", "hl-93", 1.2)]
    [InlineData("043A=1 063=3 065=3 031=A 064=52 066=39.2 048=12 049=13", "hs20", 1.2)]
    [InlineData("043A=5 064=78 066=60", "hl-93", 1.25)]
    [InlineData("043A=5 064=90 066=60", "hl-93", 1.837)]
    [InlineData("", "hl-93", 1.0)]
    [InlineData("064=78 066=60", "hl-93", 1.360)]
    public void A_rating_is_credited_no_further_than_the_row_shows(string changes, string load, double factor)
    {
        JsonNode row = scratch.Screen(Inventory.Text(changes))[0];
        Assert.Equal((load, factor), ((string)row["rating_load"], (double)row["rating_factor"]));
    }

    // FHWA's Tables 9, 11 and 13 at 200 ft, for four trucks at 30 ft.
    [Fact]
    public void The_ratios_are_those_of_the_longest_span()
    {
        JsonNode row = scratch.Screen(Inventory.Text("048=61 049=62"), "--vehicle", "type-3s2")[0];
        Assert.Equal(
            (1.27, 0.91, 1.70),
            ((double)row["hs20_moment_ratio"], (double)row["hl93_moment_ratio"], (double)row["fatigue_ratio"])
        );
    }

    [Fact]
    public void Busy_bridges_that_screening_cannot_clear_rank_first()
    {
        string text = Inventory.Text(
            "008=quiet 029=100",
            "008=culvert 043B=19",
            "008=busy",
            "008=strong 064=98 066=75",
            "008=unrated 065=5 029=6000"
        );
        Assert.Equal([3, null, 2, null, 1], scratch.Screen(text).Select(row => (int?)row["rank"]));
        Assert.Equal(["unrated", "busy"], scratch.Screen(text, "--top", "2").Select(row => (string)row["structure"]));
    }

    [Fact]
    public void Filters_choose_by_road_county_and_corridor()
    {
        string Chosen(params string[] options) =>
            string.Concat(
                Run.Headway(["screen", Example, "--format", "json", .. options])
                    .Rows.Select(row => ((string)row["structure"])[5])
            );
        Assert.Equal("12345", Chosen("--road", "i900"));
        Assert.Equal("679", Chosen("--road", "US-900,quarry"));
        Assert.Equal("", Chosen("--road", "I-90"));
        Assert.Equal(
            ["123", "123", "123", "45"],
            [
                Chosen("--county", "north"),
                Chosen("--county", "001"),
                Chosen("--county", "31001"),
                Chosen("--county", "South County", "--road", "I900"),
            ]
        );

        string line = scratch.Write(
            "line.geojson",
            """{"type": "LineString", "coordinates": [[-99.05, 41.001], [-98.97, 41.001]]}"""
        );
        Assert.Equal(["234", ""], [Chosen("--corridor", line), Chosen("--corridor", line, "--within-m", "100")]);
        Assert.Equal("26", Chosen("--corridor", scratch.Write("list.txt", "EX 0060\nnbi-31-ex-0020\n")));

        Assert.Single(scratch.Screen(Inventory.Text("", "005D=00090"), "--road", "I-900"));
        Run.Headway("screen", scratch["nbi.txt"], "--county", "Cass").AssertRefused("--county", "FIPS code");
    }

    [Fact]
    public void Each_format_holds_every_row()
    {
        string path = scratch.Write("nbi.txt", Inventory.Text("", "008==1+1 016=0"));
        string[] csv = Run.Headway("screen", path, "--format", "csv").Out.Split('\n');
        Assert.StartsWith("structure,lat,lon,span_ft,cases,verdict,headway_ft,reason,", csv[0]);
        Assert.StartsWith("0042 A,40.241694,-79.901667,100.1,1,proceed,", csv[1]);
        Assert.StartsWith("'=1+1,,,100.1,", csv[2]);

        JsonArray features = JsonNode
            .Parse(Run.Headway("screen", path, "--format", "geojson").Out)["features"]
            .AsArray();
        Assert.Equal(
            (-79.9016667, "0042 A", null),
            (
                (double)features[0]["geometry"]["coordinates"][0],
                (string)features[0]["properties"]["structure"],
                features[1]["geometry"]
            )
        );

        string text = Run.Headway("screen", path).Out.Replace('\n', ' ');
        Assert.All(
            ["2 rows: 2 proceed.", "2 in case 1 (Service II)", "Not checked:", "the bridge's owner decides"],
            part => Assert.Contains(part, text)
        );
    }
}
