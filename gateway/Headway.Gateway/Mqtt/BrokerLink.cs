using System.Threading.Channels;
using Headway.Hosting.Commands;
using MQTTnet;
using MQTTnet.Protocol;

namespace Headway.Gateway.Mqtt;

/// <summary>
/// A connection that comes back by itself, with a bounded queue in front of it. Messages go out in order, and an
/// expired one is never sent.
/// </summary>
internal sealed class BrokerLink : IDisposable
{
    private const int MostQueued = 50_000;
    private const uint MostPacketBytes = 1 << 20;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    private readonly Channel<Outgoing> queue;
    private readonly BrokerAddress address;
    private readonly MqttClientOptions options;
    private readonly Terminal terminal;
    private readonly TaskCompletionSource connected = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Outgoing? sending;
    private long pending, lost;

    /// <param name="will">What the broker publishes if the unit vanishes.</param>
    /// <param name="received">Called for one message at a time.</param>
    public BrokerLink(BrokerAddress address, string clientId, Outgoing will, Action<MqttApplicationMessage> received, Terminal terminal)
    {
        (this.address, this.terminal) = (address, terminal);
        queue = Channel.CreateBounded<Outgoing>(new BoundedChannelOptions(MostQueued) { FullMode = BoundedChannelFullMode.DropOldest }, _ => Settle(delivered: false));
        options = address.ClientOptions(clientId)
            .WithKeepAlivePeriod(Patience)
            .WithTimeout(Patience)
            .WithMaximumPacketSize(MostPacketBytes)
            .WithWillTopic(will.Topic).WithWillPayload(will.Payload).WithWillRetain().WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
            .Build();
        client.ApplicationMessageReceivedAsync += arrived =>
        {
            received(arrived.ApplicationMessage);
            return Task.CompletedTask;
        };
    }

    /// <summary>Completes once the link has first been up, and its greeting sent.</summary>
    public Task FirstConnected => connected.Task;

    public bool IsConnected => client.IsConnected;

    /// <summary>Messages queued or in flight.</summary>
    public long Pending => Interlocked.Read(ref pending);

    /// <summary>Messages that expired in the queue, were pushed out of it, or were refused by the broker.</summary>
    public long Lost => Interlocked.Read(ref lost);

    public void Send(Outgoing message)
    {
        Interlocked.Increment(ref pending);
        queue.Writer.TryWrite(message);
    }

    /// <summary>Keeps the link up until cancelled.</summary>
    /// <param name="greeting">Sent first on each connection, since a restarted broker has lost what was retained.</param>
    public async Task RunAsync(string subscription, Func<IEnumerable<Outgoing>> greeting, CancellationToken cancel)
    {
        for (int failures = 0; !cancel.IsCancellationRequested; failures++)
        {
            try
            {
                await ConnectAsync(subscription, greeting, cancel);
                terminal.Note($"connected to {address}");
                connected.TrySetResult();
                failures = 0;
                await PumpAsync(cancel);
            }
            catch (Exception error) when (!cancel.IsCancellationRequested)
            {
                if (failures == 0)
                {
                    terminal.Warn($"no link to {address} ({error.GetBaseException().Message}); trying again");
                }

                await DisconnectAsync(MqttClientDisconnectOptionsReason.DisconnectWithWillMessage);
                await Task.Delay(Math.Min(2000, 100 << Math.Min(failures, 5)), cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            catch (Exception)
            {
                // Cancelled, which the client reports in several forms.
            }
        }
    }

    /// <summary>Leaves in good order, so that the broker does not publish the will.</summary>
    public Task DisconnectAsync() => DisconnectAsync(MqttClientDisconnectOptionsReason.NormalDisconnection);

    public void Dispose() => client.Dispose();

    private async Task DisconnectAsync(MqttClientDisconnectOptionsReason reason)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await client.DisconnectAsync(reason, cancellationToken: limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ConnectAsync(string subscription, Func<IEnumerable<Outgoing>> greeting, CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Patience);
        MqttClientConnectResult result = await client.ConnectAsync(options, limit.Token);
        if (result.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new IOException($"the broker answered {result.ResultCode}");
        }

        MqttClientSubscribeResult subscribed = await client.SubscribeAsync(subscription, cancellationToken: limit.Token);
        if (subscribed.Items.First().ResultCode > MqttClientSubscribeResultCode.GrantedQoS2)
        {
            throw new IOException($"the broker refused the subscription to {subscription}");
        }

        foreach (Outgoing message in greeting())
        {
            await PublishAsync(message, cancel);
        }
    }

    // Ends only by throwing. The message in flight is then sent again on the next connection.
    private async Task PumpAsync(CancellationToken cancel)
    {
        using var down = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task OnDown(MqttClientDisconnectedEventArgs _) => down.CancelAsync();
        client.DisconnectedAsync += OnDown;
        try
        {
            while (client.IsConnected)
            {
                sending ??= await queue.Reader.ReadAsync(down.Token);
                Settle(await PublishAsync(sending, down.Token));
                sending = null;
            }
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // Reported below.
        }
        finally
        {
            client.DisconnectedAsync -= OnDown;
        }

        throw new IOException("the connection was lost");
    }

    private async Task<bool> PublishAsync(Outgoing message, CancellationToken cancel)
    {
        long nowMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        if (message.ExpiresMs <= nowMs)
        {
            return false;
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Patience);
        MqttClientPublishResult result = await client.PublishAsync(message.ToMessage(nowMs), limit.Token);
        if (!result.IsSuccess && Lost == 0)
        {
            terminal.Warn($"the broker refused a message on {message.Topic}: {result.ReasonCode}");
        }

        return result.IsSuccess;
    }

    private void Settle(bool delivered)
    {
        Interlocked.Add(ref lost, delivered ? 0 : 1);
        Interlocked.Decrement(ref pending);
    }
}
