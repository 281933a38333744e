using System.Collections.Concurrent;
using System.Runtime.Intrinsics;
using Headway.Calibration.Analysis;
using Headway.Core.Tables;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace Headway.Calibration.Tables;

/// <summary>Up to eight <see cref="GridLine"/>s side by side, for one direction of travel. Safe to share between threads.</summary>
internal sealed class GridLines
{
    // Far more than summing a line's ordinates in single precision can lose.
    private const float Rounding = 1.002f;

    private readonly int cellMm;
    private readonly Lanes sum;
    private readonly Lanes rise;

    // By class and headway. Only lines that several bridges share keep their effects.
    private readonly ConcurrentDictionary<(TruckClass, int), Lanes[]>? solved;

    private GridLines(Lanes[] ordinates, int cellMm, bool isSinglePeaked, bool isShared)
    {
        (Ordinates, this.cellMm, IsSinglePeaked) = (ordinates, cellMm, isSinglePeaked);
        solved = isShared ? new(concurrencyLevel: 1, capacity: 64) : null;
        Lanes previous = default;
        foreach (Lanes ordinate in ordinates)
        {
            sum += ordinate;
            rise += Vector256.MaxNative(default, ordinate - previous);
            previous = ordinate;
        }
    }

    /// <summary>By node.</summary>
    public Lanes[] Ordinates { get; }

    public bool IsSinglePeaked { get; }

    public bool IsShared => solved != null;

    public static GridLines[] BothWays(IEnumerable<LoadEffect> effects, int cellMm, bool isShared)
    {
        LoadEffect[] all = [.. effects];
        Lanes[] ordinates = LineBatch.Interleave(
            Array.ConvertAll(all, effect => GridLine.Of(effect.Line, effect.XFt, cellMm))
        );
        bool isSinglePeaked = all.All(effect => effect.IsSinglePeaked);
        return
        [
            new(ordinates, cellMm, isSinglePeaked, isShared),
            new([.. Enumerable.Reverse(ordinates)], cellMm, isSinglePeaked, isShared),
        ];
    }

    /// <summary>The bounds on a class's effects at a headway, by truck count. The caller must not change them.</summary>
    /// <param name="headwayCells">Of the train's own grid.</param>
    public Lanes[] Effects(ClassTrain train, int headwayCells)
    {
        if (solved == null)
        {
            return train.Bound(this, headwayCells);
        }

        // Beyond the lines' length the trucks act one at a time, whatever the headway.
        int cells = Math.Min(headwayCells * train.CellMm / cellMm, Ordinates.Length);
        return solved.TryGetValue((train.Class, cells), out Lanes[]? known)
            ? known
            : solved.GetOrAdd((train.Class, cells), train.On(cellMm).Bound(this, cells));
    }

    /// <summary>
    /// A bound on the effect of any number of unit loads that are at least so many cells apart. Each load's ordinate is
    /// at most the mean over the cells before it plus the line's rise across them, and no two loads share a cell.
    /// </summary>
    public Lanes MostOfEndlessRow(int pitchCells) => Rounding * ((sum / pitchCells) + rise);
}
