using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Steel;
using Headway.Calibration.Loads;
using Headway.Structures;

namespace Headway.Calibration.Fatigue;

/// <summary>Fatigue of a steel bridge's details under trucks in one lane, with nothing beside them (LRFD 6.6.1.2 and 6.10.10).</summary>
public sealed class FatigueAnalysis
{
    private const double FatigueIFactor = 1.75;
    private const double FatigueIIFactor = 0.80;

    private static readonly int[] Directions = [1, -1];

    private readonly Spot[] spots;
    private readonly double crossings;

    /// <summary>With no details listed, a connection plate is assumed where each span bends most.</summary>
    public FatigueAnalysis(Bridge bridge)
    {
        Beam beam = bridge.Girder.Beam;
        AssumesDetails = bridge.Fatigue.Details.Count == 0;
        IEnumerable<Detail> details = !AssumesDetails ? bridge.Fatigue.Details
            : Enumerable.Range(0, beam.SpansFt.Count).Select(span => new Detail(beam.PositionFt(MostBent(beam, span)), Category.ConnectionPlate));
        crossings = bridge.Fatigue.Crossings(bridge.Criteria.CrossingsPerDay);
        spots = [.. details.SelectMany(detail => Plates(bridge.Girder, detail)), .. bridge.Fatigue.Studs.SelectMany(studs => StudRows((SteelGirder)bridge.Girder, studs))];
    }

    public bool AssumesDetails { get; }

    /// <summary>The section of a span with the highest ordinate of positive moment.</summary>
    public static Section MostBent(Beam beam, int span) => Enumerable.Range(150, 201).Select(step => new Section(span, step / 500.0)).MaxBy(section => beam.MomentLine(section).Max());

    /// <summary>A result for each detail and girder, always in the same order.</summary>
    public IEnumerable<FatigueResult> Cross(IReadOnlyList<AxleTrain> trucks, IReadOnlyList<double> gapsFt)
    {
        var train = AxleTrain.Join(trucks, gapsFt);
        return spots.Select(spot => Directions.Select(direction => Cross(spot, train, trucks, direction)).MaxBy(both => both.Harm).Result);
    }

    private static IEnumerable<Spot> Plates(Girder girder, Detail detail)
    {
        var effect = new LoadEffect(girder.Beam, girder.Beam.SectionsAt(detail.XFt).First(), EffectKind.PositiveMoment);
        Category category = detail.Category;
        var blank = new Spot(Position.Interior, $"plate {category.Name}", effect, null, category.ThresholdKsi, n => Math.Cbrt(category.ConstantKsi3 / n), ksi => category.ConstantKsi3 / Math.Pow(ksi, 3));
        return girder is SteelGirder steel ? OnEachGirder(steel, blank, detail.KsiPerKipFt) : [blank with { Name = "plate" }];
    }

    private static IEnumerable<Spot> StudRows(SteelGirder girder, Studs studs) =>
        from section in girder.Beam.SectionsAt(studs.XFt)
        let blank = new Spot(default, FatigueResult.StudName, new(girder.Beam, section, EffectKind.PositiveShear), null, studs.EnduranceKip, studs.ResistanceKip, studs.CyclesAt)
        from spot in OnEachGirder(girder, blank, composite => composite.ShearFlowPerKip * studs.PitchIn / studs.PerRow)
        select spot;

    private static IEnumerable<Spot> OnEachGirder(SteelGirder girder, Spot blank, Func<CompositeSection, double> perGirderEffect) =>
        girder.Framing.Positions.Select(position => blank with
        {
            Position = position,
            PerLaneEffect = girder.SectionsAt(position, blank.Effect.XFt)
                .Max(section => Hl93.FatigueImpact * girder.Framing.Deck.For(position, blank.Effect, section.StiffnessKgIn4).Alone * perGirderEffect(section)),
        });

    private (FatigueResult Result, double Harm) Cross(Spot spot, AxleTrain train, IReadOnlyList<AxleTrain> trucks, int direction)
    {
        Cycles Count(AxleTrain crossing, int way) => Cycles.Of(crossing, way > 0 ? spot.Effect.SignedLine : spot.Effect.SignedLine.Mirrored(), way * spot.Effect.XFt);
        double Harm(Cycles cycles) => spot.PerLaneEffect is double scale ? cycles.Equivalent / spot.CyclesAt(scale * cycles.Range) : cycles.SumOfCubes;
        Cycles together = Count(train, direction);
        double harm = Harm(together), design = Directions.Max(way => Harm(Count(Hl93.FatigueTruck, way)));
        double? range = spot.PerLaneEffect * together.Range;
        return (new(
            spot.Position, spot.Name, spot.Effect.XFt, range, together.Equivalent, range == null ? null : harm, harm / design, harm / trucks.Sum(truck => Harm(Count(truck, direction))),
            spot.Endurance / (FatigueIFactor * range), spot.Resistance(crossings * together.Equivalent) / (FatigueIIFactor * range)), harm);
    }

    /// <param name="PerLaneEffect">The detail's stress or force per unit of static one-lane effect; null if the section is not known.</param>
    private sealed record Spot(
        Position Position, string Name, LoadEffect Effect, double? PerLaneEffect, double Endurance, Func<double, double> Resistance, Func<double, double> CyclesAt);
}
