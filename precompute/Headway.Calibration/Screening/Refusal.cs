namespace Headway.Calibration.Screening;

/// <summary>Why a row gets no headway.</summary>
/// <param name="Cause">One of a few phrases, by which rows are counted.</param>
/// <param name="Detail">The item and its value.</param>
public sealed record Refusal(string Cause, string Detail)
{
    public const string Damaged = "damaged row",
        Missing = "missing item",
        Placeholder = "placeholder rating",
        NotAnalysed = "rating not from an analysis",
        LongSpan = "span too long";

    internal const string Critical = "critical condition";
    internal const string Poor = "poor condition";
    internal const string LowRating = "low rating";

    /// <summary>For a structure whose owner's own file or sheet says so.</summary>
    internal static Refusal SaidByOwner { get; } = new("posted", "its owner says that it is not open to legal loads");

    /// <summary>Whether the structure may not be fit for legal loads, so that no truck has an answer.</summary>
    internal bool IsRestriction => Cause is "closed" or "posted" or "shored or temporary" or Critical;

    /// <summary>Whether an open structure with this cause still has an answer for legal trucks.</summary>
    internal bool LeavesOrdinaryGap =>
        !IsRestriction && Cause is not (Damaged or "route under the structure" or "carries no highway");

    /// <summary>Whether it is a girder bridge in use, for which a full analysis could give the answer.</summary>
    public bool AnalysisWouldHelp => Cause is Missing or Placeholder or NotAnalysed or LongSpan or LowRating;

    public override string ToString() => $"{Cause}: {Detail}";
}
