using Headway.Core.Tables;
using Headway.Simulation;
using Headway.Simulation.Bridges;
using Headway.Simulation.Judging;
using Headway.Simulation.Results;
using Headway.Tests.Support;

namespace Headway.Tests.Simulation;

/// <summary>The judge must be able to fail a unit, however good its tracker is.</summary>
public class JudgeTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_unit_with_the_tables_of_a_stronger_bridge_is_caught(bool exact)
    {
        using var scratch = new Scratch();
        string stronger = File.ReadAllText(Repo.Bridge("study-steel-200")).Replace("fy_ksi = 50", "fy_ksi = 70");
        Bundle wrong = Spans.Build(scratch.Write("stronger.toml", stronger), withExact: false);
        Bundle truth = Spans.Steel200(exact);
        var stock = new Stock([new StockBridge(wrong, wrong.Bridges[0], truth, truth.Bridges[0])]);
        var scenario = new Scenario(stock, Seed: 1, Hours: 0.15, Fault.None);

        Summary summary = Simulator.Run(scenario, threads: 2, _ => true, TestContext.Current.CancellationToken);

        // Haulers that suit 70-ksi steel are a fifth of the platoons, and most of them overload 50-ksi steel.
        Assert.InRange(summary.All[Kind.Unsafe], summary.All.Crossings / 20, summary.All.Crossings / 2);
        CrossingId first = summary.Examples[Kind.Unsafe][0];
        Assert.Contains(new Story(scenario, first.Episode).Tell(first.Number), line => line.Contains("UNSAFE: "));
    }

    [Fact]
    public void A_liar_on_a_road_with_no_scale_is_counted_apart()
    {
        var scenario = new Scenario(Spans.Stock(), Seed: 1, Hours: 100, Fault.Liars);
        Finding[] excused =
        [
            .. from number in Enumerable
                .Range(1, scenario.Episodes)
                .Where(number => !new Episode(scenario, number).Stations[0].Setup.HasScale)
                .Take(2)
            from finding in new Judge(Simulator.Play(scenario, number, keepsDiary: false)).Findings()
            where finding.Excuse == Cause.LiarUnweighed
            select finding,
        ];

        Assert.NotEmpty(excused);
        Assert.All(excused, finding =>
        {
            Assert.False(finding.IsUnsafe);
            Assert.True(finding.Used > 1);
            Assert.Contains(finding.Row, load => load.Truck.Declared.GrossGrams < load.Truck.Truth.GrossGrams);
        });
    }
}
