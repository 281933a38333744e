namespace Headway.Simulation.Equipment;

/// <summary>What a unit learned when a truck passed its scale.</summary>
internal enum ScaleNews
{
    /// <summary>Nothing: the truck met no working sensor.</summary>
    None,

    /// <summary>Only that the unit could not hear its scale at the time.</summary>
    Outage,

    /// <summary>A part of the record, which is reason to doubt.</summary>
    Torn,

    Whole,
}
