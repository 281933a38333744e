using Headway.Calibration.Screening;

namespace Headway.Calibration.OwnerRecords;

/// <summary>The spans of a structure, in order, as its owner gives them.</summary>
/// <param name="IsContinuous">Whether they are all continuous, or all simple. Null if that is not known: both are checked.</param>
internal sealed record KnownSpans(IReadOnlyList<double> SpansFt, bool? IsContinuous)
{
    public const int MostSpans = 200;

    /// <summary>A bundle holds no structure that is shorter than the least headway.</summary>
    public const double LeastSpanFt = 6;

    // More continuous spans than this are left to stand-ins.
    private const int MostContinuous = 12;

    public double LengthFt => SpansFt.Sum();

    public bool MayBeContinuous => SpansFt.Count > 1 && IsContinuous != false;

    public bool MayBeSimple => SpansFt.Count == 1 || IsContinuous != true;

    /// <summary>Bounds to use in their place, if there are too many to solve as one beam.</summary>
    public SpanBounds? BoundsInstead =>
        MayBeContinuous && SpansFt.Count > MostContinuous
            ? new(SpanBounds.LeastSpanFt, Math.Max(SpanBounds.LeastSpanFt, SpansFt.Max()), LengthFt, SpansFt.Count)
            : null;
}
