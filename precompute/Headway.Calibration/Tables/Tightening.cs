using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Calibration.Tables;

/// <summary>
/// Makes a class's table hold under a second bound too. Its curves and gains stay, its weights can only fall and its excess
/// factors only rise, so no lookup gets shorter.
/// </summary>
internal static class Tightening
{
    /// <param name="own">What the table was made from.</param>
    /// <param name="otherOneAxle">The one-axle class under the same conditions as <paramref name="other"/>.</param>
    public static ClassTable Apply(
        ClassTable table,
        TruckClass truckClass,
        ClassBound own,
        ClassBound other,
        ClassBound otherOneAxle
    )
    {
        ClassScales Lowered(Traffic traffic, ClassScales scales) =>
            scales with
            {
                AloneWeight = (int)(scales.AloneWeight * LeastRatio(own, other, traffic)),
                ExcessFactor = Math.Max(
                    scales.ExcessFactor,
                    ClassScales.Of(truckClass, other, otherOneAxle, traffic).ExcessFactor
                ),
            };

        return table with
        {
            Scales = [.. Enum.GetValues<Traffic>().Zip(table.Scales, Lowered)],
            AloneGoverns = other.LabelAt(0, Answer.LeastHeadwayDm),
            Curves = [.. table.Curves.Select(curve => Relabelled(curve, table.IsFine, other))],
        };
    }

    // The ratio of two broken lines is least at a corner of one of them.
    private static double LeastRatio(ClassBound own, ClassBound other, Traffic traffic)
    {
        int[] headwaysDm = [.. own.CornersDm.Union(other.CornersDm).Order()];
        IEnumerable<int> indexes =
            from source in Enum.GetValues<WeightSource>()
            from count in Enumerable.Range(0, ClassTrain.Counts)
            select Sample.Index(traffic, source, count);
        return Math.Min(
            1,
            indexes.Min(index =>
                own.UsedAt(index, headwaysDm)
                    .Zip(other.UsedAt(index, headwaysDm), (before, after) => before / after)
                    .Min()
            )
        );
    }

    private static TableCurve Relabelled(TableCurve curve, bool fine, ClassBound bound)
    {
        int HeadwayDm(int knot) => Curves.HeadwayDmOf(curve.Knots[Math.Max(0, knot)].HeadwayCode, fine);
        return curve with
        {
            Knots =
            [
                .. curve.Knots.Select(
                    (knot, k) =>
                        knot with
                        {
                            Governs = bound.LabelAt(curve.MostTrucks - 1, (HeadwayDm(k - 1) + HeadwayDm(k)) / 2),
                        }
                ),
            ],
        };
    }
}
