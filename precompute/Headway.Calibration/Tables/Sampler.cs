using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Headway.Core.Advice;
using Headway.Core.Tables;

namespace Headway.Calibration.Tables;

/// <summary>
/// Samples one class on one bridge from the least headway to the bridge's length, halving each interval until the
/// bound across it gives up no more than a tolerance.
/// </summary>
/// <remarks>
/// A line's effect never rises with the headway, so its last value stays a bound. A batch of lines is solved again only
/// when that bound would govern, and is dropped once it is below what a single truck does to another.
/// </remarks>
internal sealed class Sampler
{
    private const int Counts = ClassTrain.Counts;

    private readonly BridgeGrid bridge;
    private readonly ClassTrain train;
    private readonly double tolerance;
    private readonly int[] otherCases;
    private readonly List<Sample> samples = [];

    private Sampler(BridgeGrid bridge, TruckClass truckClass)
    {
        (this.bridge, train) = (bridge, new ClassTrain(truckClass));
        otherCases = [.. Enumerable.Range(0, Sample.Cases.Length).Except(bridge.DistinctCases)];

        // A general class loses more to its own fit anyway. Stand-ins have a margin, and their legal vehicles exact rows.
        tolerance = (bridge.HasSharedLines, bridge.IsSimple) switch
        {
            (true, _) => truckClass.IsFitted ? 0.01 : 0.03,
            (_, true) => truckClass.IsFitted ? 0.002 : 0.008,
            _ => truckClass.IsFitted ? 0.003 : 0.01,
        };
    }

    /// <summary>The samples, by rising headway.</summary>
    public static IReadOnlyList<Sample> Run(BridgeGrid bridge, TruckClass truckClass)
    {
        var sampler = new Sampler(bridge, truckClass);
        int cellMm = sampler.train.CellMm;
        State first = sampler.Solve(Answer.LeastHeadwayDm * 100 / cellMm, null);
        sampler.samples.Add(first.Sample);
        sampler.Refine(first, sampler.Solve(Math.Max(first.Cells + 1, bridge.LengthDm * 100 / cellMm), first));
        return sampler.samples;
    }

    // The largest ratio of a batch's use of its allowances to the sample's.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Closeness(Bound bound, Sample sample)
    {
        Vector256<float> closeness = default;
        foreach (int c in bridge.DistinctCases)
        {
            for (int count = 1; count < Counts; count++)
            {
                closeness = Vector256.MaxNative(
                    closeness,
                    bound.Effects[count] * bound.Lines.UsedPerEffect[c] / (float)sample.Used[(c * Counts) + count]
                );
            }
        }

        float largest = 0;
        for (int line = 0; line < LineBatch.Size; line++)
        {
            largest = closeness[line] > largest ? closeness[line] : largest;
        }

        return largest;
    }

    private bool CanGovern(Bound bound, Sample sample)
    {
        foreach (int c in bridge.DistinctCases)
        {
            if (
                Vector256.GreaterThanAny(
                    bound.Effects[^1] * bound.Lines.UsedPerEffect[c],
                    Vector256.Create((float)sample.Used[c * Counts])
                )
            )
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(Bound bound, Sample sample)
    {
        foreach (int c in bridge.DistinctCases)
        {
            for (int count = 0, i = c * Counts; count < Counts; count++, i++)
            {
                Vector256<float> used = bound.Effects[count] * bound.Lines.UsedPerEffect[c];
                for (int line = 0; Vector256.GreaterThanAny(used, Vector256.Create((float)sample.Used[i])); line++)
                {
                    if (used[line] > sample.Used[i])
                    {
                        (sample.Used[i], sample.Governs[i]) = (used[line], bound.Lines.CheckOf(line, c));
                    }
                }
            }
        }
    }

    // A case that is not distinct has the allowances of the one before it.
    private void FillOtherCases(Sample sample)
    {
        foreach (int c in otherCases)
        {
            Array.Copy(sample.Used, (c - 1) * Counts, sample.Used, c * Counts, Counts);
            Array.Copy(sample.Governs, (c - 1) * Counts, sample.Governs, c * Counts, Counts);
        }
    }

    private void Refine(State low, State high)
    {
        if (high.Cells - low.Cells <= FinestStep(low.Cells) || IsClose(low.Sample, low.Sample, 0, high.Sample))
        {
            samples.Add(high.Sample);
            return;
        }

        State middle = Solve(Between(low.Cells, high.Cells), low);
        if (
            bridge.IsSimple
            && IsClose(
                low.Sample,
                high.Sample,
                (double)(middle.Cells - low.Cells) / (high.Cells - low.Cells),
                middle.Sample
            )
        )
        {
            samples.AddRange(middle.Sample, high.Sample);
            return;
        }

        Refine(low, middle);
        Refine(middle, high);
    }

    // On stand-ins a headway may come out 2 ft or an eighth too long. Their spans are known no better.
    private int FinestStep(int cells) =>
        bridge.HasSharedLines ? Math.Max(SharedLines.MostCellMm / train.CellMm, cells / 8) : 1;

    // The multiple of the highest power of two is the same for every bridge whose interval holds it.
    private int Between(int low, int high)
    {
        if (!bridge.HasSharedLines)
        {
            return (low + high) / 2;
        }

        int step = 1 << BitOperations.Log2((uint)(low ^ (high - 1)));
        return (high - 1) / step * step;
    }

    // Whether the point that far along a chord is within the tolerance of a sample.
    private bool IsClose(Sample from, Sample to, double along, Sample sample)
    {
        for (int i = 0; i < sample.Used.Length; i++)
        {
            if (from.Used[i] + (along * (to.Used[i] - from.Used[i])) > sample.Used[i] * (1 + tolerance))
            {
                return false;
            }
        }

        return true;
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
        foreach (Bound known in shorter?.Bounds ?? bridge.Batches(train.CellMm).Select(lines => new Bound(lines, [])))
        {
            Bound bound = known;
            if (shorter == null || Closeness(bound, sample) > 1 + (tolerance / 8))
            {
                bound = known with { Effects = known.Lines.Grid.Effects(train, cells) };
            }

            Record(bound, sample);
            bounds.Add(bound);
        }

        FillOtherCases(sample);

        // Solving the likeliest lines first lets the next sample skip the most.
        return new State(
            cells,
            sample,
            [.. bounds.Where(bound => CanGovern(bound, sample)).OrderByDescending(bound => Closeness(bound, sample))]
        );
    }

    private sealed record Bound(LineBatch Lines, Vector256<float>[] Effects);

    private sealed record State(int Cells, Sample Sample, Bound[] Bounds);
}
