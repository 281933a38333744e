using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Girders;

/// <summary>
/// A girder known by its ratings. Each section gets the capacity that would give the rating factor there.
/// The factor is the girder's lowest, so no real section is weaker.
/// </summary>
/// <param name="deadKlf">All of the dead load, the girder's own weight included.</param>
/// <param name="service">For the material's service limit state.</param>
public sealed class RatedGirder(Beam beam, Material material, DeadLoad deadKlf, Rating moment, Rating? shear, Rating? service = null) : Girder(beam)
{
    /// <summary>The exterior girder, which can govern a platoon even if its HL-93 factors are the higher: it takes more of one lane.</summary>
    public RatedGirder? Exterior { get; init; }

    public override Basis Basis => Basis.Rated;

    public override Material Material => material;

    public override IEnumerable<string> Unchecked => Unrated.Concat(Exterior?.Unrated.Except(Unrated).Select(check => check + " (exterior)") ?? ["exterior girders"]);

    private IEnumerable<string> Unrated =>
    [
        .. shear == null ? ["strength-i shear"] : Array.Empty<string>(),
        .. service == null ? [ServiceState.Name()] : Array.Empty<string>(),
        .. material == Material.Prestressed ? [LimitState.ServiceI.Name()] : Array.Empty<string>(),
    ];

    private LimitState ServiceState => material switch { Material.Steel => LimitState.ServiceII, Material.Prestressed => LimitState.ServiceIII, _ => LimitState.ServiceI };

    public override IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects) =>
        OwnChecks(effects).Concat(Exterior?.OwnChecks(effects).Select(check => check with { Position = Position.Exterior }) ?? []);

    private IEnumerable<Check> OwnChecks(IReadOnlyList<LoadEffect> effects)
    {
        foreach (LoadEffect effect in effects)
        {
            if ((effect.IsShear ? shear : moment) is Rating rating)
            {
                // A web resists shear of either sign equally; a section's two moment capacities are separate.
                double factored = effects.Where(e => e == effect || (e.IsShear && effect.IsShear)).Max(e => Math.Max(0, Dead(e).Factored + Reserve(e, rating)));
                Resistance resistance = ResistanceTo(effect);
                yield return new Check(LimitState.StrengthI, effect, factored / resistance.Phi, resistance, Dead(effect), rating.Distribution);
            }

            // A service margin needs section moduli, which a rating hides. The published load factors need only the reserve.
            if (service is Rating served && !effect.IsShear && (material != Material.Prestressed || effect.Kind == EffectKind.PositiveMoment))
            {
                yield return new Check(ServiceState, effect, Reserve(effect, served), null, default, served.Distribution)
                {
                    Factors = ServiceState == LimitState.ServiceIII ? LoadFactors.ServiceIII(served.LoadFactor, refined: true, gains: true) : LoadFactors.For(ServiceState),
                };
            }
        }
    }

    private static double Reserve(LoadEffect effect, Rating rating) => rating.Factor * rating.LoadFactor * rating.Distribution.Governing * effect.Hl93Effect;

    // Prestressed girders carry their own weight and the deck as simple spans, and are made continuous afterwards.
    private DeadLoad Dead(LoadEffect effect) =>
        deadKlf.Times(material == Material.Prestressed ? effect.PerSimpleSpanKlf() : effect.PerUniformKlf, effect.PerUniformKlf);

    private Resistance ResistanceTo(LoadEffect effect) => material switch
    {
        Material.Steel => effect.IsShear ? Resistance.SteelShear : Resistance.SteelMoment,
        Material.Prestressed when effect.Kind != EffectKind.NegativeMoment => effect.IsShear ? Resistance.PrestressedShear : Resistance.PrestressedMoment,
        _ => effect.IsShear ? Resistance.ReinforcedShear : Resistance.ReinforcedMoment,
    };
}
