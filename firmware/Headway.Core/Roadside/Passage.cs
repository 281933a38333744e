using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>
/// What a unit remembers of one platoon until it has crossed one bridge: its measured weights, and whether it has
/// answered. It outlasts the platoon's silences, so falling silent does not shed a weighing.
/// </summary>
internal sealed class Passage(string id, string bridge, Adviser adviser)
{
    public const int RepeatMs = 2000;
    public const int AnswerWithinMs = 10_000;

    private const long Answered = long.MaxValue;

    private string raised = "";
    private long sentMs;
    private long waitingSinceMs = Answered;

    // The first advisory that asked what the latest does. An ack of any since then answers the advice.
    private long adviceSeq;
    private bool hasAnswered;
    private int keptDm = Convoy.NotKnown;
    private Platoon? declared;

    public string Id { get; } = id;

    public Approach? Latest { get; set; }

    public Match? Weighed { get; set; }

    public Advisory? Told { get; private set; }

    /// <summary>Whether its latest status had it going elsewhere.</summary>
    public bool HasTurnedAway { get; set; }

    public void Sent(Advisory advisory, long nowMs)
    {
        adviceSeq = Told != null && Told.Answer.AsksTheSameAs(advisory.Answer) ? adviceSeq : advisory.Seq;
        hasAnswered &= adviceSeq != advisory.Seq;
        waitingSinceMs = waitingSinceMs == Answered ? nowMs : waitingSinceMs;
        Told = advisory;
        sentMs = nowMs;
    }

    /// <summary>An ack of advice that has since changed counts for nothing.</summary>
    public void Acknowledge(long seq, bool accepted, long nowMs)
    {
        if (Told == null || seq < adviceSeq || seq > Told.Seq)
        {
            return;
        }

        waitingSinceMs = seq == Told.Seq || waitingSinceMs == Answered ? Answered : nowMs;
        hasAnswered = true;
        RaiseOnce("refused", accepted ? null : "the platoon did not accept its advisory");
    }

    public void Tick(long nowMs)
    {
        if (Told != null && waitingSinceMs != Answered && !HasTurnedAway)
        {
            RaiseOnce(
                "unanswered",
                nowMs - waitingSinceMs >= AnswerWithinMs
                    ? "the platoon has not acknowledged its advisory for 10 s"
                    : null
            );
            if (nowMs < Told.ExpiresMs && (nowMs - sentMs >= RepeatMs || nowMs < sentMs))
            {
                sentMs = nowMs;
                adviser.Publisher.Repeat(Told);
            }
        }
    }

    /// <summary>Compares what the platoon now says with what was measured and what it was told.</summary>
    public void Observe(Approach approach, BridgeTable table)
    {
        declared = approach.Status.Platoon ?? declared;
        RaiseOnce("under-declared", declared == null ? null : Weighed?.UnderDeclared(declared.Trucks));

        // The bridge's location may be any point of it.
        double leadM = approach.LeadM(approach.Fix.TimeMs),
            lengthM = table.LengthDm / 10.0;
        if (Told != null && leadM <= lengthM && leadM >= -(lengthM + approach.ShortestM))
        {
            int gapDm = approach.MayBePlatoon ? approach.Fix.HeadwayDm : PlatoonStatus.NotGiven;
            keptDm = gapDm != PlatoonStatus.NotGiven && (keptDm == Convoy.NotKnown || gapDm < keptDm) ? gapDm : keptDm;
            RaiseOnce(
                "too-close",
                gapDm != PlatoonStatus.NotGiven && gapDm < Told.Answer.HeadwayDm
                    ? "the platoon reports "
                        + Metres(gapDm)
                        + " on the bridge, and was advised "
                        + Metres(Told.Answer.HeadwayDm)
                    : null
            );
            RaiseOnce(
                "stop-ignored",
                Told.Answer.Verdict == Verdict.Stop ? "the platoon is on the bridge, and was advised to stop" : null
            );
        }
    }

    /// <param name="seen">Whether it reported from beyond the bridge.</param>
    public void End(BridgeTable table, bool seen, long nowMs)
    {
        if (Told == null)
        {
            return;
        }

        adviser.Sign.Release(Told.Topic);
        if (HasTurnedAway)
        {
            return;
        }

        // Two platoons in one group share its trucks, and only the first one's record lists them.
        Convoy convoy =
            Weighed != null && Weighed.Group.Owner == this
                ? Weighed.Group.ToConvoy(Id)
                : new Convoy(
                    Id,
                    Weighed != null ? new Truck?[0]
                        : declared == null ? new Truck?[1]
                        : declared.Trucks,
                    declared == null ? WeightSource.Declared : declared.WeightSource
                );

        // The gaps at the WIM site are from before the advice, so they say nothing of those on the bridge.
        convoy.GapsDm = new int[convoy.Trucks.Length];
        for (int i = 0; i < convoy.GapsDm.Length; i++)
        {
            convoy.GapsDm[i] = keptDm;
        }

        RaiseOnce(
            "unanswered",
            seen && waitingSinceMs != Answered && !hasAnswered
                ? "the platoon crossed without acknowledging its advisory"
                : null
        );
        adviser.Record(table, convoy, Told, seen, nowMs);
    }

    private static string Metres(int dm) => (dm / 10).ToString() + "." + (dm % 10).ToString() + " m";

    private void RaiseOnce(string kind, string? detail)
    {
        if (detail != null && !Strings.Has(raised, kind))
        {
            raised += kind + " ";
            adviser.Publisher.Raise(new Alarm(kind, Id, bridge, detail));
        }
    }
}
