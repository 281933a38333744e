using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Reliability;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Tests.Support;
using MathNet.Numerics.Distributions;

namespace Headway.Tests.Calibration;

public class ReliabilityTests(ITestOutputHelper output)
{
    private const int Samples = 1_000_000;

    [Fact]
    public void The_vector_distribution_functions_match_the_library_far_into_the_tails()
    {
        Func<double, double> normal = new Variable(Shape.Normal, 3, 2).Below(),
            lognormal = new Variable(Shape.Lognormal, 5, 0.7).Below();
        for (double z = -11; z <= 9; z += 0.037)
        {
            Assert.Equal(1, normal(3 + (2 * z)) / Normal.CDF(0, 1, z), 1e-9);
            Assert.Equal(
                1,
                lognormal(5 * Math.Exp(z / 8))
                    / LogNormal.WithMeanVariance(5, 0.49).CumulativeDistribution(5 * Math.Exp(z / 8)),
                1e-9
            );
        }

        // A Gumbel variable is below its mean 57.04% of the time.
        Assert.Equal(0.570376, new Variable(Shape.Gumbel, 4, 1).Below()(4), 1e-6);
        Assert.Equal(0, lognormal(-1), 1e-100);
    }

    [Theory]
    [InlineData(true, 45, 50)]
    [InlineData(false, 45, 90)]
    public void A_pier_where_the_published_traffic_may_be_low_is_warned_of(
        bool warned,
        double firstFt,
        double secondFt
    ) =>
        Assert.Equal(
            warned,
            Make.Rated(firstFt, secondFt).Warnings.Any(warning => warning.Contains("long permit trucks"))
        );

    /// <summary>Draws every variable of the method on its own, with the published statistics written out again here.</summary>
    [Theory]
    [InlineData("study-steel-120", 60, "service-ii moment", Traffic.Alone, 0.18, 1.059, 1.6)]
    [InlineData("study-steel-120", 60, "service-ii moment", Traffic.Adjacent, 0.0, 1.059, 1.6)]
    [InlineData("study-steel-60", 30, "strength-i moment", Traffic.Adjacent, 0.18, 1.062, 2.5)]
    [InlineData("study-steel-200", 0, "strength-i shear", Traffic.SideBySide, 0.5, 1.061, 2.5)]
    [InlineData("study-rated-90", 0, "strength-i shear", Traffic.Adjacent, 0.144, 1.047, 2.5)]
    [InlineData("study-rated-150", 75, "strength-i shear", Traffic.Adjacent, 0.0, 1.085, 2.5)]
    public void Monte_Carlo_confirms_the_beta_of_an_allowance(
        string id,
        double atFt,
        string name,
        Traffic traffic,
        double cov,
        double lambda,
        double target
    )
    {
        CalibratedBridge bridge = Make.Calibrated(Repo.Bridge(id));
        Check check = bridge.Checks.First(c => c.Name == name && c.Effect.XFt == atFt);
        (double g1, double g2) = (check.Distribution.OneLane / 1.2, check.Distribution.MultiLane);
        double platoon = check.Allowance(traffic, cov, new Criteria()) * (traffic == Traffic.SideBySide ? g2 : g1);
        double adjacent = traffic == Traffic.Adjacent ? lambda / 1.33 * (g2 - g1) * check.Effect.Hl93Effect : 0;
        (double bias, double scatter) = check.Effect.IsShear ? (1.14, 0.105) : (1.12, 0.10);

        var random = new Random(11);
        var resistance = LogNormal.WithMeanVariance(bias, Math.Pow(bias * scatter, 2), random);
        double Bell(double mean, double c) => Normal.Sample(random, mean, mean * c);
        int failures = Enumerable
            .Range(0, Samples)
            .Count(_ =>
                check.Capacity * resistance.Sample()
                < (check.Dead.Girder * Bell(1.03, 0.08))
                    + (check.Dead.Noncomposite * Bell(1.05, 0.1))
                    + (check.Dead.Composite * Bell(1.05, 0.1))
                    + (check.Dead.Wearing * Bell(1, 0.25))
                    + (1.1 * check.PerLiveEffect * ((platoon * Bell(1, cov)) + (adjacent * Gumbel(random))))
            );

        AssertBeta(target, failures);
    }

    /// <summary>The Service III margin as the report writes it, with the live-load gain inside the prestress force.</summary>
    [Theory]
    [InlineData(Traffic.Alone)]
    [InlineData(Traffic.Adjacent)]
    public void Monte_Carlo_confirms_Service_III(Traffic traffic)
    {
        Check check = Make.Calibrated(Repo.Bridge("study-prestressed-120"))
            .Checks.First(c => c.LimitState == LimitState.ServiceIII && c.Effect.XFt == 60);
        (Prestress p, double g1, var random) = (check.Prestress, check.Distribution.OneLane / 1.2, new Random(12));
        double platoon = check.Allowance(traffic, 0.18, new Criteria()) * g1;
        double adjacent =
            traffic == Traffic.Adjacent
                ? 1.059 / 1.33 * (check.Distribution.MultiLane - g1) * check.Effect.Hl93Effect
                : 0;
        double Bell(double mean, double c) => Normal.Sample(random, mean, mean * c);
        AssertBeta(
            -0.6,
            Enumerable
                .Range(0, Samples)
                .Count(_ =>
                {
                    double live = 1.1 * ((platoon * Bell(1, 0.18)) + (adjacent * Gumbel(random)));
                    double force =
                        9.136
                        * Bell(1.01176, 0.0125)
                        * ((202.5 * Bell(0.97, 0.08)) - (p.LossKsi * Bell(1.05, 0.1)) + (p.GainPerKipFt * live));
                    double dead =
                        (check.Dead.Girder * Bell(1.03, 0.08))
                        + (check.Dead.Noncomposite * Bell(1.05, 0.1))
                        + (check.Dead.Composite * Bell(1.05, 0.1))
                        + (check.Dead.Wearing * Bell(1, 0.25));
                    return (0.0948 * Math.Sqrt(8))
                            + (force / 810.8)
                            + (force * (28.4 - 3.43) * Bell(1, 0.04) * 28.4 / 458_482)
                        < dead + (live * check.PerLiveEffect);
                })
        );
    }

    [Fact]
    public void Calibrate_builds_the_CoV_from_its_parts_and_simulates_repeatably()
    {
        string[] args =
        [
            "calibrate",
            Repo.Bridge("study-steel-120"),
            "--limit-state",
            "service-ii",
            "--traffic",
            "adjacent",
            "--weight-cov",
            "wim-type-iii",
            "--monte-carlo",
            "200000",
            "--format",
            "json",
        ];
        var row = Run.Headway(args).Rows[0];
        Assert.Equal(0.144, (double)row["cov"]);
        Assert.Equal(
            (double)row["beta"],
            (double)row["monte_carlo_beta"],
            0.005 + (3 * (double)row["monte_carlo_error"])
        );
        Assert.InRange((double)row["monte_carlo_error"], 0.003, 0.006);
        Assert.Equal(row.ToString(), Run.Headway(args).Rows[0].ToString());
    }

    // Table 2.1 at 120 ft: a tenfold rise in crossings adds 0.056, and a fivefold rise in ADTT 0.010.
    [Fact]
    public void Traffic_beyond_the_published_table_asks_for_more() =>
        Assert.Equal(
            1.059 + 0.056 + 0.010,
            Headway.Calibration.Loads.AdjacentTraffic.For(120, 25_000, 1000).Bias,
            1e-9
        );

    [Theory]
    [InlineData(30, 1, 0)]
    [InlineData(1, 30, 0)]
    [InlineData(5, 1, 30)]
    [InlineData(0, 0, 30)]
    [InlineData(20, 20, 20)]
    public void Quadrature_matches_the_closed_form_for_normal_variables(double a, double b, double c)
    {
        var margin = new Margin(new(Shape.Normal, 300, a), new(Shape.Normal, 150, b), new(Shape.Normal, 50, c));
        Assert.Equal(100 / Math.Sqrt((a * a) + (b * b) + (c * c)), margin.Beta(), 1e-6);
    }

    [Fact]
    public void Scatter_never_earns_a_larger_allowance()
    {
        Check check = Make.Calibrated(Repo.Bridge("study-steel-120")).Checks.First(c => c.Effect.XFt == 60);
        var lenient = new Criteria { BetaServiceII = -0.6 };
        Assert.True(check.Allowance(Traffic.Alone, 0.18, lenient) > check.Allowance(Traffic.Alone, 0, lenient));
        Assert.Equal(
            check.Allowance(Traffic.Alone, 0, lenient),
            check.LeastAllowanceUpTo(Traffic.Alone, 0.18, lenient)
        );
    }

    [Fact]
    public void A_girder_that_misses_its_target_under_dead_load_stops_every_truck()
    {
        CalibratedBridge sound = Make.Calibrated(Repo.Bridge("study-steel-200"));
        var bridge = new CalibratedBridge(sound.Bridge with { Criteria = new Criteria { BetaServiceII = 5 } });
        Truck[] light = Make.Semi.Times(1, 0.1);
        Assert.Equal(
            Verdict.Stop,
            ExactAnalysis.Advise(bridge, Traffic.Adjacent, new("p", WeightSource.Declared, light)).Verdict
        );
        Assert.Equal(Verdict.Stop, Make.Bundle([], bridge).Bridges[0].Look(light).Verdict);
    }

    private static double Gumbel(Random random) =>
        1 + (0.143 * 0.7796968 * (-Math.Log(-Math.Log(random.NextDouble())) - 0.5772157));

    private void AssertBeta(double target, int failures)
    {
        double p = (double)failures / Samples,
            beta = -Normal.InvCDF(0, 1, p),
            error = Math.Sqrt(p * (1 - p) / Samples) / Normal.PDF(0, 1, beta);
        output.WriteLine($"figure: Monte Carlo beta {beta:0.0000} +- {error:0.0000} against {target}");
        Assert.Equal(target, beta, 3 * error);
    }
}
