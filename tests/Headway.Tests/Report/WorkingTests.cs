using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.Workings;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Tests.Report;

public class WorkingTests
{
    private static readonly AxleTrain[] Trucks = [Vehicles.Nrl.Scaled(1.6), Vehicles.ByName["type-3s2"], Vehicles.Nrl];

    public static TheoryData<string> Bridges =>
        [.. OddBridges.Names, "s080-00526", "s080-40375", "s080-41465", "t-beam-40"];

    // A report works out only the lowest checks. Any other could be the lowest on another bridge.
    [Theory]
    [MemberData(nameof(Bridges))]
    public void The_steps_of_every_check_can_be_repeated_on_a_calculator(string name)
    {
        Bridge bridge = OddBridges.Read(name);
        Beam beam = bridge.Girder.Beam;
        double[] fractions = [0, 0.02, 0.09, 0.4, 0.8, 1];
        var checks = new CalibratedBridge(
            bridge,
            null,
            fractions
                .Select(fraction => new Section(0, fraction))
                .Union(bridge.ChangesFt.Take(2).SelectMany(beam.SectionsAt))
        );
        var steps = new HashSet<Step>();
        foreach (
            (int index, RatingRow part) in RatingRow
                .For(checks, Trucks, [5, 22], Traffic.Adjacent, 0.18)
                .SelectMany(row => row.Parts)
                .Index()
        )
        {
            Workbook rating = RatingWorking.Show(part, Trucks, [5, 22], Traffic.Adjacent, 0.18, bridge.Criteria);
            Workbook allowance = AllowanceWorking.Show(
                part.Check,
                (Traffic)(index % 3),
                bridge.Criteria with
                {
                    ByLoadFactors = index % 4 == 0,
                },
                0.18
            );

            Assert.Contains(Steps(rating), step => step.Symbol is "R_n" or "M_n" && step.Value == part.Check.Capacity);
            steps.UnionWith([.. Steps(rating), .. Steps(allowance)]);
        }

        Step[] worked = [.. steps.Where(step => step.Numbers.Length > 0)];
        Assert.InRange(worked.Length, 300, int.MaxValue);
        Assert.All(worked, step => Assert.True(Calculator.Gives(step.Numbers, step.Value)));
    }

    [Fact]
    public void The_calculator_catches_a_slip_in_the_fourth_digit()
    {
        Assert.True(Calculator.Gives("0.58 × 36 × √(4)^2/max(1, 2) − (−1)", 42.76));
        Assert.False(Calculator.Gives("0.58 × 36 × √(4)^2/max(1, 2) − (−1)", 42.79));
        Assert.False(Calculator.Gives("3 ≤ 2.9", 1));
    }

    [Fact]
    public void The_worst_placement_keeps_its_gaps_and_gives_the_worst_effect()
    {
        var random = new Random(6);
        AxleTrain[] vehicles = [.. Vehicles.ByName.Values];
        for (int trial = 0; trial < 300; trial++)
        {
            var beam = Beam.FromSpans([
                .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => (double)random.Next(20, 160)),
            ]);
            Curve line = new LoadEffect(
                beam,
                new(random.Next(beam.SpansFt.Count), random.Next(11) / 10.0),
                (EffectKind)random.Next(4)
            ).Line;
            AxleTrain[] trucks = random.GetItems(vehicles, random.Next(1, 5));
            double headwayFt = random.Next(5, 60);

            var placed = Placement.Worst(line, trucks, headwayFt);

            Assert.Equal(new WorstArrangement(line, trucks).Effect(headwayFt), placed.Effect, 1e-3);
            Assert.All(
                placed.Axles.Zip(placed.Axles.Skip(1)).Where(pair => pair.First.Truck != pair.Second.Truck),
                pair =>
                    Assert.InRange(
                        (pair.First.XFt - pair.Second.XFt) * (placed.Rightward ? 1 : -1),
                        headwayFt - 1e-6,
                        double.MaxValue
                    )
            );
        }
    }

    private static IEnumerable<Step> Steps(Workbook book) => book.Sheets.SelectMany(sheet => sheet.Steps);
}
