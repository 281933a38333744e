using Headway.Core.Text;

namespace Headway.Core.Roadside;

/// <summary>Something that an operator should know of (docs/messages.md).</summary>
/// <param name="kind">One of a fixed set of names.</param>
public sealed class Alarm(string kind, string? platoon, string? bridge, string detail)
{
    public string Kind { get; } = kind;

    public string? Platoon { get; } = platoon;

    public string? Bridge { get; } = bridge;

    public string Detail { get; } = detail;

    public byte[] ToJson(string unit, long nowMs) =>
        new JsonWriter()
            .BeginObject()
            .Key("unit")
            .Text(unit)
            .Key("time")
            .Time(nowMs)
            .Key("kind")
            .Text(Kind)
            .Key("platoon")
            .Text(Platoon)
            .Key("bridge")
            .Text(Bridge)
            .Key("detail")
            .Text(Detail)
            .EndObject()
            .ToBytes();
}
