using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Steel;
using Headway.Calibration.Loads;
using Headway.Calibration.Workings;
using Headway.Structures;

namespace Headway.Calibration.Fatigue;

/// <summary>Fatigue of a steel bridge's details under trucks in one lane, with nothing beside them (LRFD 6.6.1.2 and 6.10.10).</summary>
public sealed class FatigueAnalysis
{
    internal const double FatigueIFactor = 1.75;
    internal const double FatigueIIFactor = 0.80;

    private static readonly int[] Directions = [1, -1];

    private readonly Spot[] spots;
    private readonly double[] designHarms;
    private readonly double crossings;

    /// <summary>With no details listed, a connection plate is assumed where each span bends most.</summary>
    public FatigueAnalysis(Bridge bridge)
    {
        Beam beam = bridge.Girder.Beam;
        AssumesDetails = bridge.Fatigue.Details.Count == 0;
        IEnumerable<Detail> details = !AssumesDetails
            ? bridge.Fatigue.Details
            : Enumerable
                .Range(0, beam.SpansFt.Count)
                .Select(span => new Detail(beam.PositionFt(MostBent(beam, span)), Category.ConnectionPlate));
        crossings = bridge.Fatigue.Crossings(bridge.Criteria.CrossingsPerDay);
        spots =
        [
            .. details.SelectMany(detail => Plates(bridge.Girder, detail)),
            .. bridge.Fatigue.Studs.SelectMany(studs => StudRows((SteelGirder)bridge.Girder, studs)),
        ];
        designHarms = Array.ConvertAll(spots, spot => spot.WorseHarm(Hl93.FatigueTruck));
    }

    public bool AssumesDetails { get; }

    /// <summary>The section of a span with the highest ordinate of positive moment.</summary>
    public static Section MostBent(Beam beam, int span) =>
        Enumerable
            .Range(150, 201)
            .Select(step => new Section(span, step / 500.0))
            .MaxBy(section => beam.MomentLine(section).Max());

    /// <summary>A result for each detail and girder, always in the same order.</summary>
    public IEnumerable<FatigueResult> Cross(IReadOnlyList<AxleTrain> trucks, IReadOnlyList<double> gapsFt) =>
        Cross(trucks, gapsFt, null);

    /// <summary>The damage alone, in the same order, as so many crossings of the fatigue truck.</summary>
    public double[] InFatigueTrucks(AxleTrain train) =>
        [.. spots.Select((spot, i) => spot.WorseHarm(train) / designHarms[i])];

    /// <param name="bookFor">Gives the book on which to write the steps of a result whose section is known.</param>
    internal IEnumerable<FatigueResult> Cross(
        IReadOnlyList<AxleTrain> trucks,
        IReadOnlyList<double> gapsFt,
        Func<FatigueResult, Workbook>? bookFor
    )
    {
        var train = AxleTrain.Join(trucks, gapsFt);
        return spots.Select(spot => Cross(spot, train, trucks, bookFor));
    }

    private static IEnumerable<Spot> Plates(Girder girder, Detail detail)
    {
        var effect = new LoadEffect(girder.Beam, girder.Beam.SectionsAt(detail.XFt).First(), EffectKind.PositiveMoment);
        Category category = detail.Category;
        var blank = new Spot(
            Position.Interior,
            $"plate {category.Name}",
            effect,
            null,
            category.ThresholdKsi,
            n => Math.Cbrt(category.ConstantKsi3 / n),
            ksi => category.ConstantKsi3 / Math.Pow(ksi, 3)
        );
        return girder is SteelGirder steel
            ? OnEachGirder(
                steel,
                blank,
                (section, sheet) => detail.KsiPerKipFt(section, sheet, "s_det"),
                category.ShowLife
            )
            : [blank with { Name = "plate" }];
    }

    private static IEnumerable<Spot> StudRows(SteelGirder girder, Studs studs) =>
        from section in girder.Beam.SectionsAt(studs.XFt)
        let blank = new Spot(
            default,
            FatigueResult.StudName,
            new(girder.Beam, section, EffectKind.PositiveShear),
            null,
            studs.EnduranceKip,
            studs.ResistanceKip,
            studs.CyclesAt
        )
        from spot in OnEachGirder(girder, blank, studs.KipPerKip, studs.ShowLife)
        select spot;

    private static IEnumerable<Spot> OnEachGirder(
        SteelGirder girder,
        Spot blank,
        Func<CompositeSection, Worksheet?, double> perGirderEffect,
        Action<Worksheet, FatigueResult, double> showLife
    ) =>
        girder.Framing.Positions.Select(position =>
        {
            double Share(CompositeSection section) =>
                girder.Framing.Deck.For(position, blank.Effect, section.StiffnessKgIn4).Alone;
            double PerLaneEffect(CompositeSection section) =>
                Hl93.FatigueImpact * Share(section) * perGirderEffect(section, null);
            CompositeSection worse = girder.SectionsAt(position, blank.Effect.XFt).MaxBy(PerLaneEffect)!;
            void Show(Workbook book, FatigueResult result, double effectRange, double crossings)
            {
                FatigueWorking.ShowSection(book, girder, position, worse, blank.Effect.IsShear, blank.Effect.SpanFt);
                Worksheet sheet = book.Open(Topic.Fatigue);
                FatigueWorking.Show(
                    sheet,
                    result,
                    blank.Effect,
                    effectRange,
                    Share(worse),
                    perGirderEffect(worse, sheet),
                    crossings
                );
                showLife(sheet, result, crossings);
            }

            return blank with
            {
                Position = position,
                PerLaneEffect = PerLaneEffect(worse),
                Working = Show,
            };
        });

    private FatigueResult Cross(
        Spot spot,
        AxleTrain train,
        IReadOnlyList<AxleTrain> trucks,
        Func<FatigueResult, Workbook>? bookFor
    )
    {
        (int way, Cycles together) = Directions
            .Select(way => (way, Cycles: spot.Count(train, way)))
            .MaxBy(each => spot.Harm(each.Cycles));
        double harm = spot.Harm(together),
            alone = trucks.Sum(truck => spot.Harm(spot.Count(truck, way)));
        double? range = spot.PerLaneEffect * together.Range;
        var result = new FatigueResult(
            spot.Position,
            spot.Name,
            spot.Effect.XFt,
            range,
            together.Equivalent,
            range == null ? null : harm,
            harm / spot.WorseHarm(Hl93.FatigueTruck),
            harm / alone,
            spot.Endurance / (FatigueIFactor * range),
            spot.Resistance(crossings * together.Equivalent) / (FatigueIIFactor * range)
        );
        if (bookFor != null)
        {
            spot.Working?.Invoke(bookFor(result), result, together.Range, crossings);
        }

        return result;
    }

    /// <param name="PerLaneEffect">The detail's stress or force per unit of static one-lane effect; null if the section is not known.</param>
    private sealed record Spot(
        Position Position,
        string Name,
        LoadEffect Effect,
        double? PerLaneEffect,
        double Endurance,
        Func<double, double> Resistance,
        Func<double, double> CyclesAt
    )
    {
        /// <summary>Writes down a result, given its range of static effect and the crossings in the period.</summary>
        public Action<Workbook, FatigueResult, double, double>? Working { get; init; }

        public Cycles Count(AxleTrain train, int way) =>
            Cycles.Of(train, way > 0 ? Effect.SignedLine : Effect.SignedLine.Mirrored(), way * Effect.XFt);

        // The damage; or with no section, something in proportion to it.
        public double Harm(Cycles cycles) =>
            PerLaneEffect is double scale ? cycles.Equivalent / CyclesAt(scale * cycles.Range) : cycles.SumOfCubes;

        public double WorseHarm(AxleTrain train) => Directions.Max(way => Harm(Count(train, way)));
    }
}
