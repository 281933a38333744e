using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Steel;

/// <summary>A flange in compression with the part of the web that shares it, and the ways in which the two buckle. Stresses are in ksi.</summary>
public sealed class CompressionFlange
{
    private readonly SteelSection steel;
    private readonly Plate flange;

    /// <param name="axisFromFaceIn">From the flange's outer face to the neutral axis.</param>
    public CompressionFlange(SteelSection steel, bool top, double axisFromFaceIn)
    {
        this.steel = steel;
        flange = steel.Flange(top);
        WebInCompressionIn = Math.Clamp(axisFromFaceIn - flange.HeightIn, 1e-3, steel.Web.HeightIn);
    }

    /// <summary>The code's Dc.</summary>
    public double WebInCompressionIn { get; }

    /// <summary>The web bend-buckling stress (LRFD 6.10.1.9.1).</summary>
    public double BendBucklingKsi => BendBuckling(null);

    /// <summary>The resistance when the deck holds the flange: yield, less what a slender web sheds (LRFD 6.10.1.10.2).</summary>
    public double BracedKsi => Braced(null);

    /// <summary>The lower of flange local buckling and lateral-torsional buckling (LRFD 6.10.8.2), with Fyr = 0.7 Fy.</summary>
    public double UnbracedKsi => Unbraced(null);

    private double WebToFlange => 2 * WebInCompressionIn * steel.Web.WidthIn / flange.AreaIn2;

    internal double BendBuckling(Worksheet? sheet)
    {
        double ksi = 0.9 * SteelSection.ModulusKsi * 9 / Math.Pow(WebInCompressionIn / steel.Web.WidthIn, 2);
        sheet?.Add(
            "6.10.1.9.1",
            "Web bend-buckling stress",
            "F_crw",
            $"0.9 × {SteelSection.ModulusKsi:E} × 9/({WebInCompressionIn:D_c}/{steel.Web.WidthIn:t_w})^2",
            ksi,
            "ksi"
        );
        return ksi;
    }

    internal double Braced(Worksheet? sheet)
    {
        const string Clause = "6.10.1.10.2";
        (double dc, double tw, double awc) = (WebInCompressionIn, steel.Web.WidthIn, WebToFlange);
        double limit = Math.Clamp(3.1 + (5 / awc), 4.6, 5.7) * steel.SlendernessUnit;
        double shedding = Math.Clamp(1 - (awc / (1200 + (300 * awc)) * ((2 * dc / tw) - limit)), 0, 1);
        double ksi = steel.FyKsi * shedding;
        sheet
            ?.Add(
                Clause,
                "Web to compression flange",
                "a_wc",
                $"2 × {dc:D_c} × {tw:t_w}/({flange.WidthIn:b_fc} × {flange.HeightIn:t_fc})",
                awc
            )
            .Add(
                Clause,
                "Limit for a noncompact web",
                "λ_rw",
                $"min(5.7, max(4.6, 3.1 + 5/{awc:a_wc})) × {steel.SlendernessFormula}",
                limit
            )
            .Add(
                Clause,
                "Web load-shedding factor",
                "R_b",
                $"min(1, 1 − {awc:a_wc}/(1200 + 300 × {awc:a_wc}) × (2 × {dc:D_c}/{tw:t_w} − {limit:λ_rw}))",
                shedding
            )
            .Add(
                "6.10.7.2.2",
                "Resistance if fully braced",
                "F_max",
                $"{shedding:R_b} × {steel.FyKsi:F_y}",
                ksi,
                "ksi"
            );
        return ksi;
    }

    internal double Unbraced(Worksheet? sheet)
    {
        double braced = Braced(sheet),
            local = LocalBuckling(sheet),
            lateral = LateralBuckling(sheet);
        double ksi = braced * Math.Clamp(Math.Min(local, lateral), 0, 1);
        sheet?.Add(
            "6.10.8.2.1",
            "Compression flange resistance",
            "F_nc",
            $"{braced:F_max} × max(0, min(1, {local:k_FLB}, {lateral:k_LTB}))",
            ksi,
            "ksi"
        );
        return ksi;
    }

    private double LocalBuckling(Worksheet? sheet)
    {
        const string Clause = "6.10.8.2.2";
        double slenderness = flange.WidthIn / (2 * flange.HeightIn);
        (double compact, double noncompact) = (
            0.38 * steel.SlendernessUnit,
            0.56 * (steel.SlendernessUnit / Math.Sqrt(0.7))
        );
        double factor = 1 - (0.3 * (slenderness - compact) / (noncompact - compact));
        sheet
            ?.Add(
                Clause,
                "Flange slenderness",
                "λ_f",
                $"{flange.WidthIn:b_fc}/(2 × {flange.HeightIn:t_fc})",
                slenderness
            )
            .Add(Clause, "Its compact limit", "λ_pf", $"0.38 × {steel.SlendernessFormula}", compact)
            .Add(
                Clause,
                "Its noncompact limit",
                "λ_rf",
                $"0.56 × √({SteelSection.ModulusKsi:E}/(0.7 × {steel.FyKsi:F_y}))",
                noncompact
            )
            .Add(
                Clause,
                "Local buckling factor",
                "k_FLB",
                $"1 − 0.3 × ({slenderness:λ_f} − {compact:λ_pf})/({noncompact:λ_rf} − {compact:λ_pf})",
                factor
            );
        return factor;
    }

    private double LateralBuckling(Worksheet? sheet)
    {
        const string Clause = "6.10.8.2.3";
        double radius = flange.WidthIn / Math.Sqrt(12 * (1 + (WebToFlange / 6)));
        (double length, double cb) = (steel.UnbracedLengthIn, steel.MomentGradient);
        (double plastic, double inelastic) = (
            radius * steel.SlendernessUnit,
            Math.PI * radius * steel.SlendernessUnit / Math.Sqrt(0.7)
        );
        double factor =
            cb
            * (
                length <= inelastic
                    ? 1 - (0.3 * (length - plastic) / (inelastic - plastic))
                    : Math.Pow(Math.PI * plastic / length, 2)
            );
        sheet
            ?.Given("Unbraced length", "L_b", length, "in")
            .Given("Moment gradient factor", "C_b", cb)
            .Add(
                Clause,
                "Radius of gyration",
                "r_t",
                $"{flange.WidthIn:b_fc}/√(12 × (1 + {WebToFlange:a_wc}/6))",
                radius,
                "in"
            )
            .Add(Clause, "Longest length for yield", "L_p", $"{radius:r_t} × {steel.SlendernessFormula}", plastic, "in")
            .Add(
                Clause,
                "Longest for inelastic buckling",
                "L_r",
                $"π × {radius:r_t} × √({SteelSection.ModulusKsi:E}/(0.7 × {steel.FyKsi:F_y}))",
                inelastic,
                "in"
            )
            .Add(
                Clause,
                $"Lateral-torsional buckling factor, {(length <= inelastic ? "inelastic" : "elastic")}",
                "k_LTB",
                length <= inelastic
                    ? Formula.Of(
                        $"{cb:C_b} × (1 − 0.3 × ({length:L_b} − {plastic:L_p})/({inelastic:L_r} − {plastic:L_p}))"
                    )
                    : Formula.Of($"{cb:C_b} × (π × {plastic:L_p}/{length:L_b})^2"),
                factor
            );
        return factor;
    }
}
