using Headway.Calibration.Loads;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>Finds a vehicle by the name that an owner gives it. Inventories have no fixed list, so spelling counts for little.</summary>
internal static class VehicleNames
{
    /// <summary>One of the owner's vehicles or of <see cref="Vehicles.ByName"/>; null if the name is neither.</summary>
    public static AxleTrain? Find(string name, LegalLoads legal) =>
        legal
            .OwnVehicles.Select(vehicle => KeyValuePair.Create(vehicle.Name, vehicle.Axles))
            .Concat(Vehicles.ByName)
            .FirstOrDefault(pair => Plain(pair.Key) == Plain(name))
            .Value;

    /// <summary>The names that <see cref="Find"/> knows, each once.</summary>
    public static string[] All(LegalLoads legal) =>
        [.. legal.OwnVehicles.Select(vehicle => vehicle.Name).Concat(Vehicles.ByName.Keys).DistinctBy(Plain)];

    public static bool AreSame(string one, string other) => Plain(one) == Plain(other);

    // "Type 3-S2", "type-3s2" and "3S2" are one name.
    private static string Plain(string name)
    {
        string plain = string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        return plain.StartsWith("TYPE", StringComparison.Ordinal) ? plain["TYPE".Length..] : plain;
    }
}
