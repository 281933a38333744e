namespace Headway.Calibration.Tables;

/// <summary>One curve as a bundle stores it (see <see cref="Core.Tables.Curves"/>).</summary>
/// <param name="Gains">For each weight source but declared.</param>
internal sealed record TableCurve(int MostTrucks, int ExcessFactor, int[] Gains, IReadOnlyList<Knot> Knots);
