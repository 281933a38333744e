using System.Text.Json;
using Headway.Core.Vehicles;

namespace Headway.Simulation.Messages;

/// <summary>What a receiver needs of an advisory (docs/messages.md), read from its bytes with none of the unit's code.</summary>
internal sealed class Advice
{
    public Advice(byte[] payload)
    {
        Payload = payload;
        var json = new Utf8JsonReader(payload);
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            ReadOnlySpan<byte> key = json.ValueSpan;
            json.Read();
            if (json.TokenType != JsonTokenType.Null)
            {
                Read(key, ref json);
                json.Skip();
            }
        }
    }

    public byte[] Payload { get; }

    public string Id { get; private set; } = "";

    public long Seq { get; private set; }

    public string Platoon { get; private set; } = "";

    /// <summary>The bridge's place along the road, from 0.</summary>
    public int Bridge { get; private set; }

    public Told Verdict { get; private set; } = Told.Unknown;

    /// <summary>Infinite for stop and unknown, which clear no gap.</summary>
    public double HeadwayM { get; private set; } = double.PositiveInfinity;

    public string? Reason { get; private set; }

    public long ExpiresMs { get; private set; }

    public WeightSource Source { get; private set; }

    public bool Clears => Verdict is Told.Proceed or Told.Separate;

    public string InWords => Verdict.ToString().ToLowerInvariant() + (Clears ? $" {HeadwayM:F1} m" : "");

    public bool IsStricterThan(Advice other) =>
        Verdict > other.Verdict || (Verdict == other.Verdict && HeadwayM > other.HeadwayM);

    public bool SaysTheSameAs(Advice? other) =>
        other != null && Verdict == other.Verdict && HeadwayM == other.HeadwayM && Source == other.Source;

    private static Told ReadVerdict(ReadOnlySpan<byte> word) =>
        word switch
        {
            _ when word.SequenceEqual("proceed"u8) => Told.Proceed,
            _ when word.SequenceEqual("separate"u8) => Told.Separate,
            _ when word.SequenceEqual("stop"u8) => Told.Stop,
            _ => Told.Unknown,
        };

    private static WeightSource ReadSource(ref Utf8JsonReader json)
    {
        int source = WeightSources.Count - 1;
        while (source > 0 && !json.ValueTextEquals(WeightSources.Names[source]))
        {
            source--;
        }

        return (WeightSource)source;
    }

    private void Read(ReadOnlySpan<byte> key, ref Utf8JsonReader json)
    {
        if (key.SequenceEqual("id"u8))
        {
            Id = json.GetString()!;
        }
        else if (key.SequenceEqual("seq"u8))
        {
            Seq = json.GetInt64();
        }
        else if (key.SequenceEqual("platoon"u8))
        {
            Platoon = json.GetString()!;
        }
        else if (key.SequenceEqual("bridge"u8))
        {
            Bridge = int.Parse(json.ValueSpan[1..]) - 1;
        }
        else if (key.SequenceEqual("verdict"u8))
        {
            Verdict = ReadVerdict(json.ValueSpan);
        }
        else if (key.SequenceEqual("headway_m"u8))
        {
            HeadwayM = json.GetDouble();
        }
        else if (key.SequenceEqual("reason"u8))
        {
            Reason = json.GetString();
        }
        else if (key.SequenceEqual("expires"u8))
        {
            ExpiresMs = json.GetDateTimeOffset().ToUnixTimeMilliseconds();
        }
        else if (key.SequenceEqual("weight_source"u8))
        {
            Source = ReadSource(ref json);
        }
    }
}
