using System.Text.RegularExpressions;

namespace Headway.Precompute.Inventories;

/// <summary>Finds how old an inventory is, from its year column or else from its inspection dates.</summary>
internal sealed partial class InventoryAge
{
    // Bridges are inspected every two years, and any inspection may post or close one.
    private const int MostYears = 2;

    // Real files have a few dates that are years too late, so the latest hundredth is passed over.
    private const double MistypedShare = 0.01;

    // The inventory began after 1970, so a two-digit year under this is of the 2000s.
    private const int CenturyPivot = 70;

    private readonly SortedDictionary<int, int> inspections = [];
    private int latestYear;

    /// <summary>The year of item 90's MMYY, of a date as spreadsheets write it, or of ArcGIS's milliseconds since 1970.</summary>
    public static int? YearOf(string? date)
    {
        if (date == null)
        {
            return null;
        }

        if (date.Length is 12 or 13 && long.TryParse(date, out long milliseconds))
        {
            return DateTimeOffset.FromUnixTimeMilliseconds(milliseconds).Year;
        }

        if (FullYear().Match(date) is { Success: true } full)
        {
            return int.Parse(full.ValueSpan);
        }

        if (ShortYear().Match(date) is not { Success: true } brief)
        {
            return null;
        }

        int year = int.Parse(brief.Groups["year"].ValueSpan);
        return year + (year < CenturyPivot ? 2000 : 1900);
    }

    public void Add(InventoryEntry entry)
    {
        latestYear = Math.Max(latestYear, entry.Year ?? 0);
        if (entry.InspectionYear is int year)
        {
            inspections[year] = inspections.GetValueOrDefault(year) + 1;
        }
    }

    /// <summary>Null if the inventory is recent, or does not show its year.</summary>
    public string? Warning(int thisYear)
    {
        int? year = latestYear > 0 ? latestYear : LatestInspectionYear();
        if (year == null || thisYear - year <= MostYears)
        {
            return null;
        }

        string evidence =
            latestYear > 0 ? $"its latest year is {year}" : $"nearly all its inspections are of {year} or before";
        return $"it is over two years old: {evidence}, and bridges may have been posted or closed since";
    }

    private int? LatestInspectionYear()
    {
        double toPass = MistypedShare * inspections.Values.Sum();
        foreach ((int year, int count) in inspections.Reverse())
        {
            toPass -= count;
            if (toPass < 0)
            {
                return year;
            }
        }

        return null;
    }

    // Four digits that stand alone, or that start YYYYMMDD.
    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}(?=([0-9]{4})?(?![0-9]))")]
    private static partial Regex FullYear();

    [GeneratedRegex(
        @"^((0?[1-9]|1[0-2])|[0-9]{1,2}[/.][0-9]{1,2}[/.]|([0-9]{1,2}-)?[A-Za-z]{3}-)(?<year>[0-9]{2})(\.0+)?($| )"
    )]
    private static partial Regex ShortYear();
}
