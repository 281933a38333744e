using System.Collections.Concurrent;
using Headway.Calibration.OwnerRecords;

namespace Headway.Calibration.Tables;

/// <summary>The grids of the stand-ins that the bridges of one build share. Safe to share between threads.</summary>
internal sealed class SharedLines
{
    /// <summary>About 2 ft.</summary>
    public const int MostCellMm = 8 * ClassLibrary.UnitMm;

    private const int LeastCellsPerSpan = 80;

    private readonly ConcurrentDictionary<(IReadOnlyList<RecordLine>, int), Lazy<GridLines[]>> grids = new();

    /// <summary>A batch of stand-ins on a grid, for each direction of travel.</summary>
    /// <param name="leastCellMm">Long spans get a multiple of it.</param>
    public GridLines[] Of(IReadOnlyList<RecordLine> batch, int leastCellMm)
    {
        double spanMm = 1000 * Units.MetresPerFoot * batch.Min(line => line.Effect.SpansFt.Max());
        int cellMm = leastCellMm;
        while (2 * cellMm <= Math.Min(MostCellMm, spanMm / LeastCellsPerSpan))
        {
            cellMm *= 2;
        }

        return grids
            .GetOrAdd((batch, cellMm), _ =>
                new(() => GridLines.BothWays(batch.Select(line => line.Effect), cellMm, isShared: true))
            )
            .Value;
    }
}
