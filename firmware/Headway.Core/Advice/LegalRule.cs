using Headway.Core.Vehicles;

namespace Headway.Core.Advice;

/// <summary>
/// The last step of every answer for a bridge, on the desk and in a unit: what follows from its trucks being legal
/// (docs/owner-record.md, "The ordinary gap"). It allocates nothing. Immutable.
/// </summary>
public sealed class LegalRule
{
    /// <summary>What governs when legal trucks need keep only the distance that the law asks of any trucks.</summary>
    public const string OrdinaryGap = "ordinary-gap";

    private const string MixedStop =
        "one truck alone could not be cleared, and not every truck is legal: one that is over the limits needs the owner's permit";

    private const string LegalStop =
        "one truck alone is over the allowance, although it is legal: ask the bridge's owner";

    private const string LegalTableStop =
        "one truck alone is too heavy for the table, although it is legal: ask for an exact check, or ask the bridge's owner";

    private const string NotKnownOpen =
        "one of these legal trucks could not be cleared alone, and the record does not show that the structure is open to legal loads";

    private const string HeavyCompany =
        "one of these legal trucks could not be cleared alone, and a truck that is over the legal limits may share the structure";

    private readonly string? overLimits;

    /// <param name="isRecord">Whether the allowances come from the owner's record, and not from an analysis.</param>
    /// <param name="gapDm">The ordinary gap, or <see cref="Answer.NoHeadway"/> if the bridge has none.</param>
    /// <param name="noAllowance">Why the bridge has no allowances, or null if it has some.</param>
    public LegalRule(LegalLimits limits, bool isRecord, int gapDm, string? noAllowance)
    {
        Limits = limits;
        IsRecord = isRecord;
        GapDm = gapDm;
        NoAllowance = noAllowance;
        overLimits =
            noAllowance == null || gapDm == Answer.NoHeadway
                ? noAllowance
                : "a truck is over the legal limits, and only legal trucks have an answer here; " + noAllowance;
    }

    public LegalLimits Limits { get; }

    /// <summary>Whether the allowances come from the owner's record. They then say too little to stop a legal truck.</summary>
    public bool IsRecord { get; }

    /// <summary>The most that legal trucks are asked to keep, or <see cref="Answer.NoHeadway"/>.</summary>
    public int GapDm { get; }

    /// <summary>Why the bridge has no allowances, or null if it has some.</summary>
    public string? NoAllowance { get; }

    /// <summary>Turns what the allowances say into the answer.</summary>
    /// <param name="trucks">None is null or in doubt.</param>
    /// <param name="companyIsLegal">Whether every other truck that may share the bridge is legal.</param>
    /// <param name="answer">What the allowances say. It is not read if the bridge has none.</param>
    public void Apply(Truck?[] trucks, bool companyIsLegal, Answer answer)
    {
        if (NoAllowance != null)
        {
            answer.Unknown(overLimits!);
        }

        bool wasExact = answer.IsExact;
        bool hasGap = GapDm != Answer.NoHeadway;
        bool mayShorten = hasGap && (answer.HeadwayDm == Answer.NoHeadway || answer.HeadwayDm > GapDm);
        if (!mayShorten && answer.Verdict != Verdict.Stop)
        {
            return;
        }

        int legal = Limits.CountLegal(trucks);
        if (legal == trucks.Length && hasGap && companyIsLegal)
        {
            answer.Keep(trucks.Length == 1 ? Answer.LeastHeadwayDm : GapDm, OrdinaryGap);
        }
        else if (answer.Verdict == Verdict.Stop && legal >= (IsRecord ? 1 : trucks.Length))
        {
            Reword(answer, legal == trucks.Length);
        }

        answer.IsExact = wasExact;
    }

    // A legal truck needs no permit, so a stop must not say that it does. On a record, any of the legal trucks may be the one that is over.
    private void Reword(Answer stop, bool allLegal)
    {
        if (!allLegal)
        {
            stop.Stop(stop.Governs!, MixedStop);
        }
        else if (IsRecord)
        {
            stop.Unknown(GapDm == Answer.NoHeadway ? NotKnownOpen : HeavyCompany);
        }
        else
        {
            stop.Stop(stop.Governs!, stop.IsExact ? LegalStop : LegalTableStop);
        }
    }
}
