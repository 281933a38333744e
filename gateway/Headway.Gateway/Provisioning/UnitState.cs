using System.Text.Json;

namespace Headway.Gateway.Provisioning;

/// <summary>What a unit's status says of its bundle.</summary>
/// <param name="Serial">Null if it has none.</param>
/// <param name="Checksum">Null too if its version does not report one.</param>
public sealed record UnitState(bool IsOnline, long? Serial, long? Checksum, bool NeedsSeal)
{
    /// <summary>Null if it is no status.</summary>
    internal static UnitState? Of(JsonElement status)
    {
        long? Number(string key) =>
            status.TryGetProperty(key, out JsonElement value)
            && value.ValueKind == JsonValueKind.Number
            && value.TryGetInt64(out long number)
                ? number
                : null;
        bool Flag(string key) =>
            status.TryGetProperty(key, out JsonElement value) && value.ValueKind == JsonValueKind.True;
        return status.TryGetProperty("online", out _)
            ? new(Flag("online"), Number("bundle"), Number("bundle_checksum"), Flag("needs_seal"))
            : null;
    }

    public bool Has(Core.Tables.Bundle bundle) =>
        Serial == bundle.Serial && (Checksum == null || Checksum == Core.Units.Updates.Checksum(bundle));
}
