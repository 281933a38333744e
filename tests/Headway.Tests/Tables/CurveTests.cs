using System.Text.Json.Nodes;
using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Tables;

/// <summary>What must hold along a whole curve, between its knots too.</summary>
public class CurveTests
{
    [Theory]
    [InlineData("mill-creek", Traffic.Alone)]
    [InlineData("rail-overpass", Traffic.Adjacent)]
    public void The_table_message_stays_within_3_percent_under_the_exact_weight(string id, Traffic traffic)
    {
        (Bundle bundle, CalibratedBridge bridge) = (
            Make.Corridor.Value,
            Make.Calibrated(Repo.File($"examples/corridor/{id}.toml"))
        );
        JsonArray curves = JsonNode
            .Parse(TableMessage.Write(bundle, bundle.Bridges.Single(table => table.Id == id), traffic))["table"]
            .AsArray();
        foreach (int count in new[] { 1, 2, 3, 10 })
        {
            (int Dm, double Kg)[] rows =
            [
                .. curves
                    .First(curve => ((int?)curve["most_trucks"] ?? count) >= count)["rows"]
                    .AsArray()
                    .Select(row => ((int)(10 * (decimal)row["headway_m"]), (double)row["gross_kg"])),
            ];
            Assert.All(rows.Zip(rows.Skip(1)), pair =>
                Assert.True(pair.First.Dm < pair.Second.Dm && pair.First.Kg <= pair.Second.Kg)
            );
            var exact = new ExactAnalysis(
                bridge.Beam,
                bridge.AllowancesFor(traffic, WeightSource.Declared),
                [.. Enumerable.Repeat(Vehicles.Nrl, count)]
            );
            for (int dm = Answer.LeastHeadwayDm; dm < 400; dm += 1 + (dm / 12))
            {
                double exactKg =
                    Vehicles.Nrl.GrossKip * Units.KgPerKip / exact.UsedAt(dm / 10.0 / Units.MetresPerFoot).Used;
                Assert.InRange(WeightAt(rows, dm) / exactKg, 0.97, 1);
            }
        }
    }

    [Fact]
    public void More_weight_or_one_more_truck_never_gets_a_shorter_headway()
    {
        (var random, int longer) = (new Random(4), 0);
        for (int trial = 0; trial < 5000; trial++)
        {
            (BridgeTable table, AxleTrain truck) = (random.Pick(Make.Corridor.Value.Bridges), Make.Truck(random));
            (Traffic traffic, WeightSource source) = (
                random.Pick(Enum.GetValues<Traffic>()),
                random.Pick(Enum.GetValues<WeightSource>())
            );
            (int count, double scale) = (random.Next(1, 11), random.Between(0.7, 2));
            Answer answer = table.Look(truck.Times(count, scale), traffic, source);
            Assert.False(
                answer.IsStricterThan(table.Look(truck.Times(count + 1, scale), traffic, source)),
                $"trial {trial}: one more truck"
            );
            Assert.False(
                answer.IsStricterThan(table.Look(truck.Times(count, scale * 1.003), traffic, source)),
                $"trial {trial}: more weight"
            );
            longer += answer.HeadwayDm > Answer.LeastHeadwayDm ? 1 : 0;
        }

        Assert.InRange(longer, 500, 5000);
    }

    [Fact]
    public void A_traffic_case_that_allows_nothing_leaves_the_others_tight()
    {
        using var scratch = new Scratch();
        string weak = File.ReadAllText(Repo.File("examples/corridor/rail-overpass.toml"))
            .Replace("[70, 70]", "[90]")
            .Replace("inventory_factor = 0.85", "inventory_factor = 0.2");
        CalibratedBridge bridge = Make.Calibrated(scratch.Write("b.toml", weak));
        BridgeTable table = Make.Bundle([], bridge).Bridges[0];
        Assert.Equal(
            0,
            bridge.AllowancesFor(Traffic.Adjacent, WeightSource.Declared).Min(allowance => allowance.Value)
        );
        Assert.Equal(Verdict.Stop, table.Look(Make.Semi.Times(2, 0.05)).Verdict);
        Assert.InRange(
            Tightness.Of(bridge, table, [Vehicles.Nrl, Vehicles.Nrl, Vehicles.Nrl], 40, Traffic.Alone),
            0.97,
            1
        );
    }

    private static double WeightAt((int Dm, double Kg)[] rows, int dm)
    {
        int next = Array.FindIndex(rows, row => row.Dm > dm);
        return next < 0
            ? rows[^1].Kg
            : double.Lerp(
                rows[next - 1].Kg,
                rows[next].Kg,
                (double)(dm - rows[next - 1].Dm) / (rows[next].Dm - rows[next - 1].Dm)
            );
    }
}
