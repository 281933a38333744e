using Headway.Core.Tables;
using Headway.Core.Tracking;

namespace Headway.Core.Roadside;

/// <summary>All that a unit keeps for one bridge.</summary>
internal sealed class BridgeWatch
{
    public BridgeWatch(BridgeTable bridge, Tracker tracker, Adviser adviser)
    {
        Groups = new Groups(bridge);
        Platoons = new PlatoonWatch(Groups, tracker, adviser);
        Weighed = new GroupWatch(Groups, Platoons, tracker, adviser);
    }

    public Groups Groups { get; }

    /// <summary>Advises those that report.</summary>
    public PlatoonWatch Platoons { get; }

    /// <summary>Advises those that the scale has weighed.</summary>
    public GroupWatch Weighed { get; }

    /// <summary>Whether the road from the scale has been worked out for the present bundle.</summary>
    public bool IsMeasured { get; set; }

    /// <param name="all">Whether everything ends, since the unit is stopping or the bridge is gone.</param>
    public void Tick(long nowMs, bool all)
    {
        Platoons.Tick(nowMs, all);
        Weighed.Tick(nowMs, all);
    }
}
