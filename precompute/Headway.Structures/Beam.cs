namespace Headway.Structures;

/// <summary>
/// An Euler-Bernoulli beam, continuous over rigid pinned supports, with stiffness that may step within a span.
/// Loads are positive downward, moment is positive in sagging, and shear is dM/dx. Immutable.
/// </summary>
public sealed class Beam
{
    private readonly double[] supportsFt;
    private readonly Curve[] supportMoments;

    /// <summary>A beam from each span's segments, left to right.</summary>
    /// <exception cref="ArgumentException">There is no span, or a length or stiffness is not a positive number.</exception>
    public Beam(IReadOnlyList<IReadOnlyList<Segment>> spans)
    {
        static bool Positive(double value) => double.IsFinite(value) && value > 0;
        if (
            spans.Count == 0
            || !spans.All(span => span.Count > 0 && span.All(s => Positive(s.LengthFt) && Positive(s.Stiffness)))
        )
        {
            throw new ArgumentException(
                "A beam needs at least one span, with positive lengths and stiffnesses.",
                nameof(spans)
            );
        }

        Segments = [.. spans.Select(span => span.ToArray())];
        SpansFt = [.. spans.Select(span => span.Sum(segment => segment.LengthFt))];
        supportsFt = new double[spans.Count + 1];
        for (int i = 0; i < spans.Count; i++)
        {
            supportsFt[i + 1] = supportsFt[i] + SpansFt[i];
        }

        supportMoments = SupportMoments.Solve(spans, supportsFt);
    }

    /// <summary>Each span's segments, left to right.</summary>
    public IReadOnlyList<IReadOnlyList<Segment>> Segments { get; }

    public IReadOnlyList<double> SpansFt { get; }

    public double LengthFt => supportsFt[^1];

    /// <summary>A beam with one stiffness in each span, the same in all unless given.</summary>
    public static Beam FromSpans(IReadOnlyList<double> spansFt, IReadOnlyList<double>? stiffness = null) =>
        new([.. spansFt.Select((length, i) => new[] { new Segment(length, stiffness?[i] ?? 1) })]);

    /// <summary>The distance from the left end.</summary>
    public double PositionFt(Section section) => supportsFt[section.Span] + (section.Fraction * SpansFt[section.Span]);

    /// <summary>The sections at a distance from the left end: two at a pier, none off the beam.</summary>
    public IEnumerable<Section> SectionsAt(double xFt) =>
        from span in Enumerable.Range(0, SpansFt.Count)
        let fraction = Math.Round((xFt - supportsFt[span]) / SpansFt[span], 12)
        where fraction is >= 0 and <= 1
        select new Section(span, fraction);

    /// <summary>The moment at a section, in kip-ft, against the position of a 1-kip load.</summary>
    public Curve MomentLine(Section section)
    {
        double f = section.Fraction;
        return SimpleSpanLine(section, 1 - f, f * (1 - f) * SpansFt[section.Span], -f)
            .Plus(supportMoments[section.Span].Scaled(1 - f))
            .Plus(supportMoments[section.Span + 1].Scaled(f));
    }

    /// <summary>The shear at a section, in kip, against the position of a 1-kip load. It jumps by 1 at the section.</summary>
    public Curve ShearLine(Section section)
    {
        double perFt = 1 / SpansFt[section.Span];
        return SimpleSpanLine(section, -perFt, 1 - section.Fraction, -perFt)
            .Plus(supportMoments[section.Span].Scaled(-perFt))
            .Plus(supportMoments[section.Span + 1].Scaled(perFt));
    }

    private Curve SimpleSpanLine(Section section, double leftSlope, double rightValue, double rightSlope) =>
        new Curve.Builder(3)
            .Add(supportsFt[section.Span], new Cubic(0, leftSlope))
            .Add(PositionFt(section), new Cubic(rightValue, rightSlope))
            .Add(supportsFt[section.Span + 1], default)
            .ToCurve();
}
