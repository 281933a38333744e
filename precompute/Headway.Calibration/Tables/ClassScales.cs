using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Calibration.Tables;

/// <summary>What scales one class's curves to one traffic case and its weight sources.</summary>
/// <param name="AloneWeight">Of one truck, in <see cref="Curves.WeightUnitKg"/>.</param>
/// <param name="AloneGains">For each weight source but declared.</param>
internal sealed record ClassScales(int AloneWeight, int ExcessFactor, int[] AloneGains, int[] PlatoonGains)
{
    private static readonly WeightSource[] Sources = Enum.GetValues<WeightSource>();

    /// <param name="oneAxle">The one-axle class, which bounds any excess on a single axle.</param>
    public static ClassScales Of(TruckClass truckClass, ClassBound bound, ClassBound oneAxle, Traffic traffic) =>
        new(
            (int)
                Math.Min(
                    Sample.AllowedKg(bound.Corners[0].Used[Sample.Index(traffic, WeightSource.Declared, 0)])
                        / Curves.WeightUnitKg,
                    ushort.MaxValue
                ),
            Excess(truckClass, bound, oneAxle, traffic),
            [.. Sources.Skip(1).Select(source => Gain(bound, traffic, source, 1))],
            [.. Sources.Skip(1).Select(source => Gain(bound, traffic, source, ClassTrain.Counts))]
        );

    private static int Gain(ClassBound bound, Traffic traffic, WeightSource source, int counts)
    {
        double ratio = double.MaxValue;
        foreach (Sample corner in bound.Corners)
        {
            for (int count = 0; count < counts; count++)
            {
                ratio = Math.Min(
                    ratio,
                    corner.Used[Sample.Index(traffic, WeightSource.Declared, count)]
                        / corner.Used[Sample.Index(traffic, source, count)]
                );
            }
        }

        // A better-known weight never has the lower allowance, so a ratio under 1 is only rounding.
        return (int)Math.Clamp((ratio - 1) * Curves.WholeGain, 0, byte.MaxValue);
    }

    // An excess on the same axle of every truck is a train of single axles, a class length further apart than the trucks.
    // The ratio of two broken lines is greatest at a corner of one of them.
    private static int Excess(TruckClass truckClass, ClassBound bound, ClassBound oneAxle, Traffic traffic)
    {
        int lengthDm = truckClass.LeastSpacingMm.Sum() / 100;
        int[] headwaysDm =
        [
            .. bound
                .CornersDm.Union(oneAxle.CornersDm.Select(dm => dm - lengthDm))
                .Where(dm => dm >= Answer.LeastHeadwayDm)
                .Order(),
        ];
        int[] axlesApartDm = Array.ConvertAll(headwaysDm, dm => dm + lengthDm);
        double factor = 0;
        for (
            int index = Sample.Index(traffic, Sources[0], 0);
            index <= Sample.Index(traffic, Sources[^1], ClassTrain.CountedTrucks);
            index++
        )
        {
            double[] trucks = bound.UsedAt(index, headwaysDm),
                axles = oneAxle.UsedAt(index, axlesApartDm);
            for (int k = 0; k < trucks.Length; k++)
            {
                factor = Math.Max(factor, axles[k] / trucks[k]);
            }
        }

        return checked((ushort)Math.Ceiling(factor * Curves.WholeExcessFactor));
    }
}
