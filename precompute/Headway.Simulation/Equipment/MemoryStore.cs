using Headway.Core.Units;

namespace Headway.Simulation.Equipment;

/// <summary>A unit's state folder, which outlives its restarts.</summary>
internal sealed class MemoryStore : INumberStore
{
    private readonly Dictionary<string, long[]> rows = [];

    public long[]? ReadNumbers(string name, int count, string remedy) =>
        rows.TryGetValue(name, out long[]? numbers) ? [.. numbers] : null;

    public bool WriteNumbers(string name, params long[] numbers)
    {
        rows[name] = [.. numbers];
        return true;
    }
}
