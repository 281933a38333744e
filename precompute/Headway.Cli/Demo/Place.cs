using Headway.Hosting;

namespace Headway.Cli.Demo;

/// <summary>A position and a heading. Over the demo's few miles the Earth is flat.</summary>
internal sealed record Place(double Lat, double Lon, double HeadingDeg)
{
    private const double MetresPerDegree = Earth.MeanRadiusM * Math.PI / 180;

    public Place Ahead(double metres) =>
        this with
        {
            Lat = Lat + (metres * double.CosPi(HeadingDeg / 180) / MetresPerDegree),
            Lon = Lon + (metres * double.SinPi(HeadingDeg / 180) / MetresPerDegree / double.CosPi(Lat / 180)),
        };

    public Place Facing(Place other) =>
        this with
        {
            HeadingDeg =
                ((double.Atan2Pi((other.Lon - Lon) * double.CosPi(Lat / 180), other.Lat - Lat) * 180) + 360) % 360,
        };

    public double DistanceM(Place other) => Earth.DistanceM(Lat, Lon, other.Lat, other.Lon);
}
