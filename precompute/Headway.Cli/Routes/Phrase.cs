using Headway.Cli.Commands;

namespace Headway.Cli.Routes;

/// <summary>A route's figures for people, each rounded to the safe side.</summary>
internal static class Phrase
{
    public const double MetresPerMile = 1609.344;
    private const int MostNamed = 10;

    /// <summary>Rounded down, so that a factor that fails never reads 1.000.</summary>
    public static decimal? Rating(double? factor) =>
        Cells.Fixed(factor is double value ? Math.Floor(Math.Clamp(value, -99, 99) * 1000) / 1000 : null, 3);

    public static string? Mph((int Low, int High)? dmps) =>
        dmps is var (low, high)
            ? $"{Math.Floor(low * 360 / MetresPerMile)} to {Math.Ceiling(high * 360 / MetresPerMile)}"
            : null;

    /// <summary>The first few of a list that may be long.</summary>
    public static string Some(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(MostNamed))
        + (items.Count > MostNamed ? $" and {items.Count - MostNamed} more" : "");

    public static string Scope(int known) =>
        $"This knows only the {(known == 1 ? "one bridge" : $"{known:#,0} bridges")} that it was given. The route may cross others, and postings still apply.";
}
