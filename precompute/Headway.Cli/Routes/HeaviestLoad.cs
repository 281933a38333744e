using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Cli.Routes;

/// <summary>
/// The heaviest that a platoon may be at a headway, with every axle scaled alike. It is found by asking the bridges, as
/// <c>headway check</c> does, so that command confirms it.
/// </summary>
/// <param name="PerMille">Thousandths of the given weights.</param>
/// <param name="Platoon">At that weight, with each axle rounded down to a kilogram.</param>
/// <param name="Bridge">The one that allows least.</param>
internal sealed record HeaviestLoad(int PerMille, Platoon Platoon, string Bridge)
{
    public decimal Factor => PerMille * 0.001m;

    /// <summary>On one bridge; null if it clears no weight, or gives no answer.</summary>
    public static int? PerMilleOn(Visit bridge, Platoon platoon, int headwayDm)
    {
        if (Range(platoon) is not var (least, most) || !Clears(bridge, Scaled(platoon, least, RoundUp), headwayDm))
        {
            return null;
        }

        int cleared = least;
        for (int over = most + 1; over - cleared > 1; )
        {
            int middle = (cleared + over) / 2;
            (cleared, over) = Clears(bridge, Scaled(platoon, middle, RoundUp), headwayDm)
                ? (middle, over)
                : (cleared, middle);
        }

        return cleared;
    }

    /// <summary>On a whole route; null if any of its bridges has no such load.</summary>
    public static HeaviestLoad? Over(IReadOnlyList<Finding> findings, Platoon platoon, int headwayDm)
    {
        if (findings.Any(finding => finding.HeaviestPerMille == null))
        {
            return null;
        }

        // A table's compression need not fall smoothly with weight, so every bridge is asked again, with each rounding.
        Finding limiting = findings.MinBy(finding => finding.HeaviestPerMille)!;
        for (
            int perMille = limiting.HeaviestPerMille!.Value, least = Range(platoon)!.Value.Least;
            perMille >= least;
            perMille--
        )
        {
            Platoon down = Scaled(platoon, perMille, RoundDown);
            Platoon[] roundings = [Scaled(platoon, perMille, RoundUp), Scaled(platoon, perMille, Math.Round), down];
            if (findings.AsParallel().All(finding => roundings.All(each => Clears(finding.Visit, each, headwayDm))))
            {
                return new HeaviestLoad(perMille, down, limiting.Visit.Bridge);
            }
        }

        return null;
    }

    private static bool Clears(Visit bridge, Platoon platoon, int headwayDm) =>
        bridge.Advise(platoon) is { Verdict: < Verdict.Unknown } answer && answer.HeadwayDm <= headwayDm;

    // The scales at which every axle is one that a platoon file may hold and a bridge will believe.
    private static (int Least, int Most)? Range(Platoon platoon)
    {
        int[] grams =
        [
            .. platoon.Trucks.SelectMany(truck => Enumerable.Range(0, truck.AxleCount).Select(truck.AxleGrams)),
        ];
        return new Answer().Doubts(platoon.Trucks)
            ? null
            : (
                (int)Math.Ceiling(Truck.LeastCredibleAxleKg * 1e6 / grams.Min()),
                (int)(((Truck.MostAxleKg * 1000L) - 1) * 1000 / grams.Max())
            );
    }

    // A gram more than anyone could make of the factor and the file.
    private static double RoundUp(double grams) => Math.Floor(grams) + 1;

    private static double RoundDown(double grams) => 1000 * Math.Floor(grams / 1000);

    private static Platoon Scaled(Platoon platoon, int perMille, Func<double, double> round) =>
        new(
            platoon.Id,
            platoon.WeightSource,
            Array.ConvertAll(platoon.Trucks, truck => new Truck(
                [
                    .. Enumerable
                        .Range(0, truck.AxleCount)
                        .Select(i => (int)round((double)truck.AxleGrams(i) * perMille / 1000)),
                ],
                [.. Enumerable.Range(0, truck.AxleCount - 1).Select(truck.SpacingMicrometres)]
            ))
        );
}
