using Headway.Structures;

namespace Headway.Calibration.Fatigue;

/// <summary>The load cycles of one crossing, by rainflow counting.</summary>
/// <param name="Range">The largest: from the highest effect to the lowest.</param>
/// <param name="SumOfCubes">Of every cycle's range, which is what damage is proportional to.</param>
public readonly record struct Cycles(double Range, double SumOfCubes)
{
    private const double StepFt = 0.25;

    /// <summary>How many cycles of the largest range would do the same damage.</summary>
    public double Equivalent => Range == 0 ? 0 : SumOfCubes / Math.Pow(Range, 3);

    /// <summary>The cycles as a train crosses toward higher x.</summary>
    /// <param name="cornerFt">Where the line has its kink or jump. Each axle is stopped on both sides of it.</param>
    public static Cycles Of(AxleTrain train, Curve line, double cornerFt)
    {
        Curve history = train.History(line);
        double behindFt = 0;
        double[] corners =
        [
            .. train
                .SpacingFt.Prepend(0)
                .Select(spacingFt => cornerFt + (behindFt += spacingFt))
                .SelectMany(x => new[] { x - 1e-7, x + 1e-7 }),
        ];
        IEnumerable<double> steps = Enumerable
            .Range(-1, (int)((history.EndFt - history.StartFt) / StepFt) + 3)
            .Select(i => history.StartFt + (i * StepFt));
        return Count([.. steps.Concat(corners).Order().Select(history.At)]);
    }

    /// <summary>Counts a history that repeats, as crossings do. Started at its highest value, it holds whole cycles only.</summary>
    public static Cycles Count(double[] history)
    {
        int highest = Array.IndexOf(history, history.Max());
        var open = new List<double>();
        double cubes = 0;
        foreach (double value in history[highest..].Concat(history[..(highest + 1)]))
        {
            // A value that carries on in the same direction moves the last turning point.
            if (open.Count >= 2 && (open[^1] - open[^2]) * (value - open[^1]) >= 0)
            {
                open.RemoveAt(open.Count - 1);
            }

            open.Add(value);
            while (open.Count >= 3 && Math.Abs(open[^1] - open[^2]) >= Math.Abs(open[^2] - open[^3]))
            {
                cubes += Math.Pow(Math.Abs(open[^2] - open[^3]), 3);
                open.RemoveRange(open.Count - 3, 2);
            }
        }

        return new(history.Max() - history.Min(), cubes);
    }
}
