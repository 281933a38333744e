using Headway.Core.Tables;
using Headway.Hosting;

namespace Headway.Precompute.Roads;

/// <summary>A position in degrees on WGS 84.</summary>
internal readonly record struct Place(double Lat, double Lon)
{
    public static Place? Of(Location? location) =>
        location == null ? null : new(location.LatE7 / 1e7, location.LonE7 / 1e7);

    public double DistanceM(Place other) => Earth.DistanceM(Lat, Lon, other.Lat, other.Lon);

    /// <summary>What is wrong with it as a position, or null.</summary>
    public string? Fault =>
        Math.Abs(Lat) <= 90 && Math.Abs(Lon) <= 180
            ? null
            : $"expected a latitude from -90 to 90 and a longitude from -180 to 180, found latitude {Lat} and longitude {Lon}; "
                + (
                    Math.Abs(Lon) <= 90 && Math.Abs(Lat) <= 180
                        ? "they seem to be swapped"
                        : "save the route in degrees on WGS 84 (EPSG:4326)"
                );
}
