using Headway.Calibration.Girders.Steel;

namespace Headway.Calibration.Fatigue;

/// <summary>A welded or bolted detail on a flange.</summary>
/// <param name="OuterFace">Whether it lies on the flange's outer face, as a cover plate does, and not on its inner one.</param>
public sealed record Detail(double XFt, Category Category, bool TopFlange = false, bool OuterFace = false)
{
    /// <summary>The stress range per kip-ft of moment range on the girder.</summary>
    public double KsiPerKipFt(CompositeSection section)
    {
        double insetIn = OuterFace ? 0 : section.Steel.Flange(TopFlange).HeightIn;
        return Math.Abs((section.Steel.DeckIsCracked ? section.Bare : section.ShortTerm).TensionPerKipFt(TopFlange ? section.Steel.DepthIn - insetIn : insetIn));
    }
}
