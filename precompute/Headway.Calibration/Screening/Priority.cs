namespace Headway.Calibration.Screening;

/// <summary>How much a bridge deserves a full analysis: the trucks that cross it, times the part of a close platoon's load that screening cannot clear.</summary>
public static class Priority
{
    /// <summary>Where item 109 is missing.</summary>
    private const double UsualTruckPercent = 10;

    /// <summary>A bridge in one of FHWA's cases counts this many times.</summary>
    private const double CaseWeight = 2;

    /// <summary>Zero if a full analysis has nothing to add.</summary>
    /// <param name="headway">Null if the row was refused.</param>
    public static double Score(InventoryRow row, ScreenedHeadway? headway, Refusal? refusal, bool inCase)
    {
        double uncleared =
            headway != null ? Math.Max(0, 1 - (1 / headway.UsedAtLeastHeadway))
            : refusal is { AnalysisWouldHelp: true } ? 1
            : 0;
        double trucksPerDay = Math.Max(1, (row.VehiclesPerDay ?? 0) * (row.TruckPercent ?? UsualTruckPercent) / 100);
        return trucksPerDay * uncleared * (inCase ? CaseWeight : 1);
    }
}
