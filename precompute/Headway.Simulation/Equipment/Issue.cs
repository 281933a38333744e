using Headway.Simulation.Messages;

namespace Headway.Simulation.Equipment;

/// <summary>Something that a unit began to tell a platoon about a bridge. Renewals that say the same belong to it.</summary>
internal sealed class Issue(double timeS, Advice advice)
{
    public double TimeS { get; } = timeS;

    public Advice Advice { get; } = advice;

    /// <summary>When the first copy reached the platoon; infinite if none did.</summary>
    public double ArrivedS { get; set; } = double.PositiveInfinity;
}
