using Headway.Calibration.Loads;

namespace Headway.Calibration.Girders;

/// <summary>A girder's lowest LRFR rating factor under HL-93 for one check, and the factors behind it.</summary>
/// <param name="LoadFactor">The live-load factor that it was figured with.</param>
public readonly record struct Rating(double Factor, Distribution Distribution, double LoadFactor = 1.75);
