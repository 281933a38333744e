using Headway.Core.Vehicles;

namespace Headway.Core.Advice;

/// <summary>
/// The speeds at which trucks arrive in time with a bridge's first mode: frequency times the distance from one
/// truck's front to the next's (NDOT SPR-FY22(011), chapter 7).
/// </summary>
public static class Resonance
{
    /// <summary>Stiffer bridges are no concern.</summary>
    public const int ConcernBelowCentiHz = 650;

    // The highway range, 30 to 85 mph.
    private const int SlowestDmps = 134;
    private const int FastestDmps = 380;

    // The frequency is an estimate, and a platoon holds its gaps only roughly.
    private const int SpreadPercent = 10;

    /// <summary>The band to avoid in 0.1 m/s, rounded outward; false if none of it lies in the highway range.</summary>
    public static bool TryFindBand(
        int frequencyCentiHz,
        Truck?[] trucks,
        int headwayDm,
        out int lowDmps,
        out int highDmps
    )
    {
        lowDmps = int.MaxValue;
        highDmps = 0;
        for (
            int k = 0;
            k + 1 < trucks.Length && headwayDm != Answer.NoHeadway && frequencyCentiHz < ConcernBelowCentiHz;
            k++
        )
        {
            long critical = frequencyCentiHz * ((trucks[k]!.WheelbaseMicrometres / 1000) + (headwayDm * 100L));
            int low = (int)(critical * (100 - SpreadPercent) / 1_000_000),
                high = (int)(((critical * (100 + SpreadPercent)) + 999_999) / 1_000_000);
            if (low <= FastestDmps && high >= SlowestDmps)
            {
                lowDmps = low < lowDmps ? low : lowDmps;
                highDmps = high > highDmps ? high : highDmps;
            }
        }

        return highDmps > 0;
    }
}
