namespace Headway.Calibration.Analysis;

public enum LimitState
{
    StrengthI,
    ServiceII,
    ServiceIII,
}
