using Headway.Calibration.Analysis;
using Headway.Calibration.Workings;
using Headway.Cli.Pages;
using Headway.Hosting.Output;

namespace Headway.Cli.Report;

/// <summary>The governing influence line with the platoon at its worst on it, drawn and added up.</summary>
internal static class InfluenceSection
{
    private const int Samples = 240;

    public static void Write(Page page, Study study)
    {
        (LoadEffect effect, Placement worst) = (study.Governing.Check.Effect, study.Worst);
        string who =
            study.HeadwayFt == null
                ? $"Truck {worst.Axles[0].Truck + 1} alone"
                : $"The platoon at gaps of at least {SummarySection.Headway(study)}";
        string beam = study.Governing.Check is { Screened: not null, Line: null or { IsStandIn: true } }
            ? $" of the stand-in with spans of {string.Join(", ", effect.SpansFt.Select(ft => $"{ft:0.#}"))} ft"
            : "";
        page.Section("Influence line and worst position")
            .Figure(
                Draw(effect, worst),
                $"The influence line of {Workbook.Name(effect)}{beam}. {who}, at its worst: {worst.Where}. Triangles mark the supports."
            )
            .Add(Sum(effect, worst));
    }

    private static Chart Draw(LoadEffect effect, Placement worst)
    {
        double lengthFt = effect.SpansFt.Sum();
        double[] supportsFt =
        [
            .. Enumerable.Range(0, effect.SpansFt.Count + 1).Select(count => effect.SpansFt.Take(count).Sum()),
        ];
        double[] places =
        [
            .. Enumerable
                .Range(0, Samples + 1)
                .Select(i => lengthFt * i / Samples)
                .Concat(supportsFt)
                .Concat([effect.XFt - 1e-6, effect.XFt + 1e-6])
                .Order(),
        ];
        double lowest = places.Min(effect.SignedLine.At),
            range = effect.Peak - lowest;
        var chart = new Chart(
            $"Influence line of {Workbook.Name(effect)}",
            new("From the left end (ft)", -0.2 * lengthFt, 1.2 * lengthFt),
            new($"Ordinate η ({effect.Unit()} per kip)", lowest - (0.12 * range), effect.Peak + (0.36 * range))
        );
        chart.Add(Series.Line("influence line", places.Select(x => (x, effect.Line.At(x)))));
        if (lowest < -1e-6 * effect.Peak)
        {
            // It joins the other line at each end, and is not drawn along the axis in between.
            double Relief(double xFt) =>
                effect.Line.At(xFt - 1e-5) > 0 && effect.Line.At(xFt + 1e-5) > 0
                    ? double.NaN
                    : Math.Min(0, effect.SignedLine.At(xFt));
            chart.Add(Series.Line("where load relieves, and is left off", places.Select(x => (x, Relief(x)))));
        }

        return chart
            .Add(Series.Dots("axles", Counted(worst).Select(axle => (axle.XFt, axle.Ordinate))) with { Pen = 4 })
            .Overlay(
                (across, up) =>
                    Html.Join(
                        supportsFt.Select(x =>
                            Html.Of(
                                $"<path d=\"M{across.Place(x)} {up.Place(0)}l6 11h-12z\" fill=\"#fff\" stroke=\"#1b1f24\"/>"
                            )
                        )
                    )
            )
            .Overlay(
                (across, up) =>
                    Html.Join(
                        worst
                            .Axles.GroupBy(axle => axle.Truck)
                            .Select(truck => Truck(across, up, truck.Key, [.. truck], worst.Rightward))
                    )
            );
    }

    // A box over its wheels, cut off at the chart's edges, with a line down from each wheel that counts.
    private static Html Truck(Scale across, Scale up, int number, Placement.Axle[] axles, bool rightward)
    {
        double Place(double xFt) => across.Place(Math.Clamp(xFt, across.Least, across.Most));
        (double left, double right, double top) = (
            Place(axles.Min(axle => axle.XFt)),
            Place(axles.Max(axle => axle.XFt)),
            up.Place(up.Most) + 6
        );
        IEnumerable<Html> wheels = axles
            .Where(axle => across.Covers(axle.XFt))
            .Select(axle =>
                Html.Of(
                    $"""
                    <path d="M{Place(axle.XFt)} {top + 20:0.#}V{(
                        axle.Counts ? up.Place(axle.Ordinate) : top + 20
                    ):0.#}" stroke="#8a929c" stroke-width="0.6"/><circle cx="{Place(axle.XFt)}" cy="{top
                        + 19:0.#}" r="2.6"/>
                    """
                )
            );
        string label =
            right - left < 10 ? ""
            : right - left < 60 ? $"{number + 1}"
            : rightward ? $"truck {number + 1} →"
            : $"← truck {number + 1}";
        return !axles.Any(axle => across.Covers(axle.XFt))
            ? Html.Empty
            : Html.Of(
                $"""
                <rect x="{left - 2:0.#}" y="{top:0.#}" width="{right
                    - left
                    + 4:0.#}" height="16" rx="2" fill="#dbe7f1" stroke="#17456e"/>{wheels}
                <text x="{(left + right) / 2:0.#}" y="{top + 12:0.#}" text-anchor="middle" font-size="11">{label}</text>
                """
            );
    }

    private static IEnumerable<Placement.Axle> Counted(Placement worst) => worst.Axles.Where(axle => axle.Counts);

    private static Table Sum(LoadEffect effect, Placement worst)
    {
        var table = new Table("Truck", "x (ft)", "Axle P (kip)", "Ordinate η", $"P × η ({effect.Unit()})")
        {
            Id = "axles",
            IsDense = true,
            Caption = "The axles that add to the effect",
        };
        foreach (Placement.Axle axle in Counted(worst))
        {
            table.Add(
                axle.Truck + 1,
                RowWriter.Fixed(axle.XFt, 2),
                RowWriter.Fixed(axle.Kip, 3),
                RowWriter.Fixed(axle.Ordinate, 4),
                RowWriter.Fixed(axle.Kip * axle.Ordinate, 2)
            );
        }

        return table.Add(["Sum", "", "", "", RowWriter.Fixed(worst.Effect, 2)], marked: true);
    }
}
