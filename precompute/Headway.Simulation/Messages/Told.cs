namespace Headway.Simulation.Messages;

/// <summary>An advisory's verdict as a receiver reads it, from the least strict to the strictest.</summary>
internal enum Told
{
    /// <summary>There is no live advisory, which a platoon must take for unknown.</summary>
    Nothing,
    Proceed,
    Separate,
    Unknown,
    Stop,
}
