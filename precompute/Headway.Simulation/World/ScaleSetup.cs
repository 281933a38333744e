namespace Headway.Simulation.World;

/// <summary>What a roadside unit is told of its WIM site.</summary>
internal enum ScaleSetup
{
    /// <summary>There is no WIM site.</summary>
    None,

    /// <summary>Its road distance to the first bridge.</summary>
    Distance,

    /// <summary>Its latitude and longitude.</summary>
    Position,

    Both,
}
