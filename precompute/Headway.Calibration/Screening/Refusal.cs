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

    /// <summary>Whether it is a girder bridge in use, for which a full analysis could give the answer.</summary>
    public bool AnalysisWouldHelp => Cause is Missing or Placeholder or NotAnalysed or LongSpan;

    public override string ToString() => $"{Cause}: {Detail}";
}
