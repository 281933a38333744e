using Headway.Gateway.Commands;
using Headway.Gateway.Monitor.Heard;

namespace Headway.Gateway.Monitor.Alarms;

/// <summary>Measures the gap between platoons that report separately. It serves to blame one, so every doubt widens the gap.</summary>
internal static class Following
{
    /// <summary>How far two receivers may be out along the road, between them.</summary>
    public const double PositionErrorM = 3;

    // Half of a 12-ft lane. A truck further to the side may be in the next one.
    private const double SameLaneM = 1.8;

    // More than a road turns within a platoon's length.
    private const double SameWayDeg = 30;
    private const double MetresPerDegree = 111_195;

    /// <summary>From the last axle of one platoon to the first of the other; null unless it is ahead in the same lane.</summary>
    public static double? GapM(PlatoonFix ahead, PlatoonFix behind)
    {
        if (
            ahead is not { HeadingDeg: double aheadDeg, SpeedMps: double speedMps }
            || behind.HeadingDeg is not double headingDeg
            || Math.Abs(Math.IEEERemainder(aheadDeg - headingDeg, 360)) > SameWayDeg
        )
        {
            return null;
        }

        double northM = (ahead.Lat - behind.Lat) * MetresPerDegree;
        double eastM =
            Math.IEEERemainder(ahead.Lon - behind.Lon, 360)
            * MetresPerDegree
            * Math.Cos(double.DegreesToRadians(behind.Lat));
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(headingDeg));
        double alongM = (eastM * sin) + (northM * cos);
        double asideM = (eastM * cos) - (northM * sin);

        // The statuses are of different moments. Either clock may be off and either message late, so both timings are tried.
        long laterMs = Math.Max(behind.TimeMs - ahead.TimeMs, behind.HeardMs - ahead.HeardMs);
        double gapM = alongM + (speedMps * laterMs / 1000) - LeastLengthM(ahead);
        return Math.Abs(asideM) <= SameLaneM && gapM >= -PositionErrorM ? Math.Max(gapM, 0) : null;
    }

    private static double LeastLengthM(PlatoonFix fix) =>
        fix.Trucks.Sum(truck => truck == null ? 0 : (double)DecodedRows.SpacingM(truck).Sum())
        + (Math.Max(fix.Trucks.Length - 1, 0) * (fix.HeadwayM ?? 0));
}
