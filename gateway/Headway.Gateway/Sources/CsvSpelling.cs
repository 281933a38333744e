using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Hosting.Files;

namespace Headway.Gateway.Sources;

/// <summary>
/// Rewrites a CSV row as a spreadsheet or a person saved it into the plain spelling that Core reads. A cell that it cannot
/// be sure of stays as it is, and Core then flags the row.
/// </summary>
internal sealed partial class CsvSpelling(WimLayout layout, TimeSpelling times)
{
    private static readonly NumberSpelling DecimalPoints = NumberSpelling.Of(["0.5"]),
        DecimalCommas = NumberSpelling.Of(["0,5"]);

    // Each numeric column, the units that its cells may name, and the least that it can hold.
    private readonly (WimField Field, OrderedDictionary<string, double> Units, double Least)[] numeric =
    [
        .. from field in layout.HasLists ? [] : layout.Weights
        select (field, FieldUnits.Weight, Truck.LeastCredibleAxleKg * 1000.0),
        .. from field in layout.HasLists ? [] : layout.Spacings
        select (field, FieldUnits.Length, Truck.LeastSpacingMm * 1000.0),
        .. from field in new[] { layout.Gross }.OfType<WimField>() select (field, FieldUnits.Weight, 0.0),
        .. from field in new[] { layout.Speed }.OfType<WimField>() select (field, FieldUnits.Speed, 0.0),
    ];

    /// <summary>Null for a row that stands for no vehicle: a rule, the columns' units, or totals.</summary>
    /// <exception cref="FormatException">Its date could be either of two.</exception>
    public byte[]? Respell(byte[] line)
    {
        string[] cells = CsvHeader.Split(Encoding.ASCII.GetString(line), layout.Delimiter);
        string Cell(WimField field) => field.Column <= cells.Length ? cells[field.Column - 1].Trim(' ', '\t', '"') : "";
        var filled = numeric.Where(column => Cell(column.Field).Length > 0).ToArray();
        var worded = filled.Where(column => Cell(column.Field) != "-").ToArray();
        if (
            Rule().IsMatch(string.Concat(cells))
            || Totals().IsMatch(cells[0])
            || (
                worded.Length > 1
                && worded.All(column => Names(Cell(column.Field).Trim('(', ')', '[', ']'), column.Field, column.Units))
            )
        )
        {
            return null;
        }

        string[] numbers = [.. filled.Select(column => WithoutUnit(Cell(column.Field), column.Field, column.Units))];
        NumberSpelling spelling = Spelling(numbers, [.. filled.Select(column => column.Least / column.Field.Scale)]);
        for (int i = 0; i < filled.Length; i++)
        {
            cells[filled[i].Field.Column - 1] = spelling.Read(numbers[i])?.ToString("R", CultureInfo.InvariantCulture)
                ?? cells[filled[i].Field.Column - 1];
        }

        if (
            layout.Time is WimField time
            && times.ToIso(layout.Date == null ? Cell(time) : $"{Cell(layout.Date)} {Cell(time)}") is string iso
        )
        {
            cells[time.Column - 1] = layout.Date == null ? iso : iso.Split('T')[1];
            if (layout.Date != null)
            {
                cells[layout.Date.Column - 1] = iso.Split('T')[0];
            }
        }

        return Encoding.ASCII.GetBytes(string.Join(layout.Delimiter, cells));
    }

    // Whether a word is the unit that the header gave the column.
    private static bool Names(string word, WimField field, OrderedDictionary<string, double> units) =>
        units.TryGetValue(word.ToLowerInvariant().Replace("km/h", "kmh").Replace("m/s", "mps"), out double scale)
        && scale == field.Scale;

    private static string WithoutUnit(string cell, WimField field, OrderedDictionary<string, double> units) =>
        NumberAndUnit().Match(cell) is { Success: true } parts && Names(parts.Groups[2].Value, field, units)
            ? parts.Groups[1].Value
            : cell;

    [GeneratedRegex("^[ \"]*[-=_*]{3}[-=_* \"]*$")]
    private static partial Regex Rule();

    [GeneratedRegex("^[ \"]*(grand |sub)?(totals?|sum|average|mean):?[ \"]*$", RegexOptions.IgnoreCase)]
    private static partial Regex Totals();

    [GeneratedRegex("^(.*[0-9]) ?([A-Za-z/]+)$")]
    private static partial Regex NumberAndUnit();

    // The row's own numbers show its decimal mark, as 4,88 does. If none does, 5,443 is thousands only where an axle of
    // 5.443 cannot be. A file that parts its columns by commas never groups thousands by points.
    private NumberSpelling Spelling(string[] numbers, double[] least)
    {
        NumberSpelling shown = NumberSpelling.Of(numbers);
        int[] doubtful =
        [
            .. Enumerable
                .Range(0, numbers.Length)
                .Where(i => shown.Read(numbers[i]) == null && DecimalPoints.Read(numbers[i]) != null),
        ];
        if (doubtful.Length == 0 || doubtful.DistinctBy(i => numbers[i].Contains(',')).Count() > 1)
        {
            return shown;
        }

        bool commas = numbers[doubtful[0]].Contains(',');
        (NumberSpelling asDecimals, NumberSpelling asThousands) = commas
            ? (DecimalCommas, DecimalPoints)
            : (DecimalPoints, DecimalCommas);
        bool impossible = doubtful.Any(i => asDecimals.Read(numbers[i]) < least[i]);
        return !impossible ? (commas && layout.Delimiter == ',' ? shown : asDecimals)
            : !commas && layout.Delimiter == ',' ? shown
            : asThousands;
    }
}
