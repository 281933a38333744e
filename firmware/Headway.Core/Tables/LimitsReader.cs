using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>Reads the sets of legal limits that the bridges of a bundle share, from format 3 on.</summary>
internal static class LimitsReader
{
    // Three limits and a count of vehicles.
    private const int LeastSetLength = 13;

    public static LegalLimits[] Read(BundleCursor cursor)
    {
        var sets = new LegalLimits[cursor.Count(LeastSetLength)];
        for (int i = 0; i < sets.Length; i++)
        {
            sets[i] = new LegalLimits(Pounds(cursor), Pounds(cursor), Pounds(cursor), Vehicles(cursor));
        }

        return sets;
    }

    private static int Pounds(BundleCursor cursor) => Within(cursor.I32(), 1, int.MaxValue);

    private static Truck[] Vehicles(BundleCursor cursor)
    {
        var vehicles = new Truck[Within(cursor.U8(), 0, LegalLimits.MostVehicles)];
        for (int i = 0; i < vehicles.Length; i++)
        {
            int axles = Within(cursor.U8(), 1, Truck.MostAxles);
            vehicles[i] = new Truck(
                Numbers(cursor, axles, 0, Truck.MostAxleKg * 1000),
                Numbers(cursor, axles - 1, Truck.LeastSpacingMm * 1000, Truck.MostSpacingMm * 1000)
            );
        }

        return vehicles;
    }

    private static int[] Numbers(BundleCursor cursor, int count, int least, int most)
    {
        var numbers = new int[count];
        for (int i = 0; i < count; i++)
        {
            numbers[i] = Within(cursor.I32(), least, most);
        }

        return numbers;
    }

    private static int Within(int value, int least, int most)
    {
        BundleCursor.Require(value >= least && value <= most);
        return value;
    }
}
