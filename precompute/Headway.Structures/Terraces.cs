namespace Headway.Structures;

/// <summary>
/// An influence line covered by a stack of level slabs. No platoon can put more on a slab than fits on its width, which
/// gives a quick upper bound of its effect, wherever it stands. Immutable.
/// </summary>
internal sealed class Terraces
{
    private const int Cells = 256;
    private const int Levels = 24;

    // Far more than the rounding in either this bound or the effect.
    private const double Margin = 1 + 1e-9;

    private readonly double levelHeight;

    // By level: a line with several humps has a slab on each.
    private readonly double[][] widthsFt = new double[Levels][];

    public Terraces(Curve line)
    {
        double cellFt = (line.EndFt - line.StartFt) / Cells,
            peak = line.Max();
        levelHeight = peak / Levels;
        Span<double> highest = stackalloc double[Cells + 1];
        for (int cell = 0; cell < Cells && peak > 0; cell++)
        {
            highest[cell] = line.RiseAbove(line.StartFt + (cell * cellFt), 0, line.StartFt + ((cell + 1) * cellFt), 0);
        }

        var widths = new List<double>();
        for (int level = 0; level < Levels; level++)
        {
            for (int cell = 0, run = 0; cell <= Cells; cell++)
            {
                if (highest[cell] > level * levelHeight)
                {
                    run++;
                }
                else if (run > 0)
                {
                    widths.Add(run * cellFt * Margin);
                    run = 0;
                }
            }

            widthsFt[level] = [.. widths];
            widths.Clear();
        }
    }

    public double MostEffect(WeightWithin weight)
    {
        double kip = 0;
        foreach (double[] slabs in widthsFt)
        {
            double onLevel = 0;
            foreach (double widthFt in slabs)
            {
                onLevel += weight.KipOn(widthFt);
            }

            kip += double.MinNative(onLevel, weight.GrossKip);
        }

        return kip * levelHeight * Margin;
    }
}
