using System.Buffers;
using System.Threading.Channels;
using Headway.Core.Roadside;
using MQTTnet;

namespace Headway.Gateway.Monitor;

/// <summary>
/// The messages that wait to be read, within a number of bytes. The MQTT client queues without limit behind a slow
/// reader, so it is never kept waiting. In a flood the platoons' own chatter goes first.
/// </summary>
internal sealed class Intake
{
    private const int MostBytes = 32 << 20,
        MostChatterBytes = 4 << 20;
    private const int OverheadBytes = 256;

    // A broker sends all its retained tables at once, and only once, so they have an allowance of their own.
    private const int MostTablesBytes = 256 << 20;

    private readonly Channel<(string Topic, byte[] Payload, bool Retained)> waiting = Channel.CreateUnbounded<(
        string,
        byte[],
        bool
    )>(new() { SingleReader = true });
    private long bytes,
        tablesBytes,
        dropped;

    public void Add(MqttApplicationMessage message)
    {
        string topic = message.Topic ?? "";
        bool isChatter =
            topic.StartsWith(Topics.Root + "platoon/", StringComparison.Ordinal)
            && !topic.Contains("/advisory/", StringComparison.Ordinal);
        bool isTable = IsTable(topic);
        if (
            Interlocked.Read(ref Waiting(isTable))
            > (
                isTable ? MostTablesBytes
                : isChatter ? MostChatterBytes
                : MostBytes
            )
        )
        {
            Interlocked.Increment(ref dropped);
            return;
        }

        // One byte too many is enough for the reader to refuse it.
        byte[] payload = message
            .Payload.Slice(0, Math.Min(message.Payload.Length, Corridor.MostTableBytes + 1))
            .ToArray();
        Interlocked.Add(ref Waiting(isTable), SizeOf(topic, payload));
        waiting.Writer.TryWrite((topic, payload, message.Retain));
    }

    /// <summary>How many have been dropped since the last call.</summary>
    public long TakeDropped() => Interlocked.Exchange(ref dropped, 0);

    /// <summary>Ends <see cref="ReadAsync"/> once all that waits has been read.</summary>
    public void Close() => waiting.Writer.TryComplete();

    public async Task ReadAsync(Action<string, byte[], bool> take)
    {
        await foreach ((string topic, byte[] payload, bool retained) in waiting.Reader.ReadAllAsync())
        {
            take(topic, payload, retained);
            Interlocked.Add(ref Waiting(IsTable(topic)), -SizeOf(topic, payload));
        }
    }

    private static int SizeOf(string topic, byte[] payload) => OverheadBytes + (2 * topic.Length) + payload.Length;

    private static bool IsTable(string topic) => topic.StartsWith(Topics.Root + "bridge/", StringComparison.Ordinal);

    private ref long Waiting(bool isTable) => ref isTable ? ref tablesBytes : ref bytes;
}
