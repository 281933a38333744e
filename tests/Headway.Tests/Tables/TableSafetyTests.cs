using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Steel;
using Headway.Calibration.Loads;
using Headway.Calibration.Tables;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Tables;

/// <summary>The one invariant: a table never asks less than the exact analysis.</summary>
public class TableSafetyTests
{
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("HEADWAY_SEEDS") ?? "12"))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_table_never_asks_less_than_the_exact_analysis(int seed)
    {
        var random = new Random(seed);
        var criteria = new Criteria
        {
            BetaStrengthI = random.Between(2, 3),
            BetaServiceII = random.Between(0.5, 1.8),
            Adtt = random.Pick([100, 5000]),
        };
        var bridge = new CalibratedBridge(
            new Bridge(
                "b",
                "b",
                seed % 3 == 0 ? Steel(random) : Rated(random, seed % 3 == 1 && seed % 2 == 0),
                criteria
            )
        );
        AssertSafe(bridge, random);
    }

    [Theory]
    [InlineData("s080-41653", "")]
    [InlineData("s080-41465", "[criteria]\nmethod = \"load-factors\"")]
    [InlineData("s080-40375", "budget = 0.6")]
    [InlineData("t-beam-40", "")]
    public void Nor_does_one_of_a_real_bridge(string id, string added)
    {
        using var scratch = new Scratch();
        AssertSafe(
            Make.Calibrated(scratch.Write("b.toml", File.ReadAllText(Repo.Bridge(id)) + added)),
            new Random(id.Length + added.Length)
        );
    }

    [Fact]
    public void Gross_weight_alone_does_not_decide()
    {
        BridgeTable table = Make.Bundle([], Make.Calibrated(Repo.Bridge("study-steel-60"))).Bridges[0];
        Assert.Equal(Verdict.Proceed, table.Look(Make.Semi.Times(2, 110 / 80.0)).Verdict);
        Assert.Equal(Verdict.Stop, table.Look(new AxleTrain([11, 17, 17], [8, 4]).Times(2, 110 / 45.0)).Verdict);
    }

    private static void AssertSafe(CalibratedBridge bridge, Random random)
    {
        AxleTrain own = Make.Truck(random);
        BridgeTable table = Make.Bundle(ClassLibrary.For(new("own", default, own.Times(1))), bridge).Bridges[0];

        int beyondLeast = 0;
        for (int trial = 0; trial < 60; trial++)
        {
            (Traffic traffic, WeightSource source) = (
                random.Pick(Enum.GetValues<Traffic>()),
                random.Pick(Enum.GetValues<WeightSource>())
            );
            AxleTrain[] trucks = Platoon(random, own);

            // The heaviest platoon that the table clears for a random headway is where a fault would show.
            Truck[] heaviest = Tightness
                .Heaviest(
                    table,
                    trucks,
                    random.Pick([16, random.Next(16, 160), random.Next(16, table.LengthDm + 1)]),
                    traffic,
                    source
                )
                .Trucks;
            Answer fromTable = table.Look(heaviest, traffic, source),
                exact = ExactAnalysis.Advise(bridge, traffic, new("p", source, heaviest));
            Assert.True(
                exact.Verdict <= fromTable.Verdict
                    && (fromTable.HeadwayDm == Answer.NoHeadway || exact.HeadwayDm <= fromTable.HeadwayDm),
                $"trial {trial}: table {fromTable.Verdict} {fromTable.HeadwayDm}, exact {exact.Verdict} {exact.HeadwayDm} ({exact.Governs})"
            );
            beyondLeast += exact.HeadwayDm > Answer.LeastHeadwayDm ? 1 : 0;
        }

        Assert.True(beyondLeast >= 3, $"only {beyondLeast} trials needed more than the least headway");
    }

    // Equal trucks, one layout with different loads and stretches, or unlike trucks; now and then more than any counted curve holds.
    private static AxleTrain[] Platoon(Random random, AxleTrain own)
    {
        AxleTrain model = random.Next(4) switch
        {
            0 => own,
            1 => Idealised(random.Pick(ClassLibrary.Standard)),
            _ => Make.Truck(random),
        };
        int kind = random.Next(4);
        return
        [
            .. Enumerable
                .Range(0, random.Pick([1, 2, 2, 3, 4, 4, 5, 7, 12]))
                .Select(_ =>
                    kind switch
                    {
                        0 => Make.Truck(random),
                        1 => new(
                            model.AxleKip.Select(kip => kip * random.Between(0.7, 1.3)),
                            model.SpacingFt.Select(ft => ft + random.Between(0, 0.2))
                        ),
                        _ => model,
                    }
                ),
        ];
    }

    // A class's own truck loses nothing to its fit, so only the curves stand between it and the exact analysis.
    private static AxleTrain Idealised(TruckClass truckClass) =>
        new(
            truckClass.Shares.Select(share => 80.0 * share / TruckClass.WholeShare),
            truckClass.LeastSpacingMm.Select(mm => (mm + 0.1) / 304.8)
        );

    private static RatedGirder Rated(Random random, bool simple) =>
        new(
            new Beam(Make.Spans(random, simple ? 1 : 2, simple ? 1 : 3)),
            random.Pick(Enum.GetValues<Material>()),
            new(0, random.Between(0.8, 2), 0.15, random.Between(0, 0.3)),
            new(random.Between(0.8, 1.4), new(0.5, random.Between(0.55, 0.8))),
            new(random.Between(0.9, 2), new(0.72, 0.9))
        );

    private static SteelGirder Steel(Random random)
    {
        double[] spans =
            random.Next(2) == 0 ? [random.Between(50, 200)] : [random.Between(50, 110), random.Between(50, 110)];
        double span = spans.Max(),
            depth = span * random.Between(0.42, 0.5);
        var section = new SteelSection(
            new(12 + (span / 14), 1.3),
            new(random.Between(0.45, 0.7), depth),
            new(12 + (span / 14), random.Between(1.4, 1.9)),
            50,
            depth * random.Between(0.8, 1.4)
        );
        var framing = new Framing(
            spans,
            new Deck(5, random.Between(7, 10), 3, 8, 0.5, 2, 4, 0.15) { BarrierFt = 1.5 },
            Enum.GetValues<Position>().ToDictionary(p => p, _ => new DeadLoad(0, 0.05, 0.12, 0.25))
        );
        return new(
            framing,
            new([(0.15 * spans[0], section with { BottomFlange = new(14, 1) }), (spans.Sum(), section)]),
            8
        );
    }
}
