using Headway.Core.Tables;

namespace Headway.Gateway.Carma;

/// <summary>CARMA's TrafficControlGeometry for a bridge with a bearing: a straight path over it.</summary>
internal static class ControlGeometry
{
    // A bridge's location may be at either end of it, and is not exact.
    private const int MarginCm = 5000;

    // Well within a node's 16 bits, and 255 such steps cover the longest bridge twice.
    private const int MostStepCm = 10_000;

    /// <summary>The reference is the path's start. Each node is centimetres east and north of the one before.</summary>
    public static object Of(Location at, int lengthDm, long timeMin)
    {
        int reachCm = (10 * lengthDm) + MarginCm,
            steps = ((2 * reachCm) + MostStepCm - 1) / MostStepCm;
        (double east, double north) = double.SinCosPi(at.BearingDeciDeg / 1800.0);
        (int X, int Y)[] points =
        [
            .. Enumerable
                .Range(0, steps + 1)
                .Select(i => (2.0 * reachCm * i / steps) - reachCm)
                .Select(cm => ((int)Math.Round(cm * east), (int)Math.Round(cm * north))),
        ];
        (double lat, double lon) = (at.LatE7 / 1e7, at.LonE7 / 1e7);
        (double startLat, double startLon) = Moved(lat, lon, points[0].X / 100.0, points[0].Y / 100.0);
        return new
        {
            proj = $"+proj=tmerc +lat_0={lat:0.#####} +lon_0={lon:0.#####} +datum=WGS84",
            datum = "WGS84",
            reftime = timeMin,
            reflon = (int)Math.Round(startLon * 1e7),
            reflat = (int)Math.Round(startLat * 1e7),
            refelv = 0,
            heading = at.BearingDeciDeg % 3600,
            nodes = points.Select(
                (point, i) =>
                    new { x = point.X - points[Math.Max(0, i - 1)].X, y = point.Y - points[Math.Max(0, i - 1)].Y }
            ),
        };
    }

    // By the radii of curvature of WGS 84.
    private static (double Lat, double Lon) Moved(double lat, double lon, double eastM, double northM)
    {
        const double EquatorM = 6_378_137,
            EccentricitySquared = 0.00669437999;
        double w = 1 - (EccentricitySquared * Math.Pow(double.SinPi(lat / 180), 2));
        double acrossM = EquatorM / Math.Sqrt(w),
            meridianM = acrossM * (1 - EccentricitySquared) / w;
        return (
            lat + double.RadiansToDegrees(northM / meridianM),
            Math.IEEERemainder(lon + double.RadiansToDegrees(eastM / (acrossM * double.CosPi(lat / 180))), 360)
        );
    }
}
