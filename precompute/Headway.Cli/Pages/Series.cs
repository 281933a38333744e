namespace Headway.Cli.Pages;

/// <summary>One named set of values in a <see cref="Chart"/>.</summary>
internal sealed record Series(string Name, SeriesKind Kind, IReadOnlyList<(double X, double Y)> Points)
{
    /// <summary>Which <see cref="Pen"/> draws it, so that a series can look alike in several charts. By default, its place in the chart.</summary>
    public int? Pen { get; init; }

    public static Series Line(string name, IEnumerable<(double X, double Y)> points) =>
        new(name, SeriesKind.Line, [.. points]);

    public static Series Bars(string name, IEnumerable<(double X, double Y)> points) =>
        new(name, SeriesKind.Bars, [.. points]);

    public static Series Dots(string name, IEnumerable<(double X, double Y)> points) =>
        new(name, SeriesKind.Points, [.. points]);
}
