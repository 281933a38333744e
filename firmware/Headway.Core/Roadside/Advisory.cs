using Headway.Core.Advice;

namespace Headway.Core.Roadside;

/// <summary>An advisory message, ready to send at QoS 1. It must not be sent after it expires.</summary>
public sealed class Advisory(string topic, byte[] payload, long seq, long expiresMs, Answer answer)
{
    public string Topic { get; } = topic;

    public byte[] Payload { get; } = payload;

    public long Seq { get; } = seq;

    public long ExpiresMs { get; } = expiresMs;

    public Answer Answer { get; } = answer;
}
