using Headway.Core.Tables;

namespace Headway.Core.Onboard;

/// <summary>Finds bridges by position. A host with a few bridges may simply give them all.</summary>
public interface IBridgeIndex
{
    /// <summary>At least every located bridge that is within the distance, or within its own approach if that is longer.</summary>
    BridgeTable[] Near(int latE7, int lonE7, int distanceM);
}
