namespace Headway.Calibration.OwnerRecords;

/// <summary>How much of an owner's record is credited.</summary>
internal enum RatingLevel
{
    /// <summary>The load that a bridge can carry indefinitely.</summary>
    Inventory,

    /// <summary>The load at which owners rate legal and routine permit trucks.</summary>
    Operating,

    /// <summary>Only the reliability analysis of the weakest girder with the recorded rating.</summary>
    Reliability,
}
