using Headway.Calibration.Fatigue;
using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Effects;
using Headway.Calibration.Sites.Records;
using Headway.Structures;
using static Headway.Tests.Sites.Traffics;

namespace Headway.Tests.Sites;

/// <summary>The quick sweeps of a site's traffic, against the general beam analysis and hand calculation.</summary>
public class CrossingTests
{
    private static readonly SiteEffect[] All = Enum.GetValues<SiteEffect>();

    [Fact]
    public void A_row_of_axles_has_the_peaks_and_cycles_of_the_beam_analysis()
    {
        var random = new Random(1);
        for (int i = 0; i < 200; i++)
        {
            int axles = random.Next(1, 21);
            double spanFt = 10 + (300 * random.NextDouble());
            SiteTruck truck = Truck(
                0,
                [.. Enumerable.Range(0, axles).Select(_ => 2 + (30 * random.NextDouble()))],
                [.. Enumerable.Range(1, axles - 1).Select(_ => 1 + (40 * Math.Pow(random.NextDouble(), 2)))]
            );
            AxleRow row = new AxleRow().Add(truck);
            Assert.All(All, effect =>
                Assert.Equal(
                    1,
                    row.PeaksOn(spanFt)[effect] / truck.ToTrain().MaxEffect(SpanRun.LineOf(effect, spanFt).Line),
                    1e-9
                )
            );

            // That analysis steps by 0.25 ft, so it can pass over the bottom of a dip.
            double stepped = Cycles
                .Of(truck.ToTrain(), SpanRun.LineOf(SiteEffect.Moment, spanFt).SignedLine, spanFt / 2)
                .SumOfCubes;
            Assert.InRange(Cycles.Count(row.MomentHistory(spanFt)).SumOfCubes / stepped, 1 - 1e-5, 1.02);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Dense_traffic_has_the_peaks_of_all_its_trucks_as_one_train(int seed)
    {
        var random = new Random(seed);
        double[] seconds = [0, 0.3];
        SiteTruck[] trucks =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(i =>
                    Semi(seconds[i % 2] += 0.7 + (3 * random.NextDouble()), 1 + (i % 2), 5 + (15 * random.NextDouble()))
                )
                .OrderBy(truck => truck.TimeMs),
        ];
        foreach (SpanRun span in Study(trucks, [40, 150]).Directions.Single().Spans)
        {
            foreach (SiteEffect effect in All)
            {
                Curve line = SpanRun.LineOf(effect, span.SpanFt).Line;
                double oneLane = trucks.GroupBy(truck => truck.Lane).Max(lane => AsOneTrain(lane).MaxEffect(line));
                Assert.Equal(1, span.OneLane(effect).Spectrum.Largest * span.Hl93[effect] / oneLane, 1e-4);
                Assert.Equal(
                    1,
                    span.TwoLanes(effect).Spectrum.Largest * span.Hl93[effect] / AsOneTrain(trucks).MaxEffect(line),
                    1e-4
                );
            }
        }
    }

    [Fact]
    public void A_simulated_passing_lane_stands_in_for_a_hidden_one()
    {
        // ICT-19-002 makes the same trial, and finds a deviation of 5.5% between the two.
        SiteTruck[] both = Invented(12, 3000);
        (DirectionStudy recorded, DirectionStudy hidden) = (
            Study(both, [100]).Directions[0],
            Study(both.Where(truck => truck.Lane == 1), [100]).Directions[0]
        );
        Assert.Equal((false, true), (recorded.SimulatesLane, hidden.SimulatesLane));
        Extremes pairs = hidden.Spans[0].TwoLanes(SiteEffect.Moment);
        double expected = hidden.Census.Trucks * ((1.32e-5 * hidden.Census.Trucks / 12) + 0.0186 - 0.016);
        Assert.Equal(expected, pairs.Spectrum.Events, 4 * Math.Sqrt(expected));
        Assert.Equal(1, pairs.ByTail.Value / recorded.Spans[0].TwoLanes(SiteEffect.Moment).ByTail.Value, 2 * 0.055);
    }

    [Fact]
    public void Platoons_of_equal_trucks_change_what_a_hand_calculation_says()
    {
        SiteTruck semi = Semi(0);
        DirectionStudy study = Study(
            Enumerable.Range(0, 600).Select(i => Semi(600.0 * i)),
            [20, 300],
            new WhatIf(1, 3, 30)
        ).Directions[0];
        var platoon = AxleTrain.Join([semi.ToTrain(), semi.ToTrain(), semi.ToTrain()], [30, 30]);
        Curve line = SpanRun.LineOf(SiteEffect.Moment, 300).Line;
        double Change(SpanRun span) =>
            span.WithPlatoons(SiteEffect.Moment).Value / span.AsRecorded(SiteEffect.Moment).Value;
        Assert.Equal(600, study.Regrouped);
        Assert.Equal(1, Change(study.Spans[0]), 1e-9);
        Assert.Equal(0, study.LifeChange(20), 1e-9);

        // On 300 ft each crossing is one cycle, and one platoon takes the place of three trucks.
        double ratio = platoon.MaxEffect(line) / semi.ToTrain().MaxEffect(line);
        Assert.Equal(ratio, Change(study.Spans[1]), 0.003);
        Assert.Equal((3 / Math.Pow(ratio, 3)) - 1, study.LifeChange(300), 1e-4);
    }

    [Fact]
    public void Traffic_that_reaches_each_rating_vehicle_keeps_the_AASHTO_factor_and_lighter_traffic_lowers_the_permit_factor()
    {
        // Eq. 3-2: where each class's maximum is its rating vehicle's effect, the ratios cancel. On 100 ft the SU7 is the worst legal load.
        AxleTrain[] vehicles =
        [
            Headway.Calibration.Loads.Vehicles.Nrl,
            Headway.Calibration.Loads.Vehicles.ByName["su7"],
        ];
        SpanRun span = Study(
            Enumerable
                .Range(0, 600)
                .Select(i => Truck(900.0 * i, [.. vehicles[i % 2].AxleKip], [.. vehicles[i % 2].SpacingFt])),
            [100]
        )
            .Directions[0]
            .Spans[0];
        Assert.Equal(1.375, span.Factors.Factors(WeightClass.Legal, 3000).First(), 1e-5);

        // No truck is over the NRL, so the factor falls by the NRL's moment over the 120-kip truck's: 1,736 and 2,076 kip-ft by hand.
        Assert.Equal(1.375 * 1736 / 2076, span.Factors.Factors(WeightClass.RoutinePermit, 3000).First(), 1e-4);
    }

    [Fact]
    public void The_Strength_I_factor_is_the_one_that_gives_a_beta_of_2_5()
    {
        // FHWA's Table 40 has 1.08 and 0.17 on 140 ft, where its chapter 4 finds the factor of 1.35 about right.
        Assert.Equal(1.35, StrengthFactor.For(140, 1.08, 0.17), 0.05);

        // By simulation, from its Tables 43 to 47.
        var normal = new MathNet.Numerics.Distributions.Normal(new Random(1));
        double nominal = (1.25 * 1.25) + (1.5 * 0.16) + StrengthFactor.For(140, 1.3),
            sigma = Math.Sqrt(Math.Log(1.01));
        int failures = Enumerable
            .Range(0, 400_000)
            .Count(_ =>
                1.12 * nominal * Math.Exp((sigma * normal.Sample()) - (sigma * sigma / 2))
                < (1.05 * 1.25 * (1 + (0.10 * normal.Sample())))
                    + (0.16 * (1 + (0.25 * normal.Sample())))
                    + (1.3 * (1 + (0.18 * normal.Sample())))
            );
        Assert.Equal(0.00621 * 400_000, failures, 200.0);
    }

    private static AxleTrain AsOneTrain(IEnumerable<SiteTruck> trucks)
    {
        (double Kip, double BehindFt)[] axles =
        [
            .. trucks
                .SelectMany(truck =>
                    truck.AxleKip.Select(
                        (kip, i) => (kip, ((truck.TimeMs - StartMs) * SpeedFps / 1000) + truck.SpacingFt.Take(i).Sum())
                    )
                )
                .OrderBy(axle => axle.Item2),
        ];
        return new(
            axles.Select(axle => axle.Kip),
            axles.Zip(axles.Skip(1), (ahead, behind) => behind.BehindFt - ahead.BehindFt)
        );
    }
}
