using Headway.Core.Gps;
using Headway.Core.Onboard;
using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Units;
using Headway.Core.Vehicles;
using Headway.Simulation.World;

namespace Headway.Simulation.Equipment;

/// <summary>A platoon's onboard unit: Core's own code, wired as the gateway wires it.</summary>
internal sealed class OnboardWiring : IPublisher, IOutbox
{
    private readonly GpsReader gps = new(new SourceTally("gps", "gps", "fixes", Ignore));
    private readonly OnboardRole role;
    private readonly Action<byte[]> advise;
    private readonly Action<string, byte[]> send;
    private long lines;

    /// <param name="advise">Takes the unit's own advisories, which need no radio to reach the driver.</param>
    /// <param name="send">Takes the topic and the bytes of each status and ack.</param>
    public OnboardWiring(Stage stage, Party party, long nowMs, Action<byte[]> advise, Action<string, byte[]> send)
    {
        (this.advise, this.send) = (advise, send);
        var platoon = new Platoon(party.Id!, WeightSource.Declared, [.. party.Trucks.Select(truck => truck.Declared)]);
        long firstSeq = new SequenceStore(new MemoryStore(), nowMs).First;
        var adviser = new Adviser("onboard-" + party.Id, stage.Layout.Bundle, stage.Traffic, firstSeq, this);
        var bridges = new BridgeList(stage.Layout.Bundle.Bridges);
        role = new OnboardRole(new Crew(platoon, [], null), bridges, adviser, this, null, Ignore);
    }

    bool IOutbox.IsConnected => true;

    string? IOutbox.Problem => null;

    long IOutbox.Outages => 0;

    long IOutbox.Pending => 0;

    long IOutbox.Lost => 0;

    public void ReadGps(byte[] sentence, long nowMs)
    {
        foreach (Fix fix in gps.Read(sentence, ++lines))
        {
            role.Take(fix, nowMs);
        }

        role.Tick(nowMs, last: false);
    }

    public void Receive(string topic, byte[] payload, long nowMs) => role.Receive(topic, payload, nowMs);

    void IOutbox.Send(Message message) => send(message.Topic, message.Payload);

    void IPublisher.Publish(Advisory advisory) => advise(advisory.Payload);

    void IPublisher.Repeat(Advisory advisory) { }

    void IPublisher.Raise(Alarm alarm) { }

    void IPublisher.Record(Crossing crossing) { }

    private static void Ignore(string line) { }
}
