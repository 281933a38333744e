namespace Headway.Structures;

/// <summary>The three-moment equations for stepped stiffness, solved for every load position at once.</summary>
internal static class SupportMoments
{
    /// <summary>The influence line of the moment over each support. Those of the two ends are zero.</summary>
    public static Curve[] Solve(IReadOnlyList<IReadOnlyList<Segment>> spans, double[] supportsFt)
    {
        int last = spans.Count;
        var diagonal = new double[last + 1];
        var coupling = new double[last];
        Curve[] lines = [.. Enumerable.Repeat(Curve.Zero, last + 1)];

        // By reciprocity, the end rotation that a unit load causes is the deflection that a unit end moment causes.
        for (int i = 0; i < last; i++)
        {
            Bending left = Bend(spans[i], supportsFt[i], supportsFt[i + 1], 1, 0);
            Bending right = Bend(spans[i], supportsFt[i], supportsFt[i + 1], 0, 1);
            diagonal[i] += left.LeftRotation;
            diagonal[i + 1] += right.RightRotation;
            coupling[i] = left.RightRotation;
            lines[i] = lines[i].Plus(left.Deflection.Scaled(-1));
            lines[i + 1] = right.Deflection.Scaled(-1);
        }

        lines[0] = lines[last] = Curve.Zero;

        // Tridiagonal elimination. A flexibility matrix is positive definite, so it needs no pivoting.
        for (int i = 2; i < last; i++)
        {
            double factor = coupling[i - 1] / diagonal[i - 1];
            diagonal[i] -= factor * coupling[i - 1];
            lines[i] = lines[i].Plus(lines[i - 1].Scaled(-factor));
        }

        for (int i = last - 1; i >= 1; i--)
        {
            lines[i] = lines[i].Plus(lines[i + 1].Scaled(-coupling[i])).Scaled(1 / diagonal[i]);
        }

        return lines;
    }

    /// <summary>Integrates the curvature of one simply supported span under end moments. Deflection is downward.</summary>
    private static Bending Bend(
        IReadOnlyList<Segment> segments,
        double startFt,
        double endFt,
        double leftMoment,
        double rightMoment
    )
    {
        double length = endFt - startFt,
            gradient = (rightMoment - leftMoment) / length;
        var unclosed = new List<(double X, Cubic Shape)>();
        double x = 0,
            deflection = 0,
            slope = 0;
        foreach (Segment segment in segments)
        {
            var shape = new Cubic(
                deflection,
                slope,
                -(leftMoment + (gradient * x)) / segment.Stiffness / 2,
                -gradient / segment.Stiffness / 6
            );
            unclosed.Add((x, shape));
            (x, deflection, slope) = (
                x + segment.LengthFt,
                shape.At(segment.LengthFt),
                shape.SlopeAt(segment.LengthFt)
            );
        }

        // Turn the span about its left end until its right end is back on the support.
        double rotation = -deflection / length;
        var curve = new Curve.Builder(segments.Count + 1);
        foreach ((double at, Cubic shape) in unclosed)
        {
            curve.Add(startFt + at, shape + new Cubic(rotation * at, rotation));
        }

        return new Bending(curve.Add(endFt, default).ToCurve(), rotation, -(slope + rotation));
    }

    private readonly record struct Bending(Curve Deflection, double LeftRotation, double RightRotation);
}
