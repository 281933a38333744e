namespace Headway.Structures;

/// <summary>The polynomial <c>C0 + C1 t + C2 t² + C3 t³</c>.</summary>
internal readonly record struct Cubic(double C0, double C1 = 0, double C2 = 0, double C3 = 0)
{
    public bool IsConstant => C1 == 0 && IsLinear;

    private bool IsLinear => C2 == 0 && C3 == 0;

    public static Cubic operator +(Cubic a, Cubic b) => new(a.C0 + b.C0, a.C1 + b.C1, a.C2 + b.C2, a.C3 + b.C3);

    public static Cubic operator *(Cubic a, double k) => new(a.C0 * k, a.C1 * k, a.C2 * k, a.C3 * k);

    public double At(double t) => C0 + (t * (C1 + (t * (C2 + (t * C3)))));

    public double SlopeAt(double t) => C1 + (t * ((2 * C2) + (3 * C3 * t)));

    public double AreaTo(double t) => t * (C0 + (t * ((C1 / 2) + (t * ((C2 / 3) + (t * C3 / 4))))));

    /// <summary>The same curve with its origin moved to <paramref name="t"/>.</summary>
    public Cubic From(double t) => new(At(t), SlopeAt(t), C2 + (3 * C3 * t), C3);

    /// <summary>The curve read backwards from <paramref name="t"/>.</summary>
    public Cubic BackFrom(double t) => new(At(t), -SlopeAt(t), C2 + (3 * C3 * t), -C3);

    /// <summary>The largest value from 0 to <paramref name="length"/>, both ends included.</summary>
    public double MaxTo(double length)
    {
        Span<double> ends = stackalloc double[3];
        double max = C0;
        foreach (double end in ends[..MonotoneEnds(length, ends)])
        {
            max = Math.Max(max, At(end));
        }

        return max;
    }

    /// <summary>Cuts 0 to <paramref name="length"/> where the slope is zero, and gives the ends of the one to three parts.</summary>
    public int MonotoneEnds(double length, Span<double> ends)
    {
        int count = 0;
        double discriminant = (C2 * C2) - (3 * C3 * C1);
        if (discriminant > 0)
        {
            // This form of the quadratic formula stays accurate as C3 vanishes: that root goes to infinity.
            double q = -(C2 + Math.CopySign(Math.Sqrt(discriminant), C2));
            double a = q / (3 * C3), b = C1 / q;
            foreach (double root in (ReadOnlySpan<double>)[Math.Min(a, b), Math.Max(a, b)])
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

        bool rising = At(high) > At(low);
        for (int i = 0; i < 44; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = (At(middle) < level) == rising ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }
}
