namespace Headway.Core.Tables;

/// <summary>Where a bridge is. Latitude and longitude are WGS 84, in 10^-7 degree.</summary>
/// <param name="bearingDeciDeg">The direction of travel in 0.1 degree clockwise from north, or <see cref="BothWays"/>.</param>
/// <param name="approachM">How far ahead platoons are advised.</param>
public sealed class Location(int latE7, int lonE7, int bearingDeciDeg, int approachM)
{
    public const int BothWays = -1;

    public int LatE7 { get; } = latE7;

    public int LonE7 { get; } = lonE7;

    public int BearingDeciDeg { get; } = bearingDeciDeg;

    public int ApproachM { get; } = approachM;

    /// <summary>A place that is no bridge, and so has no direction or approach.</summary>
    public static Location At(int latE7, int lonE7) => new(latE7, lonE7, BothWays, 0);
}
