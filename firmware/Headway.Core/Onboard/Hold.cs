using Headway.Core.Roads;
using Headway.Core.Roadside;
using Headway.Core.Tables;

namespace Headway.Core.Onboard;

/// <summary>A bridge whose advice is in force on a journey.</summary>
internal sealed class Hold(BridgeTable bridge, Vector way)
{
    public BridgeTable Bridge { get; set; } = bridge;

    /// <summary>From the last fix to the bridge.</summary>
    public Vector Way { get; set; } = way;

    public Advisory? Told { get; set; }

    public Opening Opening { get; } = new();

    /// <summary>The strictest advice of another unit that it has not replaced, live or not.</summary>
    public HeardAdvisory? Heard { get; set; }

    /// <summary>The widest gap that the platoon was asked to open meanwhile.</summary>
    public int GapDm { get; set; }

    /// <summary>Whether the lead truck has been on the bridge.</summary>
    public bool WasReached { get; set; }

    /// <summary>Fixes in a row that had the platoon clear of it.</summary>
    public int FixesAway { get; set; }

    /// <summary>Whether a new bundle has left the bridge out.</summary>
    public bool IsWithdrawn { get; set; }
}
