using Headway.Core.Vehicles;

namespace Headway.Simulation.World;

/// <summary>A truck's passage over the scale, and what a working sensor there reads or would have read.</summary>
/// <param name="TimeS">When its first axle passed.</param>
internal sealed record ScalePass(double TimeS, int Lane, int SpeedKmh, Truck Read)
{
    public double SpeedMps => SpeedKmh / 3.6;
}
