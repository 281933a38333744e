using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Girders;

/// <summary>An interior composite plate girder of one section on a simple span, built unshored (LRFD 6.10).</summary>
public sealed class SteelGirder : Girder
{
    private readonly SteelSection steel;
    private readonly Deck deck;

    /// <param name="addedKlf">Dead load beyond the weight of girder, deck and haunch.</param>
    public SteelGirder(double spanFt, SteelSection steel, Deck deck, double modularRatio, DeadLoad addedKlf)
        : base(Beam.FromSpans([spanFt]))
    {
        this.steel = steel;
        this.deck = deck;
        Composite = new CompositeSection(steel, deck, deck.SpacingFt * Units.InchesPerFoot, modularRatio);
        DeadKlf = addedKlf with { Girder = steel.WeightKlf, Noncomposite = addedKlf.Noncomposite + deck.WeightKlf(steel.TopFlange.WidthIn) };
        MomentDistribution = Distribution.InteriorMoment(deck.SpacingFt, spanFt, deck.StructuralIn, Composite.StiffnessKgIn4);
    }

    public CompositeSection Composite { get; }

    public DeadLoad DeadKlf { get; }

    public Distribution MomentDistribution { get; }

    public override Basis Basis => Basis.Girder;

    public override IEnumerable<string> Unchecked => ["exterior girders", "fatigue"];

    public override IEnumerable<string> Warnings => deck.DistributionWarnings(Beam.LengthFt, Composite.StiffnessKgIn4)
        .Concat(Composite.IsDuctile ? [] : ["the section fails the ductility limit of LRFD 6.10.7.3, so it is held to first yield"]);

    public override IEnumerable<double> ChangesFt => [EndPanelFt, Beam.LengthFt - EndPanelFt];

    private double EndPanelFt => (steel.StiffenerSpacingIn ?? 0) / Units.InchesPerFoot;

    public override IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects) => effects.SelectMany(e => e.IsShear ? [Shear(e)] : Flexure(e));

    private Check Shear(LoadEffect effect)
    {
        bool endPanel = Math.Min(effect.XFt, Beam.LengthFt - effect.XFt) <= EndPanelFt + 1e-6;
        return new(LimitState.StrengthI, effect, steel.ShearKip(endPanel), Resistance.SteelShear, Dead(effect), Distribution.InteriorShear(deck.SpacingFt));
    }

    private IEnumerable<Check> Flexure(LoadEffect effect)
    {
        // LRFD 6.10.4.2.2. Only a web more slender than 150 is checked for bend-buckling.
        double serviceKsi = 0.95 * steel.FyKsi;
        yield return Flange(LimitState.ServiceII, effect, top: false, serviceKsi);
        yield return Flange(LimitState.ServiceII, effect, top: true, steel.WebSlenderness > 150 ? Math.Min(serviceKsi, Composite.BendBucklingKsi) : serviceKsi);
        if (Composite.IsCompact)
        {
            yield return new(LimitState.StrengthI, effect, Composite.CompactMomentKipFt, Resistance.SteelMoment, Dead(effect), MomentDistribution);
        }
        else
        {
            yield return Flange(LimitState.StrengthI, effect, top: false, steel.FyKsi);
            yield return Flange(LimitState.StrengthI, effect, top: true, Composite.LoadShedding() * steel.FyKsi);
        }
    }

    // The stress in one flange, each load on the section that carries it.
    private Check Flange(LimitState limitState, LoadEffect effect, bool top, double limitKsi)
    {
        // Live load on a shallow girder can relieve the top flange. It then counts as all but nothing, never as a help.
        const double LeastPerKipFt = 1e-9;
        double Stress(SectionProperties section) => top ? -section.TensionPerKipFt(steel.DepthIn) : section.TensionPerKipFt(0);
        DeadLoad dead = Dead(effect).Times(Stress(Composite.Bare), Stress(Composite.LongTerm));
        return new(limitState, effect, limitKsi, Resistance.SteelMoment, dead, MomentDistribution, Math.Max(Stress(Composite.ShortTerm), LeastPerKipFt));
    }

    private DeadLoad Dead(LoadEffect effect) => DeadKlf.Times(effect.PerUniformKlf, effect.PerUniformKlf);
}
