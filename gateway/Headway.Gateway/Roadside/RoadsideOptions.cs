using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Gateway.Roadside;

/// <param name="Bridges">Those of the bundle that the unit advises on.</param>
public sealed record RoadsideOptions(string Unit, Bundle Bundle, IReadOnlyList<BridgeTable> Bridges)
{
    public Traffic Traffic { get; init; } = Traffic.Adjacent;

    /// <summary>The kind of the unit's WIM.</summary>
    public WeightSource WeightSource { get; init; } = WeightSource.WimTypeII;

    public int? WimDistanceM { get; init; }

    public string? StateFolder { get; init; }
}
