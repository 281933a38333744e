using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Core.Roadside;
using Headway.Gateway.Mqtt;
using Headway.Structures;
using MQTTnet;
using MQTTnet.Protocol;

namespace Headway.Cli.Demo;

/// <summary>The one MQTT client through which all the simulated platoons speak and listen.</summary>
internal sealed class Radio : IDisposable
{
    public const double SpeedMps = 25;

    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();

    public Radio() =>
        client.ApplicationMessageReceivedAsync += arrived =>
        {
            Advised?.Invoke(JsonNode.Parse(arrived.ApplicationMessage.ConvertPayloadToString())!);
            return Task.CompletedTask;
        };

    /// <summary>Told of every advisory, one at a time.</summary>
    public Action<JsonNode>? Advised { get; set; }

    public async Task ConnectAsync(BrokerAddress broker)
    {
        await client.ConnectAsync(broker.ClientOptions("demo-platoons").Build());
        await client.SubscribeAsync(Topics.Advisory("+", "+"), MqttQualityOfServiceLevel.AtLeastOnce);
    }

    public Task ReportAsync(string platoon, Place place, AxleTrain[] trucks, double? headwayM) =>
        SendAsync(
            Topics.PlatoonStatus(platoon),
            new
            {
                platoon,
                time = DateTime.UtcNow,
                lat = place.Lat,
                lon = place.Lon,
                heading_deg = place.HeadingDeg,
                speed_mps = SpeedMps,
                headway_m = headwayM,
                trucks = trucks.Select(truck => new { axle_kip = truck.AxleKip, spacing_ft = truck.SpacingFt }),
            }
        );

    public Task AcknowledgeAsync(JsonNode advisory) =>
        SendAsync(
            Topics.Ack($"{advisory["platoon"]}", $"{advisory["bridge"]}"),
            new { id = $"{advisory["id"]}", accepted = true }
        );

    public void Dispose() => client.Dispose();

    private Task<MqttClientPublishResult> SendAsync(string topic, object message) =>
        client.PublishBinaryAsync(topic, JsonSerializer.SerializeToUtf8Bytes(message));
}
