using System.Text.Json.Nodes;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Precompute.Inventories;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Screening;

/// <summary>Screening never asks less than the full analysis. Each test prints how much more it asks.</summary>
public class ScreeningSafetyTests(ITestOutputHelper output)
{
    private static readonly double[] HeadwaysFt = [5, 40, 2000];
    private static readonly HeadwayScreen[] NrlScreens =
    [
        .. Enum.GetValues<Traffic>().Select(traffic => new HeadwayScreen(Four(Vehicles.Nrl), traffic)),
    ];

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("HEADWAY_SEEDS") ?? "5"))];

    public static TheoryData<string> StudyGirders =>
        [
            .. Directory
                .GetFiles(Repo.File("examples/bridges"), "study-*.toml")
                .Select(Path.GetFileNameWithoutExtension)
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Interstate80.Numbers), MemberType = typeof(Interstate80))]
    public void The_real_row_of_an_interstate_bridge_asks_no_less_than_its_plans(string number)
    {
        using var scratch = new Scratch();
        string path = Interstate80.WriteRows(scratch, $"{number}L", $"{number}R");
        CalibratedBridge full = Make.Calibrated(Repo.Bridge($"s080-{number}"));
        foreach (
            (string traffic, string vehicle) in new[]
            {
                ("adjacent", "nrl"),
                ("adjacent", "type-3s2"),
                ("alone", "nrl"),
                ("side-by-side", "ev3"),
            }
        )
        {
            JsonNode[] rows = Run.Headway(
                "screen",
                path,
                "--level",
                "reliability",
                "--traffic",
                traffic,
                "--vehicle",
                vehicle,
                "--format",
                "json"
            ).Rows;
            var exact = new ExactAnalysis(
                full.Beam,
                full.AllowancesFor((Traffic)Array.IndexOf(Words.TrafficCases, traffic), WeightSource.Declared),
                Four(Vehicles.ByName[vehicle])
            );
            double needed = exact.LeastSteps(0.1).Steps / 10.0 ?? double.PositiveInfinity;
            output.WriteLine(
                $"{number} {traffic} {vehicle}: full {needed}, screened {string.Join(", ", rows.Select(row => row["headway_ft"] ?? row["verdict"]))}"
            );
            Assert.Equal(2, rows.Length);
            Assert.All(rows, row => Assert.NotEqual("unknown", (string)row["verdict"]));
            Assert.All(rows, row => Assert.True(((double?)row["headway_ft"] ?? double.PositiveInfinity) >= needed));
        }

        Compare(full, NbiFile.Read(path, null).Entries[0].Row, "real", new Random(0));
    }

    [Theory]
    [MemberData(nameof(StudyGirders))]
    public void A_study_girder_is_allowed_no_more_by_its_own_row(string id)
    {
        CalibratedBridge full = Make.Calibrated(Repo.Bridge(id));
        Assert.True(Compare(full, OwnRow.Lrfr(full), "lrfr", new Random(0)));
        Assert.True(Compare(full, OwnRow.LrfrInTons(full), "lrfr-in-tons", new Random(0)));
        Assert.True(Compare(full, OwnRow.LoadFactor(full, 10), "load-factor", new Random(1)));
        Assert.True(Compare(full, OwnRow.StrengthOnly(full), "strength-only", new Random(2)));
        Assert.True(
            Compare(full, OwnRow.LoadFactor(full, 10, strengthOnly: true), "load-factor-strength-only", new Random(2))
        );
        Assert.True(
            Compare(
                new(full.Bridge with { Criteria = new() { ByLoadFactors = true } }),
                OwnRow.Lrfr(full),
                "by-factors",
                new Random(3)
            )
        );
    }

    // Its Service III factor is 1.02 under HL-93, which is 53 tons of HS20.
    [Fact]
    public void True_tons_of_hs20_are_not_taken_for_an_hl93_factor()
    {
        using var scratch = new Scratch();
        string text = File.ReadAllText(Repo.Bridge("study-prestressed-120"))
            .Replace("area_in2 = 9.136", "area_in2 = 8.3")
            .Replace("elastic_gains = true", "elastic_gains = true, load_factor = 0.8");
        CalibratedBridge full = Make.Calibrated(scratch.Write("lean.toml", text));
        InventoryRow row = OwnRow.LrfrInTons(full);
        Assert.Equal(53, row.InventoryTons.Value, 1.0);
        Assert.Equal(RatingLoad.Hs20, Admission.Of(row).Bridge.Load);
        Assert.True(Compare(full, row, "lean", new Random(0)));
    }

    [Theory]
    [InlineData(120, 1.5)]
    [InlineData(130, 1.225)]
    [InlineData(170, 2.0)]
    public void A_long_rated_prestressed_girder_is_allowed_no_more_by_its_own_row(double spanFt, double serviceFactor)
    {
        // LRFD Table 4.6.2.2.2b-1 at 120 ft and its least spacing, 3.5 ft, where one lane's part is the largest.
        var lanes = new Distribution(0.259, 0.346);
        var girder = new RatedGirder(
            Beam.FromSpans([spanFt]),
            Material.Prestressed,
            new(0, 2, 0.15, 0),
            new(2.3, lanes),
            null,
            new(serviceFactor, lanes, 0.8)
        );
        var full = new CalibratedBridge(Make.Calibrated(Repo.Bridge("s080-41653")).Bridge with { Girder = girder });
        Assert.True(Compare(full, OwnRow.Lrfr(full), "rated", new Random(0)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_random_girder_is_allowed_no_more_by_its_own_row(int seed)
    {
        // A girder that is too weak to stay open has no row to screen, so another of its type takes its place.
        for (int next = seed; ; next += 10_000)
        {
            (Bridge bridge, double spacingFt, string text) = RandomGirders.Next(next);
            var (full, random) = (new CalibratedBridge(bridge), RandomGirders.Stirred(-seed));
            output.WriteLine(text);
            InventoryRow row = OwnRow.Lrfr(full);
            if (row.InventoryTons > 18 && Compare(full, row, "lrfr", random))
            {
                Compare(full, row.Sparse(), "sparse", random);
                if (bridge.Girder is not RatedGirder)
                {
                    Compare(full, OwnRow.LoadFactor(full, spacingFt), "load-factor", random);
                }

                return;
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_stand_ins_cover_every_section_of_any_layout_within_their_bounds(int seed)
    {
        Random random = RandomGirders.Stirred(seed);
        double longestFt = 12 * Math.Pow(25, random.NextDouble());
        double[] spans =
        [
            longestFt,
            .. Enumerable
                .Range(0, seed % 5)
                .Select(_ =>
                    Math.Max(10, longestFt * random.Pick([1, random.Between(0.3, 1), random.Between(0.6, 1)]))
                ),
        ];
        random.Shuffle(spans);
        var beam = Beam.FromSpans(spans, [.. spans.Select(_ => random.Between(1, 1.5))]);
        var bounds = new SpanBounds(spans.Length == 1 ? longestFt : 10, longestFt, spans.Sum(), spans.Length);
        var recorded = new RecordedBridge(
            (Material)random.Next(3),
            (RatingLoad)random.Next(2),
            random.Between(1.2, 2),
            bounds
        );
        Traffic traffic = random.Pick(Enum.GetValues<Traffic>());
        StandIn[] own =
        [
            .. from span in Enumerable.Range(0, spans.Length)
            from tenth in Enumerable.Range(0, 11)
            from kind in Enum.GetValues<EffectKind>()
            let section = new Section(span, tenth is 0 or 10 ? tenth / 10 : (tenth + random.Between(-0.5, 0.5)) / 10)
            where new LoadEffect(beam, section, kind).Peak > 1e-9 && MayGovern(beam, section, kind)
            select new StandIn(beam, section, kind),
        ];
        foreach (AxleTrain[] trucks in Platoons(random))
        {
            HeadwaySearch Search(IEnumerable<StandIn> lines, Func<StandIn, double> allowance) =>
                new(
                    beam,
                    [
                        .. lines.Select(line => new LimitedEffect(
                            line.Effect.Line,
                            line.Effect.Peak,
                            0,
                            allowance(line)
                        )),
                    ],
                    trucks
                );
            HeadwaySearch actual = Search(own, line => line.LeastAllowance(recorded, traffic).Value * line.Margin);
            HeadwaySearch screened = Search(StandIns.For(bounds), line => line.LeastAllowance(recorded, traffic).Value);
            foreach (double headwayFt in HeadwaysFt.Append(random.Between(5, spans.Sum())))
            {
                ((double used, int governs), double bound) = (
                    actual.UsedAt(headwayFt),
                    screened.UsedAt(headwayFt).Used
                );
                string what =
                    $"{string.Join(", ", spans.Select(span => $"{span:0}"))} ft, {own[governs].Effect.Kind} at {own[governs].Effect.Section}, headway {headwayFt:0}, {recorded}";
                output.WriteLine($"cover {used / bound:0.000} {what}");
                Assert.True(used <= bound || bound > 100, what);
            }
        }
    }

    // A web resists shear of either sign, so only the larger sign of a section can set its rating.
    private static bool MayGovern(Beam beam, Section section, EffectKind kind) =>
        kind is EffectKind.PositiveMoment or EffectKind.NegativeMoment
        || new LoadEffect(beam, section, kind).Peak >= 0.5;

    private static AxleTrain[] Four(AxleTrain truck) => [truck, truck, truck, truck];

    private static AxleTrain[][] Platoons(Random random) =>
        [
            Four(Vehicles.Nrl),
            Four(Make.Semi),
            [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => Make.Truck(random))],
        ];

    /// <summary>Compares the weight allowed at several headways, which settles the headway for any weight. False if the row is refused.</summary>
    private bool Compare(CalibratedBridge full, InventoryRow row, string kind, Random random)
    {
        if (Admission.Of(row).Bridge is not RecordedBridge recorded)
        {
            return false;
        }

        var screened = new CalibratedBridge(full.Bridge with { Girder = new ScreeningGirder(recorded) });
        AxleTrain[][] platoons = Platoons(random);
        var faults = new List<string>();
        foreach (
            (Traffic traffic, AxleTrain[] trucks) in from t in Enum.GetValues<Traffic>()
            from p in platoons
            select (t, p)
        )
        {
            // Declared weights have the least allowances, so any other source is tried on the cheapest case alone.
            WeightSource source =
                traffic == Traffic.Alone ? random.Pick(Enum.GetValues<WeightSource>()) : WeightSource.Declared;
            var bound = new ExactAnalysis(screened.Beam, screened.AllowancesFor(traffic, source), trucks);
            var exact = new ExactAnalysis(full.Beam, full.AllowancesFor(traffic, source), trucks);
            (double? neededFt, double? screenedFt) = (
                exact.LeastSteps(0.1).Steps / 10.0,
                bound.LeastSteps(0.1).Steps / 10.0
            );
            if (trucks == platoons[0])
            {
                Assert.Equal(screenedFt, NrlScreens[(int)traffic].On(recorded).HeadwayFt);
            }

            (double share, string governs) = HeadwaysFt
                .Select(ft => (Exact: exact.UsedAt(ft), Bound: bound.UsedAt(ft).Used))
                .Select(both => (both.Bound > 1e6 ? 0 : both.Exact.Used / both.Bound, both.Exact.Governs.Description))
                .Max();
            string what =
                $"share {share:0.000} {kind} {Words.Of(traffic)} {source} platoon{Array.IndexOf(platoons, trucks)} {full.Bridge.Id} spans{full.Beam.SpansFt.Count} {recorded.Material} "
                + $"factor {recorded.Factor} full {neededFt?.ToString() ?? "stop"} screened {screenedFt?.ToString() ?? "stop"} {governs}";
            output.WriteLine(what);
            faults.AddRange(share > 1 || (screenedFt ?? double.MaxValue) < (neededFt ?? double.MaxValue) ? [what] : []);
        }

        Assert.Empty(faults);
        return true;
    }
}
