using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Calibration.Tables;

/// <summary>Turns one class's samples into a few short curves that lie nowhere above them.</summary>
/// <param name="oneAxle">The samples of the one-axle class, which bound any excess on a single axle.</param>
/// <param name="tolerance">The weight that may be given up to straighten a curve; half as much, to share one between truck counts.</param>
internal sealed class Compressor(TruckClass truckClass, IReadOnlyList<Sample> samples, IReadOnlyList<Sample> oneAxle, Traffic traffic, double tolerance)
{
    private const WeightSource Declared = WeightSource.Declared;
    private const int MostKnots = byte.MaxValue;

    /// <summary>The curves by rising truck count. One truck always has its own, since it decides between separate and stop.</summary>
    public IEnumerable<TableCurve> ToCurves()
    {
        var kept = new Stack<int>([ClassTrain.CountedTrucks]);
        for (int count = ClassTrain.CountedTrucks - 1; count >= 0; count--)
        {
            if (count == 0 || samples.Any(s => s.AllowedKg(traffic, Declared, count) > s.AllowedKg(traffic, Declared, kept.Peek()) * (1 + (tolerance / 2))))
            {
                kept.Push(count);
            }
        }

        return kept.Select(count => new TableCurve(
            count == ClassTrain.CountedTrucks ? Curves.AnyCount : count + 1,
            ExcessFactor(count),
            [.. Enum.GetValues<WeightSource>().Skip(1).Select(source => Gain(source, count))],
            Knots(count)));
    }

    private int Gain(WeightSource source, int count)
    {
        double ratio = samples.Min(s => s.AllowedKg(traffic, source, count) / s.AllowedKg(traffic, Declared, count));

        // A better-known weight never has the lower allowance, so a ratio under 1 is only rounding.
        return (int)Math.Clamp((ratio - 1) * Curves.WholeGain, 0, byte.MaxValue);
    }

    // An excess on the same axle of every truck is a train of single axles, a class length further apart than the trucks.
    private int ExcessFactor(int count)
    {
        int lengthMm = truckClass.LeastSpacingMm.Sum(), next = 0;
        double factor = 0;
        foreach (Sample sample in samples)
        {
            while (next < oneAxle.Count && oneAxle[next].HeadwayMm <= sample.HeadwayMm + lengthMm)
            {
                next++;
            }

            Sample axles = oneAxle[Math.Max(0, next - 1)];
            factor = Math.Max(factor, Enum.GetValues<WeightSource>().Max(source => sample.AllowedKg(traffic, source, count) / axles.AllowedKg(traffic, source, count)));
        }

        return checked((ushort)Math.Ceiling(factor * Curves.WholeExcessFactor));
    }

    // Each stretch is as long as one straight line can stay under the ceiling and within the tolerance of it.
    private List<Knot> Knots(int count)
    {
        Knot[] ceiling = Ceiling(count);
        List<Knot> knots = [ceiling[0]];
        for (int next = 1; next < ceiling.Length && knots.Count < MostKnots;)
        {
            Knot from = knots[^1];
            (double least, double most, int start) = (0, double.PositiveInfinity, next);
            for (; next < ceiling.Length && ceiling[next].Governs == ceiling[start].Governs; next++)
            {
                double run = ceiling[next].HeadwayDm - from.HeadwayDm;
                double atLeast = Math.Max(least, ((ceiling[next].Weight * (1 - tolerance)) - from.Weight) / run);
                double atMost = Math.Min(most, (ceiling[next].Weight - from.Weight) / run);
                if (atLeast > atMost)
                {
                    break;
                }

                (least, most) = (atLeast, atMost);
            }

            Knot end = ceiling[next - 1];
            knots.Add(end with { Weight = from.Weight + (int)(most * (end.HeadwayDm - from.HeadwayDm)) });
        }

        while (knots.Count > 1 && knots[^1].Weight == knots[^2].Weight)
        {
            knots.RemoveAt(knots.Count - 1);
        }

        return knots;
    }

    // A sample holds until the next, so the safe weight is a staircase. The line through the far end of each tread stays under it.
    private Knot[] Ceiling(int count)
    {
        var corners = new List<Knot>();
        int weight = 0;
        for (int i = 0; i < samples.Count; i++)
        {
            int firstDm = Math.Max(Answer.LeastHeadwayDm, (samples[i].HeadwayMm + 99) / 100);
            int lastDm = i + 1 < samples.Count ? ((samples[i + 1].HeadwayMm + 99) / 100) - 1 : firstDm;
            weight = Math.Max(weight, (int)Math.Min(samples[i].AllowedKg(traffic, Declared, count) / Curves.WeightUnitKg, ushort.MaxValue));
            string governs = samples[i].Governs[Sample.Index(traffic, Declared, count)].Name;
            if (lastDm >= firstDm && corners.Count == 0)
            {
                corners.Add(new Knot(firstDm, weight, governs));
            }

            if (lastDm >= firstDm && lastDm > corners[^1].HeadwayDm)
            {
                corners.Add(new Knot(lastDm, weight, governs));
            }
        }

        return [.. corners];
    }
}
