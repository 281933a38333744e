using Headway.Simulation.Bridges;

namespace Headway.Simulation.World;

/// <summary>One of the owner's bridges, laid on an episode's road.</summary>
/// <param name="Index">Its place along the road, from 0.</param>
/// <param name="FromM">Where it starts, on the way out.</param>
internal sealed record PlacedBridge(int Index, StockBridge Stock, double FromM, bool IsTwoWay, Road Road)
{
    /// <summary>Its id in the episode's bundle. One of the owner's bridges may be laid several times.</summary>
    public string Id { get; } = $"b{Index + 1}";

    public Pose Middle { get; } = Road.At(FromM + (Stock.LengthM / 2));

    public double LengthM { get; } = Stock.LengthM;

    public bool Carries(Way way) => IsTwoWay || way == Way.Out;

    public double StartM(Way way) => way == Way.Out ? FromM : Road.LengthM - FromM - LengthM;

    public double EndM(Way way) => StartM(way) + LengthM;
}
