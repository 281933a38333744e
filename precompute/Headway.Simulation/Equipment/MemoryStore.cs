using Headway.Core.Tracking;
using Headway.Core.Units;

namespace Headway.Simulation.Equipment;

/// <summary>A unit's state folder, which outlives its restarts.</summary>
internal sealed class MemoryStore : INumberStore, IMemory
{
    private readonly Dictionary<string, long[]> rows = [];
    private byte[]? weighings;

    public int MostBytes => int.MaxValue;

    public bool WearsOut => false;

    public byte[]? Read() => weighings;

    public void Write(byte[] content) => weighings = content;

    public long[]? ReadNumbers(string name, int count, string remedy) =>
        rows.TryGetValue(name, out long[]? numbers) ? [.. numbers] : null;

    public bool WriteNumbers(string name, params long[] numbers)
    {
        rows[name] = [.. numbers];
        return true;
    }
}
