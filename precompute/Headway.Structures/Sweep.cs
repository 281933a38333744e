using System.Runtime.CompilerServices;

namespace Headway.Structures;

/// <summary>
/// Moves a train along a curve. Its effect is one cubic until an axle passes a knot, and then changes by that axle's
/// weight times the curve's own change at the knot.
/// </summary>
internal static class Sweep
{
    private interface IPieces
    {
        /// <summary>The effect from one position of the front axle to the next. The last piece has no length.</summary>
        void Add(double startFt, in Cubic piece, double lengthFt);
    }

    public static Curve History(Curve line, AxleTrain train)
    {
        var history = new Collected(new Curve.Builder(line.Knots.Length * train.Weights.Length));
        Run(line, train, ref history);
        return history.Builder.ToCurve();
    }

    /// <summary>The greatest lower bound of the history and the least upper one, with zero between them.</summary>
    public static (double Min, double Max) Extremes(Curve line, AxleTrain train)
    {
        Bounds bounds = default;
        Run(line, train, ref bounds);
        return (0 - bounds.Below, bounds.Above);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<T>(Curve line, AxleTrain train, ref T found)
        where T : struct, IPieces
    {
        const int MostOnStack = 64;
        ReadOnlySpan<double> knots = line.Knots,
            weights = train.Weights,
            behindFt = train.BehindFrontFt;
        ReadOnlySpan<Cubic> pieces = line.Pieces;
        int count = knots.Length;

        // By knot: the change there, how many axles have passed it, and where the front is when the next one does.
        Span<Cubic> changes = count <= MostOnStack ? stackalloc Cubic[count] : new Cubic[count];
        Span<int> passed = count <= MostOnStack ? stackalloc int[count] : new int[count];
        Span<double> nextFt = count <= MostOnStack ? stackalloc double[count] : new double[count];
        knots.CopyTo(nextFt);
        for (int k = 0; k < count; k++)
        {
            changes[k] = k == 0 ? pieces[0] : pieces[k] + (pieces[k - 1].From(knots[k] - knots[k - 1]) * -1);
        }

        (Cubic effect, double atFt, double offKip) = (default, line.StartFt, 0);
        for (int left = count * weights.Length; left > 0; left--)
        {
            (int knot, double toFt) = (0, nextFt[0]);
            for (int k = 1; k < nextFt.Length; k++)
            {
                if (nextFt[k] < toFt)
                {
                    (knot, toFt) = (k, nextFt[k]);
                }
            }

            if (toFt > atFt)
            {
                found.Add(atFt, effect, toFt - atFt);
                (effect, atFt) = (effect.From(toFt - atFt), toFt);
            }

            int axle = passed[knot]++;
            nextFt[knot] = axle + 1 < weights.Length ? knots[knot] + behindFt[axle + 1] : double.PositiveInfinity;
            effect += changes[knot] * weights[axle];
            if (knot == count - 1)
            {
                // With no axle between the knots the effect is known exactly, which clears the rounding so far.
                offKip += weights[axle];
                effect = passed[0] == passed[knot] ? pieces[knot] * offKip : effect;
            }
        }

        found.Add(atFt, effect, 0);
    }

    private readonly record struct Collected(Curve.Builder Builder) : IPieces
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double startFt, in Cubic piece, double lengthFt) => Builder.Add(startFt, piece);
    }

    private struct Bounds : IPieces
    {
        public double Above,
            Below;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double startFt, in Cubic piece, double lengthFt) =>
            (Above, Below) = (piece.MaxTo(lengthFt, Above), (piece * -1).MaxTo(lengthFt, Below));
    }
}
