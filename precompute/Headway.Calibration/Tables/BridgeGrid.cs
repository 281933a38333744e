using System.Collections.Concurrent;
using Headway.Calibration.Analysis;

namespace Headway.Calibration.Tables;

/// <summary>What every class's table of one bridge shares: its allowances, and its influence lines on each grid.</summary>
internal sealed class BridgeGrid
{
    private readonly ConcurrentDictionary<int, Lazy<LineBatch[]>> batches = new();

    // By load effect, then by case.
    private readonly Allowance[][] allowances;

    public BridgeGrid(CalibratedBridge bridge)
    {
        IReadOnlyList<Allowance>[] byCase = [.. Sample.Cases.Select(c => bridge.AllowancesFor(c.Traffic, c.Source))];
        allowances =
        [
            .. Enumerable.Range(0, byCase[0].Count).Select(effect => byCase.Select(each => each[effect]).ToArray()),
        ];
        LengthDm = Units.CeilingDm(bridge.Beam.LengthFt);
        IsSimple = bridge.Beam.SpansFt.Count == 1;
    }

    public int LengthDm { get; }

    /// <summary>On a simple span every effect is convex in the headway (docs/method.md, "Compression").</summary>
    public bool IsSimple { get; }

    /// <summary>Every load effect's line, for each direction of travel. Neighbours share a batch, since they tend to govern together.</summary>
    public LineBatch[] Batches(int cellMm) =>
        batches
            .GetOrAdd(cellMm, _ =>
                new(() =>
                    [
                        .. from chunk in allowances.OrderBy(byCase => byCase[0].Check.Effect.Kind).Chunk(LineBatch.Size)
                        let lines = Array.ConvertAll(chunk, byCase =>
                            GridLine.Of(byCase[0].Check.Effect.Line, byCase[0].Check.Effect.XFt, cellMm)
                        )
                        let batch = LineBatch.Of(lines, chunk)
                        from direction in new[] { batch, batch.Reversed() }
                        select direction,
                    ]
                )
            )
            .Value;
}
