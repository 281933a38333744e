namespace Headway.Core.Advice;

/// <summary>What else is on the bridge. The order is part of the bundle format.</summary>
public enum Traffic
{
    /// <summary>Nothing.</summary>
    Alone,

    /// <summary>An equal platoon in the next lane.</summary>
    SideBySide,

    /// <summary>Routine trucks in the next lane.</summary>
    Adjacent,
}
