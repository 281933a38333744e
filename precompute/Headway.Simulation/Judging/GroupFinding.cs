using Headway.Simulation.Messages;
using Headway.Simulation.World;

namespace Headway.Simulation.Judging;

/// <summary>Trucks with no radio that overloaded a bridge together, and that a unit's scale had shown to be bound for it.</summary>
/// <param name="Said">What the units said of any of them.</param>
/// <param name="WasWarned">Whether any of that asked for more than they kept.</param>
internal sealed record GroupFinding(
    PlacedBridge Bridge,
    double TimeS,
    Load[] Row,
    IReadOnlyList<(double TimeS, Advice Advice)> Said,
    bool WasWarned
);
