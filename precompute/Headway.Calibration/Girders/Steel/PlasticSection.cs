using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Steel;

/// <summary>A composite section's plastic moment from equilibrium, which covers every case of LRFD Table D6.1-1. Concrete takes no tension.</summary>
internal static class PlasticSection
{
    private const string Clause = "D6.1";

    public static (double AxisIn, double MomentKipFt) Solve(
        SteelSection steel,
        Plate slab,
        double slabBottomIn,
        double fcKsi,
        Worksheet? sheet
    )
    {
        Part[] parts =
        [
            new("bottom flange", "P_b", steel.BottomFlange, 0, steel.FyKsi, steel.FyKsi),
            new("web", "P_w", steel.Web, steel.BottomFlange.HeightIn, steel.FyKsi, steel.FyKsi),
            new(
                "top flange",
                "P_t",
                steel.TopFlange,
                steel.DepthIn - steel.TopFlange.HeightIn,
                steel.FyKsi,
                steel.FyKsi
            ),
            new("deck", "P_s", slab, slabBottomIn, 0.85 * fcKsi, 0),
        ];
        (double surplus, double axis, int cut) = (parts.Sum(part => part.ForceKip), 0, 0);
        for (int i = 0; i < parts.Length; i++)
        {
            Part part = parts[i];
            double perInch = part.Plate.WidthIn * (part.CompressionKsi + part.TensionKsi),
                rise = Math.Clamp(surplus / perInch, 0, part.Plate.HeightIn);
            (axis, cut) = surplus > 1e-9 ? (part.BottomIn + rise, i) : (axis, cut);
            surplus -= rise * perInch;
        }

        (double Kip, double ArmIn)[] forces =
        [
            .. parts.SelectMany(part => part.ForcesAbout(axis)).Where(force => force.Kip > 0),
        ];
        double momentKipFt = forces.Sum(force => force.Kip * force.ArmIn) / Units.InchesPerFoot;
        if (sheet != null)
        {
            ShowAxis(sheet, parts, cut, fcKsi, axis);
            Formula moments = Formula
                .Sum(forces.Select(force => Formula.Of($"{force.Kip} × {force.ArmIn}")))
                .Called("Σ force × (its distance from the axis)");
            sheet.Add(Clause, "Plastic moment", "M_p", $"({moments})/12", momentKipFt, "kip-ft");
        }

        return (axis, momentKipFt);
    }

    private static void ShowAxis(Worksheet sheet, Part[] parts, int cut, double fcKsi, double axisIn)
    {
        foreach (Part part in parts)
        {
            Formula stress =
                part.TensionKsi == 0 ? Formula.Of($"0.85 × {fcKsi:f'_cd}") : Formula.Of($"{part.TensionKsi:F_y}");
            sheet.Add(
                Clause,
                $"Plastic force of the {part.Name}",
                part.Symbol,
                $"{stress} × {part.Plate.WidthIn:width} × {part.Plate.HeightIn:height}",
                part.ForceKip,
                "kip"
            );
        }

        Part own = parts[cut];
        Formula Total(Part[] some) => Formula.Sum(some.Select(part => Formula.Term(part.Symbol, part.ForceKip)));
        Formula swing =
            own.TensionKsi == 0 ? Formula.Of($"0.85 × {fcKsi:f'_cd}") : Formula.Of($"2 × {own.TensionKsi:F_y}");
        sheet.Add(
            Clause,
            $"Plastic axis above the underside; it is in the {own.Name}",
            "y_p",
            $"{own.BottomIn:y_underside} + ({Total(parts[cut..])} − ({Total(parts[..cut])}))/({swing} × {own.Plate.WidthIn:width})",
            axisIn,
            "in"
        );
    }

    private readonly record struct Part(
        string Name,
        string Symbol,
        Plate Plate,
        double BottomIn,
        double CompressionKsi,
        double TensionKsi
    )
    {
        public double ForceKip => Plate.AreaIn2 * CompressionKsi;

        public (double Kip, double ArmIn)[] ForcesAbout(double axisIn)
        {
            double below = Math.Clamp(axisIn - BottomIn, 0, Plate.HeightIn),
                above = Plate.HeightIn - below;
            return
            [
                (Plate.WidthIn * below * TensionKsi, axisIn - BottomIn - (below / 2)),
                (Plate.WidthIn * above * CompressionKsi, BottomIn + below + (above / 2) - axisIn),
            ];
        }
    }
}
