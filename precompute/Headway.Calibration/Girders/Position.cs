namespace Headway.Calibration.Girders;

/// <summary>Where a girder stands in the cross-section.</summary>
public enum Position
{
    Interior,
    Exterior,
}
