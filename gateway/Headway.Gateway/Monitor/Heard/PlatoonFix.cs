using Headway.Core.Roadside;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Gateway.Monitor.Heard;

/// <summary>A platoon's status message.</summary>
/// <param name="TimeMs">By the platoon's clock.</param>
/// <param name="HeardMs">By the monitor's.</param>
internal sealed record PlatoonFix(
    double Lat,
    double Lon,
    double? HeadingDeg,
    double? SpeedMps,
    double? HeadwayM,
    Truck?[] Trucks,
    long TimeMs,
    long HeardMs
)
{
    /// <exception cref="InputException">It has no position.</exception>
    public static PlatoonFix Read(JsonValue json, long nowMs) =>
        new(
            json.NumberOf("lat", -90, 90) ?? throw json.Lacks("lat"),
            json.NumberOf("lon", -180, 180) ?? throw json.Lacks("lon"),
            json.NumberOf("heading_deg", 0, 360),
            json.NumberOf("speed_mps", 0, PlatoonStatus.MostSpeedMps),
            json.NumberOf("headway_m", 0, 10_000),
            json.TrucksOf("trucks"),
            json.TimeOf("time") ?? nowMs,
            nowMs
        );

    public bool IsSilent(long nowMs) => nowMs - HeardMs > PlatoonStatus.StaleMs;
}
