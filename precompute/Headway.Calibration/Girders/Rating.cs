using Headway.Calibration.Loads;

namespace Headway.Calibration.Girders;

/// <summary>A girder's lowest LRFR inventory rating factor under HL-93 for one effect, and the distribution factors behind it.</summary>
public readonly record struct Rating(double InventoryFactor, Distribution Distribution);
