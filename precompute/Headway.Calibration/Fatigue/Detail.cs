using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Steel;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Fatigue;

/// <summary>A welded or bolted detail on a flange.</summary>
/// <param name="OuterFace">Whether it lies on the flange's outer face, as a cover plate does, and not on its inner one.</param>
public sealed record Detail(double XFt, Category Category, bool TopFlange = false, bool OuterFace = false)
{
    /// <summary>The stress range per kip-ft of moment range on the girder.</summary>
    public double KsiPerKipFt(CompositeSection section) => KsiPerKipFt(section, null, "");

    internal double KsiPerKipFt(CompositeSection section, Worksheet? sheet, string symbol)
    {
        double insetIn = OuterFace ? 0 : section.Steel.Flange(TopFlange).HeightIn,
            heightIn = TopFlange ? section.Steel.DepthIn - insetIn : insetIn;
        (SectionProperties properties, string suffix) = section.Steel is { DeckIsCracked: false, IsComposite: true }
            ? (section.ShortTerm, "n")
            : (section.Bare, "g");
        double perKipFt = Math.Abs(properties.TensionPerKipFt(heightIn));
        sheet?.Add(
            "6.6.1.2.1",
            $"Stress per kip-ft at the {(TopFlange ? "top" : "bottom")} flange's {(OuterFace ? "outer" : "inner")} face",
            symbol,
            $"12 × abs({Formula.Term($"y_{suffix}", properties.CentroidIn)} − {heightIn:y_det})/{Formula.Term($"I_{suffix}", properties.InertiaIn4)}",
            perKipFt,
            "ksi/kip-ft"
        );
        return perKipFt;
    }
}
