using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Workings;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Girders.Steel;

/// <summary>Steel I-girders, simple or continuous, built unshored (LRFD 6.10).</summary>
public sealed class SteelGirder : Girder
{
    private readonly Beam bare;
    private readonly Dictionary<Position, Regions<CompositeSection>> sections;

    public SteelGirder(Framing framing, Regions<SteelSection> steel, double modularRatio)
        : base(
            Compose(framing, steel, modularRatio, Position.Interior)
                .ToBeam(framing.SpansFt, s => (s.Steel.DeckIsCracked ? s.Bare : s.ShortTerm).InertiaIn4)
        )
    {
        Framing = framing;
        bare = steel.ToBeam(framing.SpansFt, section => section.Properties.InertiaIn4);
        sections = framing.Positions.ToDictionary(
            position => position,
            position => Compose(framing, steel, modularRatio, position)
        );
    }

    public Framing Framing { get; }

    public override Basis Basis => Basis.Girder;

    public override Material Material => Material.Steel;

    public override IEnumerable<string> Unchecked =>
        Framing.Unchecked(StiffnessesKgIn4).Append("shear connectors, stiffeners and splices");

    public override IEnumerable<string> Warnings =>
        Framing
            .Warnings(StiffnessesKgIn4)
            .Concat(
                from section in sections.Values.SelectMany(regions => regions.Values)
                from warning in new[]
                {
                    section.Steel.IsComposite && !section.IsDuctile && !IsContinuous
                        ? "a section fails the ductility limit of LRFD 6.10.7.3, so it is held to first yield"
                        : null,
                    section.Steel.WebSlenderness > 150
                        ? "a web is more slender than the limit of 150 in LRFD 6.10.2.1; any longitudinal stiffener gets no credit"
                        : null,
                    new[] { section.Steel.TopFlange, section.Steel.BottomFlange }.Any(f => f.WidthIn > 24 * f.HeightIn)
                        ? "a flange is more slender than the limit of LRFD 6.10.2.2"
                        : null,
                }
                where warning != null
                select warning
            );

    public override IEnumerable<double> ChangesFt =>
        [.. First.StepsFt, EndPanelFt(0), Beam.LengthFt - EndPanelFt(Beam.LengthFt)];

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
        let whole = Blank(position, effect, section, dead)
        from check in effect.IsShear
            ? [Shear(whole, section.Steel)]
            : new SteelFlexure(whole, section, Nearby(section, effect.XFt), IsContinuous).Checks()
        select check;

    internal override void Show(Workbook book)
    {
        Framing.Show(book);
        foreach (Position position in Framing.Positions)
        {
            foreach (CompositeSection section in sections[position].Values)
            {
                Show(book, position, section);
            }
        }
    }

    /// <summary>Writes down one section. Stretches that differ only in their stiffeners or bracing share its sheets.</summary>
    internal void Show(Workbook book, Position position, CompositeSection section)
    {
        static SteelSection Shape(CompositeSection of) =>
            of.Steel with
            {
                StiffenerSpacingIn = null,
                UnbracedLengthIn = 0,
                MomentGradient = 1,
                DeckIsCracked = false,
            };
        string extent = First.Extent(other => Shape(other) == Shape(section));
        section.Steel.Show(book.Open(Topic.Section, $"Steel section, {extent}"));
        Worksheet sheet = Framing.Deck.ShowWidth(
            book.Open(
                Topic.Section,
                position,
                $"{(section.Steel.IsComposite ? "composite" : "noncomposite")}, {extent}"
            ),
            position
        );
        section.Show(sheet);
        DeadKlf(position, section, sheet);
    }

    private static Regions<CompositeSection> Compose(
        Framing framing,
        Regions<SteelSection> steel,
        double modularRatio,
        Position position
    ) =>
        steel.Select(section => new CompositeSection(
            section,
            framing.Deck,
            framing.Deck.WidthIn(position),
            modularRatio
        ));

    private Check Blank(Position position, LoadEffect effect, CompositeSection section, DeadLoad dead) =>
        new(
            LimitState.StrengthI,
            effect,
            0,
            Resistance.SteelMoment,
            dead,
            Framing.Deck.For(position, effect, section.StiffnessKgIn4)
        )
        {
            Position = position,
            Working = book =>
            {
                Show(book, position, section);
                Framing.Deck.For(position, effect.IsShear, effect.SpanFt, section.StiffnessKgIn4, book);
                ShowLoads(book.Loads(position, effect), position, effect, dead);
            },
        };

    private Check Shear(Check whole, SteelSection steel)
    {
        const double HairFt = 1e-6;
        bool endPanel =
            whole.Effect.XFt <= EndPanelFt(0) + HairFt
            || whole.Effect.XFt >= Beam.LengthFt - EndPanelFt(Beam.LengthFt) - HairFt;
        return whole.WithCapacity(book => steel.ShearKip(endPanel, book?.Capacity)) with
        {
            Resistance = Resistance.SteelShear,
            Part = "web",
        };
    }

    // The braces' places are not given, so any section within an unbraced length may share one with this.
    private IEnumerable<SteelSection> Nearby(CompositeSection section, double xFt) =>
        First.Around(xFt, section.Steel.UnbracedLengthIn / Units.InchesPerFoot).Select(other => other.Steel);

    private double EndPanelFt(double endFt) =>
        (First.Within(endFt).Steel.StiffenerSpacingIn ?? 0) / Units.InchesPerFoot;

    private DeadLoad DeadKlf(Position position, CompositeSection section, Worksheet? sheet = null) =>
        Framing.DeadKlf(position, section.Steel.WeightKlf, section.Steel.TopFlange.WidthIn, 0, sheet);

    // The bare steel carries itself and the wet deck, with its own stiffness.
    private DeadLoad Dead(Position position, LoadEffect effect)
    {
        Curve line = effect.LineOn(bare);
        double OnBareSteel(Func<DeadLoad, double> part) =>
            sections[position]
                .Integrate(line, SupportsFt.Append(effect.XFt), section => part(DeadKlf(position, section)));
        return Framing.AddedKlf[position].Times(0, effect.PerUniformKlf) with
        {
            Girder = OnBareSteel(klf => klf.Girder),
            Noncomposite = OnBareSteel(klf => klf.Noncomposite),
        };
    }

    private void ShowLoads(Worksheet sheet, Position position, LoadEffect effect, DeadLoad dead)
    {
        Regions<CompositeSection> regions = sections[position];
        (Curve line, Formula area) = (effect.LineOn(bare), sheet.Area(effect));
        Formula OnBareSteel(int part)
        {
            double Klf(CompositeSection section) => DeadKlf(position, section).Part(part);
            double AreaUnder(double klf) =>
                regions.Integrate(line, SupportsFt.Append(effect.XFt), section => Klf(section) == klf ? 1 : 0);
            return Formula
                .Sum(regions.Values.Select(Klf).Distinct().Select(klf => Formula.Of($"{klf} × {AreaUnder(klf)}")))
                .Called($"Σ w_{(part == 0 ? "g" : "1")} × (area of the bare steel's influence line under it)");
        }

        sheet.Effects(effect, dead, part =>
            part < 2 ? OnBareSteel(part) : $"{Framing.AddedKlf[position].Term("w", part)} × {area}"
        );
    }
}
