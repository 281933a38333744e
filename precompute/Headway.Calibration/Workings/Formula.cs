using System.Runtime.CompilerServices;

namespace Headway.Calibration.Workings;

/// <summary>
/// A formula in symbols and in numbers, from one text: <c>$"0.58 × {fyKsi:F_y}"</c> gives "0.58 × F_y" and "0.58 × 50".
/// It only describes. Nothing is computed from it.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Formula
{
    private const int Digits = 5;

    public Formula(int literalLength, int formattedCount) => _ = (literalLength, formattedCount);

    public string Symbols { get; private set; } = "";

    public string Numbers { get; private set; } = "";

    public static Formula Of(Formula formula) => formula;

    public static Formula Term(string symbol, double value) => Of($"{value}").Called(symbol);

    /// <summary>The terms added up; zero if there are none.</summary>
    public static Formula Sum(IEnumerable<Formula> terms) =>
        terms.DefaultIfEmpty(Of($"0")).Aggregate((sum, term) => Of($"{sum} + {term}"));

    /// <summary>A number to five digits, or whole if it has more.</summary>
    public static string Print(double value)
    {
        const double Noise = 1e-10;
        if (!double.IsFinite(value) || Math.Abs(value) < Noise)
        {
            return double.IsFinite(value) ? "0"
                : value > 0 ? "∞"
                : "none";
        }

        int decimals = Math.Max(0, Digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))));
        return value.ToString("0." + new string('#', decimals)).Replace('-', '−');
    }

    /// <summary>The same numbers under a shorter formula, such as a sum's sigma.</summary>
    public Formula Called(string symbols) => new(0, 0) { Symbols = symbols, Numbers = Numbers };

    public void AppendLiteral(string text) => (Symbols, Numbers) = (Symbols + text, Numbers + text);

    public void AppendFormatted(string text) => AppendLiteral(text);

    public void AppendFormatted(Formula inner) =>
        (Symbols, Numbers) = (Symbols + inner.Symbols, Numbers + inner.Numbers);

    /// <param name="format">The value's symbol. With none it is a constant.</param>
    public void AppendFormatted(double value, string? format = null)
    {
        string number = Print(value) is ['−', ..] negative ? $"({negative})" : Print(value);
        (Symbols, Numbers) = (Symbols + (format ?? number), Numbers + number);
    }
}
