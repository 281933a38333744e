using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Calibration.Tables;

/// <summary>Turns one class's bound into a few short curves of multiples that lie nowhere below it (docs/method.md, "Compression").</summary>
internal sealed class Compressor
{
    private const int MostKnots = 1 << Curves.KnotCountBits;

    // Many platoons are cleared at the least headway itself, so it weighs as much as the range from there to 1.6 times it.
    private const double LeastHeadwayWeight = 0.5;

    private static readonly Traffic[] Cases = Enum.GetValues<Traffic>();

    private readonly ClassBound bound;
    private readonly bool fine;
    private readonly Dictionary<int, int> headwayCodes = [];
    private readonly int[] dm;

    // The true multiples by shape, truck count and headway. Traffic cases that hardly differ share a shape.
    private readonly List<double[][]> shapes = [];
    private readonly int[] shapeOfCase;

    public Compressor(TruckClass truckClass, ClassBound bound, ClassBound oneAxle, int lengthDm)
    {
        (this.bound, fine) = (bound, truckClass.IsFitted);
        Scales = [.. Cases.Select(traffic => ClassScales.Of(truckClass, bound, oneAxle, traffic))];
        for (int code = 0; Curves.HeadwayDmOf(code, fine) <= Math.Max(lengthDm, Answer.LeastHeadwayDm); code++)
        {
            headwayCodes.TryAdd(Curves.HeadwayDmOf(code, fine), code);
        }

        dm = [.. bound.CornersDm.Union(headwayCodes.Keys).Order()];
        shapeOfCase = [.. Cases.Select(AddShape)];
    }

    /// <summary>By traffic case.</summary>
    public ClassScales[] Scales { get; }

    public Label AloneGoverns => bound.LabelAt(0, Answer.LeastHeadwayDm);

    /// <summary>The curves by rising truck count, from two trucks on.</summary>
    /// <param name="price">The loss that a knot must save: the mean squared loss of weight, integrated over the logarithm of the headway.</param>
    public TableCurve[] ToCurves(double price)
    {
        int[] places = [.. Enumerable.Range(0, dm.Length).Where(k => headwayCodes.ContainsKey(dm[k]))];
        double[][] longer = [.. shapes.Select(_ => Array.ConvertAll(dm, _ => double.PositiveInfinity))];
        var curves = new Stack<TableCurve>();
        for (int count = ClassTrain.CountedTrucks; count > 0; count--)
        {
            var fit = new CurveFit(dm, places, [.. shapes.Select(shape => shape[count])], longer, Weights(count), fine);
            IReadOnlyList<CurveFit.Node> path = fit.Run(price);
            for (double higher = 2 * price; path.Count > MostKnots; higher *= 2)
            {
                path = fit.Run(higher);
            }

            if (path.Count > 0)
            {
                Lower(longer, path);
                curves.Push(new TableCurve(count + 1, [.. path.Select(node => ToKnot(node, count))]));
            }
        }

        return [.. curves];
    }

    // Platoons of two to four trucks are the usual ones. A fleet that has its own class may run any number.
    private double Importance(int count) =>
        count < 4 || fine ? 1
        : count < ClassTrain.CountedTrucks ? 0.4
        : 0.2;

    private int AddShape(Traffic traffic)
    {
        // A case that allows no weight never reads its curves.
        double aloneKg = Scales[(int)traffic].AloneWeight * Curves.WeightUnitKg;
        if (aloneKg == 0 && shapes.Count > 0)
        {
            return 0;
        }

        double[][] shape = new double[ClassTrain.Counts][];
        for (int count = 0; count < shape.Length; count++)
        {
            shape[count] = Array.ConvertAll(
                bound.UsedAt(Sample.Index(traffic, WeightSource.Declared, count), dm),
                used => Math.Max(1, aloneKg / Sample.AllowedKg(used))
            );
        }

        double alike = fine ? 1.002 : 1.008;
        int index = shapes.FindIndex(other =>
            other
                .Zip(shape, (a, b) => a.Zip(b, (x, y) => x <= y * alike && y <= x * alike).All(near => near))
                .All(near => near)
        );
        if (index < 0)
        {
            shapes.Add(shape);
            return shapes.Count - 1;
        }

        shapes[index] = [.. shapes[index].Zip(shape, (a, b) => a.Zip(b, Math.Max).ToArray())];
        return index;
    }

    // A curve also serves the shorter platoons wherever they load the bridge about as hard, so there their weight is added.
    private double[] Weights(int count)
    {
        var weights = new double[dm.Length];
        for (int k = 0; k < dm.Length; k++)
        {
            double importance = 0;
            for (
                int fewer = count;
                fewer > 0 && shapes[0][fewer][k] * (fine ? 1.003 : 1.01) >= shapes[0][count][k];
                fewer--
            )
            {
                importance += Importance(fewer);
            }

            double range = (dm[Math.Min(k + 1, dm.Length - 1)] - dm[Math.Max(k - 1, 0)]) / (2.0 * dm[k]);
            weights[k] = importance * (k == 0 ? LeastHeadwayWeight : range) / shapes.Count;
        }

        return weights;
    }

    private void Lower(double[][] longer, IReadOnlyList<CurveFit.Node> path)
    {
        for (int k = 0, next = 0; k < dm.Length; k++)
        {
            next += next + 1 < path.Count && path[next].Point < k ? 1 : 0;
            CurveFit.Node to = path[next],
                from = to.Before ?? to;
            double left = k >= to.Point ? 0 : (double)(dm[to.Point] - dm[k]) / (dm[to.Point] - dm[from.Point]);
            for (int s = 0; s < longer.Length; s++)
            {
                longer[s][k] = Math.Min(longer[s][k], to.Multiples[s] + (left * (from.Multiples[s] - to.Multiples[s])));
            }
        }
    }

    private Knot ToKnot(CurveFit.Node node, int count) =>
        new(
            headwayCodes[dm[node.Point]],
            Array.ConvertAll(shapeOfCase, shape => node.Codes[shape]),
            bound.LabelAt(count, (dm[node.Point] + dm[(node.Before ?? node).Point]) / 2)
        );
}
