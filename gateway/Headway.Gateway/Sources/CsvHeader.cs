using System.Text.RegularExpressions;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Hosting;

namespace Headway.Gateway.Sources;

/// <summary>Makes a layout from a CSV header whose names give their units, such as <c>axle1_kg</c> or <c>Speed (mph)</c>.</summary>
internal sealed partial class CsvHeader
{
    private static readonly string[] AxleWords =
    [
        "axle",
        "axles",
        "ax",
        "a",
        "w",
        "aw",
        "wt",
        "weight",
        "weights",
        "load",
    ];
    private static readonly string[] SpacingWords = ["spacing", "spacings", "space", "spc", "sp", "s", "as"];
    private static readonly string[] BetweenWords =
    [
        "between",
        "from",
        "to",
        "and",
        "inter",
        "distance",
        "dist",
        "length",
    ];
    private static readonly string[] GrossWords = ["gross", "gvw", "gvm", "total"];
    private static readonly string[] CountNames =
    [
        "axles",
        "axlecount",
        "numaxles",
        "naxles",
        "numberofaxles",
        "noofaxles",
    ];

    // By axle number; 0 for a column that lists them all.
    private readonly SortedDictionary<int, WimField> weights = [],
        spacings = [];
    private readonly Dictionary<string, WimField> named = [];

    // Columns that were not understood, and the number in each name.
    private readonly List<(string Name, int Number)> others = [];

    /// <summary>Null if the line is no header of WIM records.</summary>
    /// <exception cref="FormatException">It is one, but cannot be used. The message says what was expected.</exception>
    /// <param name="dayFirst">The order of a date's parts, if its column's name gives it.</param>
    public static WimLayout? Read(string line, out bool? dayFirst)
    {
        MatchCollection orders = DateOrder().Matches(line);
        dayFirst = orders.Count == 0 ? null : orders[0].Groups["day"].Success;
        line = DateOrder().Replace(line, "");
        char delimiter = ",;\t|".MaxBy(mark => line.Count(mark));
        string[] names = Split(line, delimiter);
        string[][] words = [.. names.Select(Words)];
        if (
            names.Length is < 3 or > 250
            || line.Contains("\":", StringComparison.Ordinal)
            || words.Any(name => name is [[>= '0' and <= '9', ..]])
            || words.Count(name =>
                name.Any(word =>
                    word is "time" or "timestamp" or "datetime" or "speed" or "lane" or "axle" or "spacing" or "hour"
                )
            ) < 2
        )
        {
            return null;
        }

        var header = new CsvHeader();
        for (int i = 0; i < names.Length; i++)
        {
            header.Place(names[i].Trim(' ', '"'), words[i], i + 1);
        }

        return header.ToLayout(delimiter, names.Length);
    }

    /// <summary>The cells as they are written, quotes and all. They are parted as Core parts a row.</summary>
    public static string[] Split(string line, char delimiter)
    {
        (List<string> cells, int start, bool quoted) = ([], 0, false);
        for (int at = 0; at < line.Length; at++)
        {
            quoted ^= line[at] == '"';
            if (line[at] == delimiter && !quoted)
            {
                cells.Add(line[start..at]);
                start = at + 1;
            }
        }

        return [.. cells, line[start..]];
    }

    [GeneratedRegex(
        @"(?<=date|time|stamp)[ _(\[]+((?<day>dmy|dd?[-/.]mm?[-/.]y{2,4})|mdy|mm?[-/.]dd?[-/.]y{2,4})( [hms:]+)?[)\]]?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DateOrder();

    private static string[] Words(string name) =>
        [
            .. Word()
                .Matches(PerHourOrSecond().Replace(name, unit => unit.Value[0] is 'k' or 'K' ? "kmh" : "mps"))
                .Select(word => word.Value.ToLowerInvariant()),
        ];

    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]{1,9}")]
    private static partial Regex Word();

    [GeneratedRegex("(?<![a-z])(km[/_]h|m[/_]s)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex PerHourOrSecond();

    [GeneratedRegex("axl|spac|kg|lbs?$|kip", RegexOptions.IgnoreCase)]
    private static partial Regex AxleLike();

    // A number in the unit's own brackets. A sign such as ½ arrives as question marks.
    [GeneratedRegex(@"[(\[][^()\[\]]*[0-9?][^()\[\]]*[)\]][^A-Za-z]*$")]
    private static partial Regex ScaledUnit();

    private static WimField[] InOrder(SortedDictionary<int, WimField> fields, string what) =>
        fields.Count is > 0 and <= Truck.MostAxles
        && (fields.Keys.SequenceEqual([0]) || fields.Keys.SequenceEqual(Enumerable.Range(1, fields.Count)))
            ? [.. fields.Values]
            : throw new FormatException($"expected {what}, numbered from 1 with none missing, up to {Truck.MostAxles}");

    private void Place(string name, string[] all, int column)
    {
        // "kN" splits at its capital.
        string[] words = all is [.. var front, "k", "n"] ? [.. front, "kn"] : all;
        string unit = words.LastOrDefault(word => !char.IsDigit(word[0])) ?? "";
        string[] stem = [.. words.Where(word => !char.IsDigit(word[0])).SkipLast(1)];
        int[] numbers = [.. words.Where(word => char.IsDigit(word[0])).Select(int.Parse)];
        int number = numbers.FirstOrDefault();

        // Whatever else a name holds may be a multiplier, as in "Axle 1 (10 kg)".
        void RequirePlainUnit(bool plain) =>
            _ =
                plain && !(ScaledUnit().Match(name) is { Success: true } scaled && scaled.Value.Any(char.IsLetter))
                    ? 0
                    : throw new FormatException(
                        $"{name}: expected a plain unit, but the name may hold a multiplier; describe such columns in a [wim_layout], with a scale"
                    );
        void Put<TKey>(IDictionary<TKey, WimField> fields, TKey key, double scale = 1) =>
            _ = fields.TryAdd(key, new WimField(column, 0, scale))
                ? 0
                : throw new FormatException($"{name}: expected once, but an earlier column means the same");

        if (words is not ["t"] && FieldUnits.Weight.TryGetValue(unit, out double grams))
        {
            // A weight that went unread would make every truck too light.
            bool gross = stem.Intersect(GrossWords).Any() || (number == 0 && stem is ["weight"]);
            RequirePlainUnit(gross ? numbers is [] : numbers is [] or [> 0]);
            if (gross)
            {
                Put(named, "gross", grams);
            }
            else
            {
                Put(
                    weights,
                    stem.All(AxleWords.Contains)
                        ? number
                        : throw new FormatException(
                            $"{name}: expected an axle's weight, such as axle1_{unit}, or gross_{unit}; describe other columns in a [wim_layout]"
                        ),
                    grams
                );
            }
        }
        else if (stem.Intersect(SpacingWords).Any() && FieldUnits.Length.TryGetValue(unit, out double micrometres))
        {
            RequirePlainUnit(
                (numbers is [] or [> 0] || (numbers is [> 0, int next] && next == number + 1))
                    && stem.All(word =>
                        SpacingWords.Contains(word) || AxleWords.Contains(word) || BetweenWords.Contains(word)
                    )
            );
            Put(spacings, number, micrometres);
        }
        else if (stem is ["speed" or "v" or "velocity"] && FieldUnits.Speed.TryGetValue(unit, out double mmps))
        {
            RequirePlainUnit(numbers is []);
            Put(named, "speed", mmps);
        }
        else if (
            string.Concat(words) switch
            {
                "time" or "timestamp" or "datetime" or "timeutc" or "timestamputc" or "times" => ("time", 1000),
                "timems" => ("time", 1),
                "direction" or "dir" => ("direction", 1),
                "second" or "seconds" or "sec" => ("second", 1000),
                "millisecond" or "milliseconds" or "ms" => ("fraction", 1),
                ("date" or "flags" or "lane" or "year" or "month" or "day" or "hour" or "minute") and string key => (
                    key,
                    1
                ),
                string key when CountNames.Contains(key) => ("axles", 1),
                _ => (null, 0),
            } is
            (string role, int scale)
        )
        {
            Put(named, role, scale);
        }
        else if (
            number > 0
            && words
                .Where(word => !char.IsDigit(word[0]))
                .All(word => AxleWords.Contains(word) || SpacingWords.Contains(word))
        )
        {
            throw new FormatException($"{name}: expected a unit in the name, such as axle1_kg or spacing1_ft");
        }
        else
        {
            others.Add((name, number));
        }
    }

    private WimLayout ToLayout(char delimiter, int columns)
    {
        var layout = new WimLayout("csv")
        {
            Delimiter = delimiter,
            FieldCount = columns,
            Flags = named.GetValueOrDefault("flags"),
            Weights = InOrder(weights, $"axle weights such as axle1_kg, in {Wording.OneOf(FieldUnits.Weight.Keys)}"),
            Spacings = InOrder(spacings, $"spacings such as spacing1_m, in {Wording.OneOf(FieldUnits.Length.Keys)}"),
            HasLists =
                weights.ContainsKey(0) == spacings.ContainsKey(0)
                    ? weights.ContainsKey(0)
                    : throw new FormatException("expected weights and spacings both numbered, or both as lists"),
        };
        if (LayoutFields.Fill(layout, named) is string missing)
        {
            throw new FormatException($"expected a column for {missing}");
        }

        // A count or a gross weight would show an axle that went unread. With neither, only the names can.
        return
            layout is { AxleCount: null, Gross: null }
            && others
                .Find(other =>
                    other.Number == weights.Count + 1
                    || other.Number == spacings.Count + 1
                    || AxleLike().IsMatch(other.Name)
                )
                .Name
                is string unread
            ? throw new FormatException(
                $"{unread}: it may be one more axle; expected a name such as axle3_kg or spacing2_m, or a column of axles or gross_kg to check by"
            )
            : layout;
    }
}
