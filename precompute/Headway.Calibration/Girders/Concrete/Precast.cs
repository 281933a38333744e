using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>A precast girder's shape and concrete, and how it sits on its supports.</summary>
/// <param name="FciKsi">The strength at transfer.</param>
/// <param name="TensionKappa">The Service III limit is this times the root of f'c.</param>
/// <param name="EndFt">From a bearing's centre to the girder's end.</param>
/// <param name="PierBearingFt">From a pier's centre to each bearing on it.</param>
public sealed record Precast(
    PrecastShape Shape,
    double FcKsi,
    double FciKsi,
    double ModulusKsi,
    double TransferModulusKsi,
    double UnitWeightKcf,
    double TensionKappa,
    double EndFt,
    double PierBearingFt
)
{
    /// <summary>Table 5.9.2.3.2b-1 caps the two limits at 0.3 and 0.6 ksi.</summary>
    public double TensionLimitKsi => TensionKappa * Math.Min(Math.Sqrt(FcKsi), 0.6 / 0.19);

    /// <summary>LRFD 5.4.2.4-1, at the unit weight that Table 3.5.1-1 gives for the final strength.</summary>
    public static double Modulus(double strengthKsi, double fcKsi) =>
        120_000 * Math.Pow(Math.Max(0.145, 0.140 + (0.001 * fcKsi)), 2) * Math.Pow(strengthKsi, 0.33);

    /// <summary>The gross section with the deck and haunch as girder concrete.</summary>
    public SectionProperties Composite(Deck deck, Position position) => Composite(deck, position, null);

    internal SectionProperties Composite(Deck deck, Position position, Worksheet? sheet)
    {
        double ratio = deck.ModulusKsi / ModulusKsi;
        SectionProperties haunch = new Plate(ratio * Shape.TopFlangeIn, deck.HaunchIn).From(Shape.DepthIn);
        SectionProperties slab = new Plate(ratio * deck.WidthIn(position), deck.StructuralIn).From(
            Shape.DepthIn + deck.HaunchIn
        );
        SectionProperties whole = Shape.Properties.With(haunch).With(slab);
        sheet
            ?.Add(
                "4.6.2.2.1",
                "Modular ratio, girder to deck",
                "n",
                $"{ModulusKsi:E_c}/{deck.ModulusKsi:E_cd}",
                1 / ratio
            )
            .Combined(
                "5.6.1",
                "Composite section",
                "c",
                whole,
                SectionWorking.Known("g", Shape.Properties),
                SectionWorking.Rectangle(
                    $"{Shape.TopFlangeIn:b_t}/{1 / ratio:n}",
                    $"{deck.HaunchIn:h_h}",
                    haunch.CentroidIn
                ),
                SectionWorking.Rectangle(
                    $"{deck.WidthIn(position):b_e}/{1 / ratio:n}",
                    $"{deck.StructuralIn:t_s}",
                    slab.CentroidIn
                )
            );
        return whole;
    }

    internal void Show(Worksheet sheet)
    {
        void ShowModulus(string meaning, string symbol, double ksi, string strength, double strengthKsi) =>
            _ =
                ksi == Modulus(strengthKsi, FcKsi)
                    ? sheet.Add(
                        "5.4.2.4",
                        meaning,
                        symbol,
                        $"120000 × max(0.145, 0.140 + 0.001 × {FcKsi:f'_c})^2 × {Formula.Term(strength, strengthKsi)}^0.33",
                        ksi,
                        "ksi"
                    )
                    : sheet.Given(meaning, symbol, ksi, "ksi");
        sheet
            .Given("Depth", "d", Shape.DepthIn, "in")
            .Given("Area", "A_g", Shape.Properties.AreaIn2, "in²")
            .Given("Centroid, above the underside", "y_g", Shape.Properties.CentroidIn, "in")
            .Given("Moment of inertia", "I_g", Shape.Properties.InertiaIn4, "in⁴")
            .Given("Web width", "b_w", Shape.WebIn, "in")
            .Given("Top flange width", "b_t", Shape.TopFlangeIn, "in")
            .Given("Volume over surface", "V/S", Shape.VolumeToSurfaceIn, "in")
            .Given("Unit weight", "γ_g", UnitWeightKcf, "kip/ft³")
            .Given("Concrete strength", "f'_c", FcKsi, "ksi")
            .Given("Strength at transfer", "f'_ci", FciKsi, "ksi")
            .Given("From a bearing to the girder's end", "l_end", EndFt, "ft")
            .Given("From a pier's centre to each bearing", "l_pier", PierBearingFt, "ft");
        ShowModulus("Modulus of elasticity", "E_c", ModulusKsi, "f'_c", FcKsi);
        ShowModulus("Modulus at transfer", "E_ci", TransferModulusKsi, "f'_ci", FciKsi);
    }
}
