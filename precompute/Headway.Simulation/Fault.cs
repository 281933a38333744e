namespace Headway.Simulation;

/// <summary>What may go wrong (docs/simulation.md). <see cref="FaultNames"/> spells them in the same order.</summary>
[Flags]
internal enum Fault
{
    None = 0,
    Lost = 1 << 0,
    Delayed = 1 << 1,
    Repeated = 1 << 2,
    GpsNoise = 1 << 3,
    GpsGaps = 1 << 4,
    TruckClock = 1 << 5,
    ScaleClock = 1 << 6,
    UnitClock = 1 << 7,
    Liars = 1 << 8,
    WimMissed = 1 << 9,
    WimDoubled = 1 << 10,
    WimTorn = 1 << 11,
    WimLate = 1 << 12,
    WimOutage = 1 << 13,
    BareLane = 1 << 14,
    Restart = 1 << 15,
    UnitDeath = 1 << 16,
    BundleUpdate = 1 << 17,
    All = (1 << 18) - 1,
}
