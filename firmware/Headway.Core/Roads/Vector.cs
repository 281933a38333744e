namespace Headway.Core.Roads;

/// <summary>
/// Metres east and north on a flat map, good for a few kilometres. It uses only the four operators, which give the
/// same doubles on every runtime; nanoFramework's own Math is a separate package, and single precision on an ESP32.
/// </summary>
internal readonly struct Vector(double east, double north)
{
    private const double RadiansPerDegree = 0.017453292519943295;
    private const double DegreesPerUnit = 1e-7;
    private const long HalfTurnE7 = 1_800_000_000;

    public double East { get; } = east;

    public double North { get; } = north;

    public double Length
    {
        get
        {
            double square = Dot(this),
                root = (East < 0 ? -East : East) + (North < 0 ? -North : North);
            for (int i = 0; i < 5 && root > 0; i++)
            {
                root = (root + (square / root)) / 2;
            }

            return root;
        }
    }

    /// <summary>The compass direction, to the nearest 0.1 degree.</summary>
    public int CompassDeciDeg
    {
        get
        {
            // The cosine falls steadily from north to south, on either side.
            int low = 0,
                high = 1800;
            for (double cosine = North / Length; high - low > 1; )
            {
                int middle = (low + high) / 2;
                low = Cos(middle / 10.0) >= cosine ? middle : low;
                high = low == middle ? high : middle;
            }

            int west = East < 0 ? -1 : 1,
                nearer = Dot(Toward(west * low)) >= Dot(Toward(west * high)) ? low : high;
            return (3600 + (west * nearer)) % 3600;
        }
    }

    /// <summary>The unit vector of a compass direction.</summary>
    public static Vector Toward(int deciDeg) => new(Cos((deciDeg / 10.0) - 90), Cos(deciDeg / 10.0));

    /// <summary>From one position to another, by the WGS 84 series for the length of a degree.</summary>
    public static Vector Between(int fromLatE7, int fromLonE7, int toLatE7, int toLonE7)
    {
        long lonE7 = (long)toLonE7 - fromLonE7;
        lonE7 +=
            lonE7 > HalfTurnE7 ? -2 * HalfTurnE7
            : lonE7 < -HalfTurnE7 ? 2 * HalfTurnE7
            : 0;
        double lat = ((double)fromLatE7 + toLatE7) / 2 * DegreesPerUnit;
        return new Vector(
            lonE7 * DegreesPerUnit * ((111_412.84 * Cos(lat)) - (93.5 * Cos(3 * lat))),
            ((double)toLatE7 - fromLatE7) * DegreesPerUnit * (111_132.95 - (559.82 * Cos(2 * lat)))
        );
    }

    /// <summary>How near the straight way between two points comes to the origin.</summary>
    public static double NearestM(Vector from, Vector to)
    {
        var way = new Vector(to.East - from.East, to.North - from.North);
        double square = way.Dot(way),
            part = square > 0 ? -from.Dot(way) / square : 0;
        part =
            part < 0 ? 0
            : part > 1 ? 1
            : part;
        return new Vector(from.East + (part * way.East), from.North + (part * way.North)).Length;
    }

    public double Dot(Vector other) => (East * other.East) + (North * other.North);

    /// <summary>How far this vector reaches to either side of a unit vector.</summary>
    public double Across(Vector direction)
    {
        double cross = (East * direction.North) - (North * direction.East);
        return cross < 0 ? -cross : cross;
    }

    // Taylor's series, within 1e-8 from -270 to 360 degrees.
    private static double Cos(double degrees)
    {
        double x =
                (
                    degrees > 180 ? degrees - 360
                    : degrees < -180 ? degrees + 360
                    : degrees
                ) * RadiansPerDegree,
            term = 1,
            sum = 1;
        for (int n = 2; n <= 18; n += 2)
        {
            term *= -x * x / (n * (n - 1));
            sum += term;
        }

        return sum;
    }
}
