using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Headway.Core.Device;
using Headway.Core.Units;
using Headway.Tests.Support;

namespace Headway.Tests.Device;

/// <summary>Stands in for an ESP32, which we lack: its flash, pins and clock. Its ports and network are in memory unless real ones are given.</summary>
internal sealed class TestBoard : IClock, IStorage, IPins
{
    public static readonly byte[] Key = [.. Enumerable.Range(1, 32).Select(i => (byte)i)];

    private readonly long startMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
        startTicks = Environment.TickCount64;

    public TestBoard(DeviceSettings settings = null, byte[] bundle = null)
    {
        Files[SettingsFile.Name] = SettingsFile.Write(settings ?? Settings());
        Files[BundleSlots.First] = Sealed(bundle ?? Make.Corridor.Value.Bytes);
    }

    public ConcurrentDictionary<string, byte[]> Files { get; init; } = [];

    public ConcurrentDictionary<int, bool> Levels { get; } = [];

    public IPort Source { get; init; } = new MemoryPort();

    public MemoryPort Can { get; } = new();

    public INetwork Network { get; init; } = new MemoryNetwork();

    public MemoryNetwork Air => (MemoryNetwork)Network;

    public DeviceUnit Unit { get; private set; }

    /// <summary>Whether time passes by itself too.</summary>
    public bool IsLive { get; init; }

    public long PassedMs { get; set; }

    public long ClockErrorMs { get; set; }

    /// <summary>Takes the place of a write, and gives what the file then holds.</summary>
    public Func<string, byte[], byte[]> OnWrite { get; set; } = (_, content) => content;

    public long NowMs => startMs + UptimeMs + ClockErrorMs;

    public long UptimeMs => 1 + PassedMs + (IsLive ? Environment.TickCount64 - startTicks : 0);

    public DateTimeOffset Now => DateTimeOffset.FromUnixTimeMilliseconds(NowMs);

    /// <summary>The lamps that are lit, as the wiring reads the default pins.</summary>
    public string Lit =>
        string.Join(
            '+',
            new[]
            {
                ("proceed", DefaultPins.Proceed),
                ("separate", DefaultPins.Separate),
                ("unknown", DefaultPins.Unknown),
                ("stop", DefaultPins.Stop),
            }
                .Where(lamp => Levels.GetValueOrDefault(lamp.Item2) != (lamp.Item1 == "unknown"))
                .Select(lamp => lamp.Item1)
        );

    public static DeviceSettings Settings(int brokerPort = 1883, string unit = "u") =>
        new(unit, Key, "127.0.0.1", brokerPort) { SlotBytes = 1 << 20, Source = new(9600, 35, 15) };

    // From the format's description, with none of the product's code.
    public static byte[] Sealed(byte[] bundle, byte[] key = null) =>
        [.. "HWS1"u8, .. HMACSHA256.HashData(key ?? Key, bundle), .. bundle];

    /// <summary>Starts the unit afresh on what the flash holds.</summary>
    public DeviceUnit PowerOn() =>
        Unit = new DeviceUnit(new Board(this, this, this, Source, Can, Network, HMACSHA256.HashData, _ => { }));

    /// <summary>Starts the unit, and lets it watch an empty road for a minute.</summary>
    public TestBoard Started()
    {
        PowerOn();
        Pass(250);
        return Pass(60_000);
    }

    /// <summary>Moves the clock on, and runs the unit until it has nothing to do.</summary>
    public TestBoard Pass(long ms = 0)
    {
        PassedMs += ms;
        for (bool worked = true; worked; )
        {
            for (worked = Unit.PollBundles() | Unit.PollDecisions(); Unit.PollLink(); worked = true) { }
        }

        return this;
    }

    public TestBoard Feed(params string[] lines)
    {
        ((MemoryPort)Source).Add(string.Concat(lines.Select(line => line + "\r\n")));
        return Pass();
    }

    /// <summary>Delivers a message under headway/v1, and lets a beat pass.</summary>
    public TestBoard Hear(string topic, byte[] payload)
    {
        Air.Inbox.Add("headway/v1/" + topic, payload);
        return Pass().Pass(250);
    }

    public byte[] Read(string name) => Files.GetValueOrDefault(name);

    public void Write(string name, byte[] content) => Files[name] = OnWrite(name, content);

    public void Write(int pin, bool high) => Levels[pin] = high;

    internal sealed class MemoryPort : IPort
    {
        private readonly Queue<byte> waiting = [];

        public StringBuilder Written { get; } = new();

        public bool IsBroken { get; set; }

        public int Waiting => IsBroken ? throw new IOException("broken") : waiting.Count;

        public void Add(string text) => Array.ForEach(Encoding.Latin1.GetBytes(text), waiting.Enqueue);

        public void Open(PortSettings settings, int bufferBytes) => _ = Waiting;

        public int Read(byte[] buffer, int count)
        {
            for (int i = 0; i < count; i++)
            {
                buffer[i] = waiting.Dequeue();
            }

            return count;
        }

        public void Write(byte[] bytes) => Written.Append(Encoding.Latin1.GetString(bytes));

        public void Close() => waiting.Clear();
    }

    internal sealed class MemoryNetwork : INetwork
    {
        public List<Message> Sent { get; } = [];

        public Inbox Inbox { get; private set; }

        public bool IsReachable { get; set; } = true;

        public int Tries { get; private set; }

        public bool IsConnected => Inbox != null && IsReachable;

        /// <summary>The messages so far whose topics hold the text.</summary>
        public JsonNode[] On(string part) =>
            [
                .. Sent.Where(message => message.Topic.Contains(part, StringComparison.Ordinal))
                    .Select(message => JsonNode.Parse(message.Payload)),
            ];

        public void Join(DeviceSettings settings) =>
            _ = ++Tries > 0 && IsReachable ? 0 : throw new IOException("no network");

        public void Connect(DeviceSettings settings, string clientId, Message will, string[] topics, Inbox inbox) =>
            Inbox = inbox;

        public void Publish(Message message) => Sent.Add(message);

        public void Disconnect() => Inbox = null;
    }
}
