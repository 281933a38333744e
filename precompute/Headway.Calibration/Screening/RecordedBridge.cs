using Headway.Calibration.Girders;

namespace Headway.Calibration.Screening;

/// <summary>What screening takes from an inventory row.</summary>
/// <param name="Factor">The inventory rating factor that is credited, taken as the lowest of any girder, section and limit state.</param>
public sealed record RecordedBridge(Material Material, RatingLoad Load, double Factor, SpanBounds Spans)
{
    /// <summary>The material of the approach spans, if it is another.</summary>
    public Material? ApproachMaterial { get; init; }

    public IEnumerable<Material> Materials => ApproachMaterial is Material other ? [Material, other] : [Material];

    /// <summary>Equal for bridges that screen alike.</summary>
    internal string Key => $"{Material} {ApproachMaterial} {Load} {Factor} {Spans}";
}
