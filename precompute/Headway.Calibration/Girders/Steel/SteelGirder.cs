using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Girders.Steel;

/// <summary>Steel I-girders, simple or continuous, built unshored (LRFD 6.10).</summary>
public sealed class SteelGirder : Girder
{
    private readonly Beam bare;
    private readonly Dictionary<Position, Regions<CompositeSection>> sections;

    public SteelGirder(Framing framing, Regions<SteelSection> steel, double modularRatio)
        : base(Compose(framing, steel, modularRatio, Position.Interior).ToBeam(framing.SpansFt, s => (s.Steel.DeckIsCracked ? s.Bare : s.ShortTerm).InertiaIn4))
    {
        Framing = framing;
        bare = steel.ToBeam(framing.SpansFt, section => section.Properties.InertiaIn4);
        sections = framing.Positions.ToDictionary(position => position, position => Compose(framing, steel, modularRatio, position));
    }

    public Framing Framing { get; }

    public override Basis Basis => Basis.Girder;

    public override Material Material => Material.Steel;

    public override IEnumerable<string> Unchecked => Framing.Unchecked(StiffnessesKgIn4).Append("shear connectors, stiffeners and splices");

    public override IEnumerable<string> Warnings => Framing.Warnings(StiffnessesKgIn4).Concat(
        from section in sections.Values.SelectMany(regions => regions.Values)
        from warning in new[]
        {
            section.Steel.IsComposite && !section.IsDuctile && !IsContinuous ? "a section fails the ductility limit of LRFD 6.10.7.3, so it is held to first yield" : null,
            section.Steel.WebSlenderness > 150 ? "a web is more slender than the limit of 150 in LRFD 6.10.2.1; any longitudinal stiffener gets no credit" : null,
            new[] { section.Steel.TopFlange, section.Steel.BottomFlange }.Any(f => f.WidthIn > 24 * f.HeightIn) ? "a flange is more slender than the limit of LRFD 6.10.2.2" : null,
        }
        where warning != null
        select warning);

    public override IEnumerable<double> ChangesFt => [.. First.StepsFt, EndPanelFt(0), Beam.LengthFt - EndPanelFt(Beam.LengthFt)];

    protected override (double RigidityKipIn2, double WeightKlf)? Midspan =>
        (SteelSection.ModulusKsi * Middle.ShortTerm.InertiaIn4, DeadKlf(Framing.Positions.First(), Middle).Nominal);

    private IEnumerable<double> StiffnessesKgIn4 => First.Values.Select(section => section.StiffnessKgIn4);

    private CompositeSection Middle => First.Within(Beam.LengthFt / 2);

    private Regions<CompositeSection> First => sections[Framing.Positions.First()];

    /// <summary>The section at a distance from the left end, or both at a change.</summary>
    public IEnumerable<CompositeSection> SectionsAt(Position position, double xFt) => sections[position].At(xFt);

    public override IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects) =>
        from effect in effects
        from position in Framing.Positions
        let dead = Dead(position, effect)
        from section in SectionsAt(position, effect.XFt)
        let whole = new Check(LimitState.StrengthI, effect, 0, Resistance.SteelMoment, dead, Framing.Deck.For(position, effect, section.StiffnessKgIn4)) { Position = position }
        from check in effect.IsShear ? [Shear(whole, section.Steel)] : SteelFlexure.Checks(whole, section, Nearby(section, effect.XFt), IsContinuous)
        select check;

    private static Regions<CompositeSection> Compose(Framing framing, Regions<SteelSection> steel, double modularRatio, Position position) =>
        steel.Select(section => new CompositeSection(section, framing.Deck, framing.Deck.WidthIn(position), modularRatio));

    private Check Shear(Check whole, SteelSection steel)
    {
        const double HairFt = 1e-6;
        bool endPanel = whole.Effect.XFt <= EndPanelFt(0) + HairFt || whole.Effect.XFt >= Beam.LengthFt - EndPanelFt(Beam.LengthFt) - HairFt;
        return whole with { Capacity = steel.ShearKip(endPanel), Resistance = Resistance.SteelShear, Part = "web" };
    }

    // The braces' places are not given, so any section within an unbraced length may share one with this.
    private IEnumerable<SteelSection> Nearby(CompositeSection section, double xFt) =>
        First.Around(xFt, section.Steel.UnbracedLengthIn / Units.InchesPerFoot).Select(other => other.Steel);

    private double EndPanelFt(double endFt) => (First.Within(endFt).Steel.StiffenerSpacingIn ?? 0) / Units.InchesPerFoot;

    private DeadLoad DeadKlf(Position position, CompositeSection section) => Framing.DeadKlf(position, section.Steel.WeightKlf, section.Steel.TopFlange.WidthIn);

    // The bare steel carries itself and the wet deck, with its own stiffness.
    private DeadLoad Dead(Position position, LoadEffect effect)
    {
        Curve line = effect.LineOn(bare);
        double OnBareSteel(Func<DeadLoad, double> part) => sections[position].Integrate(line, SupportsFt.Append(effect.XFt), section => part(DeadKlf(position, section)));
        return Framing.AddedKlf[position].Times(0, effect.PerUniformKlf) with { Girder = OnBareSteel(klf => klf.Girder), Noncomposite = OnBareSteel(klf => klf.Noncomposite) };
    }
}
