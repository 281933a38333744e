using Headway.Precompute.Roads;

namespace Headway.Precompute.Inventories;

/// <summary>Reads a structure's position, and refuses one that is far from the United States and its territories.</summary>
internal static class InventoryPlace
{
    private const int AmericanSamoa = 60;
    private const int Guam = 66;
    private const int NorthernMarianas = 69;

    /// <summary>The position that the items give, or else that of the GIS feature.</summary>
    public static Place? Of(double? lat, double? lon, Place? point, int? state) =>
        Signed(Degrees(lat), Degrees(lon), state) ?? Signed(point?.Lat, point?.Lon, state);

    // DDMMSSss, read from the right, since spreadsheets drop leading zeros; or else decimal degrees.
    private static double? Degrees(double? value)
    {
        double size = Math.Abs(value ?? 0);
        if (size <= 180)
        {
            return value;
        }

        double minutes = Math.Floor(size / 1e4) % 100;
        double seconds = size % 1e4 / 100;
        return size >= 1e7 && minutes <= 60 && seconds <= 60
            ? Math.Sign(value!.Value) * (Math.Floor(size / 1e6) + (minutes / 60) + (seconds / 3600))
            : null;
    }

    // The classic items have no signs: west is positive, and so are the few places that lie east or south.
    private static Place? Signed(double? lat, double? lon, int? state)
    {
        if (lat is not double north || lon is not double east)
        {
            return null;
        }

        var place = new Place(
            state == AmericanSamoa ? -Math.Abs(north) : north,
            state is Guam or NorthernMarianas ? Math.Abs(east) : -Math.Abs(east)
        );
        return Math.Abs(place.Lat) is >= 10 and <= 72 && Math.Abs(place.Lon) is >= 64 and <= 180 ? place : null;
    }
}
