using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Simulation.World;

/// <summary>Draws trucks. Haulers are loaded to suit the episode's bridges, so that their headways really bind.</summary>
/// <param name="lies">Apart from <paramref name="dice"/>, so that a seed gives the same trucks with liars and without.</param>
internal sealed class TruckMaker(Stage stage, Dice dice, Dice lies)
{
    private const double FleetShare = 0.5;
    private const double FullShare = 0.55;
    private const double OverloadedShare = 0.02;
    private const double LeastHaulerLoad = 0.7;
    private const double MostHaulerLoad = 2.4;

    // A few haulers are too heavy to cross even alone.
    private const double TooHeavyShare = 0.03;

    private const double LyingHaulerShare = 0.5;
    private const double LyingSemiShare = 0.1;
    private const double SmallLieShare = 0.25;

    private readonly Dictionary<TruckShape, double> mostLoads = [];
    private int made;

    public Vehicle Ordinary()
    {
        TruckShape shape = dice.Pick(TruckShape.Ordinary);
        double load = dice.Chance(OverloadedShare) ? dice.Between(1.02, 1.25) : LegalLoad();
        Truck truck = shape.Loaded(load, shape.DrawSpacingsFt(dice));
        return new Vehicle(++made, truck, truck);
    }

    public Vehicle[] Semis(int count) => Fleet(TruckShape.Semi, count, LegalLoad, LyingSemiShare);

    /// <param name="report">Whether they declare their weights, and so may lie.</param>
    public Vehicle[] Haulers(int count, bool report)
    {
        TruckShape shape = dice.Pick(TruckShape.Haulers);
        double share = dice.Chance(TooHeavyShare) ? dice.Between(1.05, 1.2) : dice.Between(0.72, 0.93);
        double load = Math.Max(LeastHaulerLoad, MostLoad(shape) * share);
        return Fleet(shape, count, () => load * dice.Between(0.97, 1), report ? LyingHaulerShare : 0);
    }

    /// <summary>Milder trucks with as many axles, which a careless unit could take for these.</summary>
    public Vehicle[] Lookalikes(Vehicle[] trucks)
    {
        // They differ in weight alone, or weigh nearly as much and are far longer.
        (double load, double stretch) = dice.Chance(0.4)
            ? (0.6, 1)
            : (dice.Between(0.88, 0.98), dice.Between(1.5, 2.2));
        return Array.ConvertAll(trucks, model =>
        {
            IEnumerable<int> axles = Enumerable.Range(0, model.Truth.AxleCount);
            var truck = new Truck(
                [.. axles.Select(i => 1000 * (int)(model.Truth.AxleGrams(i) / 1000 * load))],
                [.. axles.SkipLast(1).Select(i => 1000 * (int)(model.Truth.SpacingMicrometres(i) / 1000 * stretch))]
            );
            return new Vehicle(++made, truck, truck);
        });
    }

    private Vehicle[] Fleet(TruckShape shape, int count, Func<double> drawLoad, double lyingShare)
    {
        double[]? sameSpacingsFt = dice.Chance(FleetShare) ? shape.DrawSpacingsFt(dice) : null;
        bool isLying = stage.Has(Fault.Liars) && lies.Chance(lyingShare);
        double declaredShare = lies.Chance(SmallLieShare) ? lies.Between(0.87, 0.96) : lies.Between(0.55, 0.85);
        int onlyLiar = lies.Chance(0.25) ? lies.Whole(0, count - 1) : -1;
        var trucks = new Vehicle[count];
        for (int i = 0; i < count; i++)
        {
            (double load, double[] spacingsFt) = (drawLoad(), sameSpacingsFt ?? shape.DrawSpacingsFt(dice));
            Truck truth = shape.Loaded(load, spacingsFt);
            bool isLiar = isLying && (onlyLiar < 0 || onlyLiar == i);
            trucks[i] = new Vehicle(++made, truth, isLiar ? shape.Loaded(load * declaredShare, spacingsFt) : truth);
        }

        return trucks;
    }

    private double LegalLoad() => dice.Chance(FullShare) ? dice.Between(0.88, 1) : dice.Between(0.35, 0.88);

    // The most that one such truck may carry alone over every bridge of the road that has allowances.
    private double MostLoad(TruckShape shape)
    {
        if (!mostLoads.TryGetValue(shape, out double cleared))
        {
            BridgeTable[] tables =
            [
                .. stage.Layout.Bridges.Select(bridge => bridge.Stock.Table).Distinct().Where(table => table.HasTables),
            ];
            (var lookup, var answer) = (new TableLookup(), new Answer());
            (cleared, double refused) = (LeastHaulerLoad, tables.Length == 0 ? 1 : MostHaulerLoad);
            while (refused - cleared > 0.01)
            {
                double load = (cleared + refused) / 2;
                bool Clears(BridgeTable table, double[] spacingsFt)
                {
                    lookup.Find(table, stage.Traffic, WeightSource.Declared, [shape.Loaded(load, spacingsFt)], answer);
                    return answer.HeadwayDm != Answer.NoHeadway;
                }

                bool clears = tables.All(table => Clears(table, shape.LeastFt) && Clears(table, shape.MostFt));
                (cleared, refused) = clears ? (load, refused) : (cleared, load);
            }

            mostLoads[shape] = cleared;
        }

        return cleared;
    }
}
