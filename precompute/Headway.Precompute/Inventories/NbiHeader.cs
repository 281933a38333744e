using System.Text.RegularExpressions;
using Headway.Hosting;

namespace Headway.Precompute.Inventories;

/// <summary>
/// Finds the items in a header by their numbers, which end FHWA's names (<c>LAT_016</c>) and begin InfoBridge's
/// (<c>16 - Latitude (decimal)</c>), and finds their units.
/// </summary>
internal sealed partial class NbiHeader
{
    private static readonly string[] UsWords = ["ft", "feet", "us", "short"],
        MetricWords = ["m", "mt", "meter", "meters", "metre", "metres", "metric", "tonnes"];

    private readonly IReadOnlyList<string> names;
    private readonly Dictionary<NbiItem, int> columns = [];

    public NbiHeader(IReadOnlyList<string> names)
    {
        this.names = names;
        for (int column = 0; column < names.Count; column++)
        {
            if (
                ItemOf(Words(names[column])) is NbiItem item
                && (!columns.TryGetValue(item, out int first) || IsBetter(item, column, first))
            )
            {
                columns[item] = column;
            }
        }
    }

    public bool IsInventory => columns.ContainsKey(NbiItem.Structure) && names.Count > 1;

    /// <summary>Whether it has items, though not the structure number.</summary>
    public bool LacksOnlyStructure => !IsInventory && columns.Count >= 3;

    public int? ColumnOf(NbiItem item) => columns.TryGetValue(item, out int column) ? column : null;

    /// <summary>Refuses an item that is there twice under one name, since the two may differ.</summary>
    public void CheckOnce(string where)
    {
        foreach (
            int column in columns.Values.Where(column =>
                names.Count(name => name.Equals(names[column], StringComparison.OrdinalIgnoreCase)) > 1
            )
        )
        {
            throw new BadInputException(
                $"{where}: {names[column]}: expected once, found twice; delete one of the columns"
            );
        }
    }

    /// <summary>Whether a length or rating is metric. Nothing is guessed: the name says so, or else the user does.</summary>
    /// <param name="told">From <c>--units</c>.</param>
    public bool IsMetric(NbiItem item, bool? told, string where)
    {
        string name = names[columns[item]];
        string[] words = Words(name);
        if (NamedMetric(words) is bool named)
        {
            return told == null || told == named
                ? named
                : throw new BadInputException(
                    $"{where}: {name}: its name says {(named ? "metric" : "US")} units and --units says otherwise; drop --units, or correct the name"
                );
        }

        // FHWA's own names for the ratings mean metric tons, unless someone has converted the file's lengths.
        bool converted = NbiItem.Measures.Any(other =>
            ColumnOf(other) is int column && NamedMetric(Words(names[column])) == false
        );
        return told
            ?? (
                words is ["operating" or "inventory", "rating", "064" or "066"] && !converted
                    ? true
                    : throw new BadInputException(
                        $"{where}: {name}: expected a unit in the name, such as {(item.IsLength ? "(ft.) or (m)" : "(US tons) or (metric tons)")}; or give --units us or --units metric"
                    )
            );
    }

    private static string[] Words(string name) =>
        [.. Word().Matches(name.ToLowerInvariant().Replace("u.s.", "us")).Select(word => word.Value)];

    private static bool? NamedMetric(string[] words) =>
        (words.Intersect(MetricWords).Any(), words.Intersect(UsWords).Any()) switch
        {
            (true, false) => true,
            (false, true) => false,
            _ => null,
        };

    private static NbiItem? ItemOf(string[] words)
    {
        if (words is ["year"])
        {
            return NbiItem.Year;
        }

        // A value such as 8.5 is no name, or a row would pass for the header of a file that has lost it.
        if (!words.Any(word => word.All(char.IsAsciiLetter)))
        {
            return null;
        }

        Match leading = words.Length > 1 ? LeadingNumber().Match(words[0]) : Match.Empty;
        Match found = leading.Success
            ? leading
            : words
                .Skip(1)
                .Select(word => TrailingNumber().Match(word))
                .LastOrDefault(match => match.Success, Match.Empty);
        string number =
            found.Groups[1].Value.TrimStart('0').ToUpperInvariant() + (words.Contains("name") ? " name" : "");
        return words.Contains("flag") ? null : NbiItem.All.FirstOrDefault(item => item.Number == number);
    }

    [GeneratedRegex("[a-z0-9]+")]
    private static partial Regex Word();

    // R puts an X before a name that starts with a digit.
    [GeneratedRegex("^x?([0-9]{1,3}[a-e]?)$")]
    private static partial Regex LeadingNumber();

    [GeneratedRegex("^([0-9]{3}[a-e]?)$")]
    private static partial Regex TrailingNumber();

    // Of two columns for one item: a code beats words, decimal degrees beat packed ones, and a unit beats none.
    private bool IsBetter(NbiItem item, int column, int than)
    {
        bool Plain(string[] words) =>
            NbiItem.Measures.Contains(item)
                ? NamedMetric(words) != null
                : words.Contains("code") || words.Contains("decimal");
        return Plain(Words(names[column])) && !Plain(Words(names[than]));
    }
}
