using Headway.Calibration.Loads;
using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Effects;
using Headway.Calibration.Sites.Records;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static Headway.Tests.Sites.Traffics;

namespace Headway.Tests.Sites;

/// <summary>Traffic whose gross weights have a known law. Its trucks are alike and far apart, so their effects have that law too.</summary>
public class ProjectionTests
{
    private const int Days = 365,
        Adtt = 50,
        Records = 24;
    private const double Euler = 0.5772156649;

    // Five equal axles at 13, 4, 30 and 4 ft on 100 ft, the third at midspan: ordinates of 16.5, 23, 25, 10 and 8. HL-93 has 1,520 and 800.
    private const double RatioPerKip = 82.5 / 5 / (1520 + (800 / 1.33));

    [Fact]
    public void The_Gumbel_projection_recovers_the_five_year_maximum_of_exponential_weights()
    {
        // The mean of the largest of n exponential values is the scale times ln n + 0.5772.
        double truth = RatioPerKip * (40 + (6 * (Math.Log(Adtt * 5 * 365.25) + Euler)));
        (double Mean, double Error)[] found =
        [
            .. Runs(random => 40 + Exponential.Sample(random, 1 / 6.0))
                .Select(span => span.OneLane(SiteEffect.Moment).Maxima.InFiveYears.Value),
        ];
        double scatter = found.Select(one => one.Mean).StandardDeviation();

        Assert.Equal(truth, found.Average(one => one.Mean), 3 * scatter / Math.Sqrt(Records));
        Assert.InRange(found.Average(one => one.Error) / scatter, 0.65, 1.4);
        Assert.InRange(found.Count(one => Math.Abs(one.Mean - truth) <= 2 * one.Error), 0.75 * Records, Records);
    }

    [Fact]
    public void The_upper_tail_and_the_adjacent_traffic_recover_those_of_normal_weights()
    {
        SpanRun[] runs = Runs(random => Math.Max(25, Normal.Sample(random, 70, 10)));
        double[] byTail = [.. runs.Select(span => span.OneLane(SiteEffect.Moment).ByTail.Value)];

        // One in 91,251 standard normal values is over 4.2444. Ratios round up by half a step of 0.0005 on average.
        Assert.Equal(
            (RatioPerKip * (70 + 42.444)) + 0.00025,
            byTail.Mean(),
            3 * byTail.StandardDeviation() / Math.Sqrt(Records)
        );

        // The mean of the largest of 1,000 is 3.2414 (Harter's tables). The site's figure leans to the safe side, by under 1%.
        Assert.InRange(
            runs.Average(span => span.Adjacent().For(SiteEffect.Moment, 1000).Bias) / (RatioPerKip * (70 + 32.414)),
            1,
            1.01
        );
    }

    [Fact]
    public void A_few_very_heavy_trucks_are_not_lost_under_the_fitted_line()
    {
        // Ten in 20,000 are over Illinois' 35 kip an axle, and are set aside. One is among 4,000 trucks with a chance of 1 - e^-2.
        SiteTruck[] trucks = [.. Enumerable.Range(0, 20_000).Select(i => Equal(60.0 * i, i % 2000 == 0 ? 200 : 60))];
        SpanRun span = Study(trucks, [100]).Directions[0].Spans[0];
        Assert.Equal(RatioPerKip * 60, span.OneLane(SiteEffect.Moment).Spectrum.Largest, 1e-4);
        Assert.True(
            span.Adjacent().For(SiteEffect.Moment, 4000).Bias >= RatioPerKip * double.Lerp(60, 200, 1 - Math.Exp(-2))
        );
    }

    [Theory]
    [InlineData(30)]
    [InlineData(120)]
    [InlineData(200)]
    public void The_number_of_meetings_explains_the_rows_of_the_published_adjacent_traffic(double spanFt)
    {
        // The normal tail that gives the lightest and the heaviest row of NDOT's Table 2.1 must give the four between.
        static double Standard(int adtt, int crossings) =>
            new UpperTail(0, 1).LargestOf(SiteTraffic.Meetings(adtt, crossings)).Mean;
        foreach ((int adtt, int crossings) in new[] { (1000, 10), (5000, 10), (100, 100), (1000, 100) })
        {
            double part = (Standard(adtt, crossings) - Standard(100, 10)) / (Standard(5000, 100) - Standard(100, 10));
            Assert.Equal(
                AdjacentTraffic.For(spanFt, adtt, crossings).Bias,
                double.Lerp(
                    AdjacentTraffic.For(spanFt, 100, 10).Bias,
                    AdjacentTraffic.For(spanFt, 5000, 100).Bias,
                    part
                ),
                0.001
            );
        }
    }

    private static SiteTruck Equal(double seconds, double grossKip) =>
        Truck(seconds, [.. Enumerable.Repeat(grossKip / 5, 5)], [13, 4, 30, 4]);

    private static SpanRun[] Runs(Func<Random, double> grossKip) =>
        [
            .. from seed in Enumerable.Range(1, Records)
            let random = new Random(seed)
            select Study(
                Enumerable.Range(0, Days * Adtt).Select(i => Equal((i + 0.5) * 86_400 / Adtt, grossKip(random))),
                [100]
            )
                .Directions[0]
                .Spans[0],
        ];
}
