namespace Headway.Structures;

/// <summary>The headway that given trucks need, from their own axles. What governs is an index into the effects as given.</summary>
public sealed class HeadwaySearch
{
    public const double LeastHeadwayFt = 5;

    private readonly double lengthFt;
    private readonly IReadOnlyList<LimitedEffect> limits;
    private readonly IReadOnlyList<AxleTrain> trucks;

    // By effect, each made when first needed. Threads that race for one make equal ones.
    private readonly WorstArrangement?[] arrangements;

    public HeadwaySearch(Beam beam, IReadOnlyList<LimitedEffect> limits, IReadOnlyList<AxleTrain> trucks) =>
        (lengthFt, this.limits, this.trucks, arrangements) = (
            beam.LengthFt,
            limits,
            trucks,
            new WorstArrangement?[limits.Count]
        );

    /// <summary>The largest part of an allowance that the platoon uses at any gaps of at least this headway.</summary>
    public (double Used, int Governs) UsedAt(double headwayFt) => Largest(headwayFt, worst => worst.Effect(headwayFt));

    /// <summary>The largest part of an allowance that any one truck uses alone.</summary>
    public (double Used, int Governs) UsedAlone() => Largest(2 * lengthFt, worst => worst.OneAtATime);

    /// <summary>The least safe headway in whole steps, or null if one truck alone is over.</summary>
    public (int? Steps, int Governs) LeastSteps(double stepFt)
    {
        int steps = (int)Math.Ceiling(Math.Round(LeastHeadwayFt / stepFt, 9));
        (double used, int governs) = UsedAt(steps * stepFt);
        if (used > 1 && Largest(2 * lengthFt, worst => worst.OneAtATime, from: 1) is (> 1, int overloaded))
        {
            return (null, overloaded);
        }

        // At the bridge's length the trucks cross one at a time. Each round clears the effect that is furthest over.
        int clear = (int)Math.Ceiling(Math.Round(lengthFt / stepFt, 9));
        for (
            int next = governs;
            used > 1 && steps < clear;
            (used, next) = Largest(steps * stepFt, worst => worst.Effect(steps * stepFt), from: 1)
        )
        {
            governs = next;
            int over = steps;
            for (steps = clear; steps - over > 1; )
            {
                int middle = (over + steps) / 2;
                (over, steps) =
                    limits[governs].UsedBy(Worst(governs).Effect(middle * stepFt)) > 1
                        ? (middle, steps)
                        : (over, middle);
            }
        }

        return (steps, governs);
    }

    private WorstArrangement Worst(int index) =>
        arrangements[index] ??= new WorstArrangement(limits[index].Line, trucks);

    // A result under `from` says only that no effect reaches it.
    private (double Used, int Governs) Largest(
        double headwayFt,
        Func<WorstArrangement, double> effectOf,
        double from = 0
    )
    {
        // Taken in the order of a quick bound, most lines never need solving.
        var weight = new WeightWithin(trucks, headwayFt, lengthFt);
        (int[] order, double[] mostUsed) = (new int[limits.Count], new double[limits.Count]);
        for (int i = 0; i < order.Length; i++)
        {
            (order[i], mostUsed[i]) = (i, limits[i].UsedBy(limits[i].Line.Terraces.MostEffect(weight)));
        }

        Array.Sort(mostUsed, order);

        // Mirror sections of a symmetric bridge tie but for rounding. The leftmost is reported.
        const double Tie = 1e-6;
        (double largest, int governs) = (0, order[^1]);
        for (int i = order.Length - 1; i >= 0 && mostUsed[i] >= Math.Max(largest, from) * (1 - Tie); i--)
        {
            int index = order[i];
            double used = limits[index].UsedBy(effectOf(Worst(index)));
            bool tied = Math.Abs(used - largest) <= Tie * largest && (used > 1) == (largest > 1);
            governs =
                (tied ? (limits[index].XFt, index).CompareTo((limits[governs].XFt, governs)) < 0 : used > largest)
                    ? index
                    : governs;
            largest = Math.Max(largest, used);
        }

        return (largest, governs);
    }
}
