using System.Text;

namespace Headway.Simulation.Messages;

/// <summary>Writes a GPS receiver's RMC sentences.</summary>
internal static class NmeaText
{
    private const double KnotsPerMps = 3600 / 1852.0;
    private const int MinuteParts = 100_000;

    public static byte[] Fix(Sighting at)
    {
        (double lat, double lon) = (at.Pose.Lat, at.Pose.Lon);
        string place = $"{Angle(lat):D9},{(lat < 0 ? 'S' : 'N')},{Angle(lon):D10},{(lon < 0 ? 'W' : 'E')}";
        string pointed = place.Insert(17, ".").Insert(4, ".");
        return Sentence(
            $"GPRMC,{at.Time:HHmmss.ff},A,{pointed},{at.SpeedMps * KnotsPerMps:F2},{at.Pose.HeadingDeg:F1},{at.Time:ddMMyy},,,A"
        );
    }

    /// <summary>What a receiver sends while it has no fix.</summary>
    public static byte[] Void(Sighting at) => Sentence($"GPRMC,{at.Time:HHmmss.ff},V,,,,,,,{at.Time:ddMMyy},,,N");

    // Degrees and then minutes to five places, with no point.
    private static long Angle(double degrees)
    {
        (long whole, long parts) = Math.DivRem(
            (long)Math.Round(Math.Abs(degrees) * 60 * MinuteParts),
            60 * MinuteParts
        );
        return (whole * 100 * MinuteParts) + parts;
    }

    private static byte[] Sentence(string body)
    {
        int checksum = 0;
        foreach (char letter in body)
        {
            checksum ^= letter;
        }

        return Encoding.ASCII.GetBytes($"${body}*{checksum:X2}");
    }
}
