namespace Headway.Hosting;

public static class Earth
{
    public const double MeanRadiusM = 6_371_008.8;

    /// <summary>Along a great circle between two positions in degrees. It is within 0.6% of the distance on WGS 84.</summary>
    public static double DistanceM(double fromLat, double fromLon, double toLat, double toLon)
    {
        static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);
        double part =
            Haversine(toLat - fromLat)
            + (double.CosPi(fromLat / 180) * double.CosPi(toLat / 180) * Haversine(toLon - fromLon));
        return 2 * MeanRadiusM * Math.Asin(Math.Sqrt(Math.Min(1, part)));
    }
}
