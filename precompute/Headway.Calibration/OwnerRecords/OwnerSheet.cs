using Headway.Calibration.Screening;

namespace Headway.Calibration.OwnerRecords;

/// <summary>What an owner says of one structure, in a bridge file or a row of a ratings sheet. What it leaves unsaid is null.</summary>
internal sealed record OwnerSheet
{
    /// <summary>The types that a line beam represents.</summary>
    public static readonly string[] BeamTypes = ["girder", "slab", "box-beam", "tee-beam"];

    /// <summary>Those, and then the types on which only legal trucks have an answer.</summary>
    public static readonly string[] Types =
    [
        .. BeamTypes,
        "culvert",
        "truss",
        "arch",
        "frame",
        "cable",
        "movable",
        "other",
    ];

    public OwnerRating? Rating { get; init; }

    /// <summary>Whether the design load was HS20 or more.</summary>
    public bool? DesignedForLane { get; init; }

    public KnownSpans? Spans { get; init; }

    /// <summary>One of <see cref="Types"/>.</summary>
    public string? Type { get; init; }

    /// <summary>Whether it is open to legal loads, with no posting.</summary>
    public bool? IsOpen { get; init; }

    /// <summary>Why no truck has an answer, or null.</summary>
    public Refusal? Restriction => IsOpen == false ? Refusal.SaidByOwner : Rating?.Shortfall;

    /// <summary>Why its type or its spans rule allowances out, or null if they do not.</summary>
    public Refusal? NotABeam =>
        this switch
        {
            { Type: string type } when !BeamTypes.Contains(type) => new(
                type,
                "a line beam does not represent this type"
            ),
            { Spans: KnownSpans known } when known.SpansFt.Max() > Ladder.MostSpanFt => new(
                Refusal.LongSpan,
                $"a span is {known.SpansFt.Max():0} ft, and the method ends at {Ladder.MostSpanFt} ft"
            ),
            _ => null,
        };

    /// <summary>The record of a structure that has no inventory row.</summary>
    /// <param name="assumeOpen">Whether it counts as open where the sheet does not say.</param>
    public OwnerRecord ToRecord(RatingLevel level, bool assumeOpen)
    {
        var record = new OwnerRecord
        {
            Level = level,
            IsOpen = IsOpen ?? (assumeOpen && OwnerRecord.MayBeAssumedOpen(Rating?.Operating)),
            StatedOperating = Rating?.Operating,
            LengthFt = Spans?.LengthFt,
            IsFromSheet = Spans != null,
        };
        Refusal? refusal = this switch
        {
            { Restriction: Refusal restriction } => restriction,
            { NotABeam: Refusal notABeam } => notABeam,
            { Spans: null } => new(Refusal.Missing, "the spans"),
            { Rating: null } => new(Refusal.Missing, "a rating factor"),
            _ => null,
        };
        return refusal != null
            ? record.Refused(refusal)
            : record.With(Spans!).Rated(Rating! with { DesignedForLane = DesignedForLane == true });
    }
}
