using Headway.Hosting;

namespace Headway.Cli.Routes;

/// <summary>The great circle from one point of a route to the next.</summary>
/// <param name="Number">Its place among the route's legs.</param>
/// <param name="StartM">The route's length before it.</param>
/// <param name="IsGap">Whether it joins two of the file's lines.</param>
internal sealed record Leg(int Number, Place From, Place To, double StartM, bool IsGap)
{
    /// <summary>The road between two points may be this much longer than the straight line: enough for any square corner.</summary>
    public const double MostDetour = 1.5;

    public double LengthM { get; } = From.DistanceM(To);

    /// <summary>The leg's nearest point to a place: how far along the leg, how far from the place, and the leg's direction there.</summary>
    public (double AlongM, double OffM, double HeadingDeg) Nearest(Place place)
    {
        // Napier's rules, for the right spherical triangle from the leg's start to the place.
        double course = Course(From, To),
            turn = Course(From, place) - course,
            arc = From.DistanceM(place) / Earth.MeanRadiusM;
        double alongM = Earth.MeanRadiusM * Math.Atan2(Math.Sin(arc) * Math.Cos(turn), Math.Cos(arc));
        double headingDeg = double.RadiansToDegrees(course);
        if (alongM > 0 && alongM < LengthM)
        {
            return (alongM, Earth.MeanRadiusM * Math.Abs(Math.Asin(Math.Sin(arc) * Math.Sin(turn))), headingDeg);
        }

        double fromM = From.DistanceM(place),
            toM = To.DistanceM(place);
        return fromM <= toM ? (0, fromM, headingDeg) : (LengthM, toM, headingDeg);
    }

    /// <summary>Whether a road that winds between the leg's ends could come so near a place.</summary>
    public bool MayReach(Place place, double withinM) =>
        From.DistanceM(place) + To.DistanceM(place) <= (MostDetour * LengthM) + (2 * withinM);

    // At the start of the great circle, in radians clockwise from north.
    private static double Course(Place from, Place to)
    {
        (double sinFrom, double cosFrom) = double.SinCosPi(from.Lat / 180);
        (double sinTo, double cosTo) = double.SinCosPi(to.Lat / 180);
        (double sinLon, double cosLon) = double.SinCosPi((to.Lon - from.Lon) / 180);
        return Math.Atan2(sinLon * cosTo, (cosFrom * sinTo) - (sinFrom * cosTo * cosLon));
    }
}
