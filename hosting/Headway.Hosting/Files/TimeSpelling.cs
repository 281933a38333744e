using System.Globalization;
using System.Text.RegularExpressions;

namespace Headway.Hosting.Files;

/// <summary>
/// How one file spells its dates and times, which it turns into ISO 8601. It never guesses which of a day and a month comes
/// first. It serves one thread.
/// </summary>
/// <param name="dayFirst">Null if nobody has said.</param>
/// <param name="wholeColumn">The file's dates, which are searched once if one could be either.</param>
public sealed partial class TimeSpelling(bool? dayFirst, Func<IEnumerable<string>> wholeColumn)
{
    private static readonly string[] NamedMonths =
    [
        "d MMM yyyy",
        "d MMMM yyyy",
        "MMM d yyyy",
        "MMMM d yyyy",
        "d MMM yy",
        "yyyy MMM d",
    ];

    private bool searched,
        countsDays;
    private (int First, int Second, int Year) before = (-1, -1, -1);

    /// <summary>Null if the text is no date with a time to the second or better.</summary>
    /// <exception cref="FormatException">It could be either of two dates.</exception>
    public string? ToIso(string text)
    {
        if (DateAndTime().Match(text) is not { Success: true } parts)
        {
            return FromDayCount(text);
        }

        int hour = int.Parse(parts.Groups["hour"].Value);
        if (parts.Groups["half"] is { Success: true, Value: var half })
        {
            hour = hour is < 1 or > 12 ? -1 : (hour % 12) + (half is "p" or "P" ? 12 : 0);
        }

        string zone = parts.Groups["zone"].Value is ['+' or '-', ..] offset ? offset : "";
        return hour >= 0 && Date(parts.Groups["date"].Value) is DateOnly date
            ? $"{date:yyyy-MM-dd}T{hour:00}:{parts.Groups["rest"].Value.Replace(',', '.')}{zone}"
            : null;
    }

    private static DateOnly? Day(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    private static bool? ShowsDayFirst(int first, int second) =>
        first > 12 ? true
        : second > 12 ? false
        : null;

    [GeneratedRegex(
        @"^(?<date>.+?)[T ,]+(?<hour>[0-9]{1,2}):(?<rest>[0-9]{2}:[0-9]{2}([.,][0-9]+)?) ?((?<half>[ap])\.?m\.?)? ?(?<zone>Z|UTC|GMT|[-+][0-9]{2}:?[0-9]{2})?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DateAndTime();

    [GeneratedRegex("^(?:([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})|([0-9]{4})([0-9]{2})([0-9]{2}))$")]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"(?<![-/.0-9])([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4}|[0-9]{2})(?![-/.0-9])")]
    private static partial Regex YearLast();

    [GeneratedRegex("^[0-9]{5}([.,][0-9]+)?$")]
    private static partial Regex DayCount();

    // A spreadsheet's count of days. Short of seven decimals it could be the seconds since midnight, or too coarse for a gap.
    private string? FromDayCount(string text)
    {
        const int FineLength = 5 + 1 + 7;
        if (!DayCount().IsMatch(text) || !(countsDays |= text.Length >= FineLength))
        {
            return null;
        }

        DateTime time = DateTime.FromOADate(double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture));
        return time.Year is >= 2000 and < 2100
            ? time.ToString("yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture)
            : null;
    }

    private DateOnly? Date(string text)
    {
        if (YearFirst().Match(text) is { Success: true } ordered)
        {
            int[] parts =
            [
                .. ordered.Groups.Values.Skip(1).Where(group => group.Success).Select(group => int.Parse(group.Value)),
            ];
            return Day(parts[0], parts[1], parts[2]);
        }

        if (YearLast().Match(text) is { Success: true } match && match.Length == text.Length)
        {
            (int first, int second, int year) = (
                int.Parse(match.Groups[1].Value),
                int.Parse(match.Groups[3].Value),
                int.Parse(match.Groups[4].Value)
            );

            if (year < 100 && (first, second) == (before.First, before.Second) && year != before.Year)
            {
                throw new FormatException(
                    $"{text} differs from the date before only in its last part, so it may start with its year; write dates as 2026-01-31"
                );
            }

            before = (first, second, year);

            // Where points part a date, the day comes first unless the file shows otherwise.
            bool isDayFirst =
                first == second
                || (bool)(
                    dayFirst ??= ShowsDayFirst(first, second)
                        ?? Search()
                        ?? (match.Groups[2].Value == "." ? true : (bool?)null)
                        ?? throw new FormatException(
                            $"{text} could be either of two dates; end the column's name in _dmy or _mdy to say which, or write dates as 2026-01-31"
                        )
                );
            return Day(year < 100 ? year + 2000 : year, isDayFirst ? second : first, isDayFirst ? first : second);
        }

        string words = string.Join(' ', text.Split([' ', '-', '/', ',', '.'], StringSplitOptions.RemoveEmptyEntries));
        return DateOnly.TryParseExact(
            words,
            NamedMonths,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly named
        )
            ? named
            : null;
    }

    private bool? Search()
    {
        IEnumerable<string> dates = searched ? [] : wholeColumn();
        searched = true;
        return dates
            .Select(date => YearLast().Match(date))
            .Where(match => match.Success)
            .Select(match => ShowsDayFirst(int.Parse(match.Groups[1].Value), int.Parse(match.Groups[3].Value)))
            .FirstOrDefault(shown => shown != null);
    }
}
