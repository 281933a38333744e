using Headway.Calibration.Girders;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Precompute.Inventories;

namespace Headway.Cli.Screen;

/// <summary>One row's result.</summary>
/// <param name="Girder">A <see cref="RecordGirder"/>, or a <see cref="ScreeningGirder"/> under the reliability rule alone.</param>
/// <param name="Headway">Null if the verdict is unknown.</param>
/// <param name="Reason">Why it is unknown or a stop.</param>
internal sealed record ScreenedRow(InventoryEntry Entry, Girder Girder, ScreenedHeadway? Headway, string? Reason)
{
    public required int[] Cases { get; init; }

    /// <summary>Null for a culvert, or where no span is known.</summary>
    public DesignRatios? Ratios { get; init; }

    /// <summary>1 for the row that most deserves a full analysis; null where one would add nothing.</summary>
    public int? Rank { get; init; }

    public OwnerRecord? Record => (Girder as RecordGirder)?.Record;

    /// <summary>Why it has no allowances, or null if it has some.</summary>
    public Refusal? Refusal => Record?.Refusal;

    /// <summary>The load and the factor that are credited; null if none is.</summary>
    public (RatingLoad Load, double Factor)? Rating =>
        Girder switch
        {
            ScreeningGirder { Recorded: var recorded } => (recorded.Load, recorded.Factor),
            RecordGirder { Credit: RecordCredit credit } => (Record!.Rating!.Load, credit.Factor),
            _ => null,
        };

    public double Score =>
        Refusal != null
            ? Priority.Score(Entry.Row, null, Refusal, Cases.Length > 0)
            : Priority.Score(Entry.Row, Headway ?? new(null, "", double.PositiveInfinity), null, Cases.Length > 0);

    public Verdict Verdict => Headway?.Verdict ?? Verdict.Unknown;

    /// <summary>One of a few phrases, by which unknown rows are counted.</summary>
    public string WhyUnknown =>
        Record switch
        {
            { Refusal: not null, IsOpen: true } => "open to legal trucks only",
            { Refusal: Refusal refusal } => refusal.Cause,
            _ => "not known to be open",
        };

    /// <summary>The longest span. A culvert's length says nothing of it.</summary>
    public double? SpanFt =>
        Record?.Spans?.SpansFt.Max() ?? (Entry.Row.IsCulvert ? Entry.Row.LongestSpanFt : Entry.Row.WorstSpanFt);

    /// <summary>Whether <see cref="SpanFt"/> is only the longest that the length allows.</summary>
    public bool HasGuessedSpan => SpanFt != null && Record?.Spans == null && Entry.Row.LongestSpanFt is not > 0;

    public IEnumerable<string> Notes =>
        new[]
        {
            Entry.HasLostNumber ? "a spreadsheet has rounded the structure number" : null,
            Entry.Place == null && !Entry.IsUnread ? "no usable position" : null,
            Headway != null && Entry.Row.Status == null && Record?.IsOpen != true
                ? "it may be closed or posted: the file has no item 41"
                : null,
            Headway != null && Refusal != null ? $"only legal trucks have an answer; {Refusal}" : null,
            HasGuessedSpan ? "span_ft is the longest that the length allows" : null,
            Cases.Any(number => number != 7) && Entry.Row.DesignLoad == null ? "cases are for any design load" : null,
            Entry.Row.Material is 3 or 4 && SpanFt >= ConcernCases.FatigueFromFt && !Cases.Contains(7)
                ? "fatigue may matter, though it is not in case 7"
                : null,
        }.OfType<string>();

    /// <summary>What its headway does not cover.</summary>
    public IEnumerable<string> Unchecked =>
        Girder switch
        {
            _ when Headway == null => [],
            ScreeningGirder => [.. ScreeningGirder.NotCovered, "fatigue", "deck, bearings and substructure"],
            _ => Girder.Unchecked,
        };
}
