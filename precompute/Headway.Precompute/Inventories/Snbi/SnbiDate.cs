using System.Globalization;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>The days that a date may stand for. They differ where a spreadsheet has written it as 3/4/2020.</summary>
internal readonly record struct SnbiDate(DateOnly Earliest, DateOnly Latest)
{
    // Databases write a missing date as 1899-12-30, 1900-01-01, 1901-01-01 or the like.
    private const int FirstYear = 1902;

    private static readonly string[] Formats =
    [
        "yyyyMMdd",
        "yyyy-M-d",
        "yyyy/M/d",
        "M/d/yyyy",
        "d/M/yyyy",
        "d.M.yyyy",
        "d-MMM-yyyy",
    ];

    /// <summary>Null if it is no date, or is a placeholder that lies before <see cref="FirstYear"/> or in the future.</summary>
    public static SnbiDate? Read(string? text)
    {
        DateOnly[] days = [.. Readings(text ?? "").Where(day => day.Year >= FirstYear && day <= Today)];
        return days.Length == 0 ? null : new(days.Min(), days.Max());
    }

    private static DateOnly Today => DateOnly.FromDateTime(DateTime.UtcNow);

    private static IEnumerable<DateOnly> Readings(string text)
    {
        // ArcGIS gives milliseconds since 1970.
        if (text.Length is 12 or 13 && long.TryParse(text, out long milliseconds))
        {
            yield return DateOnly.FromDateTime(DateTime.UnixEpoch.AddMilliseconds(milliseconds));
        }

        string date = text.Split(' ', 'T')[0];
        foreach (string format in Formats)
        {
            if (
                DateOnly.TryParseExact(
                    date,
                    format,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.None,
                    out DateOnly day
                )
            )
            {
                yield return day;
            }
        }
    }
}
