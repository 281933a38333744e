using Headway.Core.Tables;
using Headway.Simulation.Bridges;

namespace Headway.Simulation.World;

/// <summary>What stands still in an episode: the road, its lanes, its scale and its bridges. Immutable.</summary>
internal sealed class Layout
{
    public const double LaneWidthM = 3.7;

    private const double TwoWayShare = 0.35;
    private const double ThreeLaneShare = 0.25;
    private const double CloseBridgeShare = 0.6;
    private const double OneKindShare = 0.6;
    private const double MedianM = 14;

    // Trucks on their way back are heard for this far before their first bridge.
    private const double RunInM = 3000;

    private static readonly ScaleSetup[] Setups =
    [
        ScaleSetup.None,
        ScaleSetup.Distance,
        ScaleSetup.Distance,
        ScaleSetup.Position,
        ScaleSetup.Position,
        ScaleSetup.Both,
        ScaleSetup.Both,
    ];

    public Layout(Stock stock, Dice dice)
    {
        IsTwoWay = dice.Chance(TwoWayShare);
        Lanes = dice.Chance(ThreeLaneShare) ? 3 : 2;
        Setup = dice.Pick(Setups);
        ScaleAtM = dice.Between(2000, 4000);

        // Few kinds share a road, so that a truck which one of them only just clears is not stopped by all the rest.
        StockBridge[] kinds = stock.Draw(dice.Chance(OneKindShare) ? 1 : dice.Whole(2, 4), dice);
        var places = new (StockBridge Stock, double FromM)[dice.Whole(6, 10)];
        double atM = ScaleAtM + dice.Between(600, 4000);
        for (int i = 0; i < places.Length; i++)
        {
            places[i] = (dice.Pick(kinds), atM);
            double apartM = dice.Chance(CloseBridgeShare) ? dice.Between(150, 600) : dice.Between(600, 1200);
            atM += places[i].Stock.LengthM + apartM;
        }

        Road = new Road(places[^1].FromM + places[^1].Stock.LengthM + RunInM, dice);
        Bridges = [.. places.Select((place, i) => new PlacedBridge(i, place.Stock, place.FromM, IsTwoWay, Road))];
        Bundle = RoadBundle.Of(Bridges, serial: 1);
    }

    public Road Road { get; }

    /// <summary>Whether the bridges carry both ways. If not, the way back is another carriageway, with the same scale.</summary>
    public bool IsTwoWay { get; }

    /// <summary>In each way. Lane 0 is the slow one.</summary>
    public int Lanes { get; }

    public ScaleSetup Setup { get; }

    /// <summary>Where the scale is, on the way out.</summary>
    public double ScaleAtM { get; }

    public Pose ScalePose => Road.At(ScaleAtM);

    /// <summary>Along the road, from the scale to the first bridge's location, which is its middle.</summary>
    public double ScaleToFirstBridgeM => Bridges[0].FromM + (Bridges[0].LengthM / 2) - ScaleAtM;

    public PlacedBridge[] Bridges { get; }

    public Bundle Bundle { get; }

    public double ScaleM(Way way) => way == Way.Out ? ScaleAtM : Road.LengthM - ScaleAtM;

    /// <summary>Beyond this, a way has neither bridge nor scale.</summary>
    public double LastSightM(Way way) => way == Way.Out ? Bridges[^1].EndM(way) : ScaleM(way);

    public Pose PoseOf(Way way, int lane, double positionM)
    {
        double sideM = (IsTwoWay ? 0 : MedianM / 2) + ((Lanes - lane - 0.5) * LaneWidthM);
        return way == Way.Out ? Road.At(positionM, sideM) : Road.At(Road.LengthM - positionM, -sideM).Turned(180);
    }
}
