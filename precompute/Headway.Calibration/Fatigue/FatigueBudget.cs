using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Steel;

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
        double trucks = bridge.Fatigue.Crossings(bridge.Criteria.CrossingsPerDay) * bridge.Fatigue.TrucksPerCrossing;
        return
            from moment in moments
            from detail in bridge.Fatigue.Details
            where Math.Abs(detail.XFt - moment.XFt) < 1e-6
            let rangeKsi = Math.Cbrt(budget * detail.Category.ConstantKsi3 / (trucks * CyclesPerTruck(girder, moment)))
            from position in girder.Framing.Positions
            from section in girder.SectionsAt(position, detail.XFt)
            select new Check(
                LimitState.Fatigue, moment, rangeKsi * moment.Hl93Effect / moments.Sum(m => m.Hl93Effect), null, default,
                girder.Framing.Deck.Moment(position, girder.Beam.SpansFt[moment.Section.Span], section.StiffnessKgIn4), Math.Max(1e-9, detail.KsiPerKipFt(section)))
            { Position = position, Part = $"category {detail.Category.Name} detail" };
    }

    // LRFD Table 6.6.1.2.5-2, raised on spans that are not much longer than a truck, where each axle group makes a cycle of its own.
    private static double CyclesPerTruck(Girder girder, LoadEffect moment) => Math.Max(
        Math.Min(4, 120 / girder.Beam.SpansFt[moment.Section.Span]), girder.Beam.SpansFt.Count > 1 && Math.Abs(moment.Section.Fraction - 0.5) >= 0.4 ? 1.5 : 1);
}
