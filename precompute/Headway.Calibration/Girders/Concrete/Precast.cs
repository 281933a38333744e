namespace Headway.Calibration.Girders.Concrete;

/// <summary>A precast girder's shape and concrete, and how it sits on its supports.</summary>
/// <param name="FciKsi">The strength at transfer.</param>
/// <param name="TensionKappa">The Service III limit is this times the root of f'c.</param>
/// <param name="EndFt">From a bearing's centre to the girder's end.</param>
/// <param name="PierBearingFt">From a pier's centre to each bearing on it.</param>
public sealed record Precast(
    PrecastShape Shape, double FcKsi, double FciKsi, double ModulusKsi, double TransferModulusKsi, double UnitWeightKcf, double TensionKappa, double EndFt, double PierBearingFt)
{
    /// <summary>Table 5.9.2.3.2b-1 caps the two limits at 0.3 and 0.6 ksi.</summary>
    public double TensionLimitKsi => TensionKappa * Math.Min(Math.Sqrt(FcKsi), 0.6 / 0.19);

    /// <summary>LRFD 5.4.2.4-1, at the unit weight that Table 3.5.1-1 gives for the final strength.</summary>
    public static double Modulus(double strengthKsi, double fcKsi) => 120_000 * Math.Pow(Math.Max(0.145, 0.140 + (0.001 * fcKsi)), 2) * Math.Pow(strengthKsi, 0.33);

    /// <summary>The gross section with the deck and haunch as girder concrete.</summary>
    public SectionProperties Composite(Deck deck, Position position)
    {
        double ratio = deck.ModulusKsi / ModulusKsi;
        return Shape.Properties
            .With(new Plate(ratio * Shape.TopFlangeIn, deck.HaunchIn).From(Shape.DepthIn))
            .With(new Plate(ratio * deck.WidthIn(position), deck.StructuralIn).From(Shape.DepthIn + deck.HaunchIn));
    }
}
