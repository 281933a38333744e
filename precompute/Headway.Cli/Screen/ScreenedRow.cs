using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Precompute.Inventories;

namespace Headway.Cli.Screen;

/// <summary>One row's result: a headway, or else a refusal.</summary>
/// <param name="Ratios">Null for a culvert, or where no span is known.</param>
internal sealed record ScreenedRow(
    InventoryEntry Entry,
    RecordedBridge? Bridge,
    ScreenedHeadway? Headway,
    Refusal? Refusal,
    int[] Cases,
    DesignRatios? Ratios
)
{
    /// <summary>1 for the row that most deserves a full analysis; null where one would add nothing.</summary>
    public int? Rank { get; init; }

    public double Score => Priority.Score(Entry.Row, Headway, Refusal, Cases.Length > 0);

    public Verdict Verdict => Headway?.Verdict ?? Verdict.Unknown;

    /// <summary>A culvert's length says nothing of its span.</summary>
    public double? SpanFt => Entry.Row.IsCulvert ? Entry.Row.LongestSpanFt : Entry.Row.WorstSpanFt;

    public string? Reason =>
        Refusal?.ToString()
        ?? (
            Verdict == Verdict.Stop
                ? "the recorded rating does not clear one truck alone: it needs a full analysis or a permit"
                : null
        );

    public IEnumerable<string> Notes =>
        new[]
        {
            Entry.HasLostNumber ? "a spreadsheet has rounded the structure number" : null,
            Entry.Place == null && !Entry.IsUnread ? "no usable position" : null,
            Headway != null && Entry.Row.Status == null ? "it may be closed or posted: the file has no item 41" : null,
            SpanFt != null && Entry.Row.LongestSpanFt is not > 0
                ? "span_ft is the longest that the length allows"
                : null,
            Cases.Any(number => number != 7) && Entry.Row.DesignLoad == null ? "cases are for any design load" : null,
            Entry.Row.Material is 3 or 4 && SpanFt >= ConcernCases.FatigueFromFt && !Cases.Contains(7)
                ? "fatigue may matter, though it is not in case 7"
                : null,
        }.OfType<string>();
}
