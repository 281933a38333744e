using Headway.Calibration.Workings;
using Headway.Structures;

namespace Headway.Calibration.Loads;

/// <summary>The HL-93 design load on one lane (AASHTO LRFD 3.6.1.2 and 3.6.1.3).</summary>
public static class Hl93
{
    /// <summary>The dynamic allowance on axles, plus one (LRFD 3.6.2.1).</summary>
    public const double Impact = 1.33;

    /// <summary>The same for fatigue.</summary>
    public const double FatigueImpact = 1.15;

    private const double LaneKlf = 0.64;
    private const double TwoTruckFactor = 0.9;
    private const double TwoTruckGapFt = 50;

    private static readonly AxleTrain Tandem = new([25, 25], [4]);

    /// <summary>The design truck, shortest first. Its rear spacing runs from 14 to 30 ft.</summary>
    internal static AxleTrain[] Trucks { get; } =
    [.. Enumerable.Range(7, 9).Select(half => new AxleTrain([8, 32, 32], [14, 2 * half]))];

    /// <summary>LRFD 3.6.1.4.1.</summary>
    public static AxleTrain FatigueTruck => Trucks[^1];

    /// <summary>One lane's braking force in kip (LRFD 3.6.4), with no multiple presence factor.</summary>
    public static double BrakingKip(double lengthFt) =>
        Math.Max(0.25 * Trucks[0].GrossKip, 0.05 * (Trucks[0].GrossKip + (LaneKlf * lengthFt)));

    /// <summary>The largest effect, as a function of the dynamic allowance plus one.</summary>
    /// <param name="line">The positive part of an influence line: axles and lane load that would relieve are left off.</param>
    /// <param name="singlePeaked">Whether the line has one peak, on which the shortest truck is the worst.</param>
    /// <param name="overPier">Whether it is negative moment between the points of contraflexure, where two trucks apply.</param>
    public static Func<double, double> Effect(Curve line, bool singlePeaked, bool overPier) =>
        Effect(line, singlePeaked, overPier, null, "", "");

    /// <param name="letter">The effect's symbol on the sheet.</param>
    internal static Func<double, double> Effect(
        Curve line,
        bool singlePeaked,
        bool overPier,
        Worksheet? sheet,
        string letter,
        string unit
    )
    {
        double lane = LaneKlf * line.Area();
        (AxleTrain worst, double axles) = Trucks
            .Take(singlePeaked ? 1 : Trucks.Length)
            .Append(Tandem)
            .Select(vehicle => (vehicle, Effect: vehicle.MaxEffect(line)))
            .MaxBy(each => each.Effect);
        double twoTrucks = overPier ? new WorstArrangement(line, [Trucks[0], Trucks[0]]).Effect(TwoTruckGapFt) : 0;
        double With(double impact) => Math.Max((impact * axles) + lane, TwoTruckFactor * ((impact * twoTrucks) + lane));
        if (sheet != null)
        {
            var placed = Placement.Worst(line, [worst]);
            Formula laneTerm = Formula.Term($"{letter}_ln", lane),
                total = $"{Impact} × {Formula.Term($"{letter}_ax", axles)} + {laneTerm}";
            sheet
                .Add(
                    "3.6.1.2.4",
                    "Design lane, where it adds",
                    $"{letter}_ln",
                    $"{LaneKlf} × {line.Area():Ω_L}",
                    lane,
                    unit
                )
                .Add(
                    "3.6.1.3.1",
                    $"Design {(worst == Tandem ? "tandem" : $"truck, 14 + {worst.SpacingFt[1]} ft")}; {placed.Where}",
                    $"{letter}_ax",
                    placed.Sum,
                    axles,
                    unit
                );
            if (overPier)
            {
                placed = Placement.Worst(line, [Trucks[0], Trucks[0]], TwoTruckGapFt);
                sheet.Add(
                    "3.6.1.3.1",
                    $"Two design trucks, at least {TwoTruckGapFt} ft apart; {placed.Where}",
                    $"{letter}_2t",
                    placed.Sum,
                    twoTrucks,
                    unit
                );
                total =
                    $"max({total}, {TwoTruckFactor} × ({Impact} × {Formula.Term($"{letter}_2t", twoTrucks)} + {laneTerm}))";
            }

            sheet.Add("3.6.2.1", "One lane of HL-93, with impact", $"{letter}_HL", total, With(Impact), unit);
        }

        return With;
    }
}
