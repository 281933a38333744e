namespace Headway.Calibration.Girders;

/// <summary>A concrete deck on equally spaced girders.</summary>
/// <param name="OverhangFt">From the exterior girder's centre to the deck's edge.</param>
/// <param name="ThicknessIn">For weight.</param>
/// <param name="SacrificialIn">The part of the thickness that gives no strength.</param>
/// <param name="HaunchIn">From the top of the girder to the underside of the deck.</param>
public sealed record Deck(int Girders, double SpacingFt, double OverhangFt, double ThicknessIn, double SacrificialIn, double HaunchIn, double FcKsi, double UnitWeightKcf)
{
    /// <summary>From the deck's edge to the face of the barrier.</summary>
    public double BarrierFt { get; init; }

    public double SkewDeg { get; init; }

    /// <summary>False leaves out the code's correction, as some published ratings do.</summary>
    public bool SkewRaisesShear { get; init; } = true;

    /// <summary>The thickness in the distribution factors, which rating practice does not choose consistently.</summary>
    public double DistributionIn { get; init; } = ThicknessIn - SacrificialIn;

    /// <summary>By default from LRFD C5.4.2.4-2, for the plain concrete: 0.005 kcf of the unit weight is bars (C3.5.1).</summary>
    public double ModulusKsi { get; init; } = 33_000 * Math.Pow(UnitWeightKcf - 0.005, 1.5) * Math.Sqrt(FcKsi);

    /// <summary>The strength when first loaded, for creep and shrinkage.</summary>
    public double FciKsi { get; init; } = 0.8 * FcKsi;

    /// <summary>Whether all girders carry the deck's weight equally, in place of each its own strip.</summary>
    public bool WeightShared { get; init; }

    public double StructuralIn => ThicknessIn - SacrificialIn;

    /// <summary>The girder's strip of deck, which is its effective width (LRFD 4.6.2.6.1).</summary>
    public double WidthIn(Position position) => Units.InchesPerFoot * (position == Position.Interior ? SpacingFt : (SpacingFt / 2) + OverhangFt);

    /// <summary>The weight of the deck and haunch on one girder.</summary>
    public double WeightKlf(Position position, double haunchWidthIn)
    {
        double widthIn = WeightShared ? ((2 * WidthIn(Position.Exterior)) + ((Girders - 2) * WidthIn(Position.Interior))) / Girders : WidthIn(position);
        return ((widthIn * ThicknessIn) + (haunchWidthIn * HaunchIn)) * UnitWeightKcf / 144;
    }

    /// <summary>The longitudinal stiffness parameter Kg of a bare girder of this depth (LRFD 4.6.2.2.1-1).</summary>
    public double StiffnessKg(SectionProperties girder, double depthIn, double modularRatio) =>
        modularRatio * (girder.InertiaIn4 + (girder.AreaIn2 * Math.Pow(depthIn + HaunchIn + (DistributionIn / 2) - girder.CentroidIn, 2)));
}
