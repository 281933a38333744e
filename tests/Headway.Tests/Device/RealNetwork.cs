using System.Buffers;
using Headway.Core.Device;
using Headway.Core.Units;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Headway.Tests.Device;

/// <summary>MQTTnet in the place that M2Mqtt has on a board, and with its version of MQTT.</summary>
internal sealed class RealNetwork : INetwork, IDisposable
{
    private IMqttClient client;

    public bool IsConnected => client?.IsConnected ?? false;

    public void Join(DeviceSettings settings) => Assert.Equal("127.0.0.1", settings.BrokerHost);

    public void Connect(DeviceSettings settings, string clientId, Message will, string[] topics, Inbox inbox)
    {
        client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += arrived =>
        {
            inbox.Add(arrived.ApplicationMessage.Topic, arrived.ApplicationMessage.Payload.ToArray());
            return Task.CompletedTask;
        };
        client
            .ConnectAsync(
                new MqttClientOptionsBuilder()
                    .WithTcpServer(settings.BrokerHost, settings.BrokerPort)
                    .WithClientId(clientId)
                    .WithProtocolVersion(MqttProtocolVersion.V311)
                    .WithWillTopic(will.Topic)
                    .WithWillPayload(will.Payload)
                    .WithWillRetain(will.Retain)
                    .Build()
            )
            .GetAwaiter()
            .GetResult();
        Array.ForEach(topics, topic =>
            client.SubscribeAsync(topic, MqttQualityOfServiceLevel.AtLeastOnce).GetAwaiter().GetResult()
        );
    }

    public void Publish(Message message) =>
        client
            .PublishBinaryAsync(
                message.Topic,
                message.Payload,
                (MqttQualityOfServiceLevel)(message.AtLeastOnce ? 1 : 0),
                message.Retain
            )
            .GetAwaiter()
            .GetResult();

    public void Disconnect() => Interlocked.Exchange(ref client, null)?.Dispose();

    public void Dispose() => Disconnect();
}
