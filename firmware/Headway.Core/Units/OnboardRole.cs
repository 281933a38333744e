using Headway.Core.Gps;
using Headway.Core.Onboard;
using Headway.Core.Roadside;
using Headway.Core.Text;

namespace Headway.Core.Units;

/// <summary>A unit in the cab. It advises from its own position and bundle, so a broker only adds to what it knows.</summary>
public sealed class OnboardRole(
    Crew crew,
    IBridgeIndex bridges,
    Adviser adviser,
    IOutbox outbox,
    ISenderLimits? limits,
    Note note
) : Role(adviser, limits, note)
{
    public const string Mode = "onboard";

    public Journey Journey { get; } = new(crew, bridges, adviser);

    public static string[] Subscriptions(Crew crew)
    {
        string[] others = crew.Others(),
            topics = new string[others.Length + 1];
        for (int i = 0; i < others.Length; i++)
        {
            topics[i] = Topics.PlatoonStatus(others[i]);
        }

        topics[others.Length] = Topics.Advisory(crew.Lead ?? crew.Id, "+");
        return topics;
    }

    /// <summary>Takes a report of the receiver, and sends the platoon's status if one is due.</summary>
    public void Take(Fix fix, long nowMs)
    {
        if (Journey.Take(fix, nowMs) && outbox.IsConnected)
        {
            // A status is worth nothing once it is stale, so it does not wait in the queue for longer.
            outbox.Send(
                new Message(Topics.PlatoonStatus(crew.Id), Journey.Status(nowMs))
                {
                    AtLeastOnce = false,
                    ExpiresMs = nowMs + PlatoonStatus.StaleMs,
                }
            );
        }
    }

    public override SignEntry Tick(long nowMs, bool last)
    {
        Journey.Tick(nowMs);
        return Journey.Showing(nowMs);
    }

    protected override void Take(PlatoonStatus status, long nowMs) => crew.Take(status);

    protected override void TakeForBridge(string platoon, string bridge, byte[] payload, long nowMs)
    {
        var heard = new HeardAdvisory(bridge, payload, nowMs);
        if (heard.Unit != Adviser.Unit && heard.Entry.ExpiresMs > nowMs)
        {
            Journey.Hear(heard);
            if (crew.Lead == null)
            {
                outbox.Send(
                    new Message(Topics.Ack(crew.Id, bridge), heard.Ack()) { ExpiresMs = heard.Entry.ExpiresMs }
                );
            }
        }
    }
}
