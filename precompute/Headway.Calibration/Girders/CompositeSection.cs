namespace Headway.Calibration.Girders;

/// <summary>A steel section acting with its strip of deck in positive bending. The haunch lifts the deck and adds no area.</summary>
public sealed class CompositeSection
{
    private readonly SteelSection steel;
    private readonly double slabBottomIn;

    public CompositeSection(SteelSection steel, Deck deck, double effectiveWidthIn, double modularRatio)
    {
        this.steel = steel;
        slabBottomIn = steel.DepthIn + deck.HaunchIn;
        Bare = steel.Properties;
        ShortTerm = Bare.With(new Plate(effectiveWidthIn / modularRatio, deck.StructuralIn).From(slabBottomIn));
        LongTerm = Bare.With(new Plate(effectiveWidthIn / (3 * modularRatio), deck.StructuralIn).From(slabBottomIn));
        StiffnessKgIn4 = Bare.StiffnessKg(modularRatio, slabBottomIn + (deck.StructuralIn / 2));
        TotalDepthIn = slabBottomIn + deck.StructuralIn;
        (PlasticAxisIn, PlasticMomentKipFt) = Plastic(new Plate(effectiveWidthIn, deck.StructuralIn), 0.85 * deck.FcKsi);
    }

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
    public bool IsCompact => IsDuctile && steel.FyKsi <= 70 && steel.WebSlenderness <= 150
        && 2 * Math.Clamp(WebTopIn - PlasticAxisIn, 0, steel.Web.HeightIn) / steel.Web.WidthIn <= 3.76 * SlendernessUnit;

    /// <summary>The nominal resistance of a compact section on a simple span (LRFD 6.10.7.1.2).</summary>
    public double CompactMomentKipFt => PlasticMomentKipFt * Math.Min(1, 1.07 - (0.7 * PlasticDepthRatio));

    private double PlasticDepthRatio => (TotalDepthIn - PlasticAxisIn) / TotalDepthIn;

    private double WebTopIn => steel.DepthIn - steel.TopFlange.HeightIn;

    private double SlendernessUnit => Math.Sqrt(SteelSection.ModulusKsi / steel.FyKsi);

    /// <summary>
    /// The depth of web in compression. It is deepest under the bare steel's load alone, since later loads raise the
    /// neutral axis, so that depth is safe under any platoon.
    /// </summary>
    private double WebInCompressionIn => Math.Clamp(WebTopIn - Bare.CentroidIn, 1e-3, steel.Web.HeightIn);

    /// <summary>The web bend-buckling stress (LRFD 6.10.1.9.1).</summary>
    public double BendBucklingKsi => 0.9 * SteelSection.ModulusKsi * 9 / Math.Pow(WebInCompressionIn / steel.Web.WidthIn, 2);

    /// <summary>The load-shedding factor Rb (LRFD 6.10.1.10.2).</summary>
    public double LoadShedding()
    {
        double slenderness = 2 * WebInCompressionIn / steel.Web.WidthIn, webToFlange = 2 * WebInCompressionIn * steel.Web.WidthIn / steel.TopFlange.AreaIn2;
        double limit = Math.Clamp(3.1 + (5 / webToFlange), 4.6, 5.7) * SlendernessUnit;
        return steel.WebSlenderness <= 150 ? 1 : Math.Clamp(1 - (webToFlange / (1200 + (300 * webToFlange)) * (slenderness - limit)), 0, 1);
    }

    // From equilibrium, which covers every case of LRFD Table D6.1-1. Concrete takes no tension.
    private (double AxisIn, double MomentKipFt) Plastic(Plate slab, double concreteKsi)
    {
        (Plate Plate, double BottomIn, double CompressionKsi, double TensionKsi)[] parts =
        [
            (steel.BottomFlange, 0, steel.FyKsi, steel.FyKsi),
            (steel.Web, steel.BottomFlange.HeightIn, steel.FyKsi, steel.FyKsi),
            (steel.TopFlange, WebTopIn, steel.FyKsi, steel.FyKsi),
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
