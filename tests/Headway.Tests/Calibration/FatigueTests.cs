using Headway.Calibration.Analysis;
using Headway.Calibration.Fatigue;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Calibration;

public class FatigueTests
{
    // The worked history of ASTM E1049, repeating: one cycle each of 3, 4, 7 and 9.
    [Fact]
    public void Rainflow_counts_the_standard_example() =>
        Assert.Equal(new Cycles(9, 27 + 64 + 343 + 729), Cycles.Count([-2, 0, 1, 1, -3, 5, 4, -1, 3, -4, -4, 4, -2]));

    [Theory]
    [InlineData("s080-00526", 0.2)]
    [InlineData("s080-40375", 0.5)]
    [InlineData("short", 0.05)]
    public void A_platoon_that_keeps_to_the_table_keeps_to_the_budget(string id, double budget)
    {
        using var scratch = new Scratch();
        string text =
            id != "short"
                ? File.ReadAllText(Repo.Bridge(id))
                : File.ReadAllText(Repo.Bridge("study-steel-60")).Replace("[60]", "[41]")
                    + "[fatigue]\ndetails = [{ x_ft = 20, category = \"C'\" }]\n";
        CalibratedBridge bridge = Make.Calibrated(scratch.Write("b.toml", text + $"budget = {budget}"));
        (var fatigue, var random, double most, int governed) = (
            new FatigueAnalysis(bridge.Bridge),
            new Random(1),
            0,
            0
        );
        for (int trial = 0; trial < 60; trial++)
        {
            AxleTrain[] trucks = [.. Enumerable.Repeat(Make.Truck(random), 4)];
            double headway = random.Between(5, 120);
            (double used, Check governs) = new ExactAnalysis(
                bridge.Beam,
                bridge.AllowancesFor(Traffic.Adjacent, WeightSource.Declared),
                trucks
            ).UsedAt(headway);
            double[] gaps = [.. Enumerable.Range(0, 3).Select(_ => headway * random.Pick([1, 1, 1.5, 4]))];
            most = Math.Max(
                most,
                fatigue.Cross([.. trucks.Select(truck => truck.Scaled(1 / used))], gaps).First().Damage.Value
                    * 365
                    * 75
                    * 100
            );
            governed += governs.LimitState == LimitState.Fatigue ? 1 : 0;
        }

        Assert.InRange(governed, 50, 60);
        Assert.InRange(most / budget, 0.4, 1.0001);
    }

    [Fact]
    public void A_units_log_adds_up_to_the_published_damage_per_crossing()
    {
        using var scratch = new Scratch();
        string bridge = Repo.Bridge("s080-00526");
        Assert.Equal(0, Run.Headway("build", bridge, "-o", scratch["b.hwt"]).Code);

        // Two platoons of four NRL trucks. At 20 m/s, 0.538 s from front to front is a gap of 1.6 m: three inches over the published 5 ft.
        string traffic = string.Join(
            '\n',
            from platoon in new[] { 0, 600 }
            from truck in Enumerable.Range(0, 4)
            select Make.Mon(platoon + (0.538 * truck), Headway.Calibration.Loads.Vehicles.Nrl)
        );
        Assert.Equal(
            0,
            Run.Gateway(
                "roadside",
                "--bundle",
                scratch["b.hwt"],
                "--allow-unsigned",
                "--port",
                "0",
                "--state",
                scratch["state"],
                "--replay-speed",
                "max",
                "--wim",
                scratch.Write("t.mon", traffic)
            ).Code
        );
        var plate = Run.Headway(
            "fatigue",
            bridge,
            Repo.Bridge("t-beam-40"),
            "--log",
            scratch["state"],
            "--log",
            scratch["state"],
            "--format",
            "json"
        ).Rows[0];
        Assert.Equal((2, 8), ((int)plate["crossings"], (int)plate["trucks"]));
        Assert.InRange((double)plate["damage"] / (2 * 5.119e-8), 0.97, 1);
        Run.Headway("fatigue", bridge, "--log", scratch["t.mon"]).AssertRefused("crossing log");
    }

    [Fact]
    public void A_rated_girder_gets_relative_damage_only_and_concrete_is_refused()
    {
        string[] platoon = ["--platoon", Repo.Platoon("four-nrl"), "--headway-ft", "500", "--format", "json"];
        Run run = Run.Headway(["fatigue", Repo.Bridge("study-rated-120"), .. platoon]);
        Assert.Equal(
            (1.0, 4.0, null),
            ((double)run.Rows[0]["versus_alone"], (double)run.Rows[0]["cycles"], run.Rows[0]["damage_per_crossing"])
        );
        Assert.Contains("is assumed", run.Error);
        Run.Headway(["fatigue", Repo.Bridge("t-beam-40"), .. platoon]).AssertRefused("steel girders only");
    }
}
