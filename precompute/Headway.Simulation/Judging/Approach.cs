using Headway.Simulation.World;

namespace Headway.Simulation.Judging;

/// <summary>Which bridge some trucks came onto, when, and from which scale.</summary>
/// <param name="ScaleM">Where the scale is, on the way out.</param>
internal readonly record struct Approach(PlacedBridge Bridge, double EntryS, double ScaleM);
