using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Structures;

/// <summary>The fast paths, each against the plain computation that it stands for.</summary>
public class SearchTests
{
    [Fact]
    public void A_history_is_the_sum_of_each_axles_weight_times_its_ordinate()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            var beam = new Beam(Make.Spans(random, 1, 5));
            Curve line = Line(beam, random);
            AxleTrain train = AxleTrain.Join(
                [Make.Truck(random), Make.Truck(random), Make.Truck(random)],
                [random.Between(5, 400), 0]
            );
            Curve history = train.History(line);
            for (double x = -1.0001; x < history.EndFt + 5; x += 1.7)
            {
                Assert.Equal(
                    train.AxleKip.Select((kip, axle) => kip * line.At(x - train.SpacingFt.Take(axle).Sum())).Sum(),
                    history.At(x),
                    1e-7
                );
            }

            Assert.Equal(0, history.At(1e6));
        }
    }

    [Fact]
    public void Skipping_lines_by_their_bound_changes_no_result()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 150; trial++)
        {
            var beam = new Beam(Make.Spans(random, 1, 3));
            AxleTrain[] trucks = [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => Make.Truck(random))];
            double headway = random.Pick([5, random.Between(5, 100)]);
            Curve[] lines = Lines(beam, random, 8);
            WorstArrangement[] worst = [.. lines.Select(line => new WorstArrangement(line, trucks))];

            // Every line is within 0.1% of governing, so a bound that is at all too low loses the one that does.
            double[] used = [.. lines.Select(_ => random.Between(0.999, 1))];
            HeadwaySearch Search(Func<WorstArrangement, double> effect) =>
                new(
                    beam,
                    [.. lines.Select((line, i) => new LimitedEffect(line, line.Max(), i, effect(worst[i]) / used[i]))],
                    trucks
                );
            Assert.Equal(used.Max(), Search(each => each.Effect(headway)).UsedAt(headway).Used, 1e-12);
            Assert.Equal(used.Max(), Search(each => each.OneAtATime).UsedAlone().Used, 1e-12);
        }
    }

    [Fact]
    public void The_least_headway_is_the_first_step_that_clears_every_line()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 40; trial++)
        {
            var beam = new Beam(Make.Spans(random, 1, 3));
            AxleTrain[] trucks = [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => Make.Truck(random))];
            Curve[] lines = Lines(beam, random, 6);
            WorstArrangement[] worst = [.. lines.Select(line => new WorstArrangement(line, trucks))];
            LimitedEffect[] limits =
            [
                .. lines.Select(
                    (line, i) => new LimitedEffect(line, line.Max(), i, worst[i].OneAtATime * random.Between(0.97, 1.5))
                ),
            ];

            int? expected = Enumerable
                .Range(1, (int)(beam.LengthFt / 5) + 1)
                .Cast<int?>()
                .FirstOrDefault(steps =>
                    worst.Zip(limits).All(each => each.First.Effect(5.0 * steps.Value) <= each.Second.Allowance)
                );
            Assert.Equal(expected, new HeadwaySearch(beam, limits, trucks).LeastSteps(5).Steps);
        }
    }

    private static Curve[] Lines(Beam beam, Random random, int count) =>
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(_ => Line(beam, random).PositivePart())
                .Where(line => line.Max() > 1e-6)
                .Take(count),
        ];

    private static Curve Line(Beam beam, Random random)
    {
        var section = new Section(
            random.Next(beam.SpansFt.Count),
            random.Pick([0, 1, random.NextDouble(), random.NextDouble()])
        );
        return (random.Next(2) == 0 ? beam.MomentLine(section) : beam.ShearLine(section)).Scaled(random.Pick([-1, 1]));
    }
}
