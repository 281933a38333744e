using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>Reinforced-concrete T-beams, cast with the deck on falsework, so that the whole section carries all load.</summary>
/// <param name="stem">The part below the deck.</param>
/// <param name="serviceStressRatio">The part of their yield stress that the bars may reach in Service I.</param>
public sealed class TBeamGirder(
    Framing framing,
    Plate stem,
    Regions<Reinforcement> reinforcement,
    double supportFaceFt,
    double serviceStressRatio
) : ConcreteGirder(framing, reinforcement, supportFaceFt)
{
    public override Material Material => Material.Reinforced;

    protected override double TotalDepthIn => stem.HeightIn + Framing.Deck.StructuralIn;

    protected override double StiffnessKgIn4 => Framing.Deck.StiffnessKg(stem.From(0), stem.HeightIn, 1);

    protected override CompressionZone Soffit => new(stem, stem.WidthIn, Framing.Deck.FcKsi);

    protected override (double RigidityKipIn2, double WeightKlf)? Midspan =>
        (
            Framing.Deck.ModulusKsi * stem.From(0).With(Top(Position.Interior).Flange.From(stem.HeightIn)).InertiaIn4,
            DeadKlf(Framing.Positions.First()).Nominal
        );

    internal override void Show(Workbook book)
    {
        base.Show(book);
        book.Open(Topic.Input, "Stem")
            .Given("Width", "b_w", stem.WidthIn, "in")
            .Given("Depth below the deck", "d", stem.HeightIn, "in");
    }

    internal override void ShowSection(Workbook book, Position position)
    {
        Worksheet sheet = Framing.Deck.ShowWidth(book.Open(Topic.Section, position, "stem and deck"), position);
        SectionProperties bare = stem.From(0);
        sheet
            .Add("", "Total depth", "h", $"{stem.HeightIn:d} + {Framing.Deck.StructuralIn:t_s}", TotalDepthIn, "in")
            .Add("", "Stem: area", "A_g", $"{stem.WidthIn:b_w} × {stem.HeightIn:d}", bare.AreaIn2, "in²")
            .Add("", "Its centroid", "y_g", $"{stem.HeightIn:d}/2", bare.CentroidIn, "in")
            .Add(
                "",
                "Its moment of inertia",
                "I_g",
                $"{stem.WidthIn:b_w} × {stem.HeightIn:d}^3/12",
                bare.InertiaIn4,
                "in⁴"
            );
        Framing.Deck.StiffnessKg(bare, stem.HeightIn, 1, sheet);
        DeadKlf(position, sheet);
    }

    internal override void ShowLoads(Workbook book, Position position, LoadEffect effect)
    {
        Worksheet sheet = book.Loads(position, effect);
        Formula area = sheet.Area(effect);
        sheet.Effects(effect, Dead(position, effect), DeadKlf(position), area, area);
    }

    protected override DeadLoad Dead(Position position, LoadEffect effect) =>
        DeadKlf(position).Times(effect.PerUniformKlf, effect.PerUniformKlf);

    protected override (IEnumerable<Check> Checks, TensionSide Side) Sagging(Check moment, Reinforcement steel) =>
        Bending(
            moment,
            Top(moment.Position),
            steel.Bottom,
            TotalDepthIn - (steel.Bottom?.CentroidIn ?? TotalDepthIn),
            "bottom bars"
        );

    protected override (IEnumerable<Check> Checks, TensionSide Side) Hogging(Check moment, Reinforcement steel) =>
        Bending(moment, Soffit, steel.Deck, steel.Deck?.CentroidIn ?? 0, "deck bars");

    protected override Check Shear(
        Check shear,
        Stirrups stirrups,
        IEnumerable<(Check Moment, TensionSide Side)> moments
    ) =>
        new ConcreteWeb(stem.WidthIn, Framing.Deck.FcKsi, stirrups).Complete(
            shear with
            {
                Resistance = Resistance.ReinforcedShear,
            },
            moments,
            orSimplified: true
        );

    // The stem is cast in place, so it scatters like the deck and not like a factory-made girder.
    private DeadLoad DeadKlf(Position position, Worksheet? sheet = null)
    {
        double stemKlf = stem.AreaIn2 * Framing.Deck.UnitWeightKcf / 144;
        sheet?.Add(
            "3.5.1",
            "Weight of the stem",
            "w_st",
            $"{stem.AreaIn2:A_g} × {Framing.Deck.UnitWeightKcf:γ_d}/144",
            stemKlf,
            "kip/ft"
        );
        return Framing.DeadKlf(position, 0, 0, stemKlf, sheet);
    }

    private (IEnumerable<Check> Checks, TensionSide Side) Bending(
        Check moment,
        CompressionZone zone,
        Bars? bars,
        double depthIn,
        string part
    )
    {
        (IEnumerable<Check> strength, TensionSide side) = WithBars(moment, zone, bars, depthIn, part);
        return (bars == null ? strength : strength.Append(Service(moment, zone, bars, depthIn, part, null)), side);
    }

    private Check Service(Check moment, CompressionZone zone, Bars bars, double depthIn, string part, Workbook? book)
    {
        Worksheet? sheet = book?.Open(
            Topic.Loads,
            moment.Position,
            $"stress in the {part} under {Workbook.Name(moment.Effect)}"
        );
        double ratio = Bars.ModulusKsi / Framing.Deck.ModulusKsi;
        sheet?.Add(
            "5.6.1",
            "Modular ratio of the bars",
            "n",
            $"{Bars.ModulusKsi:E_s}/{Framing.Deck.ModulusKsi:E_cd}",
            ratio
        );
        double perKipFt = zone.BarKsiPerKipFt(bars, depthIn, ratio, sheet);
        var service = new Check(
            LimitState.ServiceI,
            moment.Effect,
            serviceStressRatio * bars.FyKsi,
            null,
            moment.Dead.Times(perKipFt, perKipFt),
            moment.Distribution,
            perKipFt
        )
        {
            Position = moment.Position,
            Part = part,
            Working = moment.Working + (again => Service(moment, zone, bars, depthIn, part, again)),
        };
        sheet?.Stresses(service, moment.Dead, $"{perKipFt:s_L}", $"{perKipFt:s_L}");
        book?.Capacity.Add(
            "MBE 6A.5.4.2.2b",
            "Bar stress limit",
            "R_n",
            $"{serviceStressRatio} × {bars.FyKsi:f_y}",
            service.Capacity,
            "ksi"
        );
        return service;
    }
}
