namespace Headway.Calibration.Girders.Steel;

/// <summary>A welded or rolled I-section of one steel grade, without longitudinal stiffeners, and how it is held.</summary>
/// <param name="StiffenerSpacingIn">Between transverse stiffeners; null for an unstiffened web.</param>
public sealed record SteelSection(Plate TopFlange, Plate Web, Plate BottomFlange, double FyKsi, double? StiffenerSpacingIn)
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

    public SectionProperties Properties => Listed is (double area, double inertia) ? new(area, DepthIn / 2, inertia)
        : BottomFlange.From(0).With(Web.From(BottomFlange.HeightIn)).With(TopFlange.From(DepthIn - TopFlange.HeightIn));

    public double WeightKlf => GivenKlf ?? (Properties.AreaIn2 * UnitWeightKcf / 144);

    public Plate Flange(bool top) => top ? TopFlange : BottomFlange;

    /// <summary>The nominal shear resistance in kip (LRFD 6.10.9). An end panel cannot anchor a tension field.</summary>
    public double ShearKip(bool endPanel)
    {
        double aspect = (StiffenerSpacingIn ?? double.PositiveInfinity) / Web.HeightIn;
        bool stiffened = aspect <= (endPanel ? 1.5 : 3);
        double limit = SlendernessUnit * Math.Sqrt(stiffened ? 5 + (5 / (aspect * aspect)) : 5) / WebSlenderness;
        double buckling = 1.12 * limit >= 1 ? 1 : 1.40 * limit >= 1 ? 1.12 * limit : 1.57 * limit * limit;
        double slenderFlanges = 2 * Web.AreaIn2 / (TopFlange.AreaIn2 + BottomFlange.AreaIn2) > 2.5 ? aspect : 0;
        double tensionField = stiffened && !endPanel ? 0.87 * (1 - buckling) / (Math.Sqrt(1 + (aspect * aspect)) + slenderFlanges) : 0;
        return 0.58 * FyKsi * Web.AreaIn2 * (buckling + tensionField);
    }
}
