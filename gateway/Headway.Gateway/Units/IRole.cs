using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;

namespace Headway.Gateway.Units;

/// <summary>What makes a unit a roadside or an onboard one. The host calls all but <see cref="ReadAsync"/> one at a time.</summary>
internal interface IRole
{
    string Mode { get; }

    IEnumerable<string> Subscriptions { get; }

    IReadOnlyList<Tally> Sources { get; }

    /// <summary>Reads the unit's own sources. The unit stops when this ends.</summary>
    Task ReadAsync(CancellationToken cancel);

    /// <summary>Takes a message under <c>platoon/</c>.</summary>
    void Receive(string topic, byte[] payload, long nowMs);

    /// <summary>Lets time pass, and gives what the lamps and the display should show.</summary>
    SignEntry Tick(long nowMs, bool last);

    void Use(IReadOnlyList<BridgeTable> bridges, long nowMs);

    /// <summary>What the broker should retain for this unit, beside its status.</summary>
    IEnumerable<Outgoing> Retained();
}
