namespace Headway.Calibration.Girders;

public enum Material
{
    Steel,
    Prestressed,
    Reinforced,
}
