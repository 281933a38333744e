namespace Headway.Calibration.Reliability;

public enum Shape
{
    Normal,
    Lognormal,

    /// <summary>Extreme value type I, for maxima.</summary>
    Gumbel,
}
