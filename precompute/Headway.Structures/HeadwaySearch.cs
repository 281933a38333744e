namespace Headway.Structures;

/// <summary>The headway that given trucks need, from their own axles. What governs is an index into the effects as given.</summary>
public sealed class HeadwaySearch
{
    public const double LeastHeadwayFt = 5;

    private readonly double lengthFt;
    private readonly IReadOnlyList<LimitedEffect> limits;
    private readonly (int Index, Lazy<WorstArrangement> Worst, double MostUsed)[] effects;

    public HeadwaySearch(Beam beam, IReadOnlyList<LimitedEffect> limits, IReadOnlyList<AxleTrain> trucks)
    {
        // The whole weight on a line's peak bounds its effect. Taken in that order, most lines never need solving.
        double grossKip = trucks.Sum(truck => truck.GrossKip);
        (lengthFt, this.limits) = (beam.LengthFt, limits);
        effects =
        [
            .. limits
                .Select((limit, i) => (i, new Lazy<WorstArrangement>(() => new(limit.Line, trucks)), MostUsed: limit.UsedBy(grossKip * limit.Peak)))
                .OrderByDescending(effect => effect.MostUsed),
        ];
    }

    /// <summary>The largest part of an allowance that the platoon uses at any gaps of at least this headway.</summary>
    public (double Used, int Governs) UsedAt(double headwayFt) => Largest(worst => worst.Effect(headwayFt));

    /// <summary>The largest part of an allowance that any one truck uses alone.</summary>
    public (double Used, int Governs) UsedAlone() => Largest(worst => worst.OneAtATime);

    /// <summary>The least safe headway in whole steps, or null if one truck alone is over.</summary>
    public (int? Steps, int Governs) LeastSteps(double stepFt)
    {
        int steps = (int)Math.Ceiling(Math.Round(LeastHeadwayFt / stepFt, 9));
        (double used, int governs) = UsedAt(steps * stepFt);
        if (used > 1 && UsedAlone() is ( > 1, int overloaded))
        {
            return (null, overloaded);
        }

        // At the bridge's length the trucks cross one at a time. Each round clears the effect that is furthest over.
        int clear = (int)Math.Ceiling(Math.Round(lengthFt / stepFt, 9));
        for (int next = governs; used > 1 && steps < clear; (used, next) = UsedAt(steps * stepFt))
        {
            governs = next;
            WorstArrangement worst = Array.Find(effects, effect => effect.Index == governs).Worst.Value;
            int over = steps;
            for (steps = clear; steps - over > 1;)
            {
                int middle = (over + steps) / 2;
                (over, steps) = limits[governs].UsedBy(worst.Effect(middle * stepFt)) > 1 ? (middle, steps) : (over, middle);
            }
        }

        return (steps, governs);
    }

    private (double Used, int Governs) Largest(Func<WorstArrangement, double> effectOf)
    {
        // Mirror sections of a symmetric bridge tie but for rounding. The leftmost is reported.
        const double Tie = 1e-6;
        (double largest, int governs) = (0, effects[0].Index);
        foreach ((int index, Lazy<WorstArrangement> worst, double mostUsed) in effects)
        {
            if (mostUsed < largest * (1 - Tie))
            {
                break;
            }

            double used = limits[index].UsedBy(effectOf(worst.Value));
            bool tied = Math.Abs(used - largest) <= Tie * largest && (used > 1) == (largest > 1);
            governs = (tied ? limits[index].XFt < limits[governs].XFt : used > largest) ? index : governs;
            largest = Math.Max(largest, used);
        }

        return (largest, governs);
    }
}
