using System.Globalization;
using System.Text.RegularExpressions;

namespace Headway.Hosting.Files;

/// <summary>
/// How one file spells its numbers: with decimal points or commas, and with or without thousands separators. A number such
/// as 1,234 is read only if the file's other numbers show which is meant.
/// </summary>
public sealed partial class NumberSpelling
{
    private readonly char? decimalMark;

    private NumberSpelling(char? decimalMark) => this.decimalMark = decimalMark;

    /// <param name="cells">From the columns that hold numbers.</param>
    public static NumberSpelling Of(IEnumerable<string> cells)
    {
        char[] marks = [.. cells.Select(cell => PlainMark(Tidy(cell))).OfType<char>().Distinct().Take(2)];
        return new(marks is [char only] ? only : null);
    }

    /// <summary>Null if the cell is no number, or could be either of two; <see cref="Problem"/> says which.</summary>
    public double? Read(string cell)
    {
        string text = Tidy(cell);
        if (Ambiguous().IsMatch(text) && decimalMark == null)
        {
            return null;
        }

        char mark = PlainMark(text) ?? decimalMark ?? '.',
            grouping = mark == '.' ? ',' : '.';
        if (text.Contains(grouping))
        {
            text = Grouped().IsMatch(text.Split(mark)[0]) ? text.Replace($"{grouping}", "") : "";
        }

        return
            double.TryParse(text.Replace(mark, '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    public string Problem(string cell) =>
        Ambiguous().IsMatch(Tidy(cell)) && decimalMark == null
            ? $"'{cell}' may have a decimal mark or a thousands separator; save the file without thousands separators"
            : $"expected a number, found '{cell}'";

    // The decimal mark, where the number shows it by itself.
    private static char? PlainMark(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || !Numeric().IsMatch(text) || Ambiguous().IsMatch(text))
        {
            return null;
        }

        bool repeated = text.IndexOf(text[last]) < last;
        return !repeated ? text[last]
            : text[last] == '.' ? ','
            : '.';
    }

    private static string Tidy(string cell)
    {
        string text = cell.AsSpan().ContainsAnyExceptInRange('+', '9')
            ? SpacedThousands().Replace(cell.Trim(), "").Replace('\u2212', '-')
            : cell;
        return text switch
        {
            ['(', .. var inner, ')'] => "-" + inner,
            [_, .., '-'] => "-" + text[..^1],
            _ => text,
        };
    }

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Ambiguous();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}([.,][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex("^[-+]?[0-9.,]*[0-9][0-9.,]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"(?<=[0-9])[\s'\u2019](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex SpacedThousands();
}
