namespace Headway.Cli.Routes;

/// <summary>One time that a route goes by a place.</summary>
/// <param name="AlongM">From the route's start to its nearest point.</param>
/// <param name="OffM">From that point to the place.</param>
/// <param name="InGap">Whether it lies only on the straight line between two of the file's lines.</param>
/// <param name="HeadingsDeg">Every direction that the route takes while it is near, clockwise from north.</param>
internal sealed record Pass(double AlongM, double OffM, bool InGap, IReadOnlyList<double> HeadingsDeg)
{
    // A route that seems to go straight across a bridge's way may be turning onto it.
    private const double MostAngleDeg = 110;

    /// <summary>Whether the route may be using a carriageway of this direction.</summary>
    public bool MayFollow(double bearingDeg) =>
        HeadingsDeg.Any(heading => Math.Abs(Math.IEEERemainder(heading - bearingDeg, 360)) <= MostAngleDeg);
}
