using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Steel;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Fatigue;

/// <summary>
/// Turns a fatigue budget into a limit on each detail's stress range. The budget is shared out by truck, and each is
/// charged its cycles at the platoon's whole range, so the limit does not depend on the gaps or the platoon's length.
/// </summary>
internal static class FatigueBudget
{
    public static IEnumerable<Check> ChecksAt(Bridge bridge, IReadOnlyList<LoadEffect> effects)
    {
        if (bridge is not { Fatigue.Budget: double budget, Girder: SteelGirder girder })
        {
            return [];
        }

        // The range is the largest sagging moment plus the largest hogging one. Each gets the share that HL-93 has.
        LoadEffect[] moments = [.. effects.Where(effect => !effect.IsShear)];
        return from moment in moments
            from detail in bridge.Fatigue.Details
            where Math.Abs(detail.XFt - moment.XFt) < 1e-6
            from position in girder.Framing.Positions
            from section in girder.SectionsAt(position, detail.XFt)
            let spanFt = girder.Beam.SpansFt[moment.Section.Span]
            let blank = new Check(
                LimitState.Fatigue,
                moment,
                0,
                null,
                default,
                girder.Framing.Deck.Moment(position, spanFt, section.StiffnessKgIn4),
                Math.Max(1e-9, detail.KsiPerKipFt(section))
            )
            {
                Position = position,
                Part = $"category {detail.Category.Name} detail",
                Working = book =>
                {
                    FatigueWorking.ShowSection(book, girder, position, section, shear: false, spanFt);
                    detail.KsiPerKipFt(section, book.Capacity, "s_L");
                },
            }
            select blank.WithCapacity(book =>
                LimitKsi(bridge, budget, detail.Category, moment, moments, book?.Capacity)
            );
    }

    private static double LimitKsi(
        Bridge bridge,
        double budget,
        Category category,
        LoadEffect moment,
        LoadEffect[] moments,
        Worksheet? sheet
    )
    {
        double trucks = bridge.Fatigue.Crossings(bridge.Criteria.CrossingsPerDay) * bridge.Fatigue.TrucksPerCrossing,
            cycles = CyclesPerTruck(bridge.Girder, moment);
        double rangeKsi = Math.Cbrt(budget * category.ConstantKsi3 / (trucks * cycles)),
            designRange = moments.Sum(m => m.Hl93Effect);
        double limitKsi = rangeKsi * moment.Hl93Effect / designRange;
        sheet
            ?.Add(
                "",
                "Trucks in the period",
                "N_T",
                $"365 × {bridge.Fatigue.Years:years} × {bridge.Criteria.CrossingsPerDay:crossings a day} × {bridge.Fatigue.TrucksPerCrossing:trucks in each}",
                trucks
            )
            .Found(
                "Table 6.6.1.2.5-2",
                "Cycles charged to each",
                "n_c",
                "120 ft over the span, from 1 to 4; at least 1.5 near a support of a continuous girder",
                cycles
            )
            .Add(
                "6.6.1.2.5",
                "Stress range that uses up the budget",
                "ΔF",
                $"({budget:budget} × {category.ConstantKsi3:A}/({trucks:N_T} × {cycles:n_c}))^(1/3)",
                rangeKsi,
                "ksi"
            )
            .Add(
                "",
                "This sign's share of it, as under HL-93",
                "R_n",
                $"{rangeKsi:ΔF} × {moment.Hl93Effect:M_HL}/{designRange:ΔM_HL}",
                limitKsi,
                "ksi"
            );
        return limitKsi;
    }

    // LRFD Table 6.6.1.2.5-2, raised on spans that are not much longer than a truck, where each axle group makes a cycle of its own.
    private static double CyclesPerTruck(Girder girder, LoadEffect moment) =>
        Math.Max(
            Math.Min(4, 120 / girder.Beam.SpansFt[moment.Section.Span]),
            girder.Beam.SpansFt.Count > 1 && Math.Abs(moment.Section.Fraction - 0.5) >= 0.4 ? 1.5 : 1
        );
}
