using Headway.Calibration.Analysis;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>The shear resistance of a concrete web with stirrups (LRFD 5.7.3), in kip.</summary>
/// <param name="StrandShearKip">The upward pull of harped strands, Vp; negative where it adds to the shear.</param>
public sealed record ConcreteWeb(double WidthIn, double FcKsi, Stirrups Stirrups, double StrandShearKip = 0)
{
    private const double MostStrain = 0.006;

    /// <summary>The simplified procedure, with beta 2 and theta 45 degrees.</summary>
    public double Simplified(double shearDepthIn) => Nominal(shearDepthIn, 2, 45, null, "");

    /// <summary>The general procedure (5.7.3.4.2), under a factored moment and shear.</summary>
    public double General(TensionSide side, double momentKipFt, double shearKip) =>
        General(side, momentKipFt, shearKip, null);

    /// <summary>Gives a shear check its capacity: the lower of those under each sign of moment that the section can see.</summary>
    /// <param name="moments">The section's moment checks, of either sign or both, each with its tension side.</param>
    /// <param name="orSimplified">Whether the simplified procedure is a floor, as for a section with no prestress.</param>
    public Check Complete(Check shear, IEnumerable<(Check Moment, TensionSide Side)> moments, bool orSimplified)
    {
        var loading = new ShearLoading(this, shear, moments, orSimplified);
        return shear.WithCapacity(book => loading.UnderHl93(book)) with
        {
            CapacityUnder = live => loading.UnderPlatoon(live, null, null),
            WorkingUnder = (live, book, sheet) => loading.UnderPlatoon(live, book, sheet),
            Part = "web",
        };
    }

    /// <summary>The general procedure, or the simplified one where that may stand in and gives more.</summary>
    internal double Resistance(
        TensionSide side,
        double momentKipFt,
        double shearKip,
        bool orSimplified,
        Worksheet? sheet
    )
    {
        double general = General(side, momentKipFt, shearKip, sheet);
        if (!orSimplified || !HasLeastStirrups(side.ShearDepthIn))
        {
            sheet?.Add("", "Nominal resistance", "R_n", $"{general:V_n}", general, "kip");
            return general;
        }

        double simplified = Nominal(side.ShearDepthIn, 2, 45, sheet, ",45");
        double kip = Math.Max(general, simplified);
        sheet?.Add("5.7.3.4.1", "Nominal resistance", "R_n", $"max({general:V_n}, {simplified:V_n,45})", kip, "kip");
        return kip;
    }

    private double General(TensionSide side, double momentKipFt, double shearKip, Worksheet? sheet)
    {
        const string Clause = "5.7.3.4.2";
        double dv = side.ShearDepthIn,
            net = Math.Abs(shearKip - StrandShearKip);
        double pull = Math.Max(Units.InchesPerFoot * momentKipFt / dv, net) + net - side.LockedInKip;
        double strain = pull <= 0 ? 0 : Math.Min(pull / side.StiffnessKip, MostStrain);

        // With too few stirrups, cracks lie a shear depth apart; the aggregate is taken as 3/4 in.
        bool enough = HasLeastStirrups(dv);
        double size = enough ? 1 : 51 / (39 + Math.Clamp(dv, 12, 80));
        (double beta, double thetaDeg) = (4.8 / (1 + (750 * strain)) * size, 29 + (3500 * strain));
        sheet
            ?.Given("Web width", "b_v", WidthIn, "in")
            .Given("Stirrup area", "A_v", Stirrups.AreaIn2, "in²")
            .Given("Stirrup spacing", "s", Stirrups.SpacingIn, "in")
            .Test(
                "",
                "The stirrups are close enough to count",
                $"{Stirrups.SpacingIn:s} ≤ {dv:d_v}",
                StirrupKipPerIn(dv) > 0
            )
            .Test(
                "5.7.2.5",
                "They are at least the minimum",
                $"0.0316 × √({FcKsi:f'_c}) × {WidthIn:b_v} ≤ {StirrupFormula(dv)}",
                enough
            )
            .Add(
                Clause,
                "Shear that the web carries",
                "V_net",
                $"abs({shearKip:V_u} − {StrandShearKip:V_p})",
                net,
                "kip"
            )
            .Add(
                Clause,
                "Pull on the tension side",
                "T",
                $"max(12 × {momentKipFt:M_u}/{dv:d_v}, {net:V_net}) + {net:V_net} − {side.LockedInKip:P_o}",
                pull,
                "kip"
            )
            .Add(
                Clause,
                "Its strain",
                "ε_s",
                pull <= 0
                    ? Formula.Of($"max(0, {pull:T})")
                    : Formula.Of($"min({MostStrain}, {pull:T}/{side.StiffnessKip:EA})"),
                strain
            )
            .Add(
                Clause,
                "Concrete factor",
                "β",
                enough
                    ? Formula.Of($"4.8/(1 + 750 × {strain:ε_s})")
                    : Formula.Of($"4.8/(1 + 750 × {strain:ε_s}) × 51/(39 + min(80, max(12, {dv:d_v})))"),
                beta
            )
            .Add(Clause, "Crack angle", "θ", $"29 + 3500 × {strain:ε_s}", thetaDeg, "degrees");
        return Nominal(dv, beta, thetaDeg, sheet, "");
    }

    // LRFD 5.7.2.5.
    private bool HasLeastStirrups(double depthIn) => StirrupKipPerIn(depthIn) >= 0.0316 * Math.Sqrt(FcKsi) * WidthIn;

    // A crack at 45 degrees can pass between stirrups that are further apart than the shear depth.
    private double StirrupKipPerIn(double depthIn) =>
        Stirrups.SpacingIn > depthIn ? 0 : Stirrups.AreaIn2 * Stirrups.FyKsi / Stirrups.SpacingIn;

    private Formula StirrupFormula(double depthIn) =>
        StirrupKipPerIn(depthIn) == 0
            ? Formula.Of($"0")
            : Formula.Of($"{Stirrups.AreaIn2:A_v} × {Stirrups.FyKsi:f_y}/{Stirrups.SpacingIn:s}");

    private double Nominal(double depthIn, double beta, double thetaDeg, Worksheet? sheet, string suffix)
    {
        const string Clause = "5.7.3.3";
        double concrete = 0.0316 * beta * Math.Sqrt(FcKsi) * WidthIn * depthIn;
        double steel = StirrupKipPerIn(depthIn) * depthIn / Math.Tan(double.DegreesToRadians(thetaDeg));
        double kip = Math.Max(0, Math.Min(concrete + steel, 0.25 * FcKsi * WidthIn * depthIn) + StrandShearKip);
        if (sheet != null)
        {
            string procedure = suffix.Length == 0 ? "" : ", simplified procedure";
            Formula both = $"{Formula.Term("V_c" + suffix, concrete)} + {Formula.Term("V_s" + suffix, steel)}";
            sheet
                .Add(
                    Clause,
                    "Concrete's share" + procedure,
                    "V_c" + suffix,
                    $"0.0316 × {beta:β} × √({FcKsi:f'_c}) × {WidthIn:b_v} × {depthIn:d_v}",
                    concrete,
                    "kip"
                )
                .Add(
                    Clause,
                    "Stirrups' share" + procedure,
                    "V_s" + suffix,
                    $"{StirrupFormula(depthIn)} × {depthIn:d_v}/tan({thetaDeg:θ}°)",
                    steel,
                    "kip"
                )
                .Add(
                    Clause,
                    "Together" + procedure,
                    "V_n" + suffix,
                    $"max(0, min({both}, 0.25 × {FcKsi:f'_c} × {WidthIn:b_v} × {depthIn:d_v}) + {StrandShearKip:V_p})",
                    kip,
                    "kip"
                );
        }

        return kip;
    }
}
