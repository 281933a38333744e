using Headway.Core.Text;

namespace Headway.Core.Gps;

/// <summary>One report of a receiver. Its time only orders reports: a receiver's date can be decades off.</summary>
public sealed class Fix
{
    public const int NotGiven = -1;

    public long TimeMs { get; set; } = IsoTime.None;

    /// <summary>False if the receiver has no position, or only an estimated, entered or simulated one.</summary>
    public bool IsValid { get; set; }

    public double LatDeg { get; set; }

    public double LonDeg { get; set; }

    public double SpeedMps { get; set; } = NotGiven;

    /// <summary>Clockwise from true north.</summary>
    public double HeadingDeg { get; set; } = NotGiven;

    public int LatE7 => E7(LatDeg);

    public int LonE7 => E7(LonDeg);

    private static int E7(double degrees) => (int)((degrees * 1e7) + (degrees < 0 ? -0.5 : 0.5));
}
