using Headway.Calibration.Loads;
using Headway.Structures;

namespace Headway.Calibration.Analysis;

/// <summary>One sign of moment or shear at one section, counted positive in its own sense. Immutable.</summary>
public sealed class LoadEffect
{
    private readonly double ownSpanFt;
    private readonly Lazy<Func<double, double>> hl93;

    public LoadEffect(Beam beam, Section section, EffectKind kind)
        : this(beam, section, kind, null) { }

    private LoadEffect(Beam beam, Section section, EffectKind kind, Curve? reactionLine)
    {
        IsPierReaction = reactionLine != null;
        (Section, Kind, XFt, SpansFt) = (section, kind, beam.PositionFt(section), beam.SpansFt);
        SignedLine = reactionLine ?? LineOn(beam);
        Line = SignedLine.PositivePart();
        Peak = Line.Max();
        PerUniformKlf = SignedLine.Area();
        IsSinglePeaked = beam.SpansFt.Count == 1;
        hl93 = new(() => Hl93.Effect(Line, IsSinglePeaked, IsOverPier));

        // LRFD Table 4.6.2.2.1-2: near a pier, negative moment takes the mean of the two spans.
        int neighbour = Math.Clamp(section.Span + (section.Fraction < 0.5 ? -1 : 1), 0, beam.SpansFt.Count - 1);
        ownSpanFt = beam.SpansFt[section.Span];
        SpanFt = IsOverPier ? (ownSpanFt + beam.SpansFt[neighbour]) / 2 : ownSpanFt;
    }

    public Section Section { get; }

    public EffectKind Kind { get; }

    /// <summary>From the left end of the bridge.</summary>
    public double XFt { get; }

    public bool IsShear => Kind is EffectKind.PositiveShear or EffectKind.NegativeShear;

    /// <summary>1 where the effect has the beam's own sign, otherwise -1.</summary>
    public int Sign => Kind is EffectKind.PositiveMoment or EffectKind.PositiveShear ? 1 : -1;

    /// <summary>The whole influence line, for dead loads.</summary>
    public Curve SignedLine { get; }

    /// <summary>
    /// The influence line for trucks. Axles that would relieve the effect are left off, as LRFD 3.6.1.3.1 has it:
    /// otherwise an overstated weight could earn a shorter headway.
    /// </summary>
    public Curve Line { get; }

    /// <summary>The highest ordinate of <see cref="Line"/>.</summary>
    public double Peak { get; }

    public bool IsSinglePeaked { get; }

    /// <summary>Whether this is negative moment between the points of contraflexure under uniform load.</summary>
    public bool IsOverPier => Kind == EffectKind.NegativeMoment && PerUniformKlf > -1e-6;

    /// <summary>The effect of 1 kip/ft on every span.</summary>
    public double PerUniformKlf { get; }

    /// <summary>One lane of HL-93, with impact.</summary>
    public double Hl93Effect => Hl93With(Hl93.Impact);

    /// <summary>The span length for distribution factors and traffic statistics.</summary>
    public double SpanFt { get; }

    /// <summary>The ends of the section's own span.</summary>
    internal (double From, double To) OwnSpanFt =>
        (XFt - (Section.Fraction * ownSpanFt), XFt + ((1 - Section.Fraction) * ownSpanFt));

    public string Name =>
        Kind switch
        {
            _ when IsPierReaction => "pier reaction",
            EffectKind.PositiveMoment => "moment",
            EffectKind.NegativeMoment => "negative moment",
            _ => "shear",
        };

    /// <summary>Whether this is the force on a pier. It has the unit of a shear, and counts as one.</summary>
    internal bool IsPierReaction { get; }

    /// <summary>All the spans of its beam.</summary>
    internal IReadOnlyList<double> SpansFt { get; }

    /// <summary>The reaction of the pier under a continuous beam, at the right end of a span.</summary>
    internal static LoadEffect PierReaction(Beam beam, int span)
    {
        Curve fromLeft = beam.ShearLine(new(span, 1)).Scaled(-1);
        Curve fromRight = beam.ShearLine(new(span + 1, 0));
        return new(beam, new(span, 1), EffectKind.PositiveShear, fromLeft.Plus(fromRight));
    }

    /// <summary>The reaction of the pier between two simple spans.</summary>
    internal static LoadEffect PierReaction(double leftSpanFt, double rightSpanFt)
    {
        // The line is a triangle, as is the moment's at the same place on one span of both lengths.
        double bothFt = leftSpanFt + rightSpanFt;
        var both = Beam.FromSpans([bothFt]);
        var pier = new Section(0, leftSpanFt / bothFt);
        Curve line = both.MomentLine(pier).Scaled(bothFt / (leftSpanFt * rightSpanFt));
        return new(both, pier, EffectKind.PositiveShear, line);
    }

    /// <summary>One lane of HL-93 with another dynamic allowance, plus one.</summary>
    public double Hl93With(double impact) => hl93.Value(impact);

    /// <summary>The whole influence line on a beam of the same spans, such as the girder before its deck has set.</summary>
    public Curve LineOn(Beam beam) => (IsShear ? beam.ShearLine(Section) : beam.MomentLine(Section)).Scaled(Sign);

    /// <summary>The effect of 1 kip/ft placed before the spans were made continuous, on bearings set in from the span's ends.</summary>
    public double PerSimpleSpanKlf(double leftInsetFt = 0, double rightInsetFt = 0)
    {
        (double length, double x) = OnBearings(leftInsetFt, rightInsetFt);
        return Sign * (IsShear ? (length / 2) - x : x * (length - x) / 2);
    }

    /// <summary>The length between such bearings, and the section's distance from the left one.</summary>
    internal (double LengthFt, double XFt) OnBearings(double leftInsetFt, double rightInsetFt)
    {
        double lengthFt = ownSpanFt - leftInsetFt - rightInsetFt;
        return (lengthFt, Math.Clamp((Section.Fraction * ownSpanFt) - leftInsetFt, 0, lengthFt));
    }
}
