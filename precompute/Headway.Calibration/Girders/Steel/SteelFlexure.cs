using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;

namespace Headway.Calibration.Girders.Steel;

/// <summary>Strength I and Service II of a steel section in bending, with no lateral flange bending (LRFD 6.10.4, 6.10.7, 6.10.8).</summary>
internal static class SteelFlexure
{
    /// <param name="moment">The check in terms of moment, still without its capacity.</param>
    /// <param name="nearby">The sections that may share its unbraced length.</param>
    public static IEnumerable<Check> Checks(Check moment, CompositeSection section, IEnumerable<SteelSection> nearby, bool continuous)
    {
        SteelSection steel = section.Steel;
        bool sagging = moment.Effect.Kind == EffectKind.PositiveMoment, withDeck = sagging && steel.IsComposite;
        (Check tension, Check compression) = (Flange(moment, section, top: !sagging), Flange(moment, section, top: sagging));

        // A composite web of ordinary slenderness is exempt from bend-buckling, and sheds no load.
        bool stockyWeb = withDeck && steel.WebSlenderness <= 150;
        double serviceKsi = (steel.IsComposite ? 0.95 : 0.80) * steel.FyKsi;
        CompressionFlange inService = Buckling(steel, sagging, tension, compression, LimitState.ServiceII);
        yield return Service(tension, serviceKsi);
        yield return Service(compression, stockyWeb ? serviceKsi : Math.Min(serviceKsi, inService.BendBucklingKsi));

        if (withDeck && section.IsCompact)
        {
            // Yielding in one span of a continuous girder sheds moment to the piers, so it is capped (6.10.7.1.2-3).
            double yieldKipFt = moment.Dead.Factored + new[] { tension, compression }.Min(flange => (steel.FyKsi - flange.Dead.Factored) / flange.PerLiveEffect);
            yield return moment with { Capacity = continuous ? Math.Clamp(1.3 * yieldKipFt, 0, section.CompactMomentKipFt) : section.CompactMomentKipFt };
            yield break;
        }

        CompressionFlange atStrength = Buckling(steel, sagging, tension, compression, LimitState.StrengthI);
        yield return tension with { Capacity = steel.FyKsi };
        yield return compression with { Capacity = stockyWeb ? steel.FyKsi : withDeck ? atStrength.BracedKsi : UnbracedKsi(steel, sagging, atStrength, nearby) };
    }

    // Where the section changes between braces, the weakest one there sets the resistance, with no credit for moment gradient (6.10.8.2.3).
    private static double UnbracedKsi(SteelSection steel, bool top, CompressionFlange own, IEnumerable<SteelSection> nearby)
    {
        SteelSection[] others = [.. nearby.Where(other => (other.TopFlange, other.Web, other.BottomFlange, other.FyKsi) != (steel.TopFlange, steel.Web, steel.BottomFlange, steel.FyKsi))];
        return others.Length == 0 ? own.UnbracedKsi : others.Append(steel).Min(other => new CompressionFlange(
            other with { UnbracedLengthIn = steel.UnbracedLengthIn, MomentGradient = 1 }, top, own.WebInCompressionIn + other.Flange(top).HeightIn).UnbracedKsi);
    }

    private static Check Service(Check flange, double limitKsi) => flange with { LimitState = LimitState.ServiceII, Factors = LoadFactors.For(LimitState.ServiceII), Capacity = limitKsi };

    // The stress in one flange, each load on the section that carries it. Over a pier that is the bare steel: deck bars get no credit.
    private static Check Flange(Check moment, CompositeSection section, bool top)
    {
        // Live load on a shallow composite girder can relieve the top flange. It then counts as all but nothing, never as a help.
        const double LeastPerKipFt = 1e-9;
        double Stress(SectionProperties properties) => top ? -properties.TensionPerKipFt(section.Steel.DepthIn) : properties.TensionPerKipFt(0);
        bool sagging = moment.Effect.Kind == EffectKind.PositiveMoment;

        // Later dead load that relieves is put on the stiffer composite section, where it relieves least.
        bool deckCarriesDead = sagging || moment.Effect.PerUniformKlf < 0;
        return moment with
        {
            Dead = moment.Dead.Times(Stress(section.Bare), Stress(deckCarriesDead ? section.LongTerm : section.Bare)),
            PerLiveEffect = Math.Max(Stress(sagging ? section.ShortTerm : section.Bare), LeastPerKipFt),
            Part = top ? "top flange" : "bottom flange",
        };
    }

    // The neutral axis lies where the flange stresses under HL-93 put it (D6.3.1).
    private static CompressionFlange Buckling(SteelSection steel, bool top, Check tension, Check compression, LimitState limitState)
    {
        double Stress(Check flange) => Math.Max(0, limitState == LimitState.StrengthI ? flange.Dead.Factored : flange.Dead.Nominal)
            + (LoadFactors.For(limitState).Inventory!.Value * flange.DesignEffect());
        return new CompressionFlange(steel, top, steel.DepthIn * Stress(compression) / (Stress(compression) + Stress(tension)));
    }
}
