using Headway.Calibration.Screening;

namespace Headway.Calibration.OwnerRecords;

/// <summary>An owner's rating of a whole structure: the lowest factors of any member and section, by any method.</summary>
/// <param name="Inventory">Null if it is not recorded. One of the two factors is.</param>
/// <param name="Operating">Null if it is not recorded.</param>
internal sealed record OwnerRating(RatingLoad Load, double? Inventory, double? Operating)
{
    /// <summary>Whether the design load was HS20 or more, so that the structure was designed for HS20's lane load.</summary>
    public bool DesignedForLane { get; init; }

    /// <summary>The operating factors of legal vehicles, by their names in <see cref="Loads.Vehicles.ByName"/> or the owner's.</summary>
    public IReadOnlyDictionary<string, double> LegalFactors { get; init; } = new Dictionary<string, double>();

    /// <summary>Why the structure needs posting whatever its status says: it does not carry a legal vehicle. Otherwise null.</summary>
    public Refusal? Shortfall =>
        LegalFactors.FirstOrDefault(pair => pair.Value < 1) is (string vehicle, double factor)
            ? new("posted", $"the factor for {vehicle} is {factor}, short of legal loads")
            : null;

    /// <summary>The operating factor, or else the inventory factor, which is never the higher.</summary>
    public double LeastOperating => Operating ?? Inventory ?? 0;
}
