using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;
using Headway.Calibration.Screening;
using Headway.Calibration.Workings;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>
/// A structure known only by its owner's record. Its checks lie on its own spans if those are known, and otherwise on
/// stand-ins. Its beam only tells a unit how long it is, and how far apart trucks can load it together.
/// </summary>
internal sealed class RecordGirder : Girder
{
    // Trucks that keep the structure's length and this much more cross it one at a time.
    private const double ClearanceFt = 10;

    private readonly Lazy<RecordLine[]> lines;

    public RecordGirder(OwnerRecord record, LegalLoads legal)
        : base(Outline(record, legal))
    {
        (Record, GivenLegal) = (record, legal);
        Legal = legal.WithHaulingVehicles(record.Rating?.LegalFactors.Keys ?? []);
        Credit = record.Refusal == null ? new RecordCredit(record, Legal) : null;
        lines = new(FindLines);
    }

    public OwnerRecord Record { get; }

    /// <summary>What its owner counts as legal anywhere.</summary>
    public LegalLoads GivenLegal { get; }

    /// <summary>What is legal on this structure.</summary>
    public LegalLoads Legal { get; }

    /// <summary>Null if the record gives no allowances.</summary>
    public RecordCredit? Credit { get; }

    /// <summary>Structures of like bounds get the same array.</summary>
    public RecordLine[] Lines => lines.Value;

    /// <summary>Whether a longer truck may load it harder than a shorter one.</summary>
    public bool MayBeContinuous => Record.Spans?.MayBeContinuous ?? Record.Bounds?.ContinuousSpans > 1;

    /// <summary>The most that legal trucks are asked to keep; null unless it is known to be open to them.</summary>
    public double? OrdinaryGapFt =>
        Record.IsOpen ? Math.Min(Legal.OrdinaryGapFt, Record.LengthFt + ClearanceFt ?? double.MaxValue) : null;

    /// <summary>The last step of every answer.</summary>
    public LegalRule Rule =>
        new(
            Legal.Limits,
            isRecord: true,
            OrdinaryGapFt is double gapFt ? Units.CeilingDm(gapFt) : Answer.NoHeadway,
            Record is { IsOpen: false, Level: not RatingLevel.Reliability, Refusal.LeavesOrdinaryGap: true }
                ? $"{Record.Refusal}; legal trucks would get the ordinary gap if it were known to be open to them"
                : Record.Refusal?.ToString()
        );

    /// <summary>Equal for structures that have the same tables and the same place in a bundle.</summary>
    public string Key =>
        $"{Credit?.Key} {Record.Refusal} {OrdinaryGapFt} {Basis} {Record.Bounds} {Record.HasPiers} "
        + $"{Record.Spans?.IsContinuous} {string.Join(',', Beam.SpansFt)} {Legal.LimitsKey}";

    public override Basis Basis => Record.IsFromSheet ? Basis.Rated : Basis.Screening;

    // Nothing that is checked depends on it, unless the reliability rule applies.
    public override Material Material => Record.Screened?.Material ?? Material.Reinforced;

    public override IEnumerable<string> Unchecked => RecordCaveats.Unchecked(this);

    public override IEnumerable<string> Warnings => RecordCaveats.Warnings(Record);

    /// <summary>A check for each source that gives a line's allowance in some traffic case.</summary>
    public IEnumerable<Check> Checks => Lines.SelectMany(line => Credit!.ChecksOn(line));

    internal override bool HasCapacities => false;

    public override IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects) => [];

    // A structure with no allowances may be of any type, so the rule for girders says nothing of it.
    internal override double Frequency(Worksheet? sheet) =>
        Credit == null ? 0 : EmpiricalHz(Record.Bounds?.LongestFt ?? Beam.SpansFt.Max(), sheet);

    internal override void Show(Workbook book) => RecordCaveats.ShowInputs(this, book);

    private static Beam Outline(OwnerRecord record, LegalLoads legal) =>
        record switch
        {
            { Spans: KnownSpans known } => Beam.FromSpans([.. known.SpansFt]),
            { Bounds: SpanBounds bounds } => ScreeningGirder.Outline(bounds),
            _ => Beam.FromSpans([
                Math.Clamp(record.LengthFt ?? legal.OrdinaryGapFt, SpanBounds.LeastSpanFt, SpanBounds.MostLengthFt),
            ]),
        };

    private RecordLine[] FindLines() =>
        (Credit, Record.Spans) switch
        {
            (null, _) => [],
            (_, KnownSpans known) => OwnLines.Of(known, Credit),
            _ => Ladder.For(Record.Bounds!.Value, Record.HasPiers),
        };
}
