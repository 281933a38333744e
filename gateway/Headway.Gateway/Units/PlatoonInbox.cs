using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Units;

/// <summary>Checks and counts the messages under <c>platoon/</c> before they reach Core. It serves one thread.</summary>
internal sealed class PlatoonInbox(Terminal terminal)
{
    private readonly SenderLimits limits = new();

    public Tally Tally { get; } = new("platoon status", "messages", terminal);

    /// <param name="status">Takes a status, even a faulty one.</param>
    /// <param name="forBridge">Takes the platoon and bridge of any other message, and throws an <see cref="InputException"/> if it is faulty.</param>
    public void Take(string topic, byte[] payload, long nowMs, Action<PlatoonStatus> status, Action<string, string> forBridge)
    {
        (string id, string? bridge) = (Topics.PlatoonOf(topic), Topics.BridgeOf(topic));
        if (!Ids.IsTopicLevel(id))
        {
            Tally.Reject("bad-id", $"a platoon's id in a topic: expected 1 to {Ids.MostLength} printable characters");
            return;
        }

        // Acks have an allowance of their own, since a platoon answers each advisory.
        (bool admitted, bool tell) = limits.Admit(bridge == null ? id : id + "/", Environment.TickCount64);
        if (!admitted)
        {
            string problem = $"expected at most {SenderLimits.EachPerSecond} messages a second from a platoon, and {SenderLimits.AllPerSecond} from all";
            Tally.Reject("too-fast", $"{topic}: {problem}");
            if (tell && bridge == null)
            {
                status(new PlatoonStatus(id, "too-fast", problem, nowMs));
            }
        }
        else if (bridge == null)
        {
            var read = new PlatoonStatus(id, payload, nowMs);
            Count(read.Flag, $"{topic}: {read.Problem}");
            status(read);
        }
        else
        {
            TakeForBridge(topic, () => forBridge(id, bridge));
        }
    }

    private void TakeForBridge(string topic, Action take)
    {
        try
        {
            take();
            Count(null, "");
        }
        catch (InputException error)
        {
            Count("bad-message", $"{topic}: {(error.Key.Length == 0 ? "" : error.Key + ": ")}{error.Message}");
        }
    }

    private void Count(string? flag, string detail)
    {
        if (flag == null)
        {
            Tally.Accept();
        }
        else
        {
            Tally.Reject(flag, detail);
        }
    }
}
