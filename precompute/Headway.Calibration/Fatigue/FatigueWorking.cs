using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Steel;
using Headway.Calibration.Loads;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Fatigue;

/// <summary>Writes down the steps of a <see cref="FatigueAnalysis"/>.</summary>
internal static class FatigueWorking
{
    /// <summary>The section and distribution factors that a detail's stress rests on.</summary>
    public static void ShowSection(
        Workbook book,
        SteelGirder girder,
        Position position,
        CompositeSection section,
        bool shear,
        double spanFt
    )
    {
        girder.Show(book, position, section);
        girder.Framing.Deck.For(position, shear, spanFt, section.StiffnessKgIn4, book);
    }

    /// <param name="perGirderEffect">The detail's stress or force per unit of effect on the girder.</param>
    /// <param name="crossings">In the whole period.</param>
    public static void Show(
        Worksheet sheet,
        FatigueResult result,
        LoadEffect effect,
        double effectRange,
        double share,
        double perGirderEffect,
        double crossings
    )
    {
        Formula range = Formula.Term($"Δ{effect.Letter()}", effectRange);
        sheet
            .Found(
                "",
                "Largest range of the static effect",
                range.Symbols,
                "Rainflow count of one crossing, in the worse direction",
                effectRange,
                effect.Unit()
            )
            .Found(
                "",
                "Equivalent cycles of that range",
                "n_c",
                "The sum over those cycles of (range/largest range)^3",
                result.Cycles
            )
            .Add(
                "3.6.2.1",
                result.IsStud ? "Range of force on one stud" : "Stress range",
                result.IsStud ? "ΔZ" : "Δf",
                $"{Hl93.FatigueImpact} × {share:g_a} × {perGirderEffect:s_det} × {range}",
                result.Range!.Value,
                result.IsStud ? "kip" : "ksi"
            )
            .Add(
                "",
                "Cycles in the period",
                "N",
                $"{crossings:crossings} × {result.Cycles:n_c}",
                crossings * result.Cycles
            );
    }

    public static void ShowLife(this Category category, Worksheet sheet, FatigueResult result, double crossings)
    {
        const string Clause = "6.6.1.2.5";
        double range = result.Range!.Value;
        sheet
            .Add(
                Clause,
                "Damage in the period",
                "D",
                $"{crossings * result.Cycles:N} × {range:Δf}^3/{category.ConstantKsi3:A}",
                crossings * result.Damage!.Value
            )
            .Add(
                Clause,
                "Fatigue I rating factor, for infinite life",
                "RF_I",
                $"{category.ThresholdKsi:ΔF_TH}/({FatigueAnalysis.FatigueIFactor} × {range:Δf})",
                result.FatigueI!.Value
            )
            .Add(
                Clause,
                "Fatigue II rating factor, for the period",
                "RF_II",
                $"({category.ConstantKsi3:A}/{crossings * result.Cycles:N})^(1/3)/({FatigueAnalysis.FatigueIIFactor} × {range:Δf})",
                result.FatigueII!.Value
            );
    }

    public static void ShowLife(this Studs studs, Worksheet sheet, FatigueResult result, double crossings)
    {
        const string Clause = "6.10.10.2";
        (double range, Formula square) = (result.Range!.Value, Formula.Of($"{studs.DiameterIn:d_s}^2"));
        sheet
            .Add(
                Clause,
                "Damage in the period",
                "D",
                $"{crossings * result.Cycles:N}/10^((34.5 − {range:ΔZ}/{square})/4.28)",
                crossings * result.Damage!.Value
            )
            .Add(
                Clause,
                "Fatigue I rating factor, for infinite life",
                "RF_I",
                $"5.5 × {square}/({FatigueAnalysis.FatigueIFactor} × {range:ΔZ})",
                result.FatigueI!.Value
            )
            .Add(
                Clause,
                "Fatigue II rating factor, for the period",
                "RF_II",
                $"max(0, 34.5 − 4.28 × log({crossings * result.Cycles:N})) × {square}/({FatigueAnalysis.FatigueIIFactor} × {range:ΔZ})",
                result.FatigueII!.Value
            );
    }
}
