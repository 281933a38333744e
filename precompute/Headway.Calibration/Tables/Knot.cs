namespace Headway.Calibration.Tables;

/// <summary>A point of a stored curve. The weight is in <see cref="Core.Tables.Curves.WeightUnitKg"/>.</summary>
/// <param name="Governs">The check that governs on the way up to this knot.</param>
internal readonly record struct Knot(int HeadwayDm, int Weight, string Governs);
