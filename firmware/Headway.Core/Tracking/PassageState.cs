namespace Headway.Core.Tracking;

/// <summary>The states of one platoon's passage over one bridge. docs/tracker.md, "A passage", gives the moves between them.</summary>
internal enum PassageState
{
    /// <summary>It is bound for the bridge, and counts as company for others. It has no advice in force.</summary>
    Followed,

    /// <summary>As followed, and its advice is in force.</summary>
    Advised,

    /// <summary>Its latest status has it going elsewhere, or its lead speaks for it. It may come back.</summary>
    Away,

    /// <summary>It has crossed, or is presumed to have. No state follows.</summary>
    Over,
}
