using Headway.Calibration.Screening;

namespace Headway.Calibration.OwnerRecords;

/// <summary>
/// What an owner's record says of a structure that has no analysis of its own (docs/owner-record.md). It has either a
/// <see cref="Refusal"/>, or else a rating with known or bounded spans.
/// </summary>
internal sealed record OwnerRecord
{
    /// <summary>Whether it is known to be open to legal loads, with no posting.</summary>
    public bool IsOpen
    {
        get => field && Refusal?.IsRestriction != true;
        init;
    }

    /// <summary>End to end; null if it is not known.</summary>
    public double? LengthFt { get; init; }

    /// <summary>Why it has no allowances. Legal trucks still get the ordinary gap if it is open.</summary>
    public Refusal? Refusal { get; init; }

    /// <summary>Whether the owner gave its spans, which makes its basis <c>rated</c>.</summary>
    public bool IsFromSheet { get; init; }

    public RatingLevel Level { get; init; }

    public OwnerRating? Rating { get; init; }

    /// <summary>The operating factor of a bridge file or a sheet, which outlives a refusal. Null if none was given.</summary>
    public double? StatedOperating { get; init; }

    /// <summary>From the owner's sheet; null for an inventory row.</summary>
    public KnownSpans? Spans { get; init; }

    /// <summary>From an inventory row; null for the owner's sheet.</summary>
    public SpanBounds? Bounds { get; init; }

    /// <summary>Whether a structure of bounded spans has, or may have, more than one.</summary>
    public bool HasPiers { get; init; }

    /// <summary>What the reliability rule takes from the row; null where that rule does not apply.</summary>
    public RecordedBridge? Screened { get; init; }

    /// <summary>
    /// Whether a blanket assumption that structures are open may cover one of this operating factor. Under a half, no
    /// legal truck could be let on without a posting.
    /// </summary>
    public static bool MayBeAssumedOpen(double? operatingFactor) => operatingFactor is not < 0.5;

    /// <summary>The record under a blanket assumption that structures are open, which leaves a weak one as it was.</summary>
    public OwnerRecord AssumedOpen()
    {
        // A file may say only that its rating is low, and then it may be as low as any.
        bool isLowByUnknownAmount = StatedOperating == null && Refusal?.Cause == Refusal.LowRating;
        return this with { IsOpen = IsOpen || (MayBeAssumedOpen(StatedOperating) && !isLowByUnknownAmount) };
    }

    /// <summary>The record with no allowances, for this reason.</summary>
    public OwnerRecord Refused(Refusal refusal) =>
        new()
        {
            IsOpen = IsOpen,
            LengthFt = LengthFt,
            Level = Level,
            IsFromSheet = IsFromSheet,
            StatedOperating = StatedOperating,
            Refusal = refusal,
        };

    /// <summary>The record with these spans.</summary>
    public OwnerRecord With(KnownSpans known) =>
        this with
        {
            Spans = known.BoundsInstead == null ? known : null,
            Bounds = known.BoundsInstead,
            HasPiers = known.SpansFt.Count > 1,
            IsFromSheet = true,
            LengthFt = Math.Max(LengthFt ?? 0, known.LengthFt),
        };

    /// <summary>The record with this rating, or with no allowances if it falls short at the operating level.</summary>
    public OwnerRecord Rated(OwnerRating rating)
    {
        if (rating.Shortfall is Refusal shortfall)
        {
            return Refused(shortfall);
        }

        return rating.Operating is < 1 and double factor
            ? Refused(new(Refusal.LowRating, $"the operating factor is {Math.Floor(100 * factor) / 100:0.00}, under 1"))
            : this with
            {
                Rating = rating,
            };
    }
}
