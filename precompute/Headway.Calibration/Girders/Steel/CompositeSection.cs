using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Steel;

/// <summary>A steel section with its strip of deck, in positive bending. The haunch lifts the deck and adds no area. With no shear connectors, all three sections are the bare steel.</summary>
public sealed class CompositeSection
{
    private readonly Deck deck;
    private readonly Plate slab;
    private readonly double modularRatio;
    private readonly double slabBottomIn;

    public CompositeSection(SteelSection steel, Deck deck, double effectiveWidthIn, double modularRatio)
    {
        (Steel, this.deck, slab, this.modularRatio) = (
            steel,
            deck,
            new(effectiveWidthIn, deck.StructuralIn),
            modularRatio
        );
        slabBottomIn = steel.DepthIn + deck.HaunchIn;
        Bare = steel.Properties;
        ShortTerm = !steel.IsComposite
            ? Bare
            : Bare.With(new Plate(effectiveWidthIn / modularRatio, deck.StructuralIn).From(slabBottomIn));
        LongTerm = !steel.IsComposite
            ? Bare
            : Bare.With(new Plate(effectiveWidthIn / (3 * modularRatio), deck.StructuralIn).From(slabBottomIn));
        StiffnessKgIn4 = deck.StiffnessKg(Bare, steel.DepthIn, modularRatio);
        TotalDepthIn = slabBottomIn + deck.StructuralIn;
        (PlasticAxisIn, PlasticMomentKipFt) = PlasticSection.Solve(steel, slab, slabBottomIn, deck.FcKsi, null);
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
    public bool IsCompact =>
        Steel.IsComposite && IsDuctile && Steel.FyKsi <= 70 && Steel.WebSlenderness <= 150 && HasCompactWeb;

    /// <summary>The nominal resistance of a compact section on a simple span (LRFD 6.10.7.1.2).</summary>
    public double CompactMomentKipFt => PlasticMomentKipFt * Math.Min(1, 1.07 - (0.7 * PlasticDepthRatio));

    /// <summary>The first moment of the transformed deck about the short-term axis, over the inertia: shear flow per kip, in 1/in.</summary>
    public double ShearFlowPerKip => Bare.AreaIn2 * (ShortTerm.CentroidIn - Bare.CentroidIn) / ShortTerm.InertiaIn4;

    internal Formula CompactFormula => $"{PlasticMomentKipFt:M_p} × min(1, 1.07 − 0.7 × {PlasticDepthRatio:(D_p/D_t)})";

    private double PlasticDepthRatio => (TotalDepthIn - PlasticAxisIn) / TotalDepthIn;

    private double PlasticWebIn =>
        Math.Clamp(Steel.DepthIn - Steel.TopFlange.HeightIn - PlasticAxisIn, 0, Steel.Web.HeightIn);

    private bool HasCompactWeb => 2 * PlasticWebIn / Steel.Web.WidthIn <= 3.76 * Steel.SlendernessUnit;

    /// <summary>The stress at a flange's outer face per kip-ft: compression in the top and tension in the bottom under sagging, and the reverse under hogging.</summary>
    internal double Stress(bool top, Stage stage, Worksheet? sheet, string load, string symbol)
    {
        (SectionProperties properties, string suffix) = (Steel.IsComposite ? stage : Stage.Bare) switch
        {
            Stage.Bare => (Bare, "g"),
            Stage.LongTerm => (LongTerm, "3n"),
            _ => (ShortTerm, "n"),
        };
        double perKipFt = top ? -properties.TensionPerKipFt(Steel.DepthIn) : properties.TensionPerKipFt(0);
        if (sheet != null)
        {
            Formula centroid = Formula.Term($"y_{suffix}", properties.CentroidIn);
            Formula distance = top ? $"({Steel.DepthIn:d} − {centroid})" : centroid;
            sheet.Add(
                "6.10.1.1.1",
                $"Stress per kip-ft of {load}",
                symbol,
                $"12 × {distance}/{Formula.Term($"I_{suffix}", properties.InertiaIn4)}",
                perKipFt,
                "ksi/kip-ft"
            );
        }

        return perKipFt;
    }

    /// <summary>Writes down the sections with the deck, and Kg.</summary>
    internal void Show(Worksheet sheet)
    {
        _ =
            modularRatio == SteelSection.ModulusKsi / deck.ModulusKsi
                ? sheet.Add(
                    "6.10.1.1.1b",
                    "Modular ratio",
                    "n",
                    $"{SteelSection.ModulusKsi:E}/{deck.ModulusKsi:E_cd}",
                    modularRatio
                )
                : sheet.Given("Modular ratio", "n", modularRatio);
        if (Steel.IsComposite)
        {
            double centroidIn = slab.From(slabBottomIn).CentroidIn;
            SectionWorking.Part steel = SectionWorking.Known("g", Bare);
            Formula thickness = $"{slab.HeightIn:t_s}";
            sheet.Add(
                "",
                "The deck's centroid",
                "y_d",
                $"{Steel.DepthIn:d} + {deck.HaunchIn:h_h} + {thickness}/2",
                centroidIn,
                "in"
            );
            sheet.Combined(
                "6.10.1.1.1b",
                "Short-term section",
                "n",
                ShortTerm,
                steel,
                SectionWorking.Rectangle($"{slab.WidthIn:b_e}/{modularRatio:n}", thickness, centroidIn)
            );
            sheet.Combined(
                "6.10.1.1.1b",
                "Long-term section",
                "3n",
                LongTerm,
                steel,
                SectionWorking.Rectangle($"{slab.WidthIn:b_e}/(3 × {modularRatio:n})", thickness, centroidIn)
            );
        }

        deck.StiffnessKg(Bare, Steel.DepthIn, modularRatio, sheet);
    }

    /// <summary>Writes down the plastic moment, and each test of <see cref="IsCompact"/>.</summary>
    internal void ShowCompactness(Worksheet? sheet)
    {
        const string Clause = "6.10.6.2.2";
        if (sheet == null)
        {
            return;
        }

        PlasticSection.Solve(Steel, slab, slabBottomIn, deck.FcKsi, sheet);
        (double depthIn, double webIn) = (Steel.Web.HeightIn, Steel.Web.WidthIn);
        sheet
            .Add(
                "6.10.7.1.2",
                "Total depth",
                "D_t",
                $"{Steel.DepthIn:d} + {deck.HaunchIn:h_h} + {slab.HeightIn:t_s}",
                TotalDepthIn,
                "in"
            )
            .Add(
                "6.10.7.1.2",
                "The part of it above the plastic axis",
                "D_p/D_t",
                $"({TotalDepthIn:D_t} − {PlasticAxisIn:y_p})/{TotalDepthIn:D_t}",
                PlasticDepthRatio
            )
            .Add(
                "D6.3.2",
                "Web in compression",
                "D_cp",
                $"min({depthIn:D}, max(0, {Steel.DepthIn:d} − {Steel.TopFlange.HeightIn:t_t} − {PlasticAxisIn:y_p}))",
                PlasticWebIn,
                "in"
            )
            .Test("6.10.7.3", "Compact if: it is ductile", $"{PlasticDepthRatio:D_p/D_t} ≤ 0.42", IsDuctile)
            .Test(Clause, "and its steel is mild enough", $"{Steel.FyKsi:F_y} ≤ 70", Steel.FyKsi <= 70)
            .Test(
                Clause,
                "and its web is not too slender",
                $"{depthIn:D}/{webIn:t_w} ≤ 150",
                Steel.WebSlenderness <= 150
            )
            .Test(
                Clause,
                "and its web is compact",
                $"2 × {PlasticWebIn:D_cp}/{webIn:t_w} ≤ 3.76 × {Steel.SlendernessFormula}",
                HasCompactWeb
            );
    }
}
