using Headway.Calibration.Loads;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Structures;

public class WorstArrangementTests
{
    // FHWA (2025): two Type 3S2 trucks over the pier of two 140-ft spans.
    [Fact]
    public void A_wider_gap_is_worse_over_a_pier()
    {
        Curve line = Beam.FromSpans([140, 140]).MomentLine(new(0, 1)).Scaled(-1);
        AxleTrain[] trucks = [Vehicles.ByName["type-3s2"], Vehicles.ByName["type-3s2"]];
        Assert.All([(30, 1534), (50, 1732), (80, 1838), (150, 1384)], point =>
            Assert.Equal(point.Item2, AxleTrain.Join(trucks, [point.Item1]).MaxEffect(line), 1.0)
        );

        var worst = new WorstArrangement(line, trucks);
        Assert.InRange(worst.Effect(30), 1838, 1850);
        Assert.Equal(1384, worst.Effect(150), 1.0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void It_is_never_below_a_search_over_uneven_gaps_and_barely_above(int seed)
    {
        var random = new Random(seed);
        for (int trial = 0; trial < 25; trial++)
        {
            var beam = new Beam(Make.Spans(random, 1, 3));
            var section = new Section(
                random.Next(beam.SpansFt.Count),
                random.Pick([0, 1, random.NextDouble(), random.NextDouble()])
            );
            Curve line = (random.Next(2) == 0 ? beam.MomentLine(section) : beam.ShearLine(section)).Scaled(
                random.Pick([-1, 1])
            );
            line = random.Next(2) == 0 ? line : line.PositivePart();
            AxleTrain[] trucks = [.. Enumerable.Range(0, 3).Select(_ => Make.Truck(random))];
            double headway = random.Between(5, 60);

            // Every pair of gaps on a 3-ft grid. Each is a fixed train, whose envelope the PyCBA cases vouch for.
            double[] gaps = [.. Enumerable.Range(0, (int)(beam.LengthFt / 3) + 2).Select(i => headway + (3 * i))];
            double searched = gaps.Max(first =>
                gaps.Max(second => AxleTrain.Join(trucks, [first, second]).MaxEffect(line))
            );
            Assert.InRange(
                new WorstArrangement(line, trucks).Effect(headway),
                searched - 1e-7,
                (searched * 1.03) + 1e-7
            );
        }
    }

    [Fact]
    public void Positive_part_and_running_maximum_match_their_definitions()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 40; trial++)
        {
            var beam = new Beam(Make.Spans(random, 2, 4));
            Curve curve = Make.Truck(random).History(beam.ShearLine(new(random.Next(2), random.NextDouble())));
            (Curve positive, Curve running) = (curve.PositivePart(), curve.RunningMax());
            double highest = 0;
            for (double x = -1; x < curve.EndFt + 1; x += 0.01)
            {
                highest = Math.Max(highest, curve.At(x));
                Assert.True(
                    Math.Abs(Math.Max(0, curve.At(x)) - positive.At(x)) < 1e-8
                        && running.At(x) > highest - 1e-8
                        && running.At(x) < highest + 0.1,
                    $"trial {trial} at {x}"
                );
            }
        }
    }
}
