namespace Headway.Simulation.World;

/// <summary>Something that a party does as soon as there is room for it.</summary>
internal enum Manoeuvre
{
    ChangeLane,

    /// <summary>Changes lane into a platoon, or just ahead of one.</summary>
    CutIn,

    /// <summary>Becomes the tail of the platoon ahead.</summary>
    Join,

    /// <summary>One follower moves to another lane, and stops reporting.</summary>
    Leave,

    /// <summary>A platoon that ran at wide gaps closes them.</summary>
    CloseUp,
}
