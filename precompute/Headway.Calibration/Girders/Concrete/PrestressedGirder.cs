using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Structures;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>Pretensioned I-girders. They carry their own weight and the deck as simple spans, and later loads as one continuous beam.</summary>
/// <param name="strands">For each span.</param>
public sealed class PrestressedGirder(Framing framing, Precast precast, IReadOnlyList<Strands> strands, LossModel model, Regions<Reinforcement> reinforcement, double supportFaceFt)
    : ConcreteGirder(framing, reinforcement, supportFaceFt)
{
    /// <summary>Service I holds the strands elastic by limiting the moment to this part of Mn (Manual for Bridge Evaluation, C6A.5.4.2.2b).</summary>
    private const double ServiceShare = 0.75;

    public override Material Material => Material.Prestressed;

    public override IEnumerable<string> Unchecked => base.Unchecked.Append("concrete compression and interface shear")
        .Concat(IsContinuous ? ["restraint moments and positive-moment connections at the piers"] : []);

    public override IEnumerable<double> ChangesFt => base.ChangesFt.Concat(
        from span in Enumerable.Range(0, strands.Count)
        from fromEndFt in strands[span].Groups.SelectMany(g => new[] { g.HarpFt, g.DebondedFt }).Where(ft => ft > 0)
        from xFt in new[] { EndsFt(span).Left + fromEndFt, EndsFt(span).Right - fromEndFt }
        select xFt);

    protected override double TotalDepthIn => precast.Shape.DepthIn + Framing.Deck.HaunchIn + Framing.Deck.StructuralIn;

    protected override double StiffnessKgIn4 => Framing.Deck.StiffnessKg(precast.Shape.Properties, precast.Shape.DepthIn, precast.ModulusKsi / Framing.Deck.ModulusKsi);

    protected override CompressionZone Soffit => new(precast.Shape.BottomFlange, precast.Shape.WebIn, precast.FcKsi);

    protected override (double RigidityKipIn2, double WeightKlf)? Midspan =>
        (precast.ModulusKsi * precast.Composite(Framing.Deck, Position.Interior).InertiaIn4, DeadKlf(Framing.Positions.First()).Nominal);

    /// <summary>The losses at the middle of a span.</summary>
    public Losses MidspanLosses(Position position, int span)
    {
        var middle = new LoadEffect(Beam, new Section(span, 0.5), EffectKind.PositiveMoment);
        (double area, double centroid) = strands[span].Sum(FromEndFt(middle), _ => 1);
        return new Losses(precast, Framing.Deck, position, model, area, centroid, strands[span].FpiKsi, Dead(position, middle));
    }

    protected override (double Left, double Right) BearingInsetsFt(int span) => (span == 0 ? 0 : precast.PierBearingFt, span == strands.Count - 1 ? 0 : precast.PierBearingFt);

    protected override DeadLoad Dead(Position position, LoadEffect effect)
    {
        (double left, double right) = BearingInsetsFt(effect.Section.Span);
        return DeadKlf(position).Times(effect.PerSimpleSpanKlf(left, right), effect.PerUniformKlf);
    }

    protected override (IEnumerable<Check> Checks, TensionSide Side) Sagging(Check moment, Reinforcement steel)
    {
        int span = moment.Effect.Section.Span;
        (Strands own, double fromEndFt, CompressionZone top) = (strands[span], FromEndFt(moment.Effect), Top(moment.Position));

        // The strands' stress at failure, and the stress block in the shear depth, are those of midspan, as in the published ratings.
        (double midArea, double midCentroid) = own.Sum(double.PositiveInfinity, _ => 1);
        double blockIn = top.WithStrands(midArea, own.FpuKsi, TotalDepthIn - midCentroid).BlockIn, fpsKsi = top.StrandKsi(own.FpuKsi, TotalDepthIn - midCentroid, blockIn);
        double fpeKsi = EffectiveKsi(moment);
        bool Low(StrandGroup group) => group.HeightIn(fromEndFt) < TotalDepthIn / 2;
        (double area, double centroid) = own.Sum(fromEndFt, group => Low(group) ? own.Developed(group, fromEndFt, fpeKsi, fpsKsi) : 0);
        double kipFt = top.WithStrands(area, own.FpuKsi, TotalDepthIn - centroid, fpsKsi).MomentKipFt;

        // Harped strands count in the shear depth wherever they are, which shortens it.
        double depthIn = TotalDepthIn - own.Sum(fromEndFt, _ => 1).CentroidIn;
        var side = new TensionSide(TensionSide.ShearDepth(depthIn, blockIn, TotalDepthIn), Strands.ModulusKsi * area, LockedInKip(own, fromEndFt, Low));

        // Beside a pier, positive moment passes through the connection between the girders, which is not modelled.
        (double from, double to) = ShearRangeFt(span);
        bool besidePier = (span > 0 && moment.Effect.XFt < from - 1e-6) || (span < strands.Count - 1 && moment.Effect.XFt > to + 1e-6);
        Check strength = moment with { Capacity = kipFt, Resistance = Resistance.PrestressedMoment, Part = "strands" };
        Check service = strength with { LimitState = LimitState.ServiceI, Factors = LoadFactors.For(LimitState.ServiceI), Capacity = ServiceShare * kipFt, Resistance = null };
        return (besidePier ? [] : [strength, service, Tension(moment, own, fromEndFt)], side);
    }

    protected override (IEnumerable<Check> Checks, TensionSide Side) Hogging(Check moment, Reinforcement steel)
    {
        (IEnumerable<Check> checks, TensionSide bars) = base.Hogging(moment, steel);
        (Strands own, double fromEndFt) = (strands[moment.Effect.Section.Span], FromEndFt(moment.Effect));
        double lockedInKip = LockedInKip(own, fromEndFt, group => group.HeightIn(fromEndFt) >= TotalDepthIn / 2);
        return (checks, bars with { LockedInKip = lockedInKip, StiffnessKip = bars.StiffnessKip + (Strands.ModulusKsi * lockedInKip / own.FpuKsi) });
    }

    protected override Check Shear(Check shear, Stirrups stirrups, IEnumerable<(Check Moment, TensionSide Side)> moments)
    {
        (Strands own, double fromEndFt) = (strands[shear.Effect.Section.Span], FromEndFt(shear.Effect));
        (double left, double right) = EndsFt(shear.Effect.Section.Span);
        double upwardKip = EffectiveKsi(shear) * own.Groups.Sum(group => group.AreaIn2 * own.Transferred(group, fromEndFt) * group.Rise(fromEndFt));
        var web = new ConcreteWeb(precast.Shape.WebIn, precast.FcKsi, stirrups, upwardKip * shear.Effect.Sign * (shear.Effect.XFt < (left + right) / 2 ? 1 : -1));
        return web.Complete(shear with { Resistance = Resistance.PrestressedShear }, moments, orSimplified: false);
    }

    private static double LockedInKip(Strands own, double fromEndFt, Func<StrandGroup, bool> inTension) =>
        0.7 * own.FpuKsi * own.Sum(fromEndFt, group => inTension(group) ? own.Transferred(group, fromEndFt) : 0).AreaIn2;

    // Service III at the bottom fibre, with the losses of this section.
    private Check Tension(Check moment, Strands own, double fromEndFt)
    {
        (double area, double centroid) = own.Sum(fromEndFt, group => Math.Max(1e-6, own.Transferred(group, fromEndFt)));
        var losses = new Losses(precast, Framing.Deck, moment.Position, model, area, centroid, own.FpiKsi, moment.Dead);
        (SectionProperties bare, SectionProperties whole) = (precast.Shape.Properties, precast.Composite(Framing.Deck, moment.Position));
        var rated = new Prestress(
            area, own.FpiKsi, losses.Net, 1 / bare.AreaIn2, (bare.CentroidIn - centroid) * bare.CentroidIn / bare.InertiaIn4,
            model.ElasticGains ? losses.LiveGainPerKipFt : 0, precast.TensionLimitKsi, precast.FcKsi)
        {
            DeadGainKsi = model.ElasticGains ? losses.DeadGain : 0,
            BestEstimate = (losses.BestEstimate, losses.LiveGainPerKipFt),
        };
        DeadLoad dead = moment.Dead.Times(bare.TensionPerKipFt(0), whole.TensionPerKipFt(0));
        return new Check(LimitState.ServiceIII, moment.Effect, rated.NominalKsi(moment.DesignEffect()), null, dead, moment.Distribution, whole.TensionPerKipFt(0))
        {
            Position = moment.Position,
            Part = "bottom fibre",
            Factors = LoadFactors.ServiceIII(model.DesignFactor, model.Refined, model.ElasticGains),

            // The target beta belongs to the refined losses, so a kinder estimate earns nothing in the margin.
            Prestress = rated with { LossKsi = Math.Max(losses.Net, losses.BestEstimate) },
        };
    }

    private double EffectiveKsi(Check check) => strands[check.Effect.Section.Span].FpiKsi - MidspanLosses(check.Position, check.Effect.Section.Span).Net;

    private DeadLoad DeadKlf(Position position) => Framing.DeadKlf(position, precast.Shape.Properties.AreaIn2 * precast.UnitWeightKcf / 144, precast.Shape.TopFlangeIn);

    private (double Left, double Right) EndsFt(int span) =>
        (Beam.PositionFt(new(span, 0)) + BearingInsetsFt(span).Left - precast.EndFt, Beam.PositionFt(new(span, 1)) - BearingInsetsFt(span).Right + precast.EndFt);

    private double FromEndFt(LoadEffect effect) => Math.Max(0, Math.Min(effect.XFt - EndsFt(effect.Section.Span).Left, EndsFt(effect.Section.Span).Right - effect.XFt));
}
