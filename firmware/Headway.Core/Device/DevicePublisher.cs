using Headway.Core.Roadside;
using Headway.Core.Units;

namespace Headway.Core.Device;

/// <summary>Takes what the unit has to say to the link, and counts it. A device has no log, so a crossing only waits in the queue.</summary>
internal sealed class DevicePublisher(string unit, Board board, DeviceLink link) : IPublisher
{
    public UnitCounts Counts { get; } = new();

    /// <summary>Null until the clock is set.</summary>
    public SequenceStore? Sequence { get; set; }

    /// <summary>The uptime at which the input came that is being answered.</summary>
    public long InputAtMs { get; set; }

    public void Publish(Advisory advisory)
    {
        Sequence!.Use(advisory.Seq);
        Counts.Advisories++;
        link.Send(MessageOf(advisory), InputAtMs);
    }

    public void Repeat(Advisory advisory)
    {
        if (link.IsConnected && link.HasRoom)
        {
            Counts.Repeats++;
            link.Send(MessageOf(advisory));
        }
    }

    public void Raise(Alarm alarm)
    {
        Counts.Alarms++;

        // Alarms must not crowd advisories out of the queue.
        if (link.HasRoom)
        {
            board.Note("alarm: " + alarm.Detail + " [" + alarm.Kind + "]");
            link.Send(new Message(Topics.UnitAlarm(unit), alarm.ToJson(unit, board.Clock.NowMs)));
        }
    }

    public void Record(Crossing crossing)
    {
        Counts.Crossings++;
        link.Send(new Message(Topics.UnitCrossing(unit), crossing.Payload));
    }

    private static Message MessageOf(Advisory advisory) =>
        new(advisory.Topic, advisory.Payload) { ExpiresMs = advisory.ExpiresMs };
}
