using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Calibration.Tables;

/// <summary>
/// Straight lines between corners that bound, at every whole decimetre of headway, the part of the allowance that a
/// class uses. They never rise, and are level after the last corner. An <c>index</c> is a <see cref="Sample.Index"/>.
/// </summary>
internal sealed class ClassBound
{
    private readonly List<Sample> corners = [];

    /// <param name="convex">Whether the true values are convex, and so lie under the samples' chords.</param>
    public ClassBound(IReadOnlyList<Sample> samples, bool convex)
    {
        for (int i = 0; i < samples.Count; i++)
        {
            Sample from = samples[i],
                to = samples[Math.Min(i + 1, samples.Count - 1)];
            int firstDm = Math.Max(Answer.LeastHeadwayDm, (from.HeadwayMm + 99) / 100),
                lastDm = from == to ? firstDm : ((to.HeadwayMm + 99) / 100) - 1;

            // Otherwise a sample holds until the next, as a staircase. The line through the far end of each tread stays above that.
            if (lastDm > firstDm && (convex || corners.Count == 0))
            {
                AddCorner(firstDm, from, convex ? to : from);
            }

            if (lastDm >= firstDm)
            {
                AddCorner(lastDm, from, convex ? to : from);
            }
        }

        CornersDm = [.. corners.Select(corner => corner.HeadwayMm / 100)];
    }

    public int[] CornersDm { get; }

    public IReadOnlyList<Sample> Corners => corners;

    /// <summary>The bound at each of some rising headways.</summary>
    public double[] UsedAt(int index, int[] headwaysDm)
    {
        var used = new double[headwaysDm.Length];
        for (int k = 0, i = 0; k < used.Length; k++)
        {
            while (i + 1 < CornersDm.Length && CornersDm[i + 1] <= headwaysDm[k])
            {
                i++;
            }

            double from = corners[i].Used[index];
            used[k] =
                i + 1 == CornersDm.Length
                    ? from
                    : from
                        + (
                            (corners[i + 1].Used[index] - from)
                            * (headwaysDm[k] - CornersDm[i])
                            / (CornersDm[i + 1] - CornersDm[i])
                        );
        }

        return used;
    }

    /// <summary>The checks behind the nearest corner, for declared weights.</summary>
    /// <param name="count">From 0, for one truck.</param>
    public Label LabelAt(int count, int headwayDm)
    {
        int i = 0;
        while (i + 1 < CornersDm.Length && CornersDm[i] + CornersDm[i + 1] < 2 * headwayDm)
        {
            i++;
        }

        string Name(Traffic traffic) => corners[i].Governs[Sample.Index(traffic, WeightSource.Declared, count)].Name;
        return new(Name(Traffic.Alone), Name(Traffic.SideBySide), Name(Traffic.Adjacent));
    }

    private void AddCorner(int headwayDm, Sample from, Sample to)
    {
        var corner = new Sample(100 * headwayDm);
        double along = from == to ? 0 : (double)(corner.HeadwayMm - from.HeadwayMm) / (to.HeadwayMm - from.HeadwayMm);
        (along < 0.5 ? from : to).Governs.CopyTo(corner.Governs, 0);
        for (int i = 0; i < corner.Used.Length; i++)
        {
            corner.Used[i] = Math.Min(
                from.Used[i] + (along * (to.Used[i] - from.Used[i])),
                corners.Count == 0 ? double.MaxValue : corners[^1].Used[i]
            );
        }

        corners.Add(corner);
    }
}
