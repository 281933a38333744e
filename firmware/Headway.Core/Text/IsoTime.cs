using System;

namespace Headway.Core.Text;

/// <summary>UTC times as milliseconds since 1970, and their ISO 8601 spelling. Years run from 1970 to 2999.</summary>
public static class IsoTime
{
    /// <summary>Stands for a time that is absent or could not be read.</summary>
    public const long None = -1;

    /// <summary>The time from its parts, or <see cref="None"/> if there is no such time. A leap second is allowed.</summary>
    public static long From(int year, int month, int day, int hour, int minute, int millisecond)
    {
        bool valid =
            year >= 1970
            && year <= 2999
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            && hour >= 0
            && hour < 24
            && minute >= 0
            && minute < 60
            && millisecond >= 0
            && millisecond < 61_000;
        return valid
            ? (
                (new DateTime(year, month, day, hour, minute, 0).Ticks - DateTime.UnixEpoch.Ticks)
                / TimeSpan.TicksPerMillisecond
            ) + millisecond
            : None;
    }

    public static string Format(long unixMs)
    {
        DateTime t = DateTime.UnixEpoch.AddTicks(unixMs * TimeSpan.TicksPerMillisecond);
        return Pad(t.Year, 4)
            + "-"
            + Pad(t.Month, 2)
            + "-"
            + Pad(t.Day, 2)
            + "T"
            + Pad(t.Hour, 2)
            + ":"
            + Pad(t.Minute, 2)
            + ":"
            + Pad(t.Second, 2)
            + "."
            + Pad(t.Millisecond, 3)
            + "Z";
    }

    /// <summary>Reads <c>2026-01-31T08:00:00.250Z</c>. The fraction is optional; so is the zone, which may be an offset.</summary>
    public static long Parse(string text)
    {
        char[] c = text.ToCharArray();
        if (
            c.Length < 19
            || c[4] != '-'
            || c[7] != '-'
            || (c[10] != 'T' && c[10] != ' ')
            || c[13] != ':'
            || c[16] != ':'
        )
        {
            return None;
        }

        int at = 19,
            millisecond = Digits(c, 17, 2) * 1000;
        if (at < c.Length && c[at] == '.')
        {
            at++;
            for (int weight = 100; Digits(c, at, 1) >= 0; weight /= 10)
            {
                millisecond += weight * Digits(c, at++, 1);
            }
        }

        long local = From(
            Digits(c, 0, 4),
            Digits(c, 5, 2),
            Digits(c, 8, 2),
            Digits(c, 11, 2),
            Digits(c, 14, 2),
            millisecond
        );
        int left = c.Length - at;
        if (local == None || left == 0 || (left == 1 && c[at] == 'Z'))
        {
            return local;
        }

        int hours = Digits(c, at + 1, 2),
            minutes = Digits(c, c.Length - 2, 2);
        bool offset =
            (c[at] == '+' || c[at] == '-')
            && (left == 5 || (left == 6 && c[at + 3] == ':'))
            && hours >= 0
            && minutes >= 0;
        long utc = local - ((c[at] == '-' ? -1 : 1) * ((hours * 60) + minutes) * 60_000L);
        return offset && utc >= 0 ? utc : None;
    }

    private static string Pad(int value, int width) => value.ToString().PadLeft(width, '0');

    private static int Digits(char[] text, int start, int count)
    {
        int value = 0;
        for (int i = start; i < start + count; i++)
        {
            if (i >= text.Length || text[i] < '0' || text[i] > '9')
            {
                return -1;
            }

            value = (value * 10) + (text[i] - '0');
        }

        return value;
    }
}
