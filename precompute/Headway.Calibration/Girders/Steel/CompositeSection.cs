namespace Headway.Calibration.Girders.Steel;

/// <summary>A steel section with its strip of deck, in positive bending. The haunch lifts the deck and adds no area. With no shear connectors, all three sections are the bare steel.</summary>
public sealed class CompositeSection
{
    private readonly double slabBottomIn;

    public CompositeSection(SteelSection steel, Deck deck, double effectiveWidthIn, double modularRatio)
    {
        Steel = steel;
        slabBottomIn = steel.DepthIn + deck.HaunchIn;
        Bare = steel.Properties;
        ShortTerm = !steel.IsComposite ? Bare : Bare.With(new Plate(effectiveWidthIn / modularRatio, deck.StructuralIn).From(slabBottomIn));
        LongTerm = !steel.IsComposite ? Bare : Bare.With(new Plate(effectiveWidthIn / (3 * modularRatio), deck.StructuralIn).From(slabBottomIn));
        StiffnessKgIn4 = deck.StiffnessKg(Bare, steel.DepthIn, modularRatio);
        TotalDepthIn = slabBottomIn + deck.StructuralIn;
        (PlasticAxisIn, PlasticMomentKipFt) = Plastic(new Plate(effectiveWidthIn, deck.StructuralIn), 0.85 * deck.FcKsi);
    }

    public SteelSection Steel { get; }

    public SectionProperties Bare { get; }

    /// <summary>For live load: the deck at 1/n.</summary>
    public SectionProperties ShortTerm { get; }

    /// <summary>For permanent load: the deck at 1/3n.</summary>
    public SectionProperties LongTerm { get; }

    public double StiffnessKgIn4 { get; }

    public double TotalDepthIn { get; }

    /// <summary>The height of the plastic neutral axis.</summary>
    public double PlasticAxisIn { get; }

    public double PlasticMomentKipFt { get; }

    /// <summary>LRFD 6.10.7.3: the steel yields well before the deck crushes.</summary>
    public bool IsDuctile => PlasticDepthRatio <= 0.42;

    /// <summary>LRFD 6.10.6.2.2. A section that is not ductile is not trusted beyond first yield either.</summary>
    public bool IsCompact => Steel.IsComposite && IsDuctile && Steel.FyKsi <= 70 && Steel.WebSlenderness <= 150
        && 2 * Math.Clamp(WebTopIn - PlasticAxisIn, 0, Steel.Web.HeightIn) / Steel.Web.WidthIn <= 3.76 * Steel.SlendernessUnit;

    /// <summary>The nominal resistance of a compact section on a simple span (LRFD 6.10.7.1.2).</summary>
    public double CompactMomentKipFt => PlasticMomentKipFt * Math.Min(1, 1.07 - (0.7 * PlasticDepthRatio));

    /// <summary>The first moment of the transformed deck about the short-term axis, over the inertia: shear flow per kip, in 1/in.</summary>
    public double ShearFlowPerKip => Bare.AreaIn2 * (ShortTerm.CentroidIn - Bare.CentroidIn) / ShortTerm.InertiaIn4;

    private double PlasticDepthRatio => (TotalDepthIn - PlasticAxisIn) / TotalDepthIn;

    private double WebTopIn => Steel.DepthIn - Steel.TopFlange.HeightIn;

    // From equilibrium, which covers every case of LRFD Table D6.1-1. Concrete takes no tension.
    private (double AxisIn, double MomentKipFt) Plastic(Plate slab, double concreteKsi)
    {
        (Plate Plate, double BottomIn, double CompressionKsi, double TensionKsi)[] parts =
        [
            (Steel.BottomFlange, 0, Steel.FyKsi, Steel.FyKsi),
            (Steel.Web, Steel.BottomFlange.HeightIn, Steel.FyKsi, Steel.FyKsi),
            (Steel.TopFlange, WebTopIn, Steel.FyKsi, Steel.FyKsi),
            (slab, slabBottomIn, concreteKsi, 0),
        ];
        double surplus = parts.Sum(part => part.Plate.AreaIn2 * part.CompressionKsi), axis = 0;
        foreach (var part in parts)
        {
            double perInch = part.Plate.WidthIn * (part.CompressionKsi + part.TensionKsi), rise = Math.Clamp(surplus / perInch, 0, part.Plate.HeightIn);
            axis = surplus > 1e-9 ? part.BottomIn + rise : axis;
            surplus -= rise * perInch;
        }

        return (axis, parts.Sum(part =>
        {
            double below = Math.Clamp(axis - part.BottomIn, 0, part.Plate.HeightIn), above = part.Plate.HeightIn - below;
            return part.Plate.WidthIn * ((below * part.TensionKsi * (axis - part.BottomIn - (below / 2)))
                + (above * part.CompressionKsi * (part.BottomIn + below + (above / 2) - axis)));
        }) / Units.InchesPerFoot);
    }
}
