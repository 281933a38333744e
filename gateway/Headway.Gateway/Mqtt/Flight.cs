namespace Headway.Gateway.Mqtt;

/// <summary>
/// The messages that have been sent and not yet acknowledged, oldest first. With several under way, a distant broker's
/// round trip does not limit the rate. It serves one thread.
/// </summary>
/// <param name="publish">Gives whether the broker took the message, and throws if the connection fails.</param>
internal sealed class Flight(Func<Outgoing, CancellationToken, Task<bool>> publish)
{
    // All of them are sent again if the connection is lost.
    private const int Most = 16;

    private readonly Queue<(Outgoing Message, Task<bool> Taken, Action<Outgoing, bool> Settle)> sent = new();
    private int room = 1;

    /// <summary>Completes when the broker has answered the oldest, or the connection has failed. Null if none is under way.</summary>
    public Task? Oldest => sent.Count == 0 ? null : sent.Peek().Taken;

    /// <summary>Starts on a new connection, with what the last one left unanswered.</summary>
    /// <param name="brokersLimit">The most that the broker takes at once, if it said.</param>
    public async Task ResumeAsync(int? brokersLimit, CancellationToken cancel)
    {
        room = Math.Clamp(brokersLimit ?? Most, 1, Most);
        while (sent.TryPeek(out var oldest))
        {
            oldest.Settle(
                oldest.Message,
                oldest.Taken.IsCompletedSuccessfully ? oldest.Taken.Result : await publish(oldest.Message, cancel)
            );
            sent.Dequeue();
        }
    }

    /// <param name="settle">Told whether the broker took it, in the order of sending.</param>
    public void Send(Outgoing message, Action<Outgoing, bool> settle, CancellationToken cancel) =>
        sent.Enqueue((message, publish(message, cancel), settle));

    /// <summary>Settles those that were answered, and waits until one more may be sent. A failure throws, and its message stays.</summary>
    public Task MakeRoomAsync() => LandAsync(room - 1);

    public Task EmptyAsync() => LandAsync(0);

    private async Task LandAsync(int mostLeft)
    {
        while (sent.TryPeek(out var oldest) && (oldest.Taken.IsCompleted || sent.Count > mostLeft))
        {
            oldest.Settle(oldest.Message, await oldest.Taken);
            sent.Dequeue();
        }
    }
}
