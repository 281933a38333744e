namespace Headway.Calibration.Girders;

/// <summary>A concrete deck on equally spaced girders.</summary>
/// <param name="ThicknessIn">For weight.</param>
/// <param name="SacrificialIn">The part of the thickness that gives no strength.</param>
/// <param name="HaunchIn">From the top of the girder to the underside of the deck.</param>
public sealed record Deck(int Girders, double SpacingFt, double OverhangFt, double ThicknessIn, double SacrificialIn, double HaunchIn, double FcKsi, double UnitWeightKcf)
{
    public double StructuralIn => ThicknessIn - SacrificialIn;

    /// <summary>LRFD C5.4.2.4-2.</summary>
    public double ModulusKsi => 33_000 * Math.Pow(UnitWeightKcf, 1.5) * Math.Sqrt(FcKsi);

    /// <summary>The weight of an interior girder's strip of deck and its haunch.</summary>
    public double WeightKlf(double haunchWidthIn) => ((SpacingFt * Units.InchesPerFoot * ThicknessIn) + (haunchWidthIn * HaunchIn)) * UnitWeightKcf / 144;

    /// <summary>Where the bridge is outside the range of LRFD Tables 4.6.2.2.2b-1 and 4.6.2.2.3a-1.</summary>
    public IEnumerable<string> DistributionWarnings(double spanFt, double stiffnessKgIn4) =>
        from range in new (string What, double Value, double Least, double Most, string Unit)[]
        {
            ("girder spacing", SpacingFt, 3.5, 16, " ft"),
            ("deck thickness", StructuralIn, 4.5, 12, " in"),
            ("span", spanFt, 20, 240, " ft"),
            ("number of girders", Girders, 4, double.PositiveInfinity, ""),
            ("stiffness Kg", stiffnessKgIn4, 10_000, 7_000_000, " in^4"),
        }
        where range.Value < range.Least || range.Value > range.Most
        select $"distribution factors are outside their range of validity: {range.What} is {range.Value:0.##}{range.Unit}, "
            + (range.Value < range.Least ? $"under {range.Least}" : $"over {range.Most}");
}
