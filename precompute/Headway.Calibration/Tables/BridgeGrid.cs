using System.Collections.Concurrent;
using Headway.Calibration.Analysis;
using Headway.Calibration.OwnerRecords;

namespace Headway.Calibration.Tables;

/// <summary>What every class's table of one bridge shares: its allowances, and its influence lines on each grid.</summary>
internal sealed class BridgeGrid
{
    private readonly ConcurrentDictionary<int, Lazy<LineBatch[]>> batches = new();
    private readonly Func<int, IEnumerable<LineBatch>> makeBatches;

    public BridgeGrid(CalibratedBridge bridge)
    {
        IReadOnlyList<Allowance>[] byCase = [.. Sample.Cases.Select(c => bridge.AllowancesFor(c.Traffic, c.Source))];
        Allowance[][] allowances =
        [
            .. Enumerable.Range(0, byCase[0].Count).Select(effect => byCase.Select(each => each[effect]).ToArray()),
        ];
        makeBatches = cellMm => OwnBatches(allowances, cellMm);
        LengthDm = Units.CeilingDm(bridge.Beam.LengthFt);
        IsSimple = bridge.Beam.SpansFt.Count == 1;
        DistinctCases = [.. Enumerable.Range(0, Sample.Cases.Length)];
    }

    /// <summary>Its tables run to the end of its longest line, so that they serve any structure that has the same lines.</summary>
    /// <param name="girder">It has allowances.</param>
    public BridgeGrid(RecordGirder girder, SharedLines shared)
    {
        var allowances = girder.Lines.ToDictionary(line => line, line => ByCase([.. girder.Credit!.ChecksOn(line)]));
        LoadEffect[] effects = Array.ConvertAll(girder.Lines, line => line.Effect);
        HasSharedLines = girder.Record.Spans == null;
        makeBatches = HasSharedLines
            ? cellMm => SharedBatches(allowances, shared, cellMm)
            : cellMm => OwnBatches(allowances.Values, cellMm);
        LengthDm = Units.CeilingDm(effects.Max(effect => effect.SpansFt.Sum()));
        IsSimple = effects.All(effect => effect.IsSinglePeaked);

        // No weight source earns anything from a record.
        DistinctCases = [.. Enumerable.Range(0, Sample.Cases.Length).DistinctBy(c => Sample.Cases[c].Traffic)];
    }

    public int LengthDm { get; }

    /// <summary>On a simple span every effect is convex in the headway (docs/method.md, "Compression").</summary>
    public bool IsSimple { get; }

    /// <summary>The indexes of the <see cref="Sample.Cases"/> whose allowances may differ from the case before.</summary>
    public int[] DistinctCases { get; }

    /// <summary>Whether other bridges have the same lines, so that it pays to sample them all at the same headways.</summary>
    public bool HasSharedLines { get; }

    /// <summary>Every load effect's line, for each direction of travel.</summary>
    public LineBatch[] Batches(int cellMm) => batches.GetOrAdd(cellMm, _ => new(() => [.. makeBatches(cellMm)])).Value;

    // Neighbours share a batch, since they tend to govern together. The allowances are by load effect, then by case.
    private static IEnumerable<LineBatch> OwnBatches(IEnumerable<Allowance[]> allowances, int cellMm) =>
        from chunk in allowances.OrderBy(byCase => byCase[0].Check.Effect.Kind).Chunk(LineBatch.Size)
        let lines = GridLines.BothWays(chunk.Select(byCase => byCase[0].Check.Effect), cellMm, isShared: false)
        from batch in LineBatch.Of(lines, chunk)
        select batch;

    // A line of a batch that is not this bridge's has no limit.
    private static IEnumerable<LineBatch> SharedBatches(
        Dictionary<RecordLine, Allowance[]> allowances,
        SharedLines shared,
        int cellMm
    )
    {
        Allowance[] unlimited = Array.ConvertAll(allowances.Values.First(), each =>
            each with
            {
                Value = double.PositiveInfinity,
            }
        );
        return allowances
            .Keys.Select(line => line.Batch!)
            .Distinct()
            .SelectMany(batch =>
                LineBatch.Of(
                    shared.Of(batch, cellMm),
                    [.. batch.Select(line => allowances.GetValueOrDefault(line, unlimited))]
                )
            );
    }

    private static Allowance[] ByCase(Check[] checks) =>
        Array.ConvertAll(Sample.Cases, each => Allowance.Least(checks, check => check.Screened!(each.Traffic)));
}
