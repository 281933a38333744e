using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Calibration;

public class ExactAnalysisTests(ITestOutputHelper output)
{
    /// <summary>The search shares only the allowances with the product: its beam is <see cref="ElementBeam"/>, and it steps the trucks across.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void No_uneven_gaps_beyond_the_advised_headway_exceed_an_allowance(int seed)
    {
        const double StepFt = 0.5;
        var random = new Random(seed);
        Segment[][] spans = Make.Spans(random, seed == 1 ? 1 : 2, seed == 1 ? 1 : 3);
        var elements = new ElementBeam(spans);
        var girder = new RatedGirder(
            new Beam(spans),
            Material.Steel,
            new(0, 1.2, 0.1, 0.2),
            new(1, new(0.5, 0.7)),
            new(1.3, new(0.7, 0.9))
        );
        Section[] sections =
        [
            .. from span in Enumerable.Range(0, spans.Length)
            from f in new[] { 1e-9, 0.4, 0.5, 1 - 1e-9 }
            select new Section(span, f),
        ];
        var bridge = new CalibratedBridge(new Bridge("b", "b", girder, new Criteria()), sections: sections);
        IReadOnlyList<Allowance> allowances = bridge.AllowancesFor(Traffic.Adjacent, WeightSource.Declared);

        // Spacings and gaps are whole steps, and a node lies just either side of the section, so the search meets each peak.
        double[] Line(LoadEffect e, double offset) =>
            [
                .. Enumerable
                    .Range(0, (int)(elements.LengthFt / StepFt) + 2)
                    .Select(i => elements.Effects(e.XFt, (e.XFt % StepFt) + offset + (i * StepFt)))
                    .Select(effects => e.Sign * (e.IsShear ? effects.Shear : effects.Moment)),
            ];
        var lines = allowances
            .SelectMany(a => new[] { -1e-7, 1e-7 }.Select(offset => (a.Value, Ordinates: Line(a.Check.Effect, offset))))
            .SelectMany(line => new[] { line, line with { Ordinates = [.. Enumerable.Reverse(line.Ordinates)] } })
            .ToArray();

        for (int trial = 0; trial < 3; trial++)
        {
            AxleTrain[] trucks =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(_ => Make.Truck(random))
                    .Select(t => new AxleTrain(t.AxleKip, t.SpacingFt.Select(Math.Ceiling))),
            ];
            trucks =
            [
                .. trucks.Select(t =>
                    t.Scaled(
                        random.Between(0.9, 0.99) / new ExactAnalysis(bridge.Beam, allowances, [t]).UsedAlone().Used
                    )
                ),
            ];
            int steps = new ExactAnalysis(bridge.Beam, allowances, trucks).LeastSteps(StepFt).Steps.Value;
            Assert.True(steps > 10, "the trial must need more than the least headway");
            Assert.InRange(
                lines.Max(line => Search(line.Ordinates, trucks, steps, StepFt) / line.Value),
                0.9,
                1 + 1e-6
            );
        }
    }

    [Theory]
    [InlineData("study-steel-200")]
    [InlineData("s080-41653")]
    [InlineData("s080-41465")]
    [InlineData("s080-40375")]
    [InlineData("study-rated-150")]
    [InlineData("40,55")]
    public void The_checked_sections_miss_no_more_than_a_thousandth(string name)
    {
        CalibratedBridge bridge = char.IsDigit(name[0])
            ? new(Make.Rated([.. name.Split(',').Select(double.Parse)]))
            : Make.Calibrated(Repo.Bridge(name));
        var dense = new CalibratedBridge(
            bridge.Bridge,
            sections: from span in Enumerable.Range(0, bridge.Beam.SpansFt.Count)
            from i in Enumerable.Range(0, 701)
            select new Section(span, i / 700.0)
        );
        var random = new Random(5);
        double worst = 0;
        for (int trial = 0; trial < 40; trial++)
        {
            AxleTrain[] trucks =
            [
                .. Enumerable.Repeat(trial % 4 == 0 ? Vehicles.Nrl : Make.Truck(random), random.Next(1, 5)),
            ];
            (double headway, Traffic traffic) = (random.Between(5, 50), random.Pick([Traffic.Alone, Traffic.Adjacent]));
            double Used(CalibratedBridge b) =>
                new ExactAnalysis(b.Beam, b.AllowancesFor(traffic, WeightSource.Declared), trucks).UsedAt(headway).Used;
            worst = Math.Max(worst, (Used(dense) / Used(bridge)) - 1);
        }

        output.WriteLine(
            $"figure: {name}: 700 sections a span find at most {worst:P3} more than {bridge.Checks.Count()} checks"
        );
        Assert.InRange(worst, 0, 0.001);
    }

    [Fact]
    public void The_headway_is_the_least_tenth_of_a_metre_that_is_safe()
    {
        CalibratedBridge bridge = Make.Calibrated(Repo.Bridge("study-steel-150"));
        var analysis = new ExactAnalysis(
            bridge.Beam,
            bridge.AllowancesFor(Traffic.Adjacent, WeightSource.Declared),
            [.. Enumerable.Repeat(Vehicles.Nrl.Scaled(1.3), 4)]
        );
        Answer answer = ExactAnalysis.Advise(
            bridge,
            Traffic.Adjacent,
            new("p", WeightSource.Declared, Vehicles.Nrl.Times(4, 1.3))
        );

        // NDOT Table 6.4 gives 30 ft at midspan.
        Assert.InRange(answer.HeadwayDm / 3.048, 30, 34);
        Assert.True(analysis.UsedAt(answer.HeadwayDm / 10.0 / Units.MetresPerFoot).Used <= 1);
        Assert.True(analysis.UsedAt((answer.HeadwayDm - 1) / 10.0 / Units.MetresPerFoot).Used > 1);
    }

    [Theory]
    [InlineData(152, Verdict.Proceed)]
    [InlineData(153, Verdict.Separate)]
    public void Fifty_feet_divides_proceed_from_separate(int headwayDm, Verdict verdict)
    {
        var answer = new Answer();
        answer.Keep(headwayDm, "check");
        Assert.Equal(verdict, answer.Verdict);
    }

    // Three trucks at every position, with every pair of gaps of at least so many steps.
    private static double Search(double[] line, AxleTrain[] trucks, int leastGap, double stepFt)
    {
        int[] lengths = [.. trucks.Select(t => (int)(t.LengthFt / stepFt))];
        double[][] effects =
        [
            .. trucks.Select(
                (truck, k) =>
                    Enumerable
                        .Range(0, line.Length + lengths[k])
                        .Select(front =>
                            truck
                                .AxleKip.Select(
                                    (kip, axle) =>
                                        kip
                                        * line.ElementAtOrDefault(
                                            front - (int)(truck.SpacingFt.Take(axle).Sum() / stepFt)
                                        )
                                )
                                .Sum()
                        )
                        .ToArray()
            ),
        ];
        double Best(int k, int from, int to) => effects[k].Take(Math.Max(0, to + 1)).Skip(from).Append(0).Max();
        return Enumerable
            .Range(0, effects[1].Length)
            .Select(middle =>
                effects[1][middle]
                + Best(0, middle + leastGap + lengths[0], int.MaxValue - 1)
                + Best(2, 0, middle - lengths[1] - leastGap)
            )
            .Append(effects.Max(single => single.Max()))
            .Max();
    }
}
