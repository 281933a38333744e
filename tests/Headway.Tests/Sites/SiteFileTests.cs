using System.Text.RegularExpressions;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Records;
using Headway.Cli.Files;
using Headway.Cli.Sites;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Support;
using static Headway.Tests.Sites.Traffics;

namespace Headway.Tests.Sites;

/// <summary>What a site file may do to a table.</summary>
public sealed class SiteFileTests : IDisposable
{
    private static readonly string Steel = Repo.Bridge("study-steel-120"),
        Nrl = Repo.Platoon("four-nrl"),
        Released = Repo.File("tests/released/site-1/light.toml");
    private static readonly SiteTruck[] LightYear = Invented(320, 40, scale: 0.7);
    private static readonly Lazy<double[]> Published = new(() => Alphas(Steel));
    private readonly Scratch scratch = new();

    [Fact]
    public void A_sound_year_of_light_trucks_allows_more_and_one_of_heavy_trucks_less()
    {
        Assert.All(Alphas(Steel, "--site", Site(LightYear)).Zip(Published.Value), pair =>
            Assert.True(pair.First > pair.Second)
        );
        Assert.All(Alphas(Steel, "--site", Site(Invented(320, 40, scale: 1.4))).Zip(Published.Value), pair =>
            Assert.True(pair.First < pair.Second)
        );
    }

    [Theory]
    [InlineData("short", "too short")]
    [InlineData("few", "too short")]
    [InlineData("tiny", "too short")]
    [InlineData("shuffled", "too shuffled")]
    [InlineData("by lane", "too shuffled")]
    [InlineData("whole seconds", "times stop at the second")]
    [InlineData("drifting", "drifts")]
    [InlineData("faulty", "unreadable or faulty")]
    [InlineData("one direction short", "in direction 1, the record is too short")]
    public void The_same_light_trucks_in_a_doubtful_record_loosen_nothing(string fault, string warning)
    {
        SiteTruck[] trucks = fault switch
        {
            "short" => Invented(200, 80, scale: 0.7),
            "few" => [.. LightYear.Where((_, i) => i % 2 == 0)],
            "tiny" => LightYear[..5],
            "shuffled" =>
            [
                .. LightYear
                    .Select((truck, i) => (truck, key: i + (i % 20 == 0 ? 50 : 0)))
                    .OrderBy(each => each.key)
                    .Select(each => each.truck),
            ],
            "by lane" => [.. LightYear.OrderBy(truck => truck.Lane)],
            "whole seconds" => [.. LightYear.Select(truck => truck with { TimeMs = truck.TimeMs / 1000 * 1000 })],
            "drifting" =>
            [
                .. LightYear.Select(
                    (truck, i) => i < 9000 ? truck : truck.WithAxles([.. truck.AxleKip.Select(kip => 0.88 * kip)])
                ),
            ],
            "faulty" =>
            [
                .. LightYear.Select((truck, i) => i % 8 > 0 ? truck : truck.WithAxles([1, .. truck.AxleKip[1..]])),
            ],
            _ => [.. LightYear.Select((truck, i) => i % 20 > 0 ? truck : truck with { Direction = 1 })],
        };
        Run made = Run.Headway(
            "site",
            scratch.Write("w.mon", Mon(trucks)),
            "--spans-ft",
            "100,130",
            "-o",
            scratch["site.toml"]
        );
        Assert.Contains(warning, made.Error);
        Assert.Contains("never loosen", made.Out);
        AssertLoosensNothing(scratch["site.toml"], warning);
    }

    [Theory]
    [InlineData("30,50,70")]
    [InlineData("160,190")]
    [InlineData("60,200")]
    public void A_span_that_the_site_was_not_run_near_is_not_loosened(string spansFt) =>
        AssertLoosensNothing(Site(LightYear, spansFt), "was not run on spans near 120 ft");

    [Theory]
    [InlineData(@"(?s)\[\[span\]\]\nspan_ft = 220.*", "")]
    [InlineData(@"(?s)\[\[span\]\].*", "")]
    [InlineData("digest = .*", "")]
    [InlineData(@"moment_bias = \[0\.\d", "moment_bias = [0.1")]
    [InlineData("side_by_side = .*", "side_by_side = 0.5")]
    public void An_edited_or_cut_file_loosens_nothing(string pattern, string replacement) =>
        AssertLoosensNothing(
            scratch.Write("site.toml", Regex.Replace(File.ReadAllText(Released), pattern, replacement)),
            "not those that headway site wrote"
        );

    [Fact]
    public void Striking_out_the_doubts_does_not_lift_them() =>
        AssertLoosensNothing(
            scratch.Write(
                "site.toml",
                Regex.Replace(File.ReadAllText(Site(LightYear[..5000])), @"(?s)doubts = \[.*?\]", "doubts = []")
            ),
            "not those that headway site wrote"
        );

    [Theory]
    [InlineData("site_format = 1", "site_format = 2\nnovelty = 1", "has format 2")]
    [InlineData("site_format = 1", "", "site_format: missing")]
    [InlineData("doubts = .*", "", "doubts: missing")]
    [InlineData("adtt = .*", "", "adtt: missing")]
    [InlineData("shear_cov = .*", "", "shear_cov: missing")]
    [InlineData(@"shear_bias = \[[\d.]+, ", "shear_bias = [", "a list of 10 numbers")]
    [InlineData(@"shear_bias = \[[\d.]+", "shear_bias = [0", "from 0.001")]
    [InlineData("span_ft = 50", "span_ft = 30", "30 ft twice")]
    public void A_newer_or_incomplete_file_is_refused(string pattern, string replacement, string message) =>
        Run.Headway(
                "table",
                Steel,
                "--site",
                scratch.Write("site.toml", Regex.Replace(File.ReadAllText(Released), pattern, replacement))
            )
            .AssertRefused("site.toml:", message);

    [Theory]
    [InlineData("study-prestressed-120", false)]
    [InlineData("s080-40375", false)]
    [InlineData("study-rated-60", false)]
    [InlineData("s080-41653", true)]
    public void No_statistics_in_doubt_raise_any_allowance(string id, bool byFactors)
    {
        // Under Service III's negative target, the published mean with more scatter would.
        Bridge plain = BridgeFile.Read(Repo.Bridge(id));
        plain = plain with { Criteria = plain.Criteria with { ByLoadFactors = byFactors } };
        Check[] checks =
        [
            .. new CalibratedBridge(plain, null, [new(0, 0), new(0, 0.1), new(0, 0.5), new(0, 1)]).Checks,
        ];
        foreach (
            AdjacentTraffic next in new AdjacentTraffic[]
            {
                new(0.3, 0),
                new(0.9, 0.5),
                new(1.059, 0.4),
                new(1.5, 0.01),
            }
        )
        {
            Criteria criteria = plain.Criteria with { Site = Uniform(next, "in doubt") };
            Assert.All(checks, check =>
                Assert.True(
                    check.Allowance(Traffic.Adjacent, 0.18, criteria)
                        <= check.Allowance(Traffic.Adjacent, 0.18, plain.Criteria),
                    check.Description
                )
            );
        }
    }

    [Fact]
    public void A_site_in_doubt_shortens_no_entry_of_a_bundle_and_still_covers_the_exact_analysis()
    {
        // Heavier than the published traffic only over the pier, so that much of the table hardly changes.
        AdjacentTraffic[] Listed(double bias) =>
            [.. Enumerable.Repeat(new AdjacentTraffic(bias, 0.15), SiteSpan.Meetings.Count)];
        var site = new SiteTraffic(
            "x",
            1000,
            0,
            ["in doubt"],
            [.. Illinois.SpansFt.Select(spanFt => new SiteSpan(spanFt, [Listed(0.9), Listed(0.9), Listed(1.1)]))]
        );
        Bridge plain = BridgeFile.Read(Repo.File("examples/corridor/rail-overpass.toml"));
        var calibrated = new CalibratedBridge(plain.At(site));
        var (published, tightened) = (
            Make.Corridor.Value.Bridges.Single(bridge => bridge.Id == plain.Id),
            Make.Bundle([], calibrated).Bridges[0]
        );
        var random = new Random(7);
        int longer = 0;
        for (int i = 0; i < 5000; i++)
        {
            AxleTrain truck = Make.Truck(random);
            var platoon = new Platoon(
                "p",
                random.Pick(Enum.GetValues<WeightSource>()),
                truck.Times(random.Next(1, 7), random.Between(60, 150) / truck.GrossKip)
            );
            Traffic traffic = random.Pick([Traffic.Adjacent, Traffic.Adjacent, Traffic.Alone, Traffic.SideBySide]);
            (Answer before, Answer after) = (
                published.Look(platoon.Trucks, traffic, platoon.WeightSource),
                tightened.Look(platoon.Trucks, traffic, platoon.WeightSource)
            );
            longer += after.IsStricterThan(before) ? 1 : 0;
            Assert.False(before.IsStricterThan(after), $"platoon {i} is loosened");
            Assert.False(
                i % 5 == 0 && ExactAnalysis.Advise(calibrated, traffic, platoon).IsStricterThan(after),
                $"platoon {i} is under the exact analysis"
            );
        }

        Assert.InRange(longer, 50, 2500);
    }

    [Fact]
    public void A_heavier_site_costs_its_extra_load_by_either_method()
    {
        Bridge bridge = BridgeFile.Read(Steel);
        foreach (
            Check check in new CalibratedBridge(bridge, null, [new Section(0, 0.5)]).Checks.Where(check =>
                !check.Effect.IsShear && check.Position == Headway.Calibration.Girders.Position.Interior
            )
        )
        {
            double Cost(bool byFactors, double bias) =>
                check.Allowance(Traffic.Adjacent, 0.18, new Criteria { ByLoadFactors = byFactors })
                - check.Allowance(
                    Traffic.Adjacent,
                    0.18,
                    new Criteria { ByLoadFactors = byFactors, Site = Uniform(new(bias, 0.143)) }
                );

            // NDOT's bias is 1.059 here. The extra truck load counts by the girder's share of the next lane over its share of the platoon's.
            double extra =
                (1.4 - 1.059)
                * check.Effect.Hl93Effect
                / 1.33
                * (check.Distribution.Abreast - check.Distribution.Alone)
                / check.Distribution.Alone;
            Assert.Equal(0, Cost(false, 1.059), 1e-3);
            Assert.InRange(Cost(false, 1.4) / extra, 0.7, 1.3);
            Assert.Equal(0, Cost(true, 0.5));
            Assert.Equal(1, Cost(true, 1.4) / extra, 1e-9);
        }
    }

    [Fact]
    public void Check_rate_and_build_follow_the_site_and_a_bundle_hashes_it()
    {
        string heavy = scratch.Write("heavy.toml", SiteFile.Write(Uniform(new(2, 0.15)), "")),
            rated = Repo.Bridge("study-rated-200");
        double Headway(params string[] args) =>
            (double)Run.Headway(["check", .. args, "--platoon", Nrl, "--format", "json"]).Rows[0]["headway_m"];
        double Rating(params string[] args) =>
            Run.Headway(["rate", Steel, .. args, "--platoon", Nrl, "--headway-ft", "20", "--format", "json"])
                .Rows.Min(row => (double)row["worst_gaps"]);
        byte[] InputHash(string site, string name)
        {
            Assert.Equal(
                0,
                Run.Headway(["build", rated, "-o", scratch[name], .. site == null ? [] : new[] { "--site", site }]).Code
            );
            byte[] bundle = File.ReadAllBytes(scratch[name]);
            return bundle.AsSpan(new Headway.Core.Tables.Bundle(bundle).InputHashOffset, 32).ToArray();
        }

        Assert.True(Rating("--site", heavy) < Rating() - 0.05);
        Assert.True(Headway(rated, "--site", heavy) > Headway(rated) + 1);
        Assert.Equal(Headway(rated, "--traffic", "alone"), Headway(rated, "--traffic", "alone", "--site", heavy));
        byte[] withHeavy = InputHash(heavy, "heavy.hwt");
        Assert.NotEqual(withHeavy, InputHash(null, "x.hwt"));
        Assert.NotEqual(withHeavy, InputHash(Released, "x.hwt"));
        Assert.InRange(Headway(scratch["heavy.hwt"]) - Headway(rated, "--site", heavy), 0, 0.5);
        Run.Headway("check", scratch["heavy.hwt"], "--platoon", Nrl, "--site", heavy)
            .AssertRefused("--site", "headway build");
    }

    [Fact]
    public void A_file_of_format_1_gives_the_answers_that_it_gave_even_when_saved_again_on_Windows()
    {
        string resaved = scratch.Write(
            "site.toml",
            [
                0xFF,
                0xFE,
                .. System.Text.Encoding.Unicode.GetBytes(
                    "# checked\n".ReplaceLineEndings("\r\n") + File.ReadAllText(Released).ReplaceLineEndings("\r\n")
                ),
            ]
        );
        Assert.Empty(SiteFile.Read(resaved).Doubts);
        Assert.Equal(SiteFile.Hash(SiteFile.Read(Released)), SiteFile.Hash(SiteFile.Read(resaved)));
        foreach (
            var bridge in File.ReadLines(Repo.File("tests/released/site-1/answers.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .GroupBy(row => row[0])
        )
        {
            double[] alphas = Alphas(Repo.Bridge(bridge.Key), "--site", Released);

            // The choice of sections may move an answer by 0.1%, and alpha is printed to 0.001.
            Assert.All(bridge, row =>
                Assert.Equal(double.Parse(row[2]), alphas[int.Parse(row[1]) - 5], 0.001 * (1 + double.Parse(row[2])))
            );
        }
    }

    public void Dispose() => scratch.Dispose();

    private static double[] Alphas(params string[] args) =>
        [
            .. Run.Headway(["table", .. args, "--by", "headway", "--format", "json"])
                .Rows.Select(row => (double)row["alpha"]),
        ];

    private static SiteTraffic Uniform(AdjacentTraffic next, params string[] doubts) =>
        new(
            "x",
            1000,
            0,
            doubts,
            [
                .. Illinois.SpansFt.Select(spanFt => new SiteSpan(
                    spanFt,
                    [.. Enumerable.Repeat(Enumerable.Repeat(next, SiteSpan.Meetings.Count).ToArray(), 3)]
                )),
            ]
        );

    private static void AssertLoosensNothing(string site, string warning)
    {
        Run run = Run.Headway("table", Steel, "--site", site, "--by", "headway", "--format", "json");
        Assert.Contains(warning, run.Error);
        Assert.Equal(Published.Value, run.Rows.Select(row => (double)row["alpha"]));
    }

    private string Site(SiteTruck[] trucks, string spansFt = "100,130")
    {
        Assert.Equal(
            0,
            Run.Headway(
                "site",
                scratch.Write("w.mon", Mon(trucks)),
                "--spans-ft",
                spansFt,
                "-o",
                scratch["made.toml"]
            ).Code
        );
        return scratch["made.toml"];
    }
}
