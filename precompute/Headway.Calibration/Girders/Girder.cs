using Headway.Calibration.Analysis;
using Headway.Calibration.Workings;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Girders;

/// <summary>A bridge's girder line, as a source of checks. Immutable.</summary>
/// <param name="beam">With the stiffness that live load meets.</param>
public abstract class Girder(Beam beam)
{
    private const double GravityFtPerS2 = 32.174;
    private const string FrequencySource = "NDOT ch. 7";

    public Beam Beam { get; } = beam;

    public abstract Basis Basis { get; }

    public abstract Material Material { get; }

    /// <summary>What could not be checked. Every result names these.</summary>
    public abstract IEnumerable<string> Unchecked { get; }

    /// <summary>Where the girder lies outside the range of a formula that is used all the same.</summary>
    public virtual IEnumerable<string> Warnings => [];

    /// <summary>Distances from the left end at which the capacity steps, and which must therefore be checked.</summary>
    public virtual IEnumerable<double> ChangesFt => [];

    /// <summary>
    /// The first bending frequency (NDOT SPR-FY22(011), chapter 7): from stiffness and mass for a simple span whose
    /// section is known, and otherwise by the empirical rule for the longest span.
    /// </summary>
    public double FrequencyHz => Frequency(null);

    /// <summary>Whether its sections have capacities, and so can be rated. A recorded rating alone gives none.</summary>
    internal virtual bool HasCapacities => true;

    protected bool IsContinuous => Beam.SpansFt.Count > 1;

    /// <summary>The distance of each support from the left end.</summary>
    protected IEnumerable<double> SupportsFt =>
        Enumerable.Range(0, Beam.SpansFt.Count).Select(span => Beam.PositionFt(new(span, 1))).Prepend(0);

    /// <summary>An interior girder's EI and weight, if known.</summary>
    protected virtual (double RigidityKipIn2, double WeightKlf)? Midspan => null;

    /// <summary>The checks on the load effects of one section.</summary>
    public abstract IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects);

    /// <summary>Writes down the inputs, and the properties and weight of each section.</summary>
    internal virtual void Show(Workbook book) { }

    internal virtual double Frequency(Worksheet? sheet)
    {
        if (Beam.SpansFt.Count == 1 && Midspan is (double rigidityKipIn2, double weightKlf))
        {
            double hz =
                Math.PI
                / (2 * Beam.LengthFt * Beam.LengthFt)
                * Math.Sqrt(rigidityKipIn2 / 144 * GravityFtPerS2 / weightKlf);
            sheet
                ?.Given("E times I, composite, at midspan", "EI", rigidityKipIn2, "kip-in²")
                .Given("All dead load there", "w", weightKlf, "kip/ft")
                .Add(
                    FrequencySource,
                    "First bending frequency",
                    "f",
                    $"π/(2 × {Beam.LengthFt:L}^2) × √({rigidityKipIn2:EI}/144 × {GravityFtPerS2}/{weightKlf:w})",
                    hz,
                    "Hz"
                );
            return hz;
        }

        return EmpiricalHz(Beam.SpansFt.Max(), sheet);
    }

    private protected static double EmpiricalHz(double spanFt, Worksheet? sheet)
    {
        double hz = 95.4 * Math.Pow(spanFt * Units.MetresPerFoot, -0.933);
        sheet?.Add(
            FrequencySource,
            "By the empirical rule, for the longest span",
            "f",
            $"95.4 × ({Units.MetresPerFoot} × {spanFt:L})^−0.933",
            hz,
            "Hz"
        );
        return hz;
    }
}
