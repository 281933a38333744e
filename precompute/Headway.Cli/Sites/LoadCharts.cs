using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Effects;
using Headway.Cli.Pages;
using MathNet.Numerics.Statistics;

namespace Headway.Cli.Sites;

/// <summary>The charts of what a site's traffic does to bridges. A chart with nothing to show is null.</summary>
internal static class LoadCharts
{
    private const string OverHl93 = "Midspan moment over HL-93";

    // Of the ranked events, each of the first few is drawn and then ever fewer.
    private const double RankStep = 1.3;
    private const double EulerMascheroni = MathNet.Numerics.Constants.EulerMascheroni;

    private static readonly Axis Span = new("Span, ft");

    public static Chart BySpan(DirectionStudy study)
    {
        var chart = new Chart("Five-year maxima by span", Span, new(OverHl93));
        void Add(string name, Func<Extremes, double?> value) =>
            AddSeries(
                chart,
                name,
                [.. study.Spans.Select(span => (span.SpanFt, value(span.OneLane(SiteEffect.Moment)) ?? double.NaN))]
            );
        Add("Largest recorded", moments => moments.Spectrum.Largest);
        Add("Gumbel", moments => moments.Maxima.InFiveYears?.Mean);
        Add("Upper tail", moments => moments.ByTail);
        return chart;
    }

    public static Chart? Tail(DirectionStudy study) => OnPaper(study, "Upper tails", "Standard normal value", moments =>
        {
            if (moments.Spectrum.Tail is not UpperTail tail)
            {
                return null;
            }

            var points = new List<(double Ratio, double Z)>();
            double next = 1;
            foreach (
                (int above, double ratio) in moments
                    .Spectrum.Descending()
                    .Take((int)Math.Min(int.MaxValue, moments.Spectrum.Events / 2))
                    .Index()
            )
            {
                if (above + 1 >= next)
                {
                    points.Add((ratio, UpperTail.Z(above + 1, moments.Spectrum.Events)));
                    next = Math.Max(next + 1, Math.Floor(next * RankStep));
                }
            }

            double[] ends =
            [
                UpperTail.Z(moments.Spectrum.TailPoints, moments.Spectrum.Events),
                UpperTail.Z(1, moments.EventsInFiveYears),
            ];
            return (points, ends.Select(z => (tail.Mean + (z * tail.Deviation), z)));
        });

    public static Chart? Gumbel(DirectionStudy study) =>
        OnPaper(study, "Maxima of each period", "Gumbel reduced value", moments =>
        {
            if (moments.Maxima.InFiveYears == null)
            {
                return null;
            }

            IReadOnlyList<double> maxima = moments.Maxima.Values;
            (double Ratio, double Reduced)[] points =
            [
                .. maxima.Order().Select((ratio, i) => (ratio, -Math.Log(-Math.Log((i + 1.0) / (maxima.Count + 1))))),
            ];
            double scale = maxima.StandardDeviation() * Math.Sqrt(6) / Math.PI,
                mode = maxima.Mean() - (EulerMascheroni * scale);
            double[] ends = [points[0].Reduced, Math.Log(study.Blocks.InFiveYears) + EulerMascheroni];
            return (points, ends.Select(reduced => (mode + (reduced * scale), reduced)));
        });

    public static Chart WhatIf(SiteTable table, DirectionStudy study) =>
        FromColumns(
            new Chart("The change that platoons make", Span, new("Change, %")),
            table with
            {
                Rows = [.. table.Rows.Where(row => Equals(row[0], study.Census.Direction))],
            },
            ("moment_pct", "Moment"),
            ("shear_pct", "Shear"),
            ("pier_moment_pct", "Pier moment"),
            ("life_pct", "Fatigue life")
        );

    public static Chart Adjacent(SiteTable table) =>
        FromColumns(
            new Chart("Adjacent traffic", Span, new("Effect over HL-93")),
            table,
            ("moment", "Moment"),
            ("shear", "Shear"),
            ("pier_moment", "Pier moment"),
            ("published", "Published")
        );

    private static Chart FromColumns(Chart chart, SiteTable table, params (string Column, string Name)[] columns)
    {
        double Cell(object?[] row, string column) =>
            row[Array.IndexOf(table.Columns, column)] is decimal value ? (double)value : double.NaN;
        foreach ((string column, string name) in columns)
        {
            AddSeries(chart, name, [.. table.Rows.Select(row => (Cell(row, "span_ft"), Cell(row, column)))]);
        }

        return chart;
    }

    private static void AddSeries(Chart chart, string name, (double X, double Y)[] points)
    {
        if (points.Any(point => double.IsFinite(point.Y)))
        {
            chart.Add(points.Length == 1 ? Series.Dots(name, points) : Series.Line(name, points));
        }
    }

    // The shortest, a middle and the longest span, each as points and their fitted line.
    private static Chart? OnPaper(
        DirectionStudy study,
        string title,
        string scale,
        Func<Extremes, (IEnumerable<(double, double)> Points, IEnumerable<(double, double)> Line)?> plot
    )
    {
        Chart? chart = null;
        foreach (
            (int pen, SpanRun span) in new[]
            {
                study.Spans[0],
                study.Spans[(study.Spans.Count - 1) / 2],
                study.Spans[^1],
            }
                .Distinct()
                .Index()
        )
        {
            if (plot(span.OneLane(SiteEffect.Moment)) is var (points, line))
            {
                chart ??= new Chart(title, new(OverHl93), new(scale));
                chart
                    .Add(Series.Dots($"{span.SpanFt} ft", points) with { Pen = pen })
                    .Add(Series.Line("fit", line) with { Pen = pen });
            }
        }

        return chart;
    }
}
