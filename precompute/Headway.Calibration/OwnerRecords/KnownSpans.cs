using Headway.Calibration.Screening;

namespace Headway.Calibration.OwnerRecords;

/// <summary>The spans of a structure, in order, as its owner gives them.</summary>
/// <param name="IsContinuous">Whether they are all continuous, or all simple. Null if that is not known: both are checked.</param>
internal sealed record KnownSpans(IReadOnlyList<double> SpansFt, bool? IsContinuous)
{
    public const int MostSpans = 200;

    /// <summary>A bundle holds no structure that is shorter than the least headway.</summary>
    public const double LeastSpanFt = 6;

    // A continuous beam of more spans, or of more length, would take minutes to tabulate. Stand-ins cover it.
    private const int MostContinuous = 12;
    private const double MostContinuousFt = 2000;

    public double LengthFt => SpansFt.Sum();

    public bool MayBeContinuous => SpansFt.Count > 1 && IsContinuous != false;

    public bool MayBeSimple => SpansFt.Count == 1 || IsContinuous != true;

    /// <summary>Bounds to use in their place, if they are too many or too long to solve as one beam.</summary>
    public SpanBounds? BoundsInstead =>
        MayBeContinuous && (SpansFt.Count > MostContinuous || LengthFt > MostContinuousFt)
            ? new(SpanBounds.LeastSpanFt, Math.Max(SpanBounds.LeastSpanFt, SpansFt.Max()), LengthFt, SpansFt.Count)
            : null;
}
