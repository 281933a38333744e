using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Simulation.Bridges;
using Headway.Simulation.Judging;
using Headway.Simulation.World;

namespace Headway.Tests.Simulation;

/// <summary>On this bridge one hauler at 1.6 may cross alone, and two need 18 m: <c>headway check</c> says so.</summary>
public class AllowanceTests
{
    private readonly Allowances allowances = new(Traffic.Adjacent);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Two_haulers_are_over_when_close_and_not_at_their_headway(bool exact)
    {
        StockBridge bridge = Spans.Stock(exact).Bridges[0];
        Assert.Equal(exact, bridge.HasExact);
        Assert.False(allowances.IsOver(bridge, Row(1.6), WeightSource.Declared));
        Assert.True(allowances.IsOver(bridge, Row(1.6, 10), WeightSource.Declared));
        Assert.False(allowances.IsOver(bridge, Row(1.6, 18), WeightSource.Declared));
        Assert.True(allowances.IsOver(bridge, Row(3), WeightSource.Declared));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void One_wide_gap_does_not_hide_a_close_pair(bool exact) =>
        Assert.True(allowances.IsOver(Spans.Stock(exact).Bridges[0], Row(1.6, 50, 10, 200), WeightSource.Declared));

    [Fact]
    public void The_load_effect_follows_the_true_gap()
    {
        // At midspan of 200 ft, one NRL gives about 80 x 50 - 255 = 3,745 kip-ft. A second, with its centre 30 ft + 10 m
        // behind, adds 80 x (100 - 62.8) / 2 = 1,488. Off midspan a pair does a little worse than that ratio of 1.40.
        StockBridge bridge = Spans.Stock().Bridges[0];
        double Used(Load[] row) => allowances.Used(bridge, row, WeightSource.Declared).Value;
        Assert.InRange(Used(Row(1, 10)) / Used(Row(1)), 1.40, 1.52);
        Assert.Equal(Used(Row(1)), Used(Row(1, 70)), 9);
        Assert.Equal(2 * Used(Row(1)), Used(Row(2)), 4);
    }

    [Fact]
    public void A_truck_that_is_left_out_leaves_its_room()
    {
        Load[] row = Row(1, 5, 7);
        Load[] rest = Load.Only(row, truck => truck != row[1].Truck);
        Assert.Equal(5 + 9.144 + 7, rest[1].GapM, 6);
    }

    private static Load[] Row(double factor, params double[] gapsM) =>
        [
            .. from gapM in gapsM.Prepend(double.PositiveInfinity)
            let truck = Spans.Hauler(factor)
            select new Load(new Vehicle(1, truck, truck), truck, gapM),
        ];
}
