namespace Headway.Cli.Pages;

/// <summary>An axis fitted to its data and laid between two places of a drawing.</summary>
internal sealed class Scale
{
    private readonly double from;
    private readonly double to;

    /// <param name="steps">About how many intervals to label.</param>
    public Scale(Axis axis, IEnumerable<double> values, double from, double to, int steps)
    {
        (this.from, this.to) = (from, to);
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        double least = axis.Least ?? Math.Min(finite.Min(), axis.Most ?? double.MaxValue);
        double most = axis.Most ?? finite.Max();
        if (most - least <= 1e-9 * Math.Abs(least))
        {
            most = least + Math.Max(1, Math.Abs(least) / 10);
        }

        double rough = (most - least) / steps;
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step =
            power
            * (rough / power) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
        Least = axis.Least ?? step * Math.Floor((least / step) + 1e-9);
        Most = axis.Most == most ? most : step * Math.Ceiling((most / step) - 1e-9);
        Ticks = [.. (axis.Ticks ?? RoundTicks(step)).Where(tick => Covers(tick.Value))];
    }

    public double Least { get; }

    public double Most { get; }

    public IReadOnlyList<(double Value, string Text)> Ticks { get; }

    public bool Covers(double value) => Math.Abs(value - Math.Clamp(value, Least, Most)) <= 1e-9 * (Most - Least);

    /// <summary>Where a value falls in the drawing.</summary>
    public double Place(double value) => Math.Round(from + ((to - from) * (value - Least) / (Most - Least)), 1);

    private IEnumerable<(double Value, string Text)> RoundTicks(double step)
    {
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        for (long i = (long)Math.Floor(Least / step); i <= Math.Ceiling(Most / step); i++)
        {
            yield return (i * step, (i * step).ToString("N" + decimals));
        }
    }
}
