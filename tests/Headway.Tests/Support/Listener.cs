using System.Text.Json.Nodes;
using System.Threading.Channels;
using Headway.Gateway.Mqtt;
using MQTTnet;
using MQTTnet.Protocol;

namespace Headway.Tests.Support;

/// <summary>An MQTT client that hears everything under headway/v1, and can speak for platoons.</summary>
internal sealed class Listener : IDisposable
{
    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    private readonly Channel<MqttApplicationMessage> heard = Channel.CreateUnbounded<MqttApplicationMessage>();

    public static Task<Listener> ConnectAsync(int port) =>
        ConnectAsync(new BrokerAddress("127.0.0.1", port).ClientOptions($"listener-{Guid.NewGuid():N}"));

    public static async Task<Listener> ConnectAsync(MqttClientOptionsBuilder options)
    {
        var listener = new Listener();
        listener.client.ApplicationMessageReceivedAsync += arrived =>
            listener.heard.Writer.WriteAsync(arrived.ApplicationMessage).AsTask();
        if (
            (await listener.client.ConnectAsync(options.Build())).ResultCode
            is not MqttClientConnectResultCode.Success
                and var refusal
        )
        {
            listener.Dispose();
            throw new UnauthorizedAccessException($"{refusal}");
        }

        await listener.client.SubscribeAsync(
            new MqttTopicFilterBuilder().WithTopic("headway/v1/#").WithAtLeastOnceQoS().WithRetainAsPublished().Build()
        );
        return listener;
    }

    public Task SendStatusAsync(string platoon, byte[] payload) =>
        client.PublishBinaryAsync(
            $"headway/v1/platoon/{platoon}/status",
            payload,
            MqttQualityOfServiceLevel.AtLeastOnce
        );

    /// <summary>Publishes under headway/v1, and tells whether the broker took it.</summary>
    public async Task<bool> SendAsync(string topic, byte[] payload) =>
        (
            await client.PublishBinaryAsync("headway/v1/" + topic, payload, MqttQualityOfServiceLevel.AtLeastOnce)
        ).IsSuccess;

    /// <summary>Every message that has come and has not been taken.</summary>
    public List<MqttApplicationMessage> TakeAll()
    {
        var messages = new List<MqttApplicationMessage>();
        while (heard.Reader.TryRead(out MqttApplicationMessage message))
        {
            messages.Add(message);
        }

        return messages;
    }

    /// <summary>The next message on a topic, under headway/v1, that meets a condition. Others are passed over.</summary>
    public async Task<(JsonNode Json, MqttApplicationMessage Message)> NextAsync(
        string topic,
        Func<JsonNode, bool> wanted = null
    )
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(90));
        while (true)
        {
            MqttApplicationMessage message = await heard.Reader.ReadAsync(limit.Token);
            if (
                MqttTopicFilterComparer.Compare(message.Topic, "headway/v1/" + topic)
                    == MqttTopicFilterCompareResult.IsMatch
                && JsonNode.Parse(message.ConvertPayloadToString()) is var json
                && (wanted == null || wanted(json))
            )
            {
                return (json, message);
            }
        }
    }

    public void Dispose() => client.Dispose();
}
