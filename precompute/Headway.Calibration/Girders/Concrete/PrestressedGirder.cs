using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Workings;
using Headway.Structures;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>Pretensioned I-girders. They carry their own weight and the deck as simple spans, and later loads as one continuous beam.</summary>
/// <param name="strands">For each span.</param>
public sealed class PrestressedGirder(
    Framing framing,
    Precast precast,
    IReadOnlyList<Strands> strands,
    LossModel model,
    Regions<Reinforcement> reinforcement,
    double supportFaceFt
) : ConcreteGirder(framing, reinforcement, supportFaceFt)
{
    /// <summary>Service I holds the strands elastic by limiting the moment to this part of Mn (Manual for Bridge Evaluation, C6A.5.4.2.2b).</summary>
    private const double ServiceShare = 0.75;

    public override Material Material => Material.Prestressed;

    public override IEnumerable<string> Unchecked =>
        base
            .Unchecked.Append("concrete compression and interface shear")
            .Concat(IsContinuous ? ["restraint moments and positive-moment connections at the piers"] : []);

    public override IEnumerable<double> ChangesFt =>
        base.ChangesFt.Concat(
            from span in Enumerable.Range(0, strands.Count)
            from fromEndFt in strands[span].Groups.SelectMany(g => new[] { g.HarpFt, g.DebondedFt }).Where(ft => ft > 0)
            from xFt in new[] { EndsFt(span).Left + fromEndFt, EndsFt(span).Right - fromEndFt }
            select xFt
        );

    protected override double TotalDepthIn => precast.Shape.DepthIn + Framing.Deck.HaunchIn + Framing.Deck.StructuralIn;

    protected override double StiffnessKgIn4 => StiffnessKg(null);

    protected override CompressionZone Soffit => new(precast.Shape.BottomFlange, precast.Shape.WebIn, precast.FcKsi);

    protected override (double RigidityKipIn2, double WeightKlf)? Midspan =>
        (
            precast.ModulusKsi * precast.Composite(Framing.Deck, Position.Interior).InertiaIn4,
            DeadKlf(Framing.Positions.First()).Nominal
        );

    /// <summary>The losses at the middle of a span.</summary>
    public Losses MidspanLosses(Position position, int span) => MidspanLosses(position, span, null);

    internal override void Show(Workbook book)
    {
        base.Show(book);
        book.Open(Topic.Input, "Deck").Given("Strength when first loaded", "f'_ci", Framing.Deck.FciKsi, "ksi");
        precast.Show(book.Open(Topic.Input, "Precast girder"));
        for (int span = 0; span < strands.Count; span++)
        {
            strands[span].Show(book.Open(Topic.Input, IsContinuous ? $"Strands of span {span + 1}" : "Strands"));
        }

        model.Show(book);
    }

    internal override void ShowSection(Workbook book, Position position)
    {
        Deck deck = Framing.Deck;
        Worksheet sheet = deck.ShowWidth(book.Open(Topic.Section, position, "composite section"), position)
            .Add(
                "",
                "Total depth",
                "h",
                $"{precast.Shape.DepthIn:d} + {deck.HaunchIn:h_h} + {deck.StructuralIn:t_s}",
                TotalDepthIn,
                "in"
            );
        precast.Composite(deck, position, sheet);
        StiffnessKg(sheet);
        DeadKlf(position, sheet);
    }

    internal override void ShowLoads(Workbook book, Position position, LoadEffect effect)
    {
        Worksheet sheet = book.Loads(position, effect);
        (double left, double right) = BearingInsetsFt(effect.Section.Span);
        sheet.Effects(
            effect,
            Dead(position, effect),
            DeadKlf(position),
            sheet.SimpleArea(effect, left, right),
            sheet.Area(effect)
        );
    }

    protected override (double Left, double Right) BearingInsetsFt(int span) =>
        (span == 0 ? 0 : precast.PierBearingFt, span == strands.Count - 1 ? 0 : precast.PierBearingFt);

    protected override DeadLoad Dead(Position position, LoadEffect effect)
    {
        (double left, double right) = BearingInsetsFt(effect.Section.Span);
        return DeadKlf(position).Times(effect.PerSimpleSpanKlf(left, right), effect.PerUniformKlf);
    }

    protected override (IEnumerable<Check> Checks, TensionSide Side) Sagging(Check moment, Reinforcement steel)
    {
        int span = moment.Effect.Section.Span;
        StrandFlexure Flexure(Workbook? book) =>
            new(
                strands[span],
                Top(moment.Position),
                TotalDepthIn,
                FromEndFt(moment.Effect),
                EffectiveKsi(moment, book),
                book?.Open(
                    Topic.Capacity,
                    moment.Position,
                    $"strand stress at failure{(IsContinuous ? $", span {span + 1}" : "")}"
                ),
                book?.Open(Topic.Capacity, moment.Position, $"resistance to {Workbook.Name(moment.Effect)}")
            );
        StrandFlexure flexure = Flexure(null);
        TensionSide side = flexure.Side(null) with
        {
            Working = book => Flexure(book).Side(TensionSide.Sheet(book, moment)),
        };

        // Beside a pier, positive moment passes through the connection between the girders, which is not modelled.
        (double from, double to) = ShearRangeFt(span);
        bool besidePier =
            (span > 0 && moment.Effect.XFt < from - 1e-6)
            || (span < strands.Count - 1 && moment.Effect.XFt > to + 1e-6);
        Check strength = moment with
        {
            Capacity = flexure.MomentKipFt,
            Resistance = Resistance.PrestressedMoment,
            Part = "strands",
            Working = moment.Working + (book => Flexure(book)),
        };
        Check service = strength.WithCapacity(book => ServiceKipFt(flexure.MomentKipFt, book)) with
        {
            LimitState = LimitState.ServiceI,
            Factors = LoadFactors.For(LimitState.ServiceI),
            Resistance = null,
        };
        return (besidePier ? [] : [strength, service, Tension(moment, null)], side);
    }

    protected override (IEnumerable<Check> Checks, TensionSide Side) Hogging(Check moment, Reinforcement steel)
    {
        (IEnumerable<Check> checks, TensionSide bars) = base.Hogging(moment, steel);
        (Strands own, double fromEndFt) = (strands[moment.Effect.Section.Span], FromEndFt(moment.Effect));
        TensionSide WithStrands(Worksheet? sheet)
        {
            double lockedInKip = StrandFlexure.LockedInKip(
                own,
                fromEndFt,
                group => group.HeightIn(fromEndFt) >= TotalDepthIn / 2,
                sheet
            );
            double stiffnessKip = bars.StiffnessKip + (Strands.ModulusKsi * lockedInKip / own.FpuKsi);
            sheet?.Add(
                "5.7.3.4.2",
                "Stiffness with those strands",
                "EA",
                $"{bars.StiffnessKip:EA of the bars} + {Strands.ModulusKsi:E_p} × {lockedInKip:P_o}/{own.FpuKsi:f_pu}",
                stiffnessKip,
                "kip"
            );
            return bars with { LockedInKip = lockedInKip, StiffnessKip = stiffnessKip };
        }

        return (
            checks,
            WithStrands(null) with
            {
                Working = bars.Working + (book => WithStrands(TensionSide.Sheet(book, moment))),
            }
        );
    }

    protected override Check Shear(
        Check shear,
        Stirrups stirrups,
        IEnumerable<(Check Moment, TensionSide Side)> moments
    )
    {
        var web = new ConcreteWeb(precast.Shape.WebIn, precast.FcKsi, stirrups, StrandShearKip(shear, null));
        return web.Complete(
            shear with
            {
                Resistance = Resistance.PrestressedShear,
                Working = shear.Working + (book => StrandShearKip(shear, book)),
            },
            moments,
            orSimplified: false
        );
    }

    private static double ServiceKipFt(double nominalKipFt, Workbook? book)
    {
        double kipFt = ServiceShare * nominalKipFt;
        book?.Capacity.Add(
            "MBE C6A.5.4.2.2b",
            "Moment at which the strands stay elastic",
            "R_n",
            $"{ServiceShare} × {nominalKipFt:M_n}",
            kipFt,
            "kip-ft"
        );
        return kipFt;
    }

    private double StrandShearKip(Check shear, Workbook? book)
    {
        (Strands own, double fromEndFt, double fpeKsi) = (
            strands[shear.Effect.Section.Span],
            FromEndFt(shear.Effect),
            EffectiveKsi(shear, book)
        );
        (double left, double right) = EndsFt(shear.Effect.Section.Span);
        int sense = shear.Effect.Sign * (shear.Effect.XFt < (left + right) / 2 ? 1 : -1);
        double kip =
            fpeKsi
            * own.Groups.Sum(group => group.AreaIn2 * own.Transferred(group, fromEndFt) * group.Rise(fromEndFt))
            * sense;
        if (book != null)
        {
            Formula lift = Formula.Sum(
                from harped in own.Groups
                where harped.Rise(fromEndFt) != 0
                let rise = Formula.Of($"({harped.EndCentroidIn:y_end} − {harped.CentroidIn:y_mid})")
                select Formula.Of(
                    $"{own.Transferred(harped, fromEndFt):κ} × {harped.AreaIn2:A_1} × {rise}/√({rise}^2 + (12 × {harped.HarpFt:l_harp})^2)"
                )
            );
            book.Capacity.Add(
                "5.7.3.3",
                "Lift of the sloping strands, against this shear",
                "V_p",
                $"{(sense < 0 ? "−" : "")}{fpeKsi:f_pe} × {lift}",
                kip,
                "kip"
            );
        }

        return kip;
    }

    // Service III at the bottom fibre, with the losses of this section.
    private Check Tension(Check moment, Workbook? book)
    {
        (Strands own, double fromEndFt) = (strands[moment.Effect.Section.Span], FromEndFt(moment.Effect));
        (Losses losses, double area, double centroid) = LossesAt(
            moment.Position,
            moment.Effect,
            group => Math.Max(1e-6, own.Transferred(group, fromEndFt)),
            moment.Dead,
            book
        );
        Check tension = BottomFibre.Check(
            moment,
            precast,
            precast.Composite(Framing.Deck, moment.Position),
            model,
            (area, centroid, own.FpiKsi),
            losses,
            book
        );
        return tension with { Working = moment.Working + (again => Tension(moment, again)) };
    }

    private Losses MidspanLosses(Position position, int span, Workbook? book)
    {
        var middle = new LoadEffect(Beam, new Section(span, 0.5), EffectKind.PositiveMoment);
        return LossesAt(position, middle, _ => 1, Dead(position, middle), book).Losses;
    }

    private (Losses Losses, double AreaIn2, double CentroidIn) LossesAt(
        Position position,
        LoadEffect moment,
        Func<StrandGroup, double> share,
        DeadLoad dead,
        Workbook? book
    )
    {
        if (book != null)
        {
            ShowLoads(book, position, moment);
        }

        Strands own = strands[moment.Section.Span];
        Worksheet? sheet = book?.Open(
            Topic.Losses,
            position,
            $"at {moment.XFt:0.##} ft{(moment.Section.Fraction == 0.5 ? ", midspan" : "")}"
        );
        (double area, double centroid) = own.Sum(FromEndFt(moment), share, sheet, "Strands", "ps");
        var losses = new Losses(precast, Framing.Deck, position, model, area, centroid, own.FpiKsi, dead, sheet);
        sheet?.Add(
            "",
            "Effective prestress",
            "f_pe",
            $"{own.FpiKsi:f_pi} − {losses.Net:Δf_pT}",
            own.FpiKsi - losses.Net,
            "ksi"
        );
        return (losses, area, centroid);
    }

    private double EffectiveKsi(Check check, Workbook? book) =>
        strands[check.Effect.Section.Span].FpiKsi - MidspanLosses(check.Position, check.Effect.Section.Span, book).Net;

    private double StiffnessKg(Worksheet? sheet) =>
        Framing.Deck.StiffnessKg(
            precast.Shape.Properties,
            precast.Shape.DepthIn,
            precast.ModulusKsi / Framing.Deck.ModulusKsi,
            sheet
        );

    private DeadLoad DeadKlf(Position position, Worksheet? sheet = null)
    {
        double girderKlf = precast.Shape.Properties.AreaIn2 * precast.UnitWeightKcf / 144;
        sheet?.Add(
            "3.5.1",
            "Own weight",
            "w_g",
            $"{precast.Shape.Properties.AreaIn2:A_g} × {precast.UnitWeightKcf:γ_g}/144",
            girderKlf,
            "kip/ft"
        );
        return Framing.DeadKlf(position, girderKlf, precast.Shape.TopFlangeIn, 0, sheet);
    }

    private (double Left, double Right) EndsFt(int span) =>
        (
            Beam.PositionFt(new(span, 0)) + BearingInsetsFt(span).Left - precast.EndFt,
            Beam.PositionFt(new(span, 1)) - BearingInsetsFt(span).Right + precast.EndFt
        );

    private double FromEndFt(LoadEffect effect) =>
        Math.Max(
            0,
            Math.Min(effect.XFt - EndsFt(effect.Section.Span).Left, EndsFt(effect.Section.Span).Right - effect.XFt)
        );
}
