using System.Buffers;
using System.Text.Json;
using System.Threading.Channels;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Gateway.Mqtt;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;

namespace Headway.Gateway.Provisioning;

/// <summary>Sends one unit a bundle over MQTT, and waits for its word.</summary>
public sealed class BundleCourier : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10),
        RetainedPatience = TimeSpan.FromSeconds(2);

    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    private readonly Channel<(UnitState? State, string? Refusal)> heard = Channel.CreateBounded<(UnitState?, string?)>(
        new BoundedChannelOptions(1000) { FullMode = BoundedChannelFullMode.DropOldest }
    );
    private readonly BrokerAddress broker;
    private readonly string unit;

    public BundleCourier(BrokerAddress broker, string unit)
    {
        (this.broker, this.unit) = (broker, unit);
        client.ApplicationMessageReceivedAsync += arrived => Task.FromResult(Hear(arrived.ApplicationMessage));
        client.DisconnectedAsync += _ => Task.FromResult(heard.Writer.TryComplete());
    }

    /// <summary>Connects, and gives the unit's last status; null if the broker holds none.</summary>
    /// <exception cref="IOException">The broker cannot be reached, or refuses.</exception>
    public async Task<UnitState?> AskAsync(CancellationToken cancel)
    {
        await CallAsync(
            async limit =>
            {
                MqttClientConnectResult result = await client.ConnectAsync(
                    broker.ClientOptions($"headway-flash-{Guid.NewGuid():N}").Build(),
                    limit
                );
                Require(result.ResultCode == MqttClientConnectResultCode.Success, $"it answered {result.ResultCode}");
                foreach (string topic in (string[])[Topics.UnitAlarm(unit), Topics.UnitStatus(unit)])
                {
                    MqttClientSubscribeResult granted = await client.SubscribeAsync(
                        topic,
                        MqttQualityOfServiceLevel.AtLeastOnce,
                        limit
                    );
                    Require(
                        granted.Items.First().ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2,
                        $"it refused the subscription to {topic}"
                    );
                }
            },
            Patience,
            cancel
        );
        return (await NextAsync(word => word.State != null, RetainedPatience, cancel)).State;
    }

    /// <summary>Sends the file retained, so that a unit which is offline gets it later, and returns once the unit reports the bundle.</summary>
    /// <exception cref="IOException">The unit refused it, or did not report in time.</exception>
    public async Task DeliverAsync(byte[] file, Bundle bundle, TimeSpan patience, CancellationToken cancel)
    {
        await SendAsync(file, patience, cancel);
        (UnitState? state, string? refusal) = await NextAsync(
            word => word.Refusal != null || (word.State is { IsOnline: true } now && now.Has(bundle)),
            patience,
            cancel
        );

        // A board has stored it, and would verify it again at each connection. A Pi with no --state needs it after a restart.
        if (refusal != null || state is { NeedsSeal: true })
        {
            await SendAsync([], Patience, cancel);
        }

        if (state == null)
        {
            throw new IOException(
                refusal != null
                    ? $"unit {unit} refused {refusal}"
                    : $"unit {unit} did not report serial {bundle.Serial} within {patience.TotalSeconds} s. The broker keeps the bundle for it, so it may yet update"
            );
        }
    }

    public void Dispose() => client.Dispose();

    private Task SendAsync(byte[] file, TimeSpan patience, CancellationToken cancel) =>
        CallAsync(
            async limit =>
            {
                MqttClientPublishResult result = await client.PublishBinaryAsync(
                    Topics.UnitBundle(unit),
                    file,
                    MqttQualityOfServiceLevel.AtLeastOnce,
                    retain: true,
                    limit
                );
                Require(result.IsSuccess, $"it answered {result.ReasonCode} to a message on {Topics.UnitBundle(unit)}");
            },
            patience > Patience ? patience : Patience,
            cancel
        );

    private bool Hear(MqttApplicationMessage message)
    {
        try
        {
            JsonElement json = JsonElement.Parse(message.Payload.ToArray());
            return message.Topic == Topics.UnitStatus(unit)
                ? heard.Writer.TryWrite((UnitState.Of(json), null))
                : !message.Retain
                    && json.GetProperty("kind").GetString() == Updates.RefusedKind
                    && heard.Writer.TryWrite((null, json.GetProperty("detail").GetString()));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            // It is not the unit's word.
            return false;
        }
    }

    private async Task<(UnitState? State, string? Refusal)> NextAsync(
        Func<(UnitState? State, string? Refusal), bool> wanted,
        TimeSpan patience,
        CancellationToken cancel
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(patience);
        try
        {
            await foreach ((UnitState?, string?) word in heard.Reader.ReadAllAsync(limit.Token).Where(wanted))
            {
                return word;
            }

            throw new IOException($"{broker}: the connection was lost before unit {unit} had reported");
        }
        catch (OperationCanceledException)
        {
            return cancel.IsCancellationRequested
                ? throw new IOException($"stopped before unit {unit} had reported")
                : default;
        }
    }

    private async Task CallAsync(Func<CancellationToken, Task> call, TimeSpan patience, CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(patience);
        try
        {
            await call(limit.Token);
        }
        catch (Exception error) when (error is MqttCommunicationException or OperationCanceledException)
        {
            throw new IOException(
                $"{broker}: {(limit.IsCancellationRequested ? "it did not answer in time" : error.GetBaseException().Message)}"
            );
        }
    }

    private void Require(bool granted, string otherwise) =>
        _ = granted ? 0 : throw new IOException($"{broker}: {otherwise}");
}
