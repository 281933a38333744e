namespace Headway.Simulation.World;

/// <summary>A place in WGS 84 degrees, and a heading from 0 to 360, clockwise from north.</summary>
internal readonly record struct Pose(double Lat, double Lon, double HeadingDeg)
{
    private const double EquatorM = 6_378_137;
    private const double EccentricitySquared = 0.00669437999014;

    /// <summary>The place a short way ahead and to the right.</summary>
    public Pose Moved(double aheadM, double rightM)
    {
        (double sin, double cos) = double.SinCosPi(HeadingDeg / 180);
        (double sinLat, double cosLat) = double.SinCosPi(Lat / 180);
        double flattened = 1 - (EccentricitySquared * sinLat * sinLat);
        double acrossMeridianM = EquatorM / Math.Sqrt(flattened);
        double alongMeridianM = acrossMeridianM * (1 - EccentricitySquared) / flattened;
        return new(
            Lat + double.RadiansToDegrees(((aheadM * cos) - (rightM * sin)) / alongMeridianM),
            Lon + double.RadiansToDegrees(((aheadM * sin) + (rightM * cos)) / (acrossMeridianM * cosLat)),
            HeadingDeg
        );
    }

    public Pose Turned(double degrees) => this with { HeadingDeg = (((HeadingDeg + degrees) % 360) + 360) % 360 };
}
