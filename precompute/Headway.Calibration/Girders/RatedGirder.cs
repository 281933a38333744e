using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Girders;

/// <summary>
/// A girder known by its Strength I ratings. Each section gets the capacity that would give the rating factor there.
/// The factor is the girder's lowest, so no real section is weaker.
/// </summary>
/// <param name="deadKlf">All of the dead load, the girder's own weight included.</param>
public sealed class RatedGirder(Beam beam, Material material, DeadLoad deadKlf, Rating moment, Rating? shear) : Girder(beam)
{
    private const double InventoryLoadFactor = 1.75;

    public override Basis Basis => Basis.Rated;

    public override IEnumerable<string> Unchecked =>
    [
        .. shear == null ? ["strength-i shear"] : Array.Empty<string>(),
        material switch { Material.Steel => "service-ii", Material.Prestressed => "service-iii", _ => "service-i" },
        .. material == Material.Steel ? ["fatigue"] : Array.Empty<string>(),
    ];

    public override IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects)
    {
        foreach (LoadEffect effect in effects)
        {
            if ((effect.IsShear ? shear : moment) is Rating rating)
            {
                // A web resists shear of either sign equally; a section's two moment capacities are separate.
                double factored = effects.Where(e => e == effect || (e.IsShear && effect.IsShear)).Max(e => FactoredCapacity(e, rating));
                Resistance resistance = ResistanceTo(effect);
                yield return new Check(LimitState.StrengthI, effect, factored / resistance.Phi, resistance, Dead(effect), rating.Distribution);
            }
        }
    }

    private double FactoredCapacity(LoadEffect effect, Rating rating) =>
        Math.Max(0, Dead(effect).Factored + (rating.InventoryFactor * InventoryLoadFactor * rating.Distribution.Governing * effect.Hl93Effect));

    // Prestressed girders carry their own weight and the deck as simple spans, and are made continuous afterwards.
    private DeadLoad Dead(LoadEffect effect) =>
        deadKlf.Times(material == Material.Prestressed ? effect.PerSimpleSpanKlf : effect.PerUniformKlf, effect.PerUniformKlf);

    private Resistance ResistanceTo(LoadEffect effect) => material switch
    {
        Material.Steel => effect.IsShear ? Resistance.SteelShear : Resistance.SteelMoment,
        Material.Prestressed when effect.Kind != EffectKind.NegativeMoment => effect.IsShear ? Resistance.PrestressedShear : Resistance.PrestressedMoment,
        _ => effect.IsShear ? Resistance.ReinforcedShear : Resistance.ReinforcedMoment,
    };
}
