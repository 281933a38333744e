using System.Runtime.CompilerServices;

namespace Headway.Structures;

/// <summary>
/// A piecewise cubic function of position in feet: zero before its first knot and constant after its last.
/// It may jump at a knot, and extremes count both sides of a jump. Immutable.
/// </summary>
/// <remarks>
/// The influence line of a beam with stepped stiffness is such a curve. So are sums, shifts and running maxima of
/// them, which is why no result here depends on a step size.
/// </remarks>
public sealed class Curve
{
    // Piece i starts at knot i and has its origin there. The last piece is the constant tail.
    private readonly double[] knots;
    private readonly Cubic[] pieces;
    private readonly int count;
    private Terraces? terraces;

    private Curve(double[] knots, Cubic[] pieces, int count) =>
        (this.knots, this.pieces, this.count) = (knots, pieces, count);

    public static Curve Zero { get; } = new([], [], 0);

    /// <summary>The first knot: the curve is zero before it.</summary>
    public double StartFt => count == 0 ? 0 : knots[0];

    /// <summary>The last knot: the curve is constant after it.</summary>
    public double EndFt => count == 0 ? 0 : knots[count - 1];

    internal ReadOnlySpan<double> Knots => knots.AsSpan(0, count);

    internal ReadOnlySpan<Cubic> Pieces => pieces.AsSpan(0, count);

    /// <summary>Made when first needed. Threads that race for it make equal ones.</summary>
    internal Terraces Terraces => terraces ??= new Terraces(this);

    /// <summary>The value at a position; at a jump, the value just to the right.</summary>
    public double At(double xFt)
    {
        int i = PieceAt(xFt);
        return i < 0 ? 0 : pieces[i].At(xFt - knots[i]);
    }

    /// <summary>The least upper bound, never below zero.</summary>
    public double Max()
    {
        double max = 0;
        for (int i = 0; i < count; i++)
        {
            max = pieces[i].MaxTo(Length(i), max);
        }

        return max;
    }

    /// <summary>How far the curve rises above a straight line between two positions; zero if it never does.</summary>
    public double RiseAbove(double fromFt, double fromValue, double toFt, double toValue)
    {
        double slope = (toValue - fromValue) / (toFt - fromFt),
            rise = 0;
        for (int i = Math.Max(0, PieceAt(fromFt)); i < count && knots[i] < toFt; i++)
        {
            double start = Math.Max(fromFt, knots[i]),
                end = i + 1 < count ? Math.Min(toFt, knots[i + 1]) : toFt;
            Cubic above = pieces[i].From(start - knots[i]) + new Cubic(-fromValue - (slope * (start - fromFt)), -slope);
            rise = above.MaxTo(end - start, rise);
        }

        return rise;
    }

    /// <summary>The signed area between the first and last knots: the effect of a uniform load of 1 kip/ft.</summary>
    public double Area()
    {
        double area = 0;
        for (int i = 0; i < count; i++)
        {
            area += pieces[i].AreaTo(Length(i));
        }

        return area;
    }

    /// <summary>The curve multiplied by <paramref name="factor"/> and moved right by <paramref name="shiftFt"/>.</summary>
    public Curve Scaled(double factor, double shiftFt = 0)
    {
        var result = new Builder(count);
        for (int i = 0; i < count; i++)
        {
            result.Add(knots[i] + shiftFt, pieces[i] * factor);
        }

        return result.ToCurve();
    }

    /// <summary>The curve <c>x → f(-x)</c>. Only for a curve that returns to zero, such as an influence line.</summary>
    public Curve Mirrored()
    {
        var result = new Builder(count);
        for (int i = count - 1; i >= 0; i--)
        {
            result.Add(-knots[i], i == 0 ? default : pieces[i - 1].BackFrom(Length(i - 1)));
        }

        return result.ToCurve();
    }

    /// <summary>The curve between two positions, and zero elsewhere.</summary>
    public Curve Between(double fromFt, double toFt)
    {
        Builder result = new Builder(count + 2).Add(fromFt, PieceFrom(PieceAt(fromFt), fromFt));
        for (int i = PieceAt(fromFt) + 1; i < count && knots[i] < toFt; i++)
        {
            result.Add(knots[i], pieces[i]);
        }

        return result.Add(toFt, default).ToCurve();
    }

    public Curve Plus(Curve other)
    {
        var result = new Builder(count + other.count);
        int i = 0,
            j = 0;
        while (i < count || j < other.count)
        {
            double mine = i < count ? knots[i] : double.PositiveInfinity;
            double theirs = j < other.count ? other.knots[j] : double.PositiveInfinity;
            double x = double.MinNative(mine, theirs);
            i += mine == x ? 1 : 0;
            j += theirs == x ? 1 : 0;
            result.Add(x, PieceFrom(i - 1, x) + other.PieceFrom(j - 1, x));
        }

        return result.ToCurve();
    }

    /// <summary>The curve with its negative parts set to zero.</summary>
    public Curve PositivePart() => Floored(floorFollowsPeak: false);

    /// <summary>The curve <c>x → the largest f(y) for y ≤ x</c>.</summary>
    public Curve RunningMax() => Floored(floorFollowsPeak: true);

    private Curve Floored(bool floorFollowsPeak)
    {
        var result = new Builder(count + 8);
        Span<double> ends = stackalloc double[3];
        double floor = 0;
        for (int i = 0; i < count; i++)
        {
            Cubic piece = pieces[i];
            double start = 0;
            if (piece.IsBelow(floor, Length(i)))
            {
                result.Add(knots[i], new Cubic(floor));
                continue;
            }

            foreach (double end in ends[..piece.MonotoneEnds(Length(i), ends)])
            {
                double first = piece.At(start),
                    last = piece.At(end);
                floor = floorFollowsPeak ? double.MaxNative(floor, first) : 0;
                result.Add(
                    knots[i] + start,
                    first >= floor && (first > floor || last > floor) ? piece.From(start) : new Cubic(floor)
                );
                if ((first < floor && last > floor) || (first > floor && last < floor))
                {
                    double t = piece.Crossing(floor, start, end);
                    result.Add(knots[i] + t, last > floor ? piece.From(t) : new Cubic(floor));
                }

                floor = floorFollowsPeak ? double.MaxNative(floor, last) : 0;
                start = end;
            }
        }

        return result.ToCurve();
    }

    private double Length(int i) => i + 1 < count ? knots[i + 1] - knots[i] : 0;

    private Cubic PieceFrom(int i, double x) => i < 0 ? default : pieces[i].From(x - knots[i]);

    private int PieceAt(double x)
    {
        int i = Array.BinarySearch(knots, 0, count, x);
        return i >= 0 ? i : ~i - 1;
    }

    /// <summary>Collects pieces from left to right. The last one must be constant.</summary>
    internal sealed class Builder(int capacity)
    {
        private double[] knots = new double[capacity];
        private Cubic[] pieces = new Cubic[capacity];
        private int count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Builder Add(double startFt, Cubic piece)
        {
            // A piece of no length gives way to the next; a constant that goes on needs no knot.
            count -= count > 0 && startFt <= knots[count - 1] ? 1 : 0;
            if (piece.IsConstant && piece == (count == 0 ? default : pieces[count - 1]))
            {
                return this;
            }

            if (count == knots.Length)
            {
                Grow();
            }

            knots[count] = startFt;
            pieces[count++] = piece;
            return this;
        }

        public Curve ToCurve() => new(knots, pieces, count);

        private void Grow()
        {
            Array.Resize(ref knots, (2 * count) + 4);
            Array.Resize(ref pieces, knots.Length);
        }
    }
}
