using Headway.Calibration.Loads;
using Headway.Structures;

namespace Headway.Calibration.Analysis;

/// <summary>One sign of moment or shear at one section, counted positive in its own sense. Immutable.</summary>
public sealed class LoadEffect
{
    public LoadEffect(Beam beam, Section section, EffectKind kind)
    {
        (Section, Kind, XFt) = (section, kind, beam.PositionFt(section));
        SignedLine = (IsShear ? beam.ShearLine(section) : beam.MomentLine(section)).Scaled(Sign);
        Line = SignedLine.PositivePart();
        Peak = Line.Max();
        PerUniformKlf = SignedLine.Area();
        IsSinglePeaked = beam.SpansFt.Count == 1;
        Hl93Effect = Hl93.Effect(Line, IsSinglePeaked, IsOverPier);

        // LRFD Table 4.6.2.2.1-2: near a pier, negative moment takes the mean of the two spans.
        int neighbour = Math.Clamp(section.Span + (section.Fraction < 0.5 ? -1 : 1), 0, beam.SpansFt.Count - 1);
        double spanFt = beam.SpansFt[section.Span];
        SpanFt = IsOverPier ? (spanFt + beam.SpansFt[neighbour]) / 2 : spanFt;
        PerSimpleSpanKlf = Sign * (IsShear ? spanFt * (0.5 - section.Fraction) : spanFt * spanFt * section.Fraction * (1 - section.Fraction) / 2);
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

    /// <summary>The same, placed before the spans were made continuous.</summary>
    public double PerSimpleSpanKlf { get; }

    /// <summary>One lane of HL-93, with impact.</summary>
    public double Hl93Effect { get; }

    /// <summary>The span length for distribution factors and traffic statistics.</summary>
    public double SpanFt { get; }

    public string Name => IsShear ? "shear" : Kind == EffectKind.PositiveMoment ? "moment" : "negative moment";
}
