using System.Collections;
using Headway.Core.Roadside;
using Headway.Core.Units;

namespace Headway.Core.Device;

/// <summary>Holds what the broker sends until the unit has time for it, in bounded memory. Safe to share between threads.</summary>
public sealed class Inbox(string unit)
{
    public const int MostMessages = 64,
        MostBytes = 128 << 10;

    private readonly string bundleTopic = Topics.UnitBundle(unit);
    private readonly ArrayList waiting = new();
    private byte[]? bundle;
    private int bytes;

    /// <summary>How many messages found no room.</summary>
    public int Dropped { get; private set; }

    public void Add(string topic, byte[] payload)
    {
        lock (waiting)
        {
            if (topic == bundleTopic)
            {
                // An empty message only clears a retained one.
                bundle = payload.Length > 0 ? payload : bundle;
                return;
            }

            // A platoon's later status or ack replaces its earlier one, so one sender cannot fill the inbox. Advisories may be from different units.
            int at =
                topic.Split('/') is string[] levels && levels.Length > 4 && levels[4] == "advisory"
                    ? waiting.Count
                    : Find(topic);
            int after = bytes + payload.Length - (at < waiting.Count ? ((Message)waiting[at]!).Payload.Length : 0);
            if (at == MostMessages || after > MostBytes)
            {
                Dropped++;
                return;
            }

            if (at == waiting.Count)
            {
                waiting.Add(null);
            }

            waiting[at] = new Message(topic, payload);
            bytes = after;
        }
    }

    /// <summary>The oldest message under <c>platoon/</c>, or null.</summary>
    internal Message? Take()
    {
        lock (waiting)
        {
            if (waiting.Count == 0)
            {
                return null;
            }

            var message = (Message)waiting[0]!;
            waiting.RemoveAt(0);
            bytes -= message.Payload.Length;
            return message;
        }
    }

    /// <summary>The latest update, or null.</summary>
    internal byte[]? TakeBundle()
    {
        lock (waiting)
        {
            byte[]? taken = bundle;
            bundle = null;
            return taken;
        }
    }

    private int Find(string topic)
    {
        int at = 0;
        for (; at < waiting.Count && ((Message)waiting[at]!).Topic != topic; at++) { }

        return at;
    }
}
