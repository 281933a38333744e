namespace Headway.Tests.Support;

/// <summary>Distance on a sphere, which shares nothing with the product's flat map.</summary>
internal static class Haversine
{
    public static double Metres(double lat1, double lon1, double lat2, double lon2) =>
        2
        * 6_371_000
        * Math.Asin(
            Math.Sqrt(
                Math.Pow(double.SinPi((lat2 - lat1) / 360), 2)
                    + (
                        double.CosPi(lat1 / 180)
                        * double.CosPi(lat2 / 180)
                        * Math.Pow(double.SinPi((lon2 - lon1) / 360), 2)
                    )
            )
        );
}
