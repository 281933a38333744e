using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>Reinforced-concrete T-beams, cast with the deck on falsework, so that the whole section carries all load.</summary>
/// <param name="stem">The part below the deck.</param>
/// <param name="serviceStressRatio">The part of their yield stress that the bars may reach in Service I.</param>
public sealed class TBeamGirder(Framing framing, Plate stem, Regions<Reinforcement> reinforcement, double supportFaceFt, double serviceStressRatio)
    : ConcreteGirder(framing, reinforcement, supportFaceFt)
{
    public override Material Material => Material.Reinforced;

    protected override double TotalDepthIn => stem.HeightIn + Framing.Deck.StructuralIn;

    protected override double StiffnessKgIn4 => Framing.Deck.StiffnessKg(stem.From(0), stem.HeightIn, 1);

    protected override CompressionZone Soffit => new(stem, stem.WidthIn, Framing.Deck.FcKsi);

    protected override (double RigidityKipIn2, double WeightKlf)? Midspan =>
        (Framing.Deck.ModulusKsi * stem.From(0).With(Top(Position.Interior).Flange.From(stem.HeightIn)).InertiaIn4, DeadKlf(Framing.Positions.First()).Nominal);

    protected override DeadLoad Dead(Position position, LoadEffect effect) => DeadKlf(position).Times(effect.PerUniformKlf, effect.PerUniformKlf);

    protected override (IEnumerable<Check> Checks, TensionSide Side) Sagging(Check moment, Reinforcement steel) =>
        Bending(moment, Top(moment.Position), steel.Bottom, TotalDepthIn - (steel.Bottom?.CentroidIn ?? TotalDepthIn), "bottom bars");

    protected override (IEnumerable<Check> Checks, TensionSide Side) Hogging(Check moment, Reinforcement steel) =>
        Bending(moment, Soffit, steel.Deck, steel.Deck?.CentroidIn ?? 0, "deck bars");

    protected override Check Shear(Check shear, Stirrups stirrups, IEnumerable<(Check Moment, TensionSide Side)> moments) =>
        new ConcreteWeb(stem.WidthIn, Framing.Deck.FcKsi, stirrups).Complete(shear with { Resistance = Resistance.ReinforcedShear }, moments, orSimplified: true);

    // The stem is cast in place, so it scatters like the deck and not like a factory-made girder.
    private DeadLoad DeadKlf(Position position)
    {
        DeadLoad klf = Framing.DeadKlf(position, 0, 0);
        return klf with { Noncomposite = klf.Noncomposite + (stem.AreaIn2 * Framing.Deck.UnitWeightKcf / 144) };
    }

    private (IEnumerable<Check> Checks, TensionSide Side) Bending(Check moment, CompressionZone zone, Bars? bars, double depthIn, string part)
    {
        (IEnumerable<Check> strength, TensionSide side) = WithBars(moment, zone, bars, depthIn, part);
        if (bars == null)
        {
            return (strength, side);
        }

        double perKipFt = zone.BarKsiPerKipFt(bars, depthIn, Bars.ModulusKsi / Framing.Deck.ModulusKsi);
        var service = new Check(LimitState.ServiceI, moment.Effect, serviceStressRatio * bars.FyKsi, null, moment.Dead.Times(perKipFt, perKipFt), moment.Distribution, perKipFt);
        return (strength.Append(service with { Position = moment.Position, Part = part }), side);
    }
}
