using Headway.Core.Wim;
using Headway.Structures;

namespace Headway.Calibration.Sites.Records;

/// <summary>One vehicle of a site's record, in kip and feet. Its arrays must not be changed.</summary>
/// <param name="SpeedFps">Zero if the record has none.</param>
public sealed record SiteTruck(
    long TimeMs,
    int Direction,
    int Lane,
    double SpeedFps,
    double[] AxleKip,
    double[] SpacingFt
)
{
    public const long DayMs = 86_400_000;

    public double[] AxleKip { get; } = AxleKip;

    public double[] SpacingFt { get; } = SpacingFt;

    public double GrossKip { get; } = Sum(AxleKip);

    /// <summary>First axle to last axle.</summary>
    public double LengthFt { get; } = Sum(SpacingFt);

    /// <summary>Whether its time stops at the hour, so that its company cannot be known.</summary>
    public bool IsHourOnly { get; init; }

    /// <summary>Whether it was scrubbed, but may be a real and heavy truck that could run beside a platoon.</summary>
    public bool IsSetAside { get; init; }

    public int Axles => AxleKip.Length;

    /// <summary>Since 1970, by the site's clock.</summary>
    public int Day => (int)Math.Floor((double)TimeMs / DayMs);

    /// <param name="record">One with no flag.</param>
    public static SiteTruck Of(WimRecord record)
    {
        var axleKip = new double[record.Vehicle!.AxleCount];
        var spacingFt = new double[axleKip.Length - 1];
        for (int i = 0; i < axleKip.Length; i++)
        {
            axleKip[i] = record.Vehicle.AxleGrams(i) / 1000.0 / Units.KgPerKip;
        }

        for (int i = 0; i < spacingFt.Length; i++)
        {
            spacingFt[i] = record.Vehicle.SpacingMicrometres(i) / 1e6 / Units.MetresPerFoot;
        }

        return new(
            record.TimeMs,
            record.Direction,
            record.Lane,
            Math.Max(0, record.SpeedMmps) / 1000.0 / Units.MetresPerFoot,
            axleKip,
            spacingFt
        )
        {
            IsHourOnly = record.IsHourOnly,
        };
    }

    public AxleTrain ToTrain() => new(AxleKip, SpacingFt);

    /// <summary>From this truck's front axle to that of a later one (ICT-19-002, Eq. 4.5.3-1).</summary>
    public double AheadOfFt(SiteTruck later) => (later.TimeMs - TimeMs) / 1000.0 * (SpeedFps + later.SpeedFps) / 2;

    /// <summary>From this truck's last axle to the first of a later one (Eq. 4.5.2-1); negative if they overlap.</summary>
    public double GapToFt(SiteTruck later) => AheadOfFt(later) - LengthFt;

    private static double Sum(double[] values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }
}
