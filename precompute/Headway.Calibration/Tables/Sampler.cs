using Headway.Calibration.Analysis;
using Headway.Core.Advice;
using Headway.Core.Tables;

namespace Headway.Calibration.Tables;

/// <summary>
/// Samples one class on one bridge from the least headway to the bridge's length, halving each interval until the
/// allowed weight rises across it by no more than a tolerance.
/// </summary>
/// <remarks>
/// A line's effect never rises with the headway, so its last value stays a bound. A line is solved again only when
/// that bound would govern, and is dropped once it is below what a single truck does to another.
/// </remarks>
internal sealed class Sampler
{
    private const int Counts = ClassTrain.Counts;

    private readonly BridgeGrid bridge;
    private readonly ClassTrain train;
    private readonly GridLine[] lines;
    private readonly double tolerance;
    private readonly List<Sample> samples = [];

    private Sampler(BridgeGrid bridge, TruckClass truckClass, double tolerance)
    {
        (this.bridge, this.tolerance) = (bridge, tolerance);
        train = new ClassTrain(truckClass);
        lines = bridge.Lines(train.CellMm);
    }

    /// <summary>The samples, by rising headway.</summary>
    public static IReadOnlyList<Sample> Run(BridgeGrid bridge, TruckClass truckClass, double tolerance)
    {
        var sampler = new Sampler(bridge, truckClass, tolerance);
        int cellMm = sampler.train.CellMm;
        State first = sampler.Solve(Answer.LeastHeadwayDm * 100 / cellMm, null);
        sampler.samples.Add(first.Sample);
        sampler.Refine(first, sampler.Solve(Math.Max(first.Cells + 1, bridge.LengthDm * 100 / cellMm), first));
        return sampler.samples;
    }

    private void Refine(State low, State high)
    {
        if (high.Cells - low.Cells > 1 && low.Sample.Used.Zip(high.Sample.Used).Any(used => used.First > used.Second * (1 + tolerance)))
        {
            State middle = Solve((low.Cells + high.Cells) / 2, low);
            Refine(low, middle);
            Refine(middle, high);
        }
        else
        {
            samples.Add(high.Sample);
        }
    }

    private State Solve(int cells, State? shorter)
    {
        var sample = new Sample(cells * train.CellMm);
        for (int i = 0; shorter != null && i < sample.Used.Length; i++)
        {
            int single = i - (i % Counts);
            (sample.Used[i], sample.Governs[i]) = (shorter.Sample.Used[single], shorter.Sample.Governs[single]);
        }

        var bounds = new List<Bound>();
        foreach (Bound known in shorter?.Bounds ?? Enumerable.Range(0, lines.Length).Select(line => new Bound(line, [])))
        {
            Bound bound = known;
            if (shorter == null || Exceeds(bound, sample, 1 + (tolerance / 4)))
            {
                bound = new Bound(known.Line, new double[Counts]);
                train.Bound(lines[bound.Line], cells, bound.Effects);
            }

            Record(bound, sample);
            bounds.Add(bound);
        }

        // Solving the likeliest lines first lets the next sample skip the most.
        return new State(cells, sample, [.. bounds.Where(bound => CanGovern(bound, sample)).OrderByDescending(bound => Closeness(bound, sample))]);
    }

    private bool Exceeds(Bound bound, Sample sample, double slack) => Closeness(bound, sample) > slack;

    // The largest ratio of this line's use of its allowance to the sample's.
    private double Closeness(Bound bound, Sample sample)
    {
        double[] perEffect = bridge.UsedPerEffect[bound.Line / 2];
        double closeness = 0;
        for (int c = 0; c < perEffect.Length; c++)
        {
            for (int count = 1; count < Counts; count++)
            {
                closeness = double.MaxNative(closeness, bound.Effects[count] * perEffect[c] / sample.Used[(c * Counts) + count]);
            }
        }

        return closeness;
    }

    private bool CanGovern(Bound bound, Sample sample)
    {
        double[] perEffect = bridge.UsedPerEffect[bound.Line / 2];
        for (int c = 0; c < perEffect.Length; c++)
        {
            if (bound.Effects[^1] * perEffect[c] > sample.Used[c * Counts])
            {
                return true;
            }
        }

        return false;
    }

    private void Record(Bound bound, Sample sample)
    {
        Allowance[] allowances = bridge.Allowances[bound.Line / 2];
        double[] perEffect = bridge.UsedPerEffect[bound.Line / 2];
        for (int c = 0; c < perEffect.Length; c++)
        {
            for (int count = 0, i = c * Counts; count < Counts; count++, i++)
            {
                double used = bound.Effects[count] * perEffect[c];
                if (used > sample.Used[i])
                {
                    (sample.Used[i], sample.Governs[i]) = (used, allowances[c].Check);
                }
            }
        }
    }

    private readonly record struct Bound(int Line, double[] Effects);

    private sealed record State(int Cells, Sample Sample, Bound[] Bounds);
}
