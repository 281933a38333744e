using Headway.Calibration.Sites.Records;

namespace Headway.Calibration.Sites.Effects;

/// <summary>The periods whose maxima are projected: calendar months, or whole days in a record with too few months. Part periods are left out.</summary>
public sealed class Blocks
{
    public const int Least = 3;

    private const double LeastMonthDays = 20,
        LeastDay = 0.9;
    private const double FiveYearsDays = 5 * 365.25;

    private readonly Dictionary<int, int> indexByDay;

    public Blocks(Calendar calendar)
    {
        int[][] periods =
        [
            .. calendar
                .Days.GroupBy(
                    day => (Calendar.DateOf(day).Year, Calendar.DateOf(day).Month),
                    (_, days) => days.ToArray()
                )
                .Where(days => days.Sum(calendar.Recorded) >= LeastMonthDays),
        ];
        AreMonths = periods.Length >= Least;
        periods = AreMonths
            ? periods
            : [.. calendar.Days.Where(day => calendar.Recorded(day) >= LeastDay).Select(day => new[] { day })];
        indexByDay = periods.SelectMany((days, index) => days.Select(day => (day, index))).ToDictionary();
        Count = periods.Length;
        InFiveYears = Count == 0 ? 0 : FiveYearsDays / periods.Average(days => days.Sum(calendar.Recorded));
    }

    public bool AreMonths { get; }

    public int Count { get; }

    /// <summary>60 for whole months, and more if they had downtime.</summary>
    public double InFiveYears { get; }

    /// <summary>-1 for a day that is in no period.</summary>
    public int IndexOf(int day) => indexByDay.GetValueOrDefault(day, -1);
}
