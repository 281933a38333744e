using Headway.Calibration.Analysis;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Girders;

/// <summary>A bridge's girder line, as a source of checks. Immutable.</summary>
public abstract class Girder(Beam beam)
{
    public Beam Beam { get; } = beam;

    public abstract Basis Basis { get; }

    /// <summary>What could not be checked. Every result names these.</summary>
    public abstract IEnumerable<string> Unchecked { get; }

    /// <summary>Where the girder lies outside the range of a formula that is used all the same.</summary>
    public virtual IEnumerable<string> Warnings => [];

    /// <summary>Distances from the left end at which the capacity steps, and which must therefore be checked.</summary>
    public virtual IEnumerable<double> ChangesFt => [];

    /// <summary>The checks on the load effects of one section.</summary>
    public abstract IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects);
}
