using Headway.Simulation.World;

namespace Headway.Simulation.Messages;

/// <summary>Where a platoon's receiver puts its lead truck, and when its clock says that was.</summary>
internal readonly record struct Sighting(long TimeMs, Pose Pose, double SpeedMps)
{
    public DateTime Time => DateTime.UnixEpoch.AddTicks(TimeMs * TimeSpan.TicksPerMillisecond);
}
