using Headway.Structures;
using MathNet.Numerics.LinearAlgebra;

namespace Headway.Tests.Support;

/// <summary>A second opinion on influence lines: the direct stiffness method, which shares no code with the product.</summary>
internal sealed class ElementBeam
{
    private readonly List<(double Start, Segment Segment)> elements = [];
    private readonly List<int> supportNodes = [0];
    private readonly Matrix<double> stiffness,
        flexibility;

    public ElementBeam(Segment[][] spans)
    {
        foreach (Segment[] span in spans)
        {
            Array.ForEach(span, segment => elements.Add((elements.Sum(e => e.Segment.LengthFt), segment)));
            supportNodes.Add(elements.Count);
        }

        LengthFt = elements.Sum(e => e.Segment.LengthFt);
        stiffness = Matrix<double>.Build.Dense((2 * elements.Count) + 2, (2 * elements.Count) + 2);
        foreach ((int e, (_, (double l, double ei))) in elements.Index())
        {
            double[,] k =
            {
                { 12, 6 * l, -12, 6 * l },
                { 6 * l, 4 * l * l, -6 * l, 2 * l * l },
                { -12, -6 * l, 12, -6 * l },
                { 6 * l, 2 * l * l, -6 * l, 4 * l * l },
            };
            stiffness.SetSubMatrix(
                2 * e,
                2 * e,
                stiffness.SubMatrix(2 * e, 4, 2 * e, 4) + (Matrix<double>.Build.DenseOfArray(k) * (ei / (l * l * l)))
            );
        }

        Matrix<double> held = stiffness.Clone();
        foreach (int node in supportNodes)
        {
            held.ClearRow(2 * node);
            held[2 * node, 2 * node] = 1;
        }

        flexibility = held.Inverse();
        supportNodes.ForEach(node => flexibility.ClearColumn(2 * node));
    }

    public double LengthFt { get; }

    /// <summary>Moment and shear at <paramref name="x"/>, by statics from the reactions to a unit load at <paramref name="at"/>.</summary>
    public (double Moment, double Shear) Effects(double x, double at)
    {
        if (at < 0 || at > LengthFt)
        {
            return (0, 0);
        }

        int e = elements.FindLastIndex(element => element.Start <= at);
        double l = elements[e].Segment.LengthFt,
            s = (at - elements[e].Start) / l;
        Vector<double> load = Vector<double>.Build.Dense(stiffness.RowCount);
        load.SetSubVector(
            2 * e,
            4,
            Vector<double>.Build.Dense([
                1 - (3 * s * s) + (2 * s * s * s),
                l * s * (1 - s) * (1 - s),
                s * s * (3 - (2 * s)),
                l * s * s * (s - 1),
            ])
        );
        Vector<double> reactions = load - (stiffness * (flexibility * load));
        var left = supportNodes
            .SkipLast(1)
            .Select(node => (X: elements[node].Start, Up: reactions[2 * node]))
            .Append((X: at, Up: -1))
            .Where(force => force.X < x)
            .ToList();
        return (left.Sum(force => force.Up * (x - force.X)), left.Sum(force => force.Up));
    }
}
