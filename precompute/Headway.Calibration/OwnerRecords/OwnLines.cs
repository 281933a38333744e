using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>The influence lines of known spans: sections chosen as for any girder, and each pier's reaction.</summary>
internal static class OwnLines
{
    public static RecordLine[] Of(KnownSpans known, RecordCredit credit) =>
        [.. known.MayBeContinuous ? Continuous(known, credit) : [], .. known.MayBeSimple ? Simple(known, credit) : []];

    private static IEnumerable<RecordLine> Continuous(KnownSpans known, RecordCredit credit)
    {
        var beam = Beam.FromSpans([.. known.SpansFt]);
        IEnumerable<RecordLine> piers = Enumerable
            .Range(0, known.SpansFt.Count - 1)
            .Select(span => LoadEffect.PierReaction(beam, span))
            .Where(RatedEffects.Includes)
            .Select(effect => new RecordLine(effect, $"at {effect.XFt:0.#} ft"));
        return Sections(beam, credit, of: "").Concat(piers);
    }

    private static IEnumerable<RecordLine> Simple(KnownSpans known, RecordCredit credit)
    {
        IReadOnlyList<double> spansFt = known.SpansFt;
        IEnumerable<RecordLine> sections =
            from spanFt in spansFt.Distinct()
            from line in Sections(
                Beam.FromSpans([spanFt]),
                credit,
                spansFt.Count == 1 ? "" : $" of a simple {spanFt:0.#}-ft span"
            )
            select line;
        IEnumerable<RecordLine> piers =
            from pair in spansFt.Zip(spansFt.Skip(1)).Distinct()
            let place = $"between simple spans of {pair.First:0.#} and {pair.Second:0.#} ft"
            select new RecordLine(LoadEffect.PierReaction(pair.First, pair.Second), place);
        return sections.Concat(piers);
    }

    /// <param name="of">Names the span, where a distance alone does not.</param>
    private static IEnumerable<RecordLine> Sections(Beam beam, RecordCredit credit, string of)
    {
        var unit = new Bridge("unit", "", new Unit(beam, credit, of), new Criteria());
        return new CheckedEffects(unit, only: null).Everywhere().Select(checks => checks[0].Line!);
    }

    // One simple span, or spans that are continuous with each other.
    private sealed class Unit(Beam beam, RecordCredit credit, string of) : Girder(beam)
    {
        public override Basis Basis => Basis.Rated;

        public override Material Material => Material.Reinforced;

        public override IEnumerable<string> Unchecked => [];

        public override IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects) =>
            effects
                .Where(RatedEffects.Includes)
                .SelectMany(effect => credit.ChecksOn(new RecordLine(effect, $"at {effect.XFt:0.#} ft{of}")));
    }
}
