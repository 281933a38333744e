using Headway.Structures;

namespace Headway.Calibration.Tables;

/// <summary>
/// An influence line on an even grid, with ordinates whose straight-line interpolation is nowhere below it.
/// Axles held to the grid can then do at least as much as axles anywhere (docs/method.md, "The grid").
/// </summary>
internal static class GridLine
{
    /// <param name="line">Never negative.</param>
    /// <param name="anchorFt">The section, where the line has its kink or jump. A node falls on it.</param>
    public static double[] Of(Curve line, double anchorFt, int cellMm)
    {
        const double Hair = 1e-9;
        double cellFt = cellMm / 1000.0 / Units.MetresPerFoot;
        int first = (int)Math.Floor((line.StartFt - anchorFt) / cellFt) - 1,
            last = (int)Math.Ceiling((line.EndFt - anchorFt) / cellFt) + 1;
        double X(int node) => anchorFt + ((first + node) * cellFt);
        double[] values =
        [
            .. Enumerable
                .Range(0, last - first + 1)
                .Select(node => Math.Max(line.At(X(node) - Hair), line.At(X(node) + Hair))),
        ];
        double[] ordinates = [.. values];
        for (int node = 1; node < values.Length; node++)
        {
            double rise = line.RiseAbove(X(node - 1), values[node - 1], X(node), values[node]);
            ordinates[node - 1] = Math.Max(ordinates[node - 1], values[node - 1] + rise);
            ordinates[node] = values[node] + rise;
        }

        return ordinates;
    }
}
