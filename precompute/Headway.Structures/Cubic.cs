using System.Runtime.CompilerServices;

namespace Headway.Structures;

/// <summary>The polynomial <c>C0 + C1 t + C2 t² + C3 t³</c>.</summary>
internal readonly record struct Cubic(double C0, double C1 = 0, double C2 = 0, double C3 = 0)
{
    public bool IsConstant => C1 == 0 && IsLinear;

    private bool IsLinear => C2 == 0 && C3 == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Cubic operator +(Cubic a, Cubic b) => new(a.C0 + b.C0, a.C1 + b.C1, a.C2 + b.C2, a.C3 + b.C3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Cubic operator *(Cubic a, double k) => new(a.C0 * k, a.C1 * k, a.C2 * k, a.C3 * k);

    public double At(double t) => C0 + (t * (C1 + (t * (C2 + (t * C3)))));

    public double SlopeAt(double t) => C1 + (t * ((2 * C2) + (3 * C3 * t)));

    public double AreaTo(double t) => t * (C0 + (t * ((C1 / 2) + (t * ((C2 / 3) + (t * C3 / 4))))));

    /// <summary>The same curve with its origin moved to <paramref name="t"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cubic From(double t) => new(At(t), SlopeAt(t), C2 + (3 * C3 * t), C3);

    /// <summary>The curve read backwards from <paramref name="t"/>.</summary>
    public Cubic BackFrom(double t) => new(At(t), -SlopeAt(t), C2 + (3 * C3 * t), -C3);

    /// <summary>A quick proof that the curve is under a level from 0 to <paramref name="length"/>. It may fail where that is so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBelow(double level, double length) => double.MaxNative(C0, At(length)) + Bow(length) < level;

    /// <summary>The most that the curve can stray from its chord: an eighth of the length squared, times the largest curvature.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Bow(double length) =>
        length * length * double.MaxNative(Math.Abs(C2), Math.Abs(C2 + (3 * C3 * length))) / 4;

    /// <summary>The largest value from 0 to <paramref name="length"/>, both ends included, or <paramref name="least"/> if that is more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MaxTo(double length, double least) =>
        IsBelow(least, length) ? least : double.MaxNative(least, MaxTo(length));

    /// <summary>Cuts 0 to <paramref name="length"/> where the slope is zero, and gives the ends of the one to three parts.</summary>
    public int MonotoneEnds(double length, Span<double> ends)
    {
        int count = 0;
        double discriminant = (C2 * C2) - (3 * C3 * C1);
        if (discriminant > 0)
        {
            // This form of the quadratic formula stays accurate as C3 vanishes: that root goes to infinity.
            double q = -(C2 + Math.CopySign(Math.Sqrt(discriminant), C2));
            double a = q / (3 * C3),
                b = C1 / q;
            foreach (double root in (ReadOnlySpan<double>)[double.MinNative(a, b), double.MaxNative(a, b)])
            {
                if (root > 0 && root < length)
                {
                    ends[count++] = root;
                }
            }
        }

        ends[count++] = length;
        return count;
    }

    /// <summary>Where a part that is monotone from <paramref name="low"/> to <paramref name="high"/> passes a level.</summary>
    public double Crossing(double level, double low, double high)
    {
        if (IsLinear)
        {
            return Math.Clamp((level - C0) / C1, low, high);
        }

        // Newton's method, with halving wherever it would leave the part that is still in question.
        bool rising = At(high) > At(low);
        double t = (low + high) / 2,
            close = 1e-13 * (high - low);
        for (int i = 0; i < 60; i++)
        {
            double excess = At(t) - level,
                next = t - (excess / SlopeAt(t));
            (low, high) = (excess < 0) == rising ? (t, high) : (low, t);
            next = next >= low && next <= high ? next : (low + high) / 2;
            if (Math.Abs(next - t) <= close)
            {
                return next;
            }

            t = next;
        }

        return t;
    }

    private double MaxTo(double length)
    {
        Span<double> ends = stackalloc double[3];
        double max = C0;
        foreach (double end in ends[..MonotoneEnds(length, ends)])
        {
            max = double.MaxNative(max, At(end));
        }

        return max;
    }
}
