using Headway.Calibration.Loads;
using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Calibration.Tables;

/// <summary>The truck classes of every bundle, and classes fitted to a fleet's own trucks.</summary>
public static class ClassLibrary
{
    /// <summary>
    /// Class spacings are multiples of this: a quarter of a foot, less 0.2 mm, so that a spacing in feet still
    /// fits its class after it has been rounded to the millimetre.
    /// </summary>
    public const int UnitMm = 76;

    /// <summary>The format holds the class count in one byte.</summary>
    public const int MostClasses = 255;

    /// <summary>The first has one axle, and so covers any truck. The rest are model-chosen after common axle layouts.</summary>
    public static IReadOnlyList<TruckClass> Standard { get; } =
    [
        General("any", [1], []),
        Fit("nrl", [Vehicles.Nrl.ToTruck()]),
        // Few axles, onto which unlike trucks can be merged together.
        General("two-axle-short", [36, 64], [8]),
        General("two-axle", [36, 64], [14]),
        General("two-groups", [55, 45], [20]),
        General("three-groups-short", [18, 42, 40], [8, 13]),
        General("three-groups", [17, 42, 41], [10, 20]),
        // Single units.
        General("three-axle-short", [30, 35, 35], [9, 3.5]),
        General("three-axle", [30, 35, 35], [14, 4]),
        General("twin-steer", [21, 21, 29, 29], [5, 8, 4]),
        General("four-axle", [22, 16, 31, 31], [9, 3.5, 3.5]),
        General("five-axle-unit", [19, 13, 14, 27, 27], [9, 3.5, 3.5, 3.5]),
        General("six-axle-unit", [16, 12, 12, 24, 24, 12], [9, 3.5, 3.5, 3.5, 3.5]),
        General("seven-axle-unit", [15, 10, 10, 22, 22, 11, 10], [9, 3.5, 3.5, 3.5, 3.5, 3.5]),
        // Tractors with one semi-trailer.
        General("semi-2-2", [20, 30, 25, 25], [10.5, 18, 3.5]),
        General("semi-3-2-short", [18, 21, 21, 20, 20], [9, 4, 13, 3.5]),
        General("semi-3-2", [17, 21, 21, 20, 21], [10, 4, 21, 3.5]),
        General("semi-3-2-long", [15, 21, 22, 21, 21], [14, 4, 29, 4]),
        General("semi-3-3-short", [17, 19, 19, 15, 15, 15], [9, 4, 13, 3.5, 3.5]),
        General("semi-3-3", [17, 19, 19, 15, 15, 15], [10, 4, 17.5, 3.5, 3.5]),
        General("semi-3-3-long", [17, 19, 19, 15, 15, 15], [10.5, 4, 22, 3.5, 3.5]),
        // Doubles, and trucks with full trailers.
        General("twin-trailer", [13, 23, 23, 20, 21], [10, 18, 8, 19]),
        General("truck-and-trailer", [15, 16, 16, 19, 17, 17], [11, 4, 12, 13, 4]),
        General("double-7", [17, 16, 16, 13, 13, 12, 13], [9, 4, 13, 3.5, 12, 3.5]),
        General("double-7-long", [11, 15, 15, 15, 15, 14, 15], [11, 4, 15, 3.5, 14, 3.5]),
        General("double-9-short", [9, 13, 12, 11, 11, 11, 11, 11, 11], [9, 4, 15.5, 3.5, 3.5, 15.5, 3.5, 3.5]),
        General("double-9", [12, 13, 13, 11, 11, 10, 10, 10, 10], [10, 4, 18, 3.5, 3.5, 17.5, 3.5, 3.5]),
        General("double-9-heavy", [8, 13, 13, 11, 11, 11, 11, 11, 11], [10.5, 4, 19, 3.5, 3.5, 17.5, 3.5, 3.5]),
    ];

    /// <summary>Joins the standard classes in a bundle that has an owner's record, where the legal semi sets allowances.</summary>
    internal static TruckClass LegalSemi { get; } = Fit("semi-80", [Vehicles.ByName["semi-80"].ToTruck()]);

    /// <summary>
    /// A class for each different truck of a platoon, and one that covers them all if they differ but have the same
    /// number of axles.
    /// </summary>
    public static IEnumerable<TruckClass> For(Platoon platoon)
    {
        TruckClass[] each = [.. Distinct(platoon.Trucks.Select((truck, i) => Fit($"{platoon.Id}-{i + 1}", [truck])))];
        bool alike = platoon.Trucks.All(truck => truck.AxleCount == platoon.Trucks[0].AxleCount);
        return Distinct(alike ? each.Prepend(Fit(platoon.Id, platoon.Trucks)) : each);
    }

    /// <summary>The classes, less any that repeats an earlier one under another name.</summary>
    public static IEnumerable<TruckClass> Distinct(IEnumerable<TruckClass> classes) =>
        classes.DistinctBy(c =>
            string.Join(' ', c.Shares.Concat(c.LeastSpacingMm).Concat(c.MostSpacingMm).Prepend(c.AxleCount))
        );

    private static TruckClass General(string name, double[] weights, double[] leastFt) =>
        new(name, Shares(weights), [.. leastFt.Select(ft => (int)(4 * ft) * UnitMm)], [], isFitted: false);

    private static TruckClass Fit(string name, Truck[] trucks)
    {
        IEnumerable<int> spacings = Enumerable.Range(0, trucks[0].AxleCount - 1);
        return new(
            name,
            Shares([
                .. Enumerable
                    .Range(0, trucks[0].AxleCount)
                    .Select(axle => (double)trucks.Max(truck => truck.AxleGrams(axle))),
            ]),
            [.. spacings.Select(j => trucks.Min(truck => truck.SpacingMicrometres(j)) / 1000 / UnitMm * UnitMm)],
            [
                .. spacings.Select(j =>
                    ((trucks.Max(truck => truck.SpacingMicrometres(j)) / 1000 / UnitMm) + 1) * UnitMm
                ),
            ],
            isFitted: true
        );
    }

    // The shares need not add up exactly: the tables and the lookup use the same rounded values.
    private static int[] Shares(double[] weights) =>
        [.. weights.Select(weight => Math.Max(1, (int)Math.Round(TruckClass.WholeShare * weight / weights.Sum())))];
}
