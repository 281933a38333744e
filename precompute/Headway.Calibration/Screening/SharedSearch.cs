using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Headway.Structures;

namespace Headway.Calibration.Screening;

/// <summary>
/// Finds one platoon's least headway on many bridges that share influence lines, and solves each line once for all of
/// them. Safe to share between threads.
/// </summary>
/// <param name="stepsPerFt">How finely the headway is found.</param>
internal sealed class SharedSearch(IReadOnlyList<AxleTrain> trucks, double stepsPerFt)
{
    // Longer than any line. Every search halves this one range, so they all ask for the same few headways.
    private const int RangeSteps = 1 << 18;

    private readonly int leastSteps = StepsIn(HeadwaySearch.LeastHeadwayFt, stepsPerFt);
    private readonly ConditionalWeakTable<Curve, Solved> solved = [];

    /// <summary>A length in whole steps, rounded up.</summary>
    public static int StepsIn(double feet, double stepsPerFt) => (int)Math.Ceiling(Math.Round(feet * stepsPerFt, 9));

    /// <param name="allowances">One for each influence line.</param>
    public Found Run(IReadOnlyList<Curve> lines, IReadOnlyList<double> allowances)
    {
        Limit[] limits = [.. lines.Select((line, i) => new Limit(i, Solve(line), allowances[i]))];
        (double usedClosest, int tightest) = Largest(limits, limit => limit.UsedClosest);
        if (Largest(limits, limit => limit.UsedAlone) is (> 1, int overloaded))
        {
            return new(null, overloaded, usedClosest);
        }

        if (usedClosest <= 1)
        {
            return new(leastSteps, tightest, usedClosest);
        }

        // An effect never rises with the headway, so one that is within its allowance at the lower end is done with.
        Limit[] over = Array.FindAll(limits, limit => limit.UsedClosest > 1);
        (int low, int high) = (leastSteps, leastSteps + RangeSteps);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            Limit[] stillOver = Array.FindAll(over, limit => limit.UsedBy(limit.Line.At(middle / stepsPerFt)) > 1);
            (low, high, over) = stillOver.Length > 0 ? (middle, high, stillOver) : (low, middle, over);
        }

        return new(high, over[0].Index, usedClosest);
    }

    // Mirror sections of a symmetric bridge tie but for rounding. The first is reported.
    private static (double Used, int Index) Largest(Limit[] limits, Func<Limit, double> usedOf)
    {
        double largest = limits.Max(usedOf);
        return (largest, Array.FindIndex(limits, limit => usedOf(limit) >= largest * (1 - 1e-9)));
    }

    private Solved Solve(Curve line) =>
        solved.TryGetValue(line, out Solved? known)
            ? known
            : solved.GetValue(line, _ => new(line, trucks, leastSteps / stepsPerFt));

    /// <param name="Steps">The least headway; null if one truck alone is over.</param>
    /// <param name="Governs">An index into the lines.</param>
    /// <param name="UsedAtLeastHeadway">The largest part of an allowance that the platoon uses at 5 ft.</param>
    public readonly record struct Found(int? Steps, int Governs, double UsedAtLeastHeadway);

    private readonly record struct Limit(int Index, Solved Line, double Allowance)
    {
        public double UsedClosest => UsedBy(Line.Closest);

        public double UsedAlone => UsedBy(Line.Alone);

        public double UsedBy(double effect) => effect / Math.Max(Allowance, 1e-12);
    }

    private sealed class Solved
    {
        private readonly WorstArrangement worst;
        private readonly double lengthFt;
        private readonly ConcurrentDictionary<double, double> byHeadway = new(concurrencyLevel: 1, capacity: 4);

        public Solved(Curve line, IReadOnlyList<AxleTrain> trucks, double leastHeadwayFt)
        {
            (worst, lengthFt) = (new(line, trucks), line.EndFt - line.StartFt);
            Closest = worst.Effect(leastHeadwayFt);
        }

        public double Alone => worst.OneAtATime;

        public double Closest { get; }

        public double At(double headwayFt) =>
            headwayFt >= lengthFt
                ? Alone
                : byHeadway.GetOrAdd(headwayFt, static (key, arrangement) => arrangement.Effect(key), worst);
    }
}
