using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Gateway.Units;

namespace Headway.Gateway.Roadside;

public sealed record RoadsideOptions : UnitOptions
{
    public RoadsideOptions(string unit, Bundle bundle, IReadOnlyList<BridgeTable> bridges)
        : base(unit, bundle, bridges) { }

    internal RoadsideOptions(UnitOptions shared)
        : base(shared) { }

    /// <summary>The kind of the unit's WIM.</summary>
    public WeightSource WeightSource { get; init; } = WeightSource.WimTypeII;

    /// <summary>The road from the WIM site to the first bridge.</summary>
    public int? WimDistanceM { get; init; }

    /// <summary>Where the WIM site is.</summary>
    public Location? WimAt { get; init; }
}
