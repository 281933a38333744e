using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>The pretensioned low-relaxation strands of one span.</summary>
/// <param name="FpiKsi">The stress just before transfer.</param>
public sealed record Strands(IReadOnlyList<StrandGroup> Groups, double FpuKsi, double FpiKsi, double DiameterIn)
{
    public const double ModulusKsi = 28_500;

    /// <summary>LRFD 5.9.4.3.1.</summary>
    public double TransferFt => 60 * DiameterIn / Units.InchesPerFoot;

    /// <summary>The area and height of some of the strands, each group counted by a share of its area.</summary>
    public (double AreaIn2, double CentroidIn) Sum(double fromEndFt, Func<StrandGroup, double> share)
    {
        double area = Groups.Sum(group => group.AreaIn2 * share(group));
        return (
            area,
            area == 0 ? 0 : Groups.Sum(group => group.AreaIn2 * share(group) * group.HeightIn(fromEndFt)) / area
        );
    }

    /// <summary>The part of its prestress that a group has passed to the concrete.</summary>
    public double Transferred(StrandGroup group, double fromEndFt) =>
        Math.Clamp((fromEndFt - group.DebondedFt) / TransferFt, 0, 1);

    /// <summary>The part of <paramref name="fpsKsi"/> that a group's bond can develop (LRFD 5.9.4.3.2 and 5.9.4.3.3).</summary>
    public double Developed(StrandGroup group, double fromEndFt, double fpeKsi, double fpsKsi) =>
        Developed(group, fromEndFt, fpeKsi, fpsKsi, null);

    internal double Developed(StrandGroup group, double fromEndFt, double fpeKsi, double fpsKsi, Worksheet? sheet)
    {
        (double kappa, double bondedFt) = (group.DebondedFt > 0 ? 2.0 : 1.6, fromEndFt - group.DebondedFt);
        double developmentFt = kappa * (fpsKsi - (2 * fpeKsi / 3)) * DiameterIn / Units.InchesPerFoot;
        double beyond = Math.Clamp((bondedFt - TransferFt) / Math.Max(1e-9, developmentFt - TransferFt), 0, 1);
        double share = Math.Min(
            1,
            ((fpeKsi * Transferred(group, fromEndFt)) + (beyond * Math.Max(0, fpsKsi - fpeKsi))) / fpsKsi
        );
        if (sheet != null)
        {
            (string name, string symbol) = group.DebondedFt > 0 ? ("debonded", "l_d,deb") : ("bonded", "l_d");
            Formula bonded = Formula.Of($"{bondedFt:l_b}"),
                development = Formula.Term(symbol, developmentFt);
            sheet.Add(
                group.DebondedFt > 0 ? "5.9.4.3.3" : "5.9.4.3.2",
                $"Development length of {name} strands",
                symbol,
                $"{kappa} × ({fpsKsi:f_ps} − 2 × {fpeKsi:f_pe}/3) × {DiameterIn:d_b}/12",
                developmentFt,
                "ft"
            );
            _ =
                beyond == 1
                    ? sheet.Test("", "Their bonded length develops them", $"{development} ≤ {bonded}", holds: true)
                    : sheet.Add(
                        "5.9.4.3.2",
                        $"The part of group {Number(group)} that its bonded length develops",
                        $"κ_{Number(group)}",
                        $"min(1, ({fpeKsi:f_pe} × min(1, max(0, {bonded}/{TransferFt:l_t})) + max(0, {bonded} − {TransferFt:l_t})/({development} − {TransferFt:l_t}) × max(0, {fpsKsi:f_ps} − {fpeKsi:f_pe}))/{fpsKsi:f_ps})",
                        share
                    );
        }

        return share;
    }

    /// <summary><see cref="Sum(double, Func{StrandGroup, double})"/>, written down under a name. κ stands for a group's share.</summary>
    internal (double AreaIn2, double CentroidIn) Sum(
        double fromEndFt,
        Func<StrandGroup, double> share,
        Worksheet? sheet,
        string name,
        string suffix
    )
    {
        (double area, double centroid) = Sum(fromEndFt, share);
        if (sheet != null)
        {
            StrandGroup[] counted = [.. Groups.Where(group => share(group) > 0)];
            Formula Area(StrandGroup group) =>
                share(group) == 1 ? Formula.Of($"{group.AreaIn2}") : Formula.Of($"{share(group)} × {group.AreaIn2}");
            string each = counted.All(group => share(group) == 1) ? "A_i" : "κ_i × A_i";
            foreach (StrandGroup group in counted.Where(group => fromEndFt < group.HarpFt))
            {
                sheet.Add(
                    "",
                    $"Height of group {Number(group)}, which is harped",
                    $"y_{Number(group)}",
                    $"{group.EndCentroidIn:y_end} − ({group.EndCentroidIn:y_end} − {group.CentroidIn:y_mid}) × {fromEndFt:x_end}/{group.HarpFt:l_harp}",
                    group.HeightIn(fromEndFt),
                    "in"
                );
            }

            Formula moments = Formula.Sum(
                counted.Select(group => Formula.Of($"{Area(group)} × {group.HeightIn(fromEndFt)}"))
            );
            sheet.Add(
                "",
                $"{name}: area",
                $"A_{suffix}",
                Formula.Sum(counted.Select(Area)).Called($"Σ {each}"),
                area,
                "in²"
            );
            (area == 0 ? null : sheet)?.Add(
                "",
                "Their height",
                $"y_{suffix}",
                Formula.Of($"({moments})/{area}").Called($"Σ({each} × y_i)/A_{suffix}"),
                centroid,
                "in"
            );
        }

        return (area, centroid);
    }

    internal void Show(Worksheet sheet)
    {
        sheet
            .Given("Strength", "f_pu", FpuKsi, "ksi")
            .Given("Stress before transfer", "f_pi", FpiKsi, "ksi")
            .Given("Diameter", "d_b", DiameterIn, "in")
            .Given("Modulus", "E_p", ModulusKsi, "ksi");
        foreach (StrandGroup group in Groups)
        {
            int number = Number(group);
            string kind =
                group.HarpFt > 0 ? "harped"
                : group.DebondedFt > 0 ? "debonded"
                : "straight";
            sheet
                .Given($"Group {number}, {kind}: area", $"A_{number}", group.AreaIn2, "in²")
                .Given("Its height at midspan", group.HarpFt > 0 ? "y_mid" : $"y_{number}", group.CentroidIn, "in");
            (group.HarpFt > 0 ? sheet : null)
                ?.Given("Its height at the girder's end", "y_end", group.EndCentroidIn, "in")
                .Given("From the end to the harp point", "l_harp", group.HarpFt, "ft");
            (group.DebondedFt > 0 ? sheet : null)?.Given("Its debonded length", $"l_{number}", group.DebondedFt, "ft");
        }

        sheet.Add(
            "5.9.4.3.1",
            "Transfer length; within it, κ is the bonded length over this",
            "l_t",
            $"60 × {DiameterIn:d_b}/12",
            TransferFt,
            "ft"
        );
    }

    private int Number(StrandGroup group) => 1 + Groups.TakeWhile(other => !ReferenceEquals(other, group)).Count();
}
