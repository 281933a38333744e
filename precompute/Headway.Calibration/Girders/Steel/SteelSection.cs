using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Steel;

/// <summary>A welded or rolled I-section of one steel grade, without longitudinal stiffeners, and how it is held.</summary>
/// <param name="StiffenerSpacingIn">Between transverse stiffeners; null for an unstiffened web.</param>
public sealed record SteelSection(
    Plate TopFlange,
    Plate Web,
    Plate BottomFlange,
    double FyKsi,
    double? StiffenerSpacingIn
)
{
    public const double ModulusKsi = 29_000;
    public const double UnitWeightKcf = 0.490;

    /// <summary>Whether shear connectors make the deck act with it in positive bending.</summary>
    public bool IsComposite { get; init; } = true;

    /// <summary>Whether the deck is taken to add no stiffness here, as near a pier.</summary>
    public bool DeckIsCracked { get; init; }

    /// <summary>Between the braces of a compression flange that the deck does not hold.</summary>
    public double UnbracedLengthIn { get; init; }

    /// <summary>The moment gradient factor Cb.</summary>
    public double MomentGradient { get; init; } = 1;

    /// <summary>A rolled shape's listed area and inertia, which count its fillets.</summary>
    public (double AreaIn2, double InertiaIn4)? Listed { get; init; }

    /// <summary>The weight, if it is not to be figured from the area.</summary>
    public double? GivenKlf { get; init; }

    public double DepthIn => BottomFlange.HeightIn + Web.HeightIn + TopFlange.HeightIn;

    public double WebSlenderness => Web.HeightIn / Web.WidthIn;

    /// <summary>The root of E/Fy, in which the code's slenderness limits are written.</summary>
    public double SlendernessUnit => Math.Sqrt(ModulusKsi / FyKsi);

    public SectionProperties Properties =>
        Listed is (double area, double inertia)
            ? new(area, DepthIn / 2, inertia)
            : BottomFlange
                .From(0)
                .With(Web.From(BottomFlange.HeightIn))
                .With(TopFlange.From(DepthIn - TopFlange.HeightIn));

    public double WeightKlf => GivenKlf ?? (Properties.AreaIn2 * UnitWeightKcf / 144);

    internal Formula SlendernessFormula => $"√({ModulusKsi:E}/{FyKsi:F_y})";

    public Plate Flange(bool top) => top ? TopFlange : BottomFlange;

    /// <summary>The nominal shear resistance in kip (LRFD 6.10.9). An end panel cannot anchor a tension field.</summary>
    public double ShearKip(bool endPanel) => ShearKip(endPanel, null);

    internal double ShearKip(bool endPanel, Worksheet? sheet)
    {
        const string Clause = "6.10.9.3.2";
        double aspect = (StiffenerSpacingIn ?? double.PositiveInfinity) / Web.HeightIn,
            mostAspect = endPanel ? 1.5 : 3;
        bool stiffened = aspect <= mostAspect;
        if (StiffenerSpacingIn is double spacingIn)
        {
            sheet
                ?.Add(
                    "6.10.9.1",
                    endPanel ? "Aspect of the end panel" : "Aspect of an interior panel",
                    "α",
                    $"{spacingIn:stiffener spacing}/{Web.HeightIn:D}",
                    aspect
                )
                .Test("6.10.9.1", "It counts as stiffened", $"{aspect:α} ≤ {mostAspect}", stiffened);
        }

        double coefficient = stiffened ? 5 + (5 / (aspect * aspect)) : 5,
            limit = SlendernessUnit * Math.Sqrt(coefficient) / WebSlenderness;
        double buckling =
            1.12 * limit >= 1 ? 1
            : 1.40 * limit >= 1 ? 1.12 * limit
            : 1.57 * limit * limit;
        double plasticKip = 0.58 * FyKsi * Web.AreaIn2;
        sheet
            ?.Add(
                Clause,
                "Plastic shear force",
                "V_p",
                $"0.58 × {FyKsi:F_y} × {Web.HeightIn:D} × {Web.WidthIn:t_w}",
                plasticKip,
                "kip"
            )
            .Add(
                Clause,
                stiffened ? "Buckling coefficient" : "Buckling coefficient, unstiffened",
                "k",
                stiffened ? Formula.Of($"5 + 5/{aspect:α}^2") : Formula.Of($"5"),
                coefficient
            )
            .Add(
                Clause,
                "Stockiness of the web",
                "r",
                $"√({ModulusKsi:E} × {coefficient:k}/{FyKsi:F_y})/({Web.HeightIn:D}/{Web.WidthIn:t_w})",
                limit
            )
            .Test(Clause, "It is too stocky to buckle elastically", $"1 ≤ 1.40 × {limit:r}", 1.40 * limit >= 1)
            .Add(
                Clause,
                "Buckling over yield",
                "C",
                1.40 * limit >= 1 ? Formula.Of($"min(1, 1.12 × {limit:r})") : Formula.Of($"1.57 × {limit:r}^2"),
                buckling
            );
        if (!stiffened || endPanel)
        {
            sheet?.Add(
                stiffened ? "6.10.9.3.3" : "6.10.9.2",
                "Nominal resistance, with no tension field",
                "R_n",
                $"{buckling:C} × {plasticKip:V_p}",
                plasticKip * buckling,
                "kip"
            );
            return plasticKip * buckling;
        }

        bool stoutFlanges = 2 * Web.AreaIn2 / (TopFlange.AreaIn2 + BottomFlange.AreaIn2) <= 2.5;
        double kip =
            plasticKip
            * (buckling + (0.87 * (1 - buckling) / (Math.Sqrt(1 + (aspect * aspect)) + (stoutFlanges ? 0 : aspect))));
        if (sheet != null)
        {
            Formula diagonal = stoutFlanges
                ? Formula.Of($"√(1 + {aspect:α}^2)")
                : Formula.Of($"(√(1 + {aspect:α}^2) + {aspect:α})");
            sheet
                .Test(
                    Clause,
                    "The flanges anchor a full tension field",
                    $"2 × {Web.AreaIn2:A_web}/({TopFlange.AreaIn2:A_top} + {BottomFlange.AreaIn2:A_bottom}) ≤ 2.5",
                    stoutFlanges
                )
                .Add(
                    Clause,
                    "Nominal resistance",
                    "R_n",
                    $"{plasticKip:V_p} × ({buckling:C} + 0.87 × (1 − {buckling:C})/{diagonal})",
                    kip,
                    "kip"
                );
        }

        return kip;
    }

    /// <summary>Writes down the sizes, the bare section's properties and its weight.</summary>
    internal void Show(Worksheet sheet)
    {
        sheet
            .Given("Top flange: width", "b_t", TopFlange.WidthIn, "in")
            .Given("Its thickness", "t_t", TopFlange.HeightIn, "in")
            .Given("Web: depth", "D", Web.HeightIn, "in")
            .Given("Its thickness", "t_w", Web.WidthIn, "in")
            .Given("Bottom flange: width", "b_b", BottomFlange.WidthIn, "in")
            .Given("Its thickness", "t_b", BottomFlange.HeightIn, "in")
            .Given("Yield strength", "F_y", FyKsi, "ksi")
            .Given("Modulus of elasticity", "E", ModulusKsi, "ksi")
            .Add(
                "",
                "Depth",
                "d",
                $"{BottomFlange.HeightIn:t_b} + {Web.HeightIn:D} + {TopFlange.HeightIn:t_t}",
                DepthIn,
                "in"
            );
        SectionProperties bare = Properties;
        SectionProperties plates = (this with { Listed = null }).Properties;
        if ((bare.AreaIn2, bare.InertiaIn4) != (plates.AreaIn2, plates.InertiaIn4))
        {
            sheet
                .Given("Listed area", "A_g", bare.AreaIn2, "in²")
                .Given("Listed moment of inertia", "I_g", bare.InertiaIn4, "in⁴")
                .Add("", "Centroid, above the underside", "y_g", $"{DepthIn:d}/2", bare.CentroidIn, "in");
        }
        else
        {
            sheet.Combined(
                "6.10.1.1.1a",
                "Bare steel",
                "g",
                bare,
                SectionWorking.Rectangle(
                    $"{BottomFlange.WidthIn:b_b}",
                    $"{BottomFlange.HeightIn:t_b}",
                    BottomFlange.From(0).CentroidIn
                ),
                SectionWorking.Rectangle(
                    $"{Web.WidthIn:t_w}",
                    $"{Web.HeightIn:D}",
                    Web.From(BottomFlange.HeightIn).CentroidIn
                ),
                SectionWorking.Rectangle(
                    $"{TopFlange.WidthIn:b_t}",
                    $"{TopFlange.HeightIn:t_t}",
                    TopFlange.From(DepthIn - TopFlange.HeightIn).CentroidIn
                )
            );
        }

        _ =
            GivenKlf == null
                ? sheet.Add(
                    "3.5.1",
                    "Own weight",
                    "w_g",
                    $"{bare.AreaIn2:A_g} × {UnitWeightKcf}/144",
                    WeightKlf,
                    "kip/ft"
                )
                : sheet.Given("Own weight", "w_g", WeightKlf, "kip/ft");
    }
}
