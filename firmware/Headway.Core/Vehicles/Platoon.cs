namespace Headway.Core.Vehicles;

/// <summary>Trucks in one lane, lead first, and where their weights came from.</summary>
public sealed class Platoon(string id, WeightSource weightSource, Truck[] trucks)
{
    public const int MostTrucks = 64;

    public string Id { get; } = id;

    public WeightSource WeightSource { get; } = weightSource;

    public Truck[] Trucks { get; } = trucks;
}
