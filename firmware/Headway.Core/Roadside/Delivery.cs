using Headway.Core.Text;

namespace Headway.Core.Roadside;

/// <summary>The advice that one platoon has for one bridge: whether it has answered, and the alarms that it has raised there.</summary>
internal sealed class Delivery
{
    public const int RepeatMs = 2000;
    public const int AnswerWithinMs = 10_000;

    private const long Answered = long.MaxValue;

    private readonly string platoon;
    private readonly string bridge;
    private readonly IPublisher publisher;
    private string raised = "";
    private long sentMs;
    private long waitingSinceMs = Answered;

    // The first advisory that asked what the latest does. An ack of any since then answers the advice.
    private long adviceSeq;
    private bool hasAnswered;

    public Delivery(string platoon, string bridge, IPublisher publisher, Advisory first)
    {
        this.platoon = platoon;
        this.bridge = bridge;
        this.publisher = publisher;
        Told = first;
        adviceSeq = first.Seq;
    }

    public Advisory Told { get; private set; }

    /// <summary>When the latest advisory expires, by the steady clock.</summary>
    public long ExpiresMs { get; private set; }

    /// <summary>The least gap that the platoon reported on the bridge.</summary>
    public int KeptDm { get; set; } = Convoy.NotKnown;

    /// <param name="lifeMs">For how long the advisory holds.</param>
    public void Sent(Advisory advisory, long lifeMs, long nowMs)
    {
        if (!Told.Answer.AsksTheSameAs(advisory.Answer))
        {
            adviceSeq = advisory.Seq;
            hasAnswered = false;
        }

        waitingSinceMs = waitingSinceMs == Answered ? nowMs : waitingSinceMs;
        Told = advisory;
        ExpiresMs = nowMs + lifeMs;
        sentMs = nowMs;
    }

    /// <summary>An ack of advice that has since changed counts for nothing.</summary>
    public void Acknowledge(long seq, bool accepted, long nowMs)
    {
        if (seq < adviceSeq || seq > Told.Seq)
        {
            return;
        }

        waitingSinceMs = seq == Told.Seq || waitingSinceMs == Answered ? Answered : nowMs;
        hasAnswered = true;
        RaiseOnce("refused", accepted ? null : "the platoon did not accept its advisory");
    }

    /// <summary>Repeats what is unanswered.</summary>
    public void Tick(long nowMs, long wallMs)
    {
        if (waitingSinceMs == Answered)
        {
            return;
        }

        bool isOverdue = nowMs - waitingSinceMs >= AnswerWithinMs;
        RaiseOnce("unanswered", isOverdue ? "the platoon has not acknowledged its advisory for 10 s" : null);

        // Once the unit's clock has been set, the advisory's own times are wrong.
        bool isClockSet = Told.ExpiresMs - wallMs != ExpiresMs - nowMs;
        if (nowMs - sentMs >= RepeatMs && !isClockSet)
        {
            sentMs = nowMs;
            publisher.Repeat(Told);
        }
    }

    /// <summary>Notes that the platoon was seen to cross.</summary>
    public void Crossed() =>
        RaiseOnce(
            "unanswered",
            waitingSinceMs != Answered && !hasAnswered ? "the platoon crossed without acknowledging its advisory" : null
        );

    /// <param name="detail">Null if there is nothing to raise.</param>
    public void RaiseOnce(string kind, string? detail)
    {
        if (detail != null && !Strings.Has(raised, kind))
        {
            raised += kind + " ";
            publisher.Raise(new Alarm(kind, platoon, bridge, detail));
        }
    }
}
