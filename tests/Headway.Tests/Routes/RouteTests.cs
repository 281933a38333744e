using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Calibration.Loads;
using Headway.Structures;
using Headway.Tests.Sites;
using Headway.Tests.Support;

namespace Headway.Tests.Routes;

/// <summary>The corridor's bridges lie eastbound on latitude 41, at longitudes -99, -98.96 and -98.92.</summary>
public sealed class RouteTests : IDisposable
{
    private static readonly string[] Corridor = ["mill-creek", "long-reach", "rail-overpass"];
    private static readonly string Gpx = Repo.File("examples/routes/corridor.gpx"),
        Nrl = Repo.Platoon("four-nrl");

    private readonly Scratch scratch = new();
    private readonly string bundle;

    public RouteTests() => bundle = scratch.Write("corridor.hwt", Make.Corridor.Value.Bytes);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("corridor.gpx", -99.02)]
    [InlineData("corridor.geojson", -99.02)]
    [InlineData("corridor.txt", -99.0)]
    public void Each_kind_of_route_gives_the_bridges_in_order_with_the_answers_of_check(string file, double startLon)
    {
        JsonNode[] rows = Route("--route", Repo.File($"examples/routes/{file}")).Rows;
        Dictionary<string, JsonNode> check = Check(bundle, Nrl).ToDictionary(row => (string)row["bridge"]);

        Assert.Equal(Corridor, Column(rows, "bridge"));
        Assert.All(rows.Zip([-99, -98.96, -98.92]), each =>
            Assert.Equal(Haversine.Metres(41, startLon, 41, each.Second), (double)each.First["distance_m"], 1.0)
        );
        Assert.All(rows, row =>
            Assert.All(["verdict", "headway_m", "governs"], key =>
                Assert.Equal($"{check[(string)row["bridge"]][key]}", $"{row[key]}")
            )
        );
        Assert.Equal([false, true, false], rows.Select(row => (bool)row["governing"]));
        Assert.Equal(
            ("long-reach", check.Values.Max(row => (double)row["headway_m"])),
            ((string)rows[0]["route_bridge"], (double)rows[0]["route_headway_m"])
        );
    }

    [Fact]
    public void Every_format_says_that_it_knows_only_its_bridges_and_the_map_holds_the_rows()
    {
        Run As(string format) => Run.Headway("route", bundle, "--platoon", Nrl, "--route", Gpx, "--format", format);
        Assert.All(["text", "csv", "json", "geojson"], format =>
            Assert.Contains("knows only the 3 bridges that it was given", As(format).Out)
        );
        Assert.Equal(4, As("csv").Out.Count('\n'));
        Assert.Contains("is not signed", As("text").Error);

        JsonArray features = JsonNode.Parse(As("geojson").Out)["features"].AsArray();
        Assert.Equal(
            ["Point", "Point", "Point", "LineString"],
            features.Select(feature => (string)feature["geometry"]["type"])
        );
        Assert.Equal("[-98.96,41]", features[1]["geometry"]["coordinates"].ToJsonString());
        Assert.True(JsonNode.DeepEquals(As("json").Rows[1], features[1]["properties"]));
        Run.Headway("check", bundle, "--platoon", Nrl, "--format", "geojson").AssertRefused("text, csv or json");
    }

    [Fact]
    public void A_bridge_crossed_twice_is_listed_twice_and_only_in_its_own_direction()
    {
        JsonNode[] rows = Route("--route", Line([-99.01, 41], [-98.95, 41], [-99.01, 41], [-98.99, 41])).Rows;
        Assert.Equal(["mill-creek", "long-reach", "mill-creek"], Column(rows, "bridge"));
    }

    [Fact]
    public void A_route_drawn_backward_or_elsewhere_is_unknown_and_never_empty()
    {
        Run backward = Route("--route", Line([-98.9, 41], [-99.1, 41]));
        foreach (Run run in new[] { backward, Route("--route", Line([-90, 35], [-90, 35.01])) })
        {
            JsonNode row = Assert.Single(run.Rows);
            Assert.Equal(
                (null, "unknown", "unknown", "unknown"),
                ((string)row["bridge"], (string)row["verdict"], (string)row["route_verdict"], (string)row["permit"])
            );
        }

        Assert.Contains("not counted (other-direction): rail-overpass, long-reach, mill-creek", backward.Error);
    }

    [Theory]
    [InlineData(95, "on-line")]
    [InlineData(105, "near-miss")]
    [InlineData(195, "near-miss")]
    [InlineData(205, null)]
    [InlineData(900, null)]
    public void A_bridge_just_off_the_line_counts_and_one_farther_off_is_named(double offM, string match)
    {
        double lat = 41 + (offM / 111_195);
        string line = Line([
            [-99.001, 41],
            [-98.99, 41],
            .. Enumerable.Range(0, 21).Select(i => new[] { -98.97 + (i / 1000.0), lat }),
        ]);
        Run run = Route("--route", line);

        Assert.Equal(match, (string)run.Rows.ElementAtOrDefault(1)?["match"]);
        Assert.Equal(match == null ? "[\"long-reach\"]" : "[]", run.Rows[0]["stricter_not_counted"].ToJsonString());
        Assert.Equal(match != "on-line", run.Error.Contains("long-reach"));
        Assert.Equal("long-reach", (string)Route("--route", line, "--include", "long-reach").Rows[0]["route_bridge"]);
        Assert.Equal(["mill-creek"], Column(Route("--route", line, "--skip", "long-reach").Rows, "bridge"));
    }

    [Fact]
    public void Bridges_in_a_hole_of_the_track_count_and_those_on_a_cut_corner_are_named()
    {
        string holed = scratch.Write(
            "holed.gpx",
            """
            <gpx><trk><trkseg><trkpt lat="41" lon="-99.01"/><trkpt lat="41" lon="-98.99"/></trkseg></trk>
            <trk><trkseg><trkpt lat="41" lon="-98.93"/><trkpt lat="41" lon="-98.91"/></trkseg></trk></gpx>
            """
        );
        Assert.Equal(["on-line", "in-gap", "on-line"], Column(Route("--route", holed).Rows, "match"));

        Run cut = Route("--route", Line([-99.001, 41], [-98.999, 41], [-98.8, 41.2]));
        Assert.Equal(["mill-creek"], Column(cut.Rows, "bridge"));
        Assert.Contains("not counted (nearby): long-reach, rail-overpass", cut.Error);
    }

    [Fact]
    public void A_stricter_bridge_that_a_bend_could_cross_leaves_the_route_unknown_until_it_is_ruled_on()
    {
        // The last leg passes 1.3 km from long-reach.
        string sparse = Line([-99.001, 41], [-98.999, 41], [-98.94, 41.02]);
        JsonNode Row(params string[] more) => Route(["--route", sparse, .. more]).Rows[0];
        static (string, string, string) Outcome(JsonNode row) =>
            ((string)row["route_verdict"], (string)row["route_bridge"], (string)row["permit"]);

        Assert.Equal(("unknown", "long-reach", "unknown"), Outcome(Row()));
        Assert.Equal((null, null), (Row()["route_headway_m"], Row()["planned_headway_m"]));
        Assert.Equal(
            ("proceed", "mill-creek", "routine-overload"),
            Outcome(Row("--skip", "long-reach", "--overload-percent", "25"))
        );
        Assert.Equal(
            ("proceed", "long-reach", "routine-overload"),
            Outcome(Row("--include", "long-reach", "--overload-percent", "25"))
        );
        Assert.Equal(
            (double)Row("--include", "long-reach", "--headway-ft", "30")["route_heaviest_factor"],
            (double)Row("--headway-ft", "30")["route_heaviest_factor"]
        );
    }

    [Fact]
    public void A_bridge_with_no_location_counts_until_it_is_ruled_out()
    {
        Run run = Route(Repo.Bridge("study-rated-60"), "--route", Gpx);
        Assert.Equal(
            ("study-rated-60", "no-location", null),
            ((string)run.Rows[3]["bridge"], (string)run.Rows[3]["match"], run.Rows[3]["distance_m"])
        );
        Assert.Contains("(no-location): study-rated-60", run.Error);
    }

    [Fact]
    public void A_listed_bridge_that_was_not_given_or_an_expired_bundle_makes_all_unknown()
    {
        Run slip = Route("--bridges", "MILL-CREEK,long-raech", "--headway-ft", "50");
        Assert.Equal(["proceed", "unknown"], Column(slip.Rows, "verdict"));
        Assert.Contains("did you mean long-reach?", slip.Error);

        scratch.Write("corridor.hwt", Make.Corridor.Value.Reissued(8, DateTimeOffset.UtcNow.AddDays(-1)));
        Run expired = Route("--route", Gpx, "--headway-ft", "50");
        Assert.Contains("expired", (string)expired.Rows[0]["permit_reason"]);
        Assert.All([slip.Rows[0], expired.Rows[0]], row =>
            Assert.Equal(
                ("unknown", "unknown", null, null),
                (
                    (string)row["route_verdict"],
                    (string)row["permit"],
                    row["route_headway_m"],
                    row["route_heaviest_factor"]
                )
            )
        );
    }

    [Fact]
    public void Each_platoon_of_a_file_gets_its_own_answer_and_a_stop_governs()
    {
        string platoons = Platoons(
            [Make.Semi, Make.Semi],
            [Make.Semi, Make.Semi.Scaled(3)],
            [Make.Semi.Scaled(0.001), Make.Semi]
        );
        JsonNode[] rows =
        [
            .. Run.Headway("route", bundle, "--platoon", platoons, "--route", Gpx, "--format", "json")
                .Rows.Where(row => (int)row["order"] == 1),
        ];

        Assert.Equal(["proceed", "stop", "unknown"], Column(rows, "route_verdict"));
        Assert.Equal(["routine", "needs-rating", "unknown"], Column(rows, "permit"));
        Assert.Equal([true, false, null], rows.Select(row => (bool?)row["legal"]));
    }

    [Theory]
    [InlineData(true, "1.6")]
    [InlineData(true, "9.17")]
    [InlineData(true, "40")]
    [InlineData(false, "6")]
    public void Check_confirms_the_heaviest_load_and_refuses_a_little_more(bool byTable, string headwayM)
    {
        var random = new Random(10);
        AxleTrain[][] given =
        [
            .. Enumerable
                .Range(0, byTable ? 40 : 2)
                .Select(_ => Enumerable.Range(0, random.Next(1, 5)).Select(_ => Make.Truck(random)).ToArray()),
        ];
        string bridges = byTable ? bundle : Repo.Bridge("study-rated-120");
        double[] factors =
        [
            .. Run.Headway(
                    "route",
                    bridges,
                    "--platoon",
                    Platoons(given),
                    "--route",
                    Gpx,
                    "--headway-m",
                    headwayM,
                    "--save-heaviest",
                    scratch["most.jsonl"],
                    "--format",
                    "json"
                )
                .Rows.Where(row => (int)row["order"] == 1)
                .Select(row => (double)row["route_heaviest_factor"]),
        ];
        IEnumerable<bool> Cleared(string platoons) =>
            Check(bridges, platoons)
                .GroupBy(row => (string)row["platoon"])
                .Select(rows => rows.All(row => (double?)row["headway_m"] <= double.Parse(headwayM)));
        string Scaled(double more) =>
            Platoons([
                .. given.Zip(factors, (trucks, factor) =>
                    trucks.Select(truck => truck.Scaled(factor + more)).ToArray()
                ),
            ]);

        Assert.Equal(given.Select(_ => true), Cleared(scratch["most.jsonl"]));
        Assert.Equal(given.Select(_ => true), Cleared(Scaled(0)));
        Assert.Equal(given.Select(_ => false), Cleared(Scaled(0.002)));
    }

    [Theory]
    [InlineData(1.0, "", "routine")]
    [InlineData(1.1, "", "needs-rating")]
    [InlineData(1.1, "--overload-percent 10", "routine-overload")]
    [InlineData(1.1, "--overload-percent 9.9", "needs-rating")]
    [InlineData(1.6, "--overload-percent 60", "routine-overload")]
    [InlineData(1.6, "--overload-percent 60 --headway-ft 6", "needs-rating")]
    public void The_permit_follows_weight_and_headway(double scale, string options, string permit)
    {
        AxleTrain truck = Make.Semi.Scaled(scale);
        Run run = Run.Headway([
            "route",
            bundle,
            "--platoon",
            Platoons([truck, truck, truck]),
            "--route",
            Gpx,
            "--format",
            "json",
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
        Assert.Equal(permit, (string)run.Rows[0]["permit"]);
    }

    [Fact]
    public void The_critical_speed_costs_the_routine_permit()
    {
        // v = f d, with d from one truck's front to the next's.
        double mph =
            Make.Corridor.Value.Bridges.Single(bridge => bridge.Id == "long-reach").FrequencyCentiHz
            / 100.0
            * (Make.Semi.LengthFt + 20)
            * 3600
            / 5280;
        JsonNode At(double speed) =>
            Run.Headway(
                "route",
                bundle,
                "--platoon",
                Platoons([Make.Semi, Make.Semi]),
                "--bridges",
                "long-reach",
                "--headway-ft",
                "20",
                "--speed-mph",
                $"{speed}",
                "--format",
                "json"
            ).Rows[0];

        Assert.Equal(["needs-rating", "routine"], Column([At(mph), At(0.85 * mph)], "permit"));
        Assert.Contains("mph on long-reach", At(0.85 * mph)["permit_conditions"].ToJsonString());
    }

    [Theory]
    [InlineData(0.9, "special")]
    [InlineData(2.2, "refused")]
    public void Anything_else_goes_by_the_rating_factor_that_rate_gives(double scale, string permit)
    {
        string bridge = Repo.Bridge("study-rated-120"),
            platoon = Platoons([Vehicles.Nrl.Scaled(scale), Vehicles.Nrl.Scaled(scale)]);
        JsonNode row = Assert.Single(
            Run.Headway(
                "route",
                bridge,
                "--platoon",
                platoon,
                "--bridges",
                "study-rated-120",
                "--headway-m",
                "7.6",
                "--format",
                "json"
            ).Rows
        );
        double rated = Run.Headway(
                "rate",
                bridge,
                "--platoon",
                platoon,
                "--headway-ft",
                $"{7.6 / 0.3048}",
                "--format",
                "json"
            )
            .Rows.Min(each => (double)each["worst_gaps"]);

        Assert.Equal(permit, (string)row["permit"]);
        Assert.InRange((double)row["rating_factor"], rated - 0.0011, rated);
    }

    [Fact]
    public void A_rating_never_permits_what_the_headway_analysis_does_not_clear()
    {
        // The load factors stand for a beta of 2.5, whatever the owner asks.
        string bridge = scratch.Write(
            "strict.toml",
            File.ReadAllText(Repo.Bridge("study-rated-120")) + "\n[criteria]\nbeta_strength_i = 4.5\n"
        );
        JsonNode row = Assert.Single(
            Run.Headway(
                "route",
                bridge,
                "--platoon",
                Platoons([.. Enumerable.Repeat(Vehicles.Nrl.Scaled(1.2), 4)]),
                "--bridges",
                "study-rated-120",
                "--headway-m",
                "7.6",
                "--format",
                "json"
            ).Rows
        );

        Assert.True((double)row["rating_factor"] > 1 && !((double?)row["headway_m"] <= 7.6), row.ToJsonString());
        Assert.Equal(("needs-review", "[]"), ((string)row["permit"], row["permit_conditions"].ToJsonString()));
    }

    [Fact]
    public void A_site_reaches_both_the_headway_and_the_rating()
    {
        string[] given = [Repo.Bridge("study-rated-200"), "--platoon", Nrl, "--format", "json"],
            site = ["--site", scratch["site.toml"]];
        Assert.Equal(
            0,
            Run.Headway(
                "site",
                scratch.Write("w.mon", Traffics.Mon(Traffics.Invented(5, 200, scale: 1.5))),
                "--spans-ft",
                "190,220",
                "-o",
                site[1]
            ).Code
        );
        JsonNode Row(params string[] more) =>
            Run.Headway(["route", .. given, "--bridges", "study-rated-200", "--headway-ft", "50", .. more]).Rows[0];
        (JsonNode plain, JsonNode heavy) = (Row(), Row(site));

        Assert.Equal(
            (double)Run.Headway(["check", .. given, .. site]).Rows[0]["headway_m"],
            (double)heavy["headway_m"]
        );
        Assert.All(["heaviest_factor", "rating_factor"], key =>
            Assert.True((double)heavy[key] < (double)plain[key] - 0.01, key)
        );
        Route(["--route", Gpx, .. site]).AssertRefused("--site", "headway build");
    }

    [Theory]
    [InlineData(1.0, "routine", "accepts inventory screening")]
    [InlineData(1.1, "needs-rating", "takes a bridge file with sections or ratings")]
    public void An_inventory_row_is_no_rating(double scale, string permit, string words)
    {
        Assert.Equal(
            0,
            Run.Headway("screen", Repo.File("examples/inventory.csv"), "--bridge-files", scratch["screened"]).Code
        );
        AxleTrain truck = Make.Semi.Scaled(scale);
        JsonNode row = Run.Headway(
            "route",
            scratch["screened"],
            "--bridges",
            "nbi-31-ex-0010",
            "--platoon",
            Platoons([truck, truck]),
            "--format",
            "json"
        ).Rows[0];

        Assert.Equal(("screening", permit, null), ((string)row["basis"], (string)row["permit"], row["rating_factor"]));
        Assert.Contains(words, row.ToJsonString());
    }

    [Fact]
    public void Bad_input_is_refused_and_no_input_is_overwritten()
    {
        Route().AssertRefused("--route FILE or --bridges");
        Route("--route", Gpx, "--headway-ft", "4").AssertRefused("--headway-ft", "from 5");
        Route("--route", Gpx, "--skip", "mill-crek").AssertRefused("--skip", "such as mill-creek");
        Route("--route", Gpx, "--skip", "mill-creek", "--include", "mill-creek").AssertRefused("--include names too");
        Route("--bridges", "mill-creek", "--skip", "mill-creek").AssertRefused("this route is a list");
        Route("--route", scratch.Write("points.csv", "41,-99\n41,-98"))
            .AssertRefused("points.csv:1", "one of the bridges given");
        Route(Repo.File("examples/corridor"), "--route", Gpx).AssertRefused("each bridge once");
        Route("--route", Gpx, "--headway-ft", "9", "--save-heaviest", bundle).AssertRefused("not one of the inputs");
        Assert.Equal(0, Run.Headway("keygen", "-o", scratch["owner"]).Code);
        Route("--route", Gpx, "--trust", scratch["owner.pub"]).AssertRefused("not signed");

        // East of the 90th meridian, a swapped position is still a position.
        string eastern = scratch.Write(
            "eastern.toml",
            File.ReadAllText(Repo.File("examples/corridor/mill-creek.toml")).Replace("-99.0", "-77.0")
        );
        Run.Headway("route", eastern, "--platoon", Nrl, "--route", Line([41, -77.01], [41, -76.99]))
            .AssertRefused("latitude and longitude swapped");
    }

    private static IEnumerable<string> Column(JsonNode[] rows, string name) => rows.Select(row => (string)row[name]);

    private static JsonNode[] Check(string bridges, string platoons) =>
        Run.Headway("check", bridges, "--platoon", platoons, "--format", "json").Rows;

    private Run Route(params string[] more) =>
        Run.Headway(["route", bundle, .. more, "--platoon", Nrl, "--format", "json"]);

    private string Line(params double[][] coordinates) =>
        scratch.Write("line.geojson", JsonSerializer.Serialize(new { type = "LineString", coordinates }));

    private string Platoons(params AxleTrain[][] platoons) =>
        scratch.Write(
            "platoons.jsonl",
            string.Join(
                '\n',
                platoons.Select(trucks =>
                    JsonSerializer.Serialize(
                        new
                        {
                            trucks = trucks.Select(truck => new
                            {
                                axle_kip = truck.AxleKip,
                                spacing_ft = truck.SpacingFt,
                            }),
                        }
                    )
                )
            )
        );
}
