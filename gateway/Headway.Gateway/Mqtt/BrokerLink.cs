using System.Diagnostics;
using System.Threading.Channels;
using Headway.Core.Units;
using Headway.Hosting.Commands;
using MQTTnet;
using MQTTnet.Protocol;

namespace Headway.Gateway.Mqtt;

/// <summary>
/// A connection that comes back by itself, with a bounded queue in front of it. Messages go out in order, and an
/// expired one is never sent.
/// </summary>
internal sealed class BrokerLink : IOutbox, IDisposable
{
    /// <summary>A bundle must fit. The broker drops what is larger.</summary>
    public const uint MostPacketBytes = 32 << 20;

    private const int MostQueued = 50_000;

    // Short enough that a silent broker is noticed, and a returning one found, within 10 s.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(4);

    // Two units with one id take turns at the broker. A turn must be long enough to publish the status that says so.
    private const int RivalsTurnMs = 1000;

    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    private readonly Channel<Outgoing> queue;
    private readonly BrokerAddress address;
    private readonly string clientId;
    private readonly Func<Message>? will;
    private readonly Terminal terminal;
    private readonly TaskCompletionSource connected = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Flight flight;
    private long pending,
        lost,
        outages;
    private volatile bool isUp;
    private volatile bool wasTakenOver;
    private bool warnedOfRefusal;

    /// <param name="will">What the broker publishes if the unit vanishes; null for a client that only listens.</param>
    /// <param name="received">Called for one message at a time.</param>
    public BrokerLink(
        BrokerAddress address,
        string clientId,
        Func<Message>? will,
        Action<MqttApplicationMessage> received,
        Terminal terminal
    )
    {
        (this.address, this.clientId, this.will, this.terminal) = (address, clientId, will, terminal);
        queue = Channel.CreateBounded<Outgoing>(
            new BoundedChannelOptions(MostQueued) { FullMode = BoundedChannelFullMode.DropOldest },
            dropped => Settle(dropped, delivered: false)
        );
        flight = new Flight(PublishAsync);
        client.ApplicationMessageReceivedAsync += arrived =>
        {
            received(arrived.ApplicationMessage);
            return Task.CompletedTask;
        };
        client.DisconnectedAsync += ended =>
        {
            wasTakenOver |= ended.Reason == MqttClientDisconnectReason.SessionTakenOver;
            return Task.CompletedTask;
        };
    }

    /// <summary>The delivery that a subscription asks for.</summary>
    public Func<string, MqttQualityOfServiceLevel> QualityOf { get; init; } =
        _ => MqttQualityOfServiceLevel.AtLeastOnce;

    /// <summary>Has the last word on the options of each connection.</summary>
    public Action<MqttClientOptionsBuilder>? Adjust { get; init; }

    /// <summary>Is told of each connection and its end; null for a client that is no unit.</summary>
    public IdWatch? IdWatch { get; init; }

    /// <summary>Why another unit seems to have this one's id, or null.</summary>
    public string? IdProblem => IdWatch?.Problem(Environment.TickCount64);

    /// <summary>Completes once the link has first been up, and its greeting sent.</summary>
    public Task FirstConnected => connected.Task;

    public bool IsConnected => isUp && client.IsConnected;

    public string? Problem { get; private set; }

    public long Outages => Interlocked.Read(ref outages);

    public long Pending => Interlocked.Read(ref pending);

    public long Lost => Interlocked.Read(ref lost);

    public void Send(Message message) => Send(Outgoing.Of(message));

    public void Send(Outgoing message)
    {
        Interlocked.Increment(ref pending);
        queue.Writer.TryWrite(message);
    }

    /// <summary>Waits until at most so many messages are pending. False if the queue stood still for too long.</summary>
    public async Task<bool> DrainAsync(int backlog, TimeSpan patience, CancellationToken cancel)
    {
        var stalled = Stopwatch.StartNew();
        for (long least = Pending; Pending > backlog && stalled.Elapsed < patience; least = Math.Min(least, Pending))
        {
            await Task.Delay(5, cancel);
            if (Pending < least)
            {
                stalled.Restart();
            }
        }

        return Pending <= backlog;
    }

    /// <summary>Keeps the link up until cancelled.</summary>
    /// <param name="greeting">Sent first on each connection, since a restarted broker has lost what was retained.</param>
    public async Task RunAsync(
        IReadOnlyList<string> subscriptions,
        Func<IEnumerable<Message>> greeting,
        CancellationToken cancel
    )
    {
        for (int failures = 0; !cancel.IsCancellationRequested; failures++)
        {
            try
            {
                await ConnectAsync(subscriptions, greeting, cancel);
                isUp = true;
                terminal.Note($"connected to {address}");
                connected.TrySetResult();
                failures = 0;
                await PumpAsync(cancel);
            }
            catch (Exception error) when (!cancel.IsCancellationRequested)
            {
                string problem =
                    error is OperationCanceledException
                        ? $"the broker did not answer within {Patience.TotalSeconds} s"
                        : error.GetBaseException().Message;
                Interlocked.Add(ref outages, failures == 0 ? 1 : 0);

                // A cause that changes is worth a line, but two that take turns must not fill the log.
                if (failures == 0 || (problem != Problem && (failures < 10 || failures % 100 == 0)))
                {
                    terminal.Warn($"no link to {address} ({problem}); trying again");
                }

                (isUp, Problem) = (false, problem);

                await DisconnectAsync(MqttClientDisconnectOptionsReason.DisconnectWithWillMessage);
                IdWatch?.Lost(Environment.TickCount64, wasTakenOver);
                int pauseMs = IdProblem == null ? Math.Min(1000, 100 << Math.Min(failures, 5)) : RivalsTurnMs;
                await Task.Delay(pauseMs, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
        await client
            .DisconnectAsync(reason, cancellationToken: limit.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ConnectAsync(
        IReadOnlyList<string> subscriptions,
        Func<IEnumerable<Message>> greeting,
        CancellationToken cancel
    )
    {
        MqttClientOptionsBuilder options = address
            .ClientOptions(clientId)
            .WithKeepAlivePeriod(Patience - TimeSpan.FromSeconds(1))
            .WithTimeout(Patience)
            .WithMaximumPacketSize(MostPacketBytes);
        if (will?.Invoke() is Message last)
        {
            options
                .WithWillTopic(last.Topic)
                .WithWillPayload(last.Payload)
                .WithWillRetain()
                .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        }

        Adjust?.Invoke(options);
        wasTakenOver = false;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Patience);
        MqttClientConnectResult result = await client.ConnectAsync(options.Build(), limit.Token);
        if (result.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new IOException($"the broker answered {result.ResultCode}");
        }

        IdWatch?.Accepted(Environment.TickCount64);
        foreach (string topic in subscriptions)
        {
            limit.CancelAfter(Patience);
            if (
                (await client.SubscribeAsync(topic, QualityOf(topic), limit.Token)).Items.First().ResultCode
                > MqttClientSubscribeResultCode.GrantedQoS2
            )
            {
                IdWatch?.Refused();
                throw new IOException($"the broker refused the subscription to {topic}");
            }
        }

        await flight.ResumeAsync(result.ReceiveMaximum, cancel);
        await GreetAsync(greeting(), cancel);
    }

    // A state's tables take a while, so advice that is waiting goes out between their batches.
    private async Task GreetAsync(IEnumerable<Message> greeting, CancellationToken cancel)
    {
        const int Batch = 64;
        foreach (Message[] batch in greeting.Chunk(Batch))
        {
            foreach (Message message in batch)
            {
                await flight.MakeRoomAsync();
                flight.Send(Outgoing.Of(message), (_, _) => { }, cancel);
            }

            for (
                int turns = batch.Length == Batch ? Batch : 0;
                turns > 0 && queue.Reader.TryPeek(out Outgoing? next) && next is { AtLeastOnce: true, Retain: false };
                turns--
            )
            {
                await flight.MakeRoomAsync();
                _ = TrySendNext(cancel);
            }
        }

        await flight.EmptyAsync();
    }

    private bool TrySendNext(CancellationToken cancel)
    {
        if (queue.Reader.TryRead(out Outgoing? message))
        {
            flight.Send(message, Settle, cancel);
        }

        return message != null;
    }

    // Ends only by throwing. The messages in flight are then sent again on the next connection.
    private async Task PumpAsync(CancellationToken cancel)
    {
        using var down = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task OnDown(MqttClientDisconnectedEventArgs _) => down.CancelAsync();
        client.DisconnectedAsync += OnDown;
        try
        {
            for (Task? arrival = null; client.IsConnected; )
            {
                await flight.MakeRoomAsync();
                if (!TrySendNext(down.Token))
                {
                    arrival = arrival is { IsCompleted: false }
                        ? arrival
                        : queue.Reader.WaitToReadAsync(down.Token).AsTask();
                    await await Task.WhenAny(arrival, flight.Oldest ?? arrival);
                }
            }
        }
        catch (OperationCanceledException) when (down.IsCancellationRequested && !cancel.IsCancellationRequested)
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
        if (!result.IsSuccess && !warnedOfRefusal)
        {
            warnedOfRefusal = true;
            terminal.Warn($"the broker refused a message on {message.Topic}: {result.ReasonCode}");
        }

        return result.IsSuccess;
    }

    private void Settle(Outgoing message, bool delivered)
    {
        message.Settled?.Invoke(delivered);
        Interlocked.Add(ref lost, delivered ? 0 : 1);
        Interlocked.Decrement(ref pending);
    }
}
