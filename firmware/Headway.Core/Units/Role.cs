using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Text;

namespace Headway.Core.Units;

/// <summary>What makes a unit a roadside or an onboard one, on a Pi and on a microcontroller alike. It serves one thread, and reads no clock.</summary>
/// <param name="limits">Null if the host limits messages itself.</param>
public abstract class Role(Adviser adviser, ISenderLimits? limits, Note note)
{
    private readonly ClockWatch clock = new(note);

    public Adviser Adviser { get; } = adviser;

    /// <summary>Why the unit's clock seems wrong, or null.</summary>
    public string? ClockProblem => clock.Problem;

    /// <summary>Of the messages under <c>platoon/</c>.</summary>
    public SourceTally Inbox { get; } = new("platoon status", "platoon status", "messages", note);

    /// <summary>Checks, counts and takes a message under <c>platoon/</c>.</summary>
    public void Receive(string topic, byte[] payload, long nowMs)
    {
        string id = Topics.PlatoonOf(topic);
        string? bridge = Topics.BridgeOf(topic);
        if (!Ids.IsTopicLevel(id))
        {
            Inbox.Reject(
                "bad-id",
                "a platoon's id in a topic: expected 1 to " + Ids.MostLength.ToString() + " printable characters"
            );
        }
        else if (limits != null && limits.Refusal(bridge == null ? id : id + "/", out bool tell) is string refusal)
        {
            // Acks have an allowance of their own, since a platoon answers each advisory.
            Inbox.Reject("too-fast", topic + ": " + refusal);
            if (tell && bridge == null)
            {
                Take(new PlatoonStatus(id, "too-fast", refusal, nowMs), nowMs);
            }
        }
        else if (bridge == null)
        {
            var status = new PlatoonStatus(id, payload, nowMs);
            Count(status.Flag, topic, status.Problem);
            clock.Take(status, nowMs);
            Take(status, nowMs);
        }
        else
        {
            try
            {
                TakeForBridge(id, bridge, payload, nowMs);
                Inbox.Accept();
            }
            catch (InputException error)
            {
                Count("bad-message", topic, (error.Key.Length == 0 ? "" : error.Key + ": ") + error.Message);
            }
        }
    }

    /// <summary>Call before each input and tick, so that a step of the unit's clock can be told from time passing.</summary>
    /// <param name="uptimeMs">From a clock that nothing sets.</param>
    public virtual void KeepTime(long nowMs, long uptimeMs) { }

    /// <summary>Lets time pass, and gives what the lamps and the display should show. Call at least once a second.</summary>
    /// <param name="last">Whether the unit is stopping.</param>
    public abstract SignEntry Tick(long nowMs, bool last);

    /// <summary>Takes a status, even a faulty one.</summary>
    protected abstract void Take(PlatoonStatus status, long nowMs);

    /// <summary>Takes an ack or an advisory.</summary>
    /// <exception cref="InputException">It is faulty.</exception>
    protected abstract void TakeForBridge(string platoon, string bridge, byte[] payload, long nowMs);

    private void Count(string? flag, string topic, string? problem)
    {
        if (flag == null)
        {
            Inbox.Accept();
        }
        else
        {
            Inbox.Reject(flag, topic + ": " + (problem ?? ""));
        }
    }
}
