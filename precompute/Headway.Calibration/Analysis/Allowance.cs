namespace Headway.Calibration.Analysis;

/// <summary>The largest static one-lane platoon effect that a load effect may reach, and the check that sets it.</summary>
public readonly record struct Allowance(Check Check, double Value)
{
    public static Allowance Least(IEnumerable<Check> checks, Func<Check, double> allowanceOf) =>
        checks.Select(check => new Allowance(check, allowanceOf(check))).MinBy(a => a.Value);

    /// <summary>The part of the allowance that an effect uses. An allowance of zero is exceeded by any effect, finitely.</summary>
    public double UsedBy(double effect) => effect / Math.Max(Value, 1e-12);
}
