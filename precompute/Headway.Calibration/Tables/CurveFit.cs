using System.Runtime.CompilerServices;
using Headway.Core.Tables;

namespace Headway.Calibration.Tables;

/// <summary>
/// Chooses the knots of one curve by a shortest path: the lines between them lie nowhere below the true multiples, and
/// the weighted squares of what they give up, plus a price for each knot, are least. Several shapes share the knots' headways.
/// </summary>
/// <param name="dm">Rising headways, between which every shape is straight.</param>
/// <param name="places">The indexes of the headways that a knot may have, starting with 0.</param>
/// <param name="floors">By shape and headway: the true multiples, which never rise.</param>
/// <param name="longer">The same for what the curves of longer platoons give already; infinite if there are none.</param>
internal sealed class CurveFit(
    int[] dm,
    int[] places,
    double[][] floors,
    double[][] longer,
    double[] weights,
    bool fine
)
{
    // A knot may stand this many codes above the floor, to clear a hump beside it.
    private static readonly int[] Lifts = [0, 1, 2, 4];

    /// <summary>The knots, or none if the longer platoons' curves serve well enough.</summary>
    public IReadOnlyList<Node> Run(double price)
    {
        double least = LossAfter(-1, null);
        if (least <= price)
        {
            return [];
        }

        Node[][] nodes = [.. places.Select((_, place) => NodesAt(place))];
        Array.ForEach(nodes[0], node =>
            node.Cost =
                price + floors.Select((floor, s) => weights[0] * Square((node.Multiples[s] / floor[0]) - 1)).Sum()
        );
        Node? last = null;
        for (int place = 0; place < nodes.Length; place++)
        {
            foreach (Node node in nodes[place])
            {
                if (
                    node.Cost < least
                    && node.Cost + LossAfter(node.Point, node.Multiples) is double total
                    && total < least
                )
                {
                    (least, last) = (total, node);
                }

                if (node.Cost + price < least)
                {
                    Extend(node, nodes.AsSpan(place + 1), price);
                }
            }
        }

        var path = new Stack<Node>();
        for (; last != null; last = last.Before)
        {
            path.Push(last);
        }

        return [.. path];
    }

    private static double Square(double x) => x * x;

    // The last choice is the floor of the place before. A line to it is always safe, so no path is ever cut off.
    private Node[] NodesAt(int place)
    {
        int[] codes = Array.ConvertAll(floors, floor => CodeFor(floor[places[place]]));
        var nodes = new Node[Lifts.Length + 1];
        for (int i = 0; i < nodes.Length; i++)
        {
            var node = nodes[i] = new Node(places[place], new int[floors.Length], new double[floors.Length]);
            for (int s = 0; s < floors.Length; s++)
            {
                node.Codes[s] =
                    i < Lifts.Length ? codes[s] + Lifts[i] : CodeFor(floors[s][places[Math.Max(0, place - 1)]]);
                node.Multiples[s] = (double)Curves.MultipleOf(node.Codes[s], fine) / Curves.WholeMultiple;
            }
        }

        return nodes;
    }

    private int CodeFor(double multiple)
    {
        (int low, int high) = (0, Curves.MostMultipleCode(fine) - Lifts[^1]);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(multiple * Curves.WholeMultiple, Curves.MultipleOf(high, fine));
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) =
                Curves.MultipleOf(middle, fine) >= multiple * Curves.WholeMultiple ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    // What is given up beyond a last knot, where the curve is level.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LossAfter(int point, double[]? multiples)
    {
        double loss = 0;
        for (int s = 0; s < floors.Length; s++)
        {
            double level = multiples?[s] ?? double.PositiveInfinity;
            for (int k = point + 1; k < dm.Length; k++)
            {
                loss += weights[k] * Square((double.MinNative(level, longer[s][k]) / floors[s][k]) - 1);
            }
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(Node from, ReadOnlySpan<Node[]> ahead, double price)
    {
        Span<Stretch> stretches = stackalloc Stretch[floors.Length];
        stretches.Fill(new Stretch { LeastSlope = double.NegativeInfinity });
        int k = from.Point;
        foreach (Node[] choices in ahead)
        {
            while (k < choices[0].Point)
            {
                k++;
                for (int s = 0; s < stretches.Length; s++)
                {
                    stretches[s].Add(from.Multiples[s], dm[k] - dm[from.Point], floors[s][k], weights[k]);
                }
            }

            double leastLoss = double.PositiveInfinity;
            foreach (Node to in choices)
            {
                (double loss, bool safe) = (0, true);
                for (int s = 0; s < stretches.Length; s++)
                {
                    double slope = (to.Multiples[s] - from.Multiples[s]) / (dm[k] - dm[from.Point]);
                    safe &= slope <= 0 && slope >= stretches[s].LeastSlope;
                    loss += stretches[s].Loss(slope);
                }

                leastLoss = double.MinNative(leastLoss, loss);
                if (safe && from.Cost + price + loss < to.Cost)
                {
                    (to.Cost, to.Before) = (from.Cost + price + loss, from);
                }
            }

            // A line that gives up this much is better split.
            if (leastLoss > 3 * price)
            {
                return;
            }
        }
    }

    /// <summary>A possible knot. Its codes and multiples are by shape.</summary>
    internal sealed class Node(int point, int[] codes, double[] multiples)
    {
        /// <summary>The index of its headway.</summary>
        public int Point { get; } = point;

        public int[] Codes { get; } = codes;

        public double[] Multiples { get; } = multiples;

        public double Cost { get; set; } = double.PositiveInfinity;

        public Node? Before { get; set; }
    }

    // The points that a line from one knot has passed. Its loss over them is a quadratic in its slope.
    private struct Stretch
    {
        public double LeastSlope;
        private double constant,
            linear,
            square;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double start, double run, double floor, double weight)
        {
            LeastSlope = double.MaxNative(LeastSlope, (floor - start) / run);
            double level = (start / floor) - 1,
                perSlope = run / floor;
            constant += weight * level * level;
            linear += 2 * weight * level * perSlope;
            square += weight * perSlope * perSlope;
        }

        public readonly double Loss(double slope) => constant + (slope * (linear + (slope * square)));
    }
}
