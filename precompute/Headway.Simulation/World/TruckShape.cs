using Headway.Core.Vehicles;

namespace Headway.Simulation.World;

/// <summary>A kind of truck: its axles at the legal limit, in kip, and the range of each spacing, in feet.</summary>
internal sealed record TruckShape(double[] AxleKip, double[] LeastFt, double[] MostFt)
{
    private const double KgPerKip = 453.59237;
    private const double MmPerFoot = 304.8;

    // An empty truck still has most of the weight on its steering axle.
    private const double EmptySteeringShare = 0.8;

    public static TruckShape Semi { get; } = new([12, 17, 17, 17, 17], [14, 4.2, 29, 4], [20, 4.5, 36, 4.3]);

    /// <summary>Ordinary traffic, in about its shares on an Interstate.</summary>
    public static TruckShape[] Ordinary { get; } =
    [
        .. Enumerable.Repeat(Semi, 7),
        new([10, 19], [13], [22]),
        new([12, 16.5, 16.5], [15, 4.2], [20, 4.6]),
        new([10, 18, 17, 17, 17], [12, 20, 9, 21], [14, 23, 10, 23]),
    ];

    /// <summary>Short and heavy: the Notional Rating Load, a seven-axle single unit and a six-axle tipper.</summary>
    public static TruckShape[] Haulers { get; } =
    [
        new([6, 8, 8, 17, 17, 8, 8, 8], [6, 4, 4, 4, 4, 4, 4], [8, 4.3, 4.3, 4.3, 4.3, 4.3, 4.3]),
        new([11.5, 8, 8, 17, 17, 8, 8], [10, 4, 4, 4, 4, 4], [12, 4.3, 4.3, 4.3, 4.3, 4.3]),
        new([11, 15, 15, 13, 13, 13], [12, 4.3, 14, 4.2, 4.2], [15, 4.5, 18, 4.5, 4.5]),
    ];

    public double[] DrawSpacingsFt(Dice dice) => [.. LeastFt.Select((least, i) => dice.Between(least, MostFt[i]))];

    /// <summary>Whole kilograms and millimetres, so that a status can say exactly what is true.</summary>
    /// <param name="load">1 is the legal limit.</param>
    public Truck Loaded(double load, double[] spacingsFt)
    {
        double steering = Math.Max(load, EmptySteeringShare);
        return new(
            [.. AxleKip.Select((kip, i) => 1000 * (int)(kip * KgPerKip * (i == 0 ? steering : load)))],
            [.. spacingsFt.Select(feet => 1000 * (int)Math.Ceiling(feet * MmPerFoot))]
        );
    }
}
