using System;
using System.Collections;
using Headway.Core.Device;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Units;

namespace Headway.SelfTest.Stages;

/// <summary>A board's clock, flash, pins and broker, all in memory.</summary>
internal sealed class MemoryBoard(Transcript transcript) : IClock, IStorage, IPins, INetwork
{
    private readonly ArrayList names = new(),
        contents = new();

    public long NowMs { get; set; }

    public long UptimeMs { get; set; }

    public bool IsConnected { get; set; }

    /// <summary>A bit for each pin that is high.</summary>
    public long Levels { get; private set; }

    /// <summary>Where the broker delivers, once the unit has connected.</summary>
    public Inbox? Inbox { get; private set; }

    /// <summary>Stands in for HMAC-SHA256, which the core library lacks. It shows damage and a wrong key, and is no defence against forgery.</summary>
    public static byte[] Tag(byte[] key, byte[] content)
    {
        var tag = new byte[key.Length];
        Array.Copy(key, tag, key.Length);
        Array.Copy(BitConverter.GetBytes(Crc32.Of(content, content.Length)), tag, sizeof(uint));
        return tag;
    }

    public byte[]? Read(string name) => names.IndexOf(name) is int at && at >= 0 ? (byte[]?)contents[at] : null;

    public void Write(string name, byte[] content)
    {
        if (names.IndexOf(name) < 0)
        {
            names.Add(name);
            contents.Add(null);
        }

        contents[names.IndexOf(name)] = content;
    }

    public void Write(int pin, bool high) => Levels = high ? Levels | (1L << pin) : Levels & ~(1L << pin);

    public void Join(DeviceSettings settings)
    {
        // The recording sets the clock.
    }

    public void Connect(DeviceSettings settings, string clientId, Message will, string[] topics, Inbox inbox)
    {
        transcript.Add("connect", new JsonWriter().Text(clientId).Text(settings.Password).Texts(topics));
        transcript.Add("will", will.Payload);
        Inbox = inbox;
        IsConnected = true;
    }

    public void Publish(Message message) =>
        transcript.Add(
            message.Topic.Substring(Topics.Root.Length)
                + (message.AtLeastOnce ? "" : " QoS 0")
                + (message.Retain ? " retained" : ""),
            message.Payload
        );

    public void Disconnect() => IsConnected = false;
}
