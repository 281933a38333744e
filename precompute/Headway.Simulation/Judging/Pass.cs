using Headway.Simulation.World;

namespace Headway.Simulation.Judging;

/// <summary>One truck's way over one bridge.</summary>
/// <param name="Lane">Its lane at the middle of the bridge.</param>
internal sealed record Pass(Vehicle Truck, int Lane, double EntryS, double MiddleS, double ExitS)
{
    /// <summary>The least gap to the truck before it, while both were on the bridge in this lane; infinite if they never were.</summary>
    public double GapM { get; set; } = double.PositiveInfinity;
}
