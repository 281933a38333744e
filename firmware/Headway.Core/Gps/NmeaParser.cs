using Headway.Core.Text;

namespace Headway.Core.Gps;

/// <summary>
/// Reads RMC sentences of any talker from a stream of bytes. It starts again at each '$' and requires the checksum,
/// so torn lines and binary data between sentences do no harm. It never throws.
/// </summary>
public sealed class NmeaParser
{
    /// <summary>The standard allows 82 bytes, and receivers write over 190.</summary>
    public const int MostLength = 512;

    private const int MostFields = 16;
    private const int Outside = -1;
    private const double MpsPerKnot = 1852.0 / 3600;

    private readonly byte[] sentence = new byte[MostLength];
    private readonly int[] starts = new int[MostFields + 1];
    private int length = Outside;
    private int fields;

    /// <summary>Sentences of any type with a good checksum.</summary>
    public long Sentences { get; private set; }

    /// <summary>Sentences that were torn, too long or had a wrong checksum.</summary>
    public long Damaged { get; private set; }

    /// <summary>Takes the next byte, and returns the report that it completes, if any.</summary>
    public Fix? Take(byte next)
    {
        if (next == '$' || (length != Outside && (next < ' ' || next > '~' || length == MostLength)))
        {
            Damaged += length > 5 ? 1 : 0;
            length = next == '$' ? 0 : Outside;
        }
        else if (length != Outside)
        {
            sentence[length++] = next;
            if (length >= 3 && sentence[length - 3] == '*')
            {
                int end = length - 3;
                length = Outside;
                return HasChecksum(end) ? Read(end) : null;
            }
        }

        return null;
    }

    private bool HasChecksum(int end)
    {
        int sum = 0;
        for (int at = 0; at < end; at++)
        {
            sum ^= sentence[at];
        }

        bool good = end >= 5 && Digits.Hex(sentence, end + 1, end + 3) == sum;
        Sentences += good ? 1 : 0;
        Damaged += good ? 0 : 1;
        return good;
    }

    private Fix? Read(int end)
    {
        fields = 0;
        for (int at = 0; at <= end && fields < MostFields; at++)
        {
            if (at == end || sentence[at] == ',')
            {
                starts[++fields] = at + 1;
            }
        }

        // A leading P marks a maker's own sentence, such as Garmin's PGRMC.
        if (
            fields < 10
            || Length(0) != 5
            || sentence[0] == 'P'
            || sentence[2] != 'R'
            || sentence[3] != 'M'
            || sentence[4] != 'C'
        )
        {
            return null;
        }

        double knots = Real(7),
            course = Real(8),
            lat = Degrees(3, 90),
            lon = Degrees(5, 180);
        var fix = new Fix
        {
            TimeMs = ReadTime(),
            LatDeg = Letter(4) == 'S' ? -lat : lat,
            LonDeg = Letter(6) == 'W' ? -lon : lon,
            SpeedMps = knots < 0 ? Fix.NotGiven : knots * MpsPerKnot,
            HeadingDeg = course < 0 || course > 360 ? Fix.NotGiven : course,
        };

        // Field 13 reads V on good fixes of some receivers, so only the status and the mode count.
        fix.IsValid =
            Letter(2) == 'A'
            && "EMSN".IndexOf(Letter(12)) < 0
            && fix.TimeMs != IsoTime.None
            && lat >= 0
            && lon >= 0
            && lat + lon > 0
            && "NS".IndexOf(Letter(4)) >= 0
            && "EW".IndexOf(Letter(6)) >= 0;
        return fix;
    }

    private long ReadTime()
    {
        if (Length(1) < 6 || Length(9) != 6)
        {
            return IsoTime.None;
        }

        // GPS began in 1980.
        int year = Pair(9, 4);
        double seconds = Digits.Real(sentence, starts[1] + 4, starts[2] - 1);
        return year < 0 || seconds < 0 || seconds >= 61
            ? IsoTime.None
            : IsoTime.From(
                year + (year < 80 ? 2000 : 1900),
                Pair(9, 2),
                Pair(9, 0),
                Pair(1, 0),
                Pair(1, 2),
                (int)((seconds * 1000) + 0.5)
            );
    }

    // From ddmm.mmmm; negative if it is no such angle.
    private double Degrees(int field, int most)
    {
        double packed = Real(field);
        int whole = packed < 0 || packed > most * 100 ? -1 : (int)(packed / 100);
        double minutes = packed - (whole * 100);
        return whole < 0 || minutes >= 60 ? Digits.None : whole + (minutes / 60);
    }

    private int Length(int field) => field < fields ? starts[field + 1] - starts[field] - 1 : 0;

    private char Letter(int field) => Length(field) == 1 ? (char)sentence[starts[field]] : ' ';

    private double Real(int field) => Digits.Real(sentence, starts[field], starts[field] + Length(field));

    private int Pair(int field, int offset) =>
        Digits.Whole(sentence, starts[field] + offset, starts[field] + offset + 2);
}
