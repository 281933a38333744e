namespace Headway.Calibration.Analysis;

/// <summary>The largest static one-lane platoon effect that a load effect may reach, and the check that sets it.</summary>
public readonly record struct Allowance(Check Check, double Value)
{
    /// <summary>The part of the allowance that an effect uses. An allowance of zero is exceeded by any effect, finitely.</summary>
    public double UsedBy(double effect) => effect / Math.Max(Value, 1e-12);
}
