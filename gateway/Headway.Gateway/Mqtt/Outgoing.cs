using Headway.Core.Units;
using MQTTnet;
using MQTTnet.Protocol;

namespace Headway.Gateway.Mqtt;

/// <summary>A JSON message to publish.</summary>
/// <param name="ExpiresMs">After this time it is not sent.</param>
internal sealed record Outgoing(
    string Topic,
    byte[] Payload,
    bool Retain = false,
    bool AtLeastOnce = true,
    long? ExpiresMs = null
)
{
    /// <summary>Told, once, whether a broker took it.</summary>
    public Action<bool>? Settled { get; init; }

    public static Outgoing Of(Message message) =>
        new(
            message.Topic,
            message.Payload,
            message.Retain,
            message.AtLeastOnce,
            message.ExpiresMs == Message.Never ? null : message.ExpiresMs
        );

    public MqttApplicationMessage ToMessage(long nowMs) =>
        new MqttApplicationMessageBuilder()
            .WithTopic(Topic)
            .WithPayload(Payload)
            .WithContentType("application/json")
            .WithRetainFlag(Retain)
            .WithQualityOfServiceLevel(
                AtLeastOnce ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce
            )
            .WithMessageExpiryInterval(ExpiresMs is long expires ? (uint)Math.Max(1, (expires - nowMs) / 1000) : 0)
            .Build();
}
