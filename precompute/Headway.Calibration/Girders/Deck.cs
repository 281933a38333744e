using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders;

/// <summary>A concrete deck on equally spaced girders.</summary>
/// <param name="OverhangFt">From the exterior girder's centre to the deck's edge.</param>
/// <param name="ThicknessIn">For weight.</param>
/// <param name="SacrificialIn">The part of the thickness that gives no strength.</param>
/// <param name="HaunchIn">From the top of the girder to the underside of the deck.</param>
public sealed record Deck(
    int Girders,
    double SpacingFt,
    double OverhangFt,
    double ThicknessIn,
    double SacrificialIn,
    double HaunchIn,
    double FcKsi,
    double UnitWeightKcf
)
{
    /// <summary>From the deck's edge to the face of the barrier.</summary>
    public double BarrierFt { get; init; }

    public double SkewDeg { get; init; }

    /// <summary>False leaves out the code's correction, as some published ratings do.</summary>
    public bool SkewRaisesShear { get; init; } = true;

    /// <summary>The thickness in the distribution factors, which rating practice does not choose consistently.</summary>
    public double DistributionIn { get; init; } = ThicknessIn - SacrificialIn;

    /// <summary>By default from LRFD C5.4.2.4-2, for the plain concrete: 0.005 kcf of the unit weight is bars (C3.5.1).</summary>
    public double ModulusKsi { get; init; } = Modulus(UnitWeightKcf, FcKsi);

    /// <summary>The strength when first loaded, for creep and shrinkage.</summary>
    public double FciKsi { get; init; } = 0.8 * FcKsi;

    /// <summary>Whether all girders carry the deck's weight equally, in place of each its own strip.</summary>
    public bool WeightShared { get; init; }

    public double StructuralIn => ThicknessIn - SacrificialIn;

    /// <summary>The girder's strip of deck, which is its effective width (LRFD 4.6.2.6.1).</summary>
    public double WidthIn(Position position) =>
        Units.InchesPerFoot * (position == Position.Interior ? SpacingFt : (SpacingFt / 2) + OverhangFt);

    /// <summary>The weight of the deck and haunch on one girder.</summary>
    public double WeightKlf(Position position, double haunchWidthIn) => WeightKlf(position, haunchWidthIn, null);

    /// <summary>The longitudinal stiffness parameter Kg of a bare girder of this depth (LRFD 4.6.2.2.1-1).</summary>
    public double StiffnessKg(SectionProperties girder, double depthIn, double modularRatio) =>
        StiffnessKg(girder, depthIn, modularRatio, null);

    internal double WeightKlf(Position position, double haunchWidthIn, Worksheet? sheet)
    {
        double widthIn = WeightShared
            ? ((2 * WidthIn(Position.Exterior)) + ((Girders - 2) * WidthIn(Position.Interior))) / Girders
            : WidthIn(position);
        double klf = ((widthIn * ThicknessIn) + (haunchWidthIn * HaunchIn)) * UnitWeightKcf / 144;
        if (sheet != null)
        {
            Formula width = WeightShared
                ? Formula.Of($"12 × (({Girders:N_b} − 1) × {SpacingFt:S} + 2 × {OverhangFt:o})/{Girders:N_b}")
                : Formula.Of($"{widthIn:b_e}");
            Formula area =
                HaunchIn == 0
                    ? Formula.Of($"{width} × {ThicknessIn:t_d}")
                    : Formula.Of($"({width} × {ThicknessIn:t_d} + {haunchWidthIn:b_t} × {HaunchIn:h_h})");
            sheet.Add(
                "3.5.1",
                HaunchIn == 0 ? "Weight of the deck" : "Weight of the deck and haunch",
                "w_d",
                $"{area} × {UnitWeightKcf:γ_d}/144",
                klf,
                "kip/ft"
            );
        }

        return klf;
    }

    internal double StiffnessKg(SectionProperties girder, double depthIn, double modularRatio, Worksheet? sheet)
    {
        double armIn = depthIn + HaunchIn + (DistributionIn / 2) - girder.CentroidIn;
        double kg = modularRatio * (girder.InertiaIn4 + (girder.AreaIn2 * Math.Pow(armIn, 2)));
        sheet
            ?.Add(
                "4.6.2.2.1",
                "From the girder's centroid to the deck's",
                "e_g",
                $"{depthIn:d} + {HaunchIn:h_h} + {DistributionIn:t_g}/2 − {girder.CentroidIn:y_g}",
                armIn,
                "in"
            )
            .Add(
                "4.6.2.2.1",
                "Longitudinal stiffness",
                "K_g",
                $"{modularRatio:n} × ({girder.InertiaIn4:I_g} + {girder.AreaIn2:A_g} × {armIn:e_g}^2)",
                kg,
                "in⁴"
            );
        return kg;
    }

    internal Worksheet ShowWidth(Worksheet sheet, Position position) =>
        sheet.Add(
            "4.6.2.6.1",
            "Effective width of deck",
            "b_e",
            position == Position.Interior
                ? Formula.Of($"12 × {SpacingFt:S}")
                : Formula.Of($"12 × ({SpacingFt:S}/2 + {OverhangFt:o})"),
            WidthIn(position),
            "in"
        );

    internal void Show(Worksheet sheet)
    {
        sheet
            .Given("Girders", "N_b", Girders)
            .Given("Their spacing", "S", SpacingFt, "ft")
            .Given("Overhang, from the exterior girder's centre", "o", OverhangFt, "ft")
            .Given("From the deck's edge to the barrier's face", "b_bar", BarrierFt, "ft")
            .Given("Thickness, for weight", "t_d", ThicknessIn, "in")
            .Given("Thickness, for strength", "t_s", StructuralIn, "in")
            .Given("Thickness, for distribution", "t_g", DistributionIn, "in")
            .Given("Haunch", "h_h", HaunchIn, "in")
            .Given("Concrete strength", "f'_cd", FcKsi, "ksi")
            .Given("Unit weight", "γ_d", UnitWeightKcf, "kip/ft³")
            .Given("Skew", "θ_sk", SkewDeg, "degrees");
        _ =
            ModulusKsi == Modulus(UnitWeightKcf, FcKsi)
                ? sheet.Add(
                    "C5.4.2.4",
                    "Modulus of elasticity",
                    "E_cd",
                    $"33000 × ({UnitWeightKcf:γ_d} − 0.005)^1.5 × √({FcKsi:f'_cd})",
                    ModulusKsi,
                    "ksi"
                )
                : sheet.Given("Modulus of elasticity", "E_cd", ModulusKsi, "ksi");
    }

    private static double Modulus(double unitWeightKcf, double fcKsi) =>
        33_000 * Math.Pow(unitWeightKcf - 0.005, 1.5) * Math.Sqrt(fcKsi);
}
