using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;
using Headway.Calibration.Workings;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Screening;

/// <summary>
/// A bridge known only by its inventory row. Its checks lie on <see cref="StandIns"/>. Its own beam has no checked
/// section: it tells a unit how long the bridge is, and how far apart trucks can load it together.
/// </summary>
public sealed class ScreeningGirder(RecordedBridge recorded) : Girder(Outline(recorded.Spans))
{
    private const int MostOutlineSpans = 200;

    /// <summary>What no screening result covers.</summary>
    public static IReadOnlyList<string> NotCovered { get; } =
    [
        "any girder or limit state that the recorded rating left out",
        "postings and changes that the inventory row does not show",
        "skew",
    ];

    public RecordedBridge Recorded => recorded;

    public override Basis Basis => Basis.Screening;

    public override Material Material => recorded.Material;

    public override IEnumerable<string> Unchecked => NotCovered;

    public override IEnumerable<string> Warnings =>
        ["it is known only by its inventory row; a full analysis usually allows more"];

    public IEnumerable<Check> Checks =>
        from standIn in StandIns.For(recorded.Spans)
        from material in recorded.Materials
        from limitState in WeakestGirder.LimitStates(material, standIn.Effect.Kind)
        select new Check(limitState, standIn.Effect, 0, null, default, default)
        {
            Screened = traffic => standIn.Allowance(recorded, material, limitState, traffic),
            WorkingScreened = (traffic, book) => standIn.Show(recorded, material, limitState, traffic, book),
        };

    internal override bool HasCapacities => false;

    public override IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects) => [];

    internal override double Frequency(Worksheet? sheet) => EmpiricalHz(recorded.Spans.LongestFt, sheet);

    internal override void Show(Workbook book)
    {
        string approaches = recorded.ApproachMaterial is Material other
            ? $", with {other.ToString().ToLowerInvariant()} approach spans"
            : "";
        book.Open(Topic.Input, $"From the inventory{approaches}")
            .Given(
                $"Inventory rating factor, for {(recorded.Load == RatingLoad.Hl93 ? "HL-93" : "HS20")}",
                "RF_rec",
                recorded.Factor
            )
            .Given("Length of the bridge", "L_all", recorded.Spans.LengthFt, "ft")
            .Given("Shortest that a span may be", "L_min", recorded.Spans.ShortestFt, "ft")
            .Given("Longest span", "L_max", recorded.Spans.LongestFt, "ft")
            .Given("Most spans that may be continuous", "n_cont", recorded.Spans.ContinuousSpans);
    }

    // Tables take a beam of one span to be simple, so a continuous bridge gets at least two.
    internal static Beam Outline(SpanBounds spans)
    {
        if (spans.LengthFt <= 2 * spans.LongestFt)
        {
            return Beam.FromSpans(
                spans.ContinuousSpans == 1 ? [spans.LengthFt] : [spans.LengthFt / 2, spans.LengthFt / 2]
            );
        }

        int whole = Math.Min(MostOutlineSpans, (int)Math.Ceiling(Math.Round(spans.LengthFt / spans.LongestFt, 6)) - 1);
        return Beam.FromSpans([
            .. Enumerable.Repeat(spans.LongestFt, whole),
            spans.LengthFt - (whole * spans.LongestFt),
        ]);
    }
}
