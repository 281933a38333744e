using System.Collections.Concurrent;
using Headway.Calibration.Analysis;

namespace Headway.Calibration.Tables;

/// <summary>What every class's table of one bridge shares: its allowances, and its influence lines on each grid.</summary>
internal sealed class BridgeGrid
{
    private readonly ConcurrentDictionary<int, Lazy<GridLine[]>> lines = new();

    public BridgeGrid(CalibratedBridge bridge)
    {
        IReadOnlyList<Allowance>[] byCase = [.. Sample.Cases.Select(c => bridge.AllowancesFor(c.Traffic, c.Source))];
        Allowances = [.. Enumerable.Range(0, byCase[0].Count).Select(effect => byCase.Select(allowances => allowances[effect]).ToArray())];
        UsedPerEffect = [.. Allowances.Select(allowances => Array.ConvertAll(allowances, allowance => allowance.UsedBy(1)))];
        LengthDm = Units.CeilingDm(bridge.Beam.LengthFt);
    }

    /// <summary>By load effect, then by <see cref="Sample.Cases"/>.</summary>
    public Allowance[][] Allowances { get; }

    /// <summary>The reciprocals of <see cref="Allowances"/>.</summary>
    public double[][] UsedPerEffect { get; }

    public int LengthDm { get; }

    /// <summary>Two lines for each load effect: one for each direction of travel.</summary>
    public GridLine[] Lines(int cellMm) => lines.GetOrAdd(cellMm, _ => new(() =>
    [
        .. from allowances in Allowances
           let effect = allowances[0].Check.Effect
           let line = GridLine.Of(effect.Line, effect.XFt, cellMm, effect.IsSinglePeaked)
           from direction in new[] { line, line.Reversed() }
           select direction,
    ])).Value;
}
