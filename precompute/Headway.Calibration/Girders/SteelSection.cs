namespace Headway.Calibration.Girders;

/// <summary>A welded I-section of one steel grade, without longitudinal stiffeners.</summary>
/// <param name="StiffenerSpacingIn">Between transverse stiffeners; null for an unstiffened web.</param>
public sealed record SteelSection(Plate TopFlange, Plate Web, Plate BottomFlange, double FyKsi, double? StiffenerSpacingIn)
{
    public const double ModulusKsi = 29_000;
    private const double UnitWeightKcf = 0.490;

    public double DepthIn => BottomFlange.HeightIn + Web.HeightIn + TopFlange.HeightIn;

    public double WebSlenderness => Web.HeightIn / Web.WidthIn;

    public SectionProperties Properties => BottomFlange.From(0).With(Web.From(BottomFlange.HeightIn)).With(TopFlange.From(DepthIn - TopFlange.HeightIn));

    public double WeightKlf => Properties.AreaIn2 * UnitWeightKcf / 144;

    /// <summary>The nominal shear resistance in kip (LRFD 6.10.9). An end panel cannot anchor a tension field.</summary>
    public double ShearKip(bool endPanel)
    {
        double aspect = (StiffenerSpacingIn ?? double.PositiveInfinity) / Web.HeightIn;
        bool stiffened = aspect <= (endPanel ? 1.5 : 3);
        double limit = Math.Sqrt(ModulusKsi * (stiffened ? 5 + (5 / (aspect * aspect)) : 5) / FyKsi) / WebSlenderness;
        double buckling = 1.12 * limit >= 1 ? 1 : 1.40 * limit >= 1 ? 1.12 * limit : 1.57 * limit * limit;
        double slenderFlanges = 2 * Web.AreaIn2 / (TopFlange.AreaIn2 + BottomFlange.AreaIn2) > 2.5 ? aspect : 0;
        double tensionField = stiffened && !endPanel ? 0.87 * (1 - buckling) / (Math.Sqrt(1 + (aspect * aspect)) + slenderFlanges) : 0;
        return 0.58 * FyKsi * Web.AreaIn2 * (buckling + tensionField);
    }
}
