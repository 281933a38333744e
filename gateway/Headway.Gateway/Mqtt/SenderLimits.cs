using Headway.Core.Units;

namespace Headway.Gateway.Mqtt;

/// <summary>Limits how fast each platoon may send, and all together. It serves one thread.</summary>
internal sealed class SenderLimits : ISenderLimits
{
    public const int EachPerSecond = 100,
        EachBurst = 1000,
        AllPerSecond = 10_000,
        AllBurst = 50_000;

    private const int MostSenders = 20_000;

    private readonly Dictionary<string, Sender> senders = [];
    private readonly RateLimit all = new(AllPerSecond, AllBurst);
    private readonly Sender others = new();
    private long sweptMs;

    /// <summary>Whether to read the message; and if not, whether the sender is due to be told, which it is once a second.</summary>
    public (bool Admitted, bool Tell) Admit(string id, long nowMs)
    {
        if (Math.Abs(nowMs - sweptMs) >= 10_000)
        {
            sweptMs = nowMs;
            Array.ForEach([.. senders.Where(pair => pair.Value.Rate.IsFull(nowMs)).Select(pair => pair.Key)], idle =>
                senders.Remove(idle)
            );
        }

        Sender sender = senders.GetValueOrDefault(id) ?? (senders.Count < MostSenders ? senders[id] = new() : others);
        if (sender.Rate.TryTake(nowMs) && all.TryTake(nowMs))
        {
            sender.Tellings = new(1, 1);
            return (true, false);
        }

        return (false, sender.Tellings.TryTake(nowMs));
    }

    public string? Refusal(string sender, out bool tell)
    {
        (bool admitted, tell) = Admit(sender, Environment.TickCount64);
        return admitted
            ? null
            : $"expected at most {EachPerSecond} messages a second from a platoon, and {AllPerSecond} from all";
    }

    private sealed class Sender
    {
        public RateLimit Rate { get; } = new(EachPerSecond, EachBurst);

        // It starts afresh after each message that is read, since that may have earned a proceed.
        public RateLimit Tellings { get; set; } = new(1, 1);
    }
}
