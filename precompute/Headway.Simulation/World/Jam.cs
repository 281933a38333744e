namespace Headway.Simulation.World;

/// <summary>A queue: a stretch of the way out on which traffic crawls for a while.</summary>
internal sealed record Jam(double FromM, double ToM, double FromS, double ToS, double SpeedMps)
{
    private const double BrakingMps2 = 1.5;
    private const double OnBridgeShare = 0.7;

    public static Jam Draw(Layout layout, Dice dice)
    {
        double toM = dice.Chance(OnBridgeShare)
            ? dice.Pick(layout.Bridges).EndM(Way.Out) + dice.Between(0, 150)
            : dice.Between(layout.ScaleAtM - 300, layout.LastSightM(Way.Out));
        double fromS = dice.Between(100, Scenario.EpisodeS + 100);
        return new(toM - dice.Between(100, 400), toM, fromS, fromS + dice.Between(30, 120), dice.Between(1, 8));
    }

    /// <summary>The fastest that a truck here may drive, so as to be slow enough when it gets to the queue.</summary>
    public double LimitMps(Vehicle truck, double nowS) =>
        truck.Way == Way.Out && nowS >= FromS && nowS < ToS && truck.FrontM < ToM
            ? Math.Sqrt((SpeedMps * SpeedMps) + (2 * BrakingMps2 * Math.Max(0, FromM - truck.FrontM)))
            : double.PositiveInfinity;
}
