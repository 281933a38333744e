using System.Text.Json;
using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Cli.Files;
using Headway.Core.Tables;
using Headway.Structures;

namespace Headway.Tests.Support;

/// <summary>
/// Trucks that are the NRL times a factor, eastbound at 29 m/s towards two copies of study-steel-200. One at 1.6 may
/// cross alone, and two need 17.8 m when weighed or 18 m as declared.
/// </summary>
internal static class Haulers
{
    public const double SpeedMps = 29;

    /// <summary>The NRL's 30 ft, from its first axle to its last.</summary>
    public const double LengthM = 9.144;

    /// <summary>How far the scale is before the first bridge. It is within the approach of both.</summary>
    public const int ScaleM = 1000;

    /// <summary>The bridges <c>first</c> and, 400 m on, <c>second</c>.</summary>
    public static readonly Lazy<Bundle> Bridges = new(() =>
        Make.Bundle([], Placed("first", 0), Placed("second", -400))
    );

    public static Location Scale => Location.At(410_000_000, (int)Math.Round(Lon(ScaleM) * 1e7));

    /// <summary>A WIM record in the format <c>jsonl</c>.</summary>
    public static string Record(DateTimeOffset time, double factor)
    {
        AxleTrain truck = Vehicles.Nrl.Scaled(factor);
        return JsonSerializer.Serialize(
            new
            {
                // With its fraction even when that is zero, or it would be read as a time in whole seconds.
                time = $"{time:O}",
                lane = 1,
                speed_mps = SpeedMps,
                axle_kip = truck.AxleKip.Select(kip => Math.Round(kip, 6)),
                spacing_ft = truck.SpacingFt,
            }
        );
    }

    /// <summary>A status from so many metres before the first bridge, with a truck for each factor.</summary>
    public static byte[] Status(DateTimeOffset time, double beforeM, params double[] factors) =>
        JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                time,
                lat = 41,
                lon = Math.Round(Lon(beforeM), 7),
                heading_deg = 90,
                speed_mps = SpeedMps,
                trucks = factors
                    .Select(Vehicles.Nrl.Scaled)
                    .Select(truck => new
                    {
                        axle_kip = truck.AxleKip.Select(kip => Math.Round(kip, 6)),
                        spacing_ft = truck.SpacingFt,
                    }),
            }
        );

    private static double Lon(double beforeM) => -99 - (beforeM / 84_135);

    private static CalibratedBridge Placed(string id, double beforeM) =>
        new(
            BridgeFile.Read(Repo.Bridge("study-steel-200")) with
            {
                Id = id,
                Location = new Location(410_000_000, (int)Math.Round(Lon(beforeM) * 1e7), 900, 1500),
            }
        );
}
