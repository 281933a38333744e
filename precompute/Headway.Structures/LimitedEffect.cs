namespace Headway.Structures;

/// <summary>An influence line, and the largest effect on it that is allowed.</summary>
/// <param name="Peak">The line's highest ordinate.</param>
/// <param name="XFt">The place of its section.</param>
public readonly record struct LimitedEffect(Curve Line, double Peak, double XFt, double Allowance)
{
    /// <summary>The part of the allowance that an effect uses. An allowance of zero is exceeded by any effect, finitely.</summary>
    public double UsedBy(double effect) => effect / Math.Max(Allowance, 1e-12);
}
