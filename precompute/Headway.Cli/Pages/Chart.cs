using System.Text;

namespace Headway.Cli.Pages;

/// <summary>Lines, bars and points on two axes with a legend, as SVG that serves in a page or as a file of its own.</summary>
/// <param name="title">Read aloud in place of the drawing, and drawn above it if <see cref="Subtitles"/> are given.</param>
internal sealed class Chart(string title, Axis x, Axis y)
{
    private const int Width = 720;
    private const int Left = 64;
    private const int Right = Width - 18;
    private const int LineHeight = 18;

    private readonly List<(Series Series, Pen Pen)> drawn = [];
    private readonly List<Func<Scale, Scale, Html>> overlays = [];

    public int PlotHeight { get; init; } = 240;

    /// <summary>Lines of text under a visible title, for a chart that has no caption.</summary>
    public IReadOnlyList<string> Subtitles { get; init; } = [];

    public Chart Add(Series series)
    {
        drawn.Add((series, Pen.Number(series.Pen ?? drawn.Count)));
        return this;
    }

    /// <summary>A labelled line across the chart at this y.</summary>
    public Chart Level(double value, string label) =>
        Overlay(
            (_, up) =>
                !up.Covers(value)
                    ? Html.Empty
                    : Html.Of(
                        $"""
                        <path d="M{Left} {up.Place(
                            value
                        )}H{Right}" stroke="#4a525c" stroke-dasharray="3 3"/><text x="{Left + 6}" y="{up.Place(value)
                            - 5:0.#}" stroke="#fff" stroke-width="3" paint-order="stroke">{label}</text>
                        """
                    )
        );

    /// <summary>Draws anything else on top, given the x and y scales.</summary>
    public Chart Overlay(Func<Scale, Scale, Html> draw)
    {
        overlays.Add(draw);
        return this;
    }

    public Html ToSvg()
    {
        int top = Subtitles.Count == 0 ? 12 : 36 + (LineHeight * Subtitles.Count);
        int bottom = top + PlotHeight;
        Series[] bars = [.. drawn.Select(item => item.Series).Where(series => series.Kind == SeriesKind.Bars)];
        double[] barXs =
        [
            .. bars.SelectMany(series => series.Points)
                .Select(point => point.X)
                .Where(double.IsFinite)
                .Distinct()
                .Order(),
        ];
        double pitch = barXs.Zip(barXs.Skip(1), (a, b) => b - a).DefaultIfEmpty(1).Min();
        (double X, double Y)[] extent =
        [
            .. drawn.SelectMany(item => item.Series.Points).Where(IsFinite),
            .. barXs.SelectMany(at => new[] { (at - (pitch / 2), 0.0), (at + (pitch / 2), 0.0) }),
        ];
        var across = new Scale(x, extent.Select(point => point.X), Left, Right, 12);
        var up = new Scale(y, extent.Select(point => point.Y), bottom, top, Math.Max(3, PlotHeight / 30));
        double barWidth = 0.86 * (Right - Left) * pitch / (across.Most - across.Least) / Math.Max(1, bars.Length);
        IEnumerable<Html> marks = drawn.Select(item =>
            item.Series.Kind switch
            {
                SeriesKind.Line => Line(item.Series, item.Pen, across, up),
                SeriesKind.Bars => Bars(
                    item.Series,
                    item.Pen,
                    across,
                    up,
                    barWidth * (Array.IndexOf(bars, item.Series) - (bars.Length / 2.0)),
                    barWidth
                ),
                _ => item.Pen.Markers(
                    item.Series.Points.Where(IsFinite).Select(point => (across.Place(point.X), up.Place(point.Y)))
                ),
            }
        );
        (Html legend, int height) = Legend(bottom + 58);

        // The inner drawing cuts off whatever lies beyond the axes.
        return Html.Of(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height}" width="{Width}" height="{height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1b1f24">
            <title>{title}</title>
            <defs>{drawn.Where(item => item.Series.Kind == SeriesKind.Bars).Select(item => item.Pen.Pattern())}</defs>
            <rect width="{Width}" height="{height}" fill="#fff"/>{Heading()}
            {Axes(across, up, top, bottom)}
            <svg x="{Left - 4}" y="{top - 4}" width="{Right - Left + 8}" height="{PlotHeight + 8}" viewBox="{Left
                - 4} {top - 4} {Right - Left + 8} {PlotHeight + 8}">{marks}</svg>
            {overlays.Select(draw => draw(across, up))}
            {legend}
            </svg>

            """
        );
    }

    private static bool IsFinite((double X, double Y) point) => double.IsFinite(point.X) && double.IsFinite(point.Y);

    private static Html Line(Series series, Pen pen, Scale across, Scale up)
    {
        var path = new StringBuilder();
        bool joined = false;
        foreach ((double X, double Y) point in series.Points)
        {
            if (IsFinite(point))
            {
                path.Append($"{(joined ? 'L' : 'M')}{across.Place(point.X)} {up.Place(point.Y)}");
            }

            joined = IsFinite(point);
        }

        return pen.Line(path.ToString());
    }

    private static Html Bars(Series series, Pen pen, Scale across, Scale up, double offset, double width)
    {
        double foot = up.Place(Math.Clamp(0, up.Least, up.Most));
        return Html.Join(
            from point in series.Points.Where(IsFinite)
            let head = up.Place(point.Y)
            select pen.Bar(across.Place(point.X) + offset, Math.Min(head, foot), width, Math.Abs(head - foot))
        );
    }

    private Html Heading() =>
        Subtitles.Count == 0
            ? Html.Empty
            : Html.Of(
                $"""
                <text x="12" y="22" font-size="15" font-weight="bold">{title}</text>{Subtitles.Select(
                    (line, i) => Html.Of($"<text x=\"12\" y=\"{40 + (LineHeight * i)}\">{line}</text>")
                )}
                """
            );

    private Html Axes(Scale across, Scale up, int top, int bottom)
    {
        IEnumerable<Html> columns = across.Ticks.Select(tick =>
            Html.Of(
                $"""
                <path d="M{across.Place(tick.Value)} {top}V{bottom}" stroke="#e3e6ea"/><text x="{across.Place(
                    tick.Value
                )}" y="{bottom + 17}" text-anchor="middle">{tick.Text}</text>
                """
            )
        );
        IEnumerable<Html> rows = up.Ticks.Select(tick =>
            Html.Of(
                $"""
                <path d="M{Left} {up.Place(tick.Value)}H{Right}" stroke="{(
                    tick.Value == 0 ? "#6b7480" : "#e3e6ea"
                )}"/><text x="{Left - 7}" y="{up.Place(tick.Value) + 4:0.#}" text-anchor="end">{tick.Text}</text>
                """
            )
        );
        return Html.Of(
            $"""
            {columns}{rows}<path d="M{Left} {top}V{bottom}H{Right}" fill="none" stroke="#6b7480"/>
            <text x="{(Left + Right) / 2}" y="{bottom + 36}" text-anchor="middle">{x.Label}</text>
            <text transform="translate(15 {(top + bottom) / 2}) rotate(-90)" text-anchor="middle">{y.Label}</text>
            """
        );
    }

    // Entries run on in rows. Text cannot be measured here, so each letter is given a generous width.
    private (Html Legend, int Bottom) Legend(int baseline)
    {
        var entries = new List<Html>();
        double left = Left;
        foreach ((Series series, Pen pen) in drawn)
        {
            double width = 52 + (6.2 * series.Name.Length);
            if (left > Left && left + width > Width)
            {
                (left, baseline) = (Left, baseline + LineHeight);
            }

            Html sample = series.Kind switch
            {
                SeriesKind.Line => pen.Line($"M{left:0.#} {baseline - 4}h32"),
                SeriesKind.Bars => pen.Bar(left + 8, baseline - 10, 24, 12),
                _ => pen.Markers([(left + 24, baseline - 4)]),
            };
            entries.Add(Html.Of($"{sample}<text x=\"{left + 38:0.#}\" y=\"{baseline}\">{series.Name}</text>"));
            left += width;
        }

        return (Html.Join(entries), baseline + 10);
    }
}
