namespace Headway.Calibration.Analysis;

public enum EffectKind
{
    PositiveMoment,
    NegativeMoment,
    PositiveShear,
    NegativeShear,
}
