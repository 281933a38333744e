namespace Headway.Simulation.Judging;

/// <summary>Why no unit is to blame for a crossing that was over an allowance.</summary>
internal enum Cause
{
    /// <summary>A truck weighed more than it declared, and no record of it reached the unit.</summary>
    LiarUnweighed,

    /// <summary>A truck with no radio shared the bridge, and it or the platoon was never weighed.</summary>
    TruckUnseen,

    /// <summary>A truck with no radio was weighed, but came close only by a change of lane or speed.</summary>
    TruckMoved,

    /// <summary>A truck with a radio shared the bridge, and no recent status placed it or the platoon.</summary>
    PlatoonUnheard,

    /// <summary>The unit gave enough advice, and the radio had not delivered it.</summary>
    AdviceLost,

    /// <summary>The unit was dead, or had not heard the platoon since it restarted.</summary>
    UnitDown,

    /// <summary>Only the platoon's own unit had advice in force, and it knows of no other trucks.</summary>
    OnboardOnly,
}
