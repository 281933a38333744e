using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Records;
using Headway.Cli.Pages;

namespace Headway.Cli.Sites;

/// <summary>The charts of what was counted in one direction. A chart with nothing to show is null.</summary>
internal static class CountCharts
{
    private const int MostDateTicks = 6;

    public static Chart? Days(DirectionStudy study)
    {
        Calendar calendar = study.Census.Calendar;
        int[] days = [.. calendar.Days];
        IEnumerable<(double, double)> points = days.SelectMany(
            (day, i) =>
                i > 0 && day > days[i - 1] + 1
                    ? [(day, double.NaN), (day, calendar.TrucksOn(day))]
                    : new (double, double)[] { (day, calendar.TrucksOn(day)) }
        );
        return days.Length < 2
            ? null
            : new Chart("Trucks on each day", Dates(calendar), new("Trucks", 0)) { PlotHeight = 150 }.Add(
                Series.Line("Trucks kept", points)
            );
    }

    public static Chart? Steering(DirectionStudy study)
    {
        SteeringMean[] means = [.. study.Census.Steering.Means()];
        if (means.Length < 2)
        {
            return null;
        }

        var weight = new Axis(
            "Steering axle, kip",
            Math.Floor(Math.Min(SteeringWatch.LeastKip, means.Min(mean => mean.MeanKip))),
            Math.Ceiling(Math.Max(SteeringWatch.MostKip, means.Max(mean => mean.MeanKip)))
        );
        var chart = new Chart("Steering axles", Dates(study.Census.Calendar), weight) { PlotHeight = 150 };
        foreach (IGrouping<int, SteeringMean> lane in means.GroupBy(mean => mean.Lane))
        {
            chart.Add(
                Series.Dots(
                    $"Lane {lane.Key}",
                    lane.Select(mean => ((mean.FirstDay + mean.LastDay) / 2.0, mean.MeanKip))
                )
            );
        }

        return chart;
    }

    public static Chart Weights(DirectionStudy study) =>
        new Chart("Gross weights", new("Gross weight, kip", 0), new("Share of trucks, %", 0)) { PlotHeight = 180 }.Add(
            Series.Bars(
                "Trucks kept",
                study.Census.ByWeight.Select(
                    (trucks, step) => ((step + 0.5) * Census.WeightStepKip, 100.0 * trucks / study.Census.Trucks)
                )
            )
        );

    public static Chart Classes(DirectionStudy study)
    {
        var classes = new Axis("FHWA class", TruckKinds.LeastClass - 0.5, TruckKinds.MostClass + 0.5)
        {
            Ticks = [.. CountTables.FhwaClasses.Select(number => ((double)number, $"{number}"))],
        };
        return new Chart("Vehicle classes", classes, new("Share of trucks, %", 0)) { PlotHeight = 150 }.Add(
            Series.Bars(
                "Trucks kept",
                CountTables.FhwaClasses.Select(number =>
                    ((double)number, 100.0 * study.Census.OfClass(number) / study.Census.Trucks)
                )
            )
        );
    }

    private static Axis Dates(Calendar calendar)
    {
        (int first, int last) = (calendar.Days.First(), calendar.Days.Last());
        int step = ((last - first) / MostDateTicks) + 1;
        IEnumerable<int> days = Enumerable
            .Range(0, MostDateTicks)
            .Select(i => first + (i * step))
            .Where(day => day == first || day < last);
        return new("Day", first, Math.Max(last, first + 1))
        {
            Ticks = [.. days.Select(day => ((double)day, CountTables.Date(day)))],
        };
    }
}
