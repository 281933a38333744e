using Headway.Simulation.Equipment;
using Headway.Simulation.World;

namespace Headway.Simulation.Judging;

/// <summary>The start of a crossing: the first axle of a party that reports comes onto a bridge.</summary>
/// <param name="Number">From 1, within its episode.</param>
/// <param name="Trucks">The party's at that time.</param>
internal sealed record Entry(int Number, Cab Cab, Vehicle[] Trucks, PlacedBridge Bridge, double TimeS)
{
    public Party Party => Cab.Party;

    public Receiver Receiver => Cab.Receivers[Bridge.Index];

    /// <summary>The advice in force.</summary>
    public Stance Stance => Receiver.At(TimeS);
}
