using Headway.Calibration;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Simulation.Bridges;
using Headway.Simulation.Equipment;
using Headway.Structures;

namespace Headway.Simulation.Judging;

/// <summary>Weighs a row of trucks against a bridge: by the exact analysis if it has one, or else by its tables. It serves one thread.</summary>
internal sealed class Allowances(Traffic traffic)
{
    /// <summary>A scale reads spacings to 0.1 m, which can move an effect by about this much. No more is forgiven.</summary>
    public const double MostUsed = 1.005;

    /// <summary>A compressed table may ask this much more of some trucks than it does of them and others together.</summary>
    public const double TableSlackM = 0.2;

    private readonly TableLookup lookup = new();
    private readonly Answer answer = new();

    public bool IsOver(StockBridge bridge, Load[] row, WeightSource source) =>
        bridge.HasExact
            ? Used(bridge, row, source) > MostUsed
            : Load.Split(row, bridge.ReachM).Any(run => IsOverByTable(bridge, run, source));

    /// <summary>The largest part of an allowance that the row uses; null if the bridge has only tables.</summary>
    public double? Used(StockBridge bridge, Load[] row, WeightSource source) =>
        bridge.HasExact
            ? Load.Split(row, bridge.ReachM)
                .SelectMany(run => WithoutOrdinaryTraffic(bridge.Truth.Rule, run))
                .Select(run => bridge.UsedBy(Join(run), traffic, source))
                .DefaultIfEmpty()
                .Max()
            : null;

    /// <summary>What the table asks of these trucks; infinite if it does not clear them.</summary>
    public double TableHeadwayM(StockBridge bridge, Truck[] trucks, WeightSource source)
    {
        lookup.Find(bridge.Truth, traffic, source, trucks, answer);
        return answer.HeadwayDm == Answer.NoHeadway ? double.PositiveInfinity : answer.HeadwayDm / 10.0;
    }

    // Where the owner has an ordinary gap, legal trucks that keep it are ordinary traffic, and need no allowance.
    private static IEnumerable<Load[]> WithoutOrdinaryTraffic(LegalRule rule, Load[] run) =>
        rule.GapDm != Answer.NoHeadway && run.All(load => rule.Limits.Admit(load.Axles.WeighedBy(UnitSetup.ScaleKind)))
            ? Load.Split(run, rule.GapDm / 10.0).Where(part => part.Length > 1)
            : [run];

    private static AxleTrain Join(Load[] run) =>
        AxleTrain.Join(
            Array.ConvertAll(run, load => load.Axles.ToTrain()),
            Array.ConvertAll(run[1..], load => load.GapM / Units.MetresPerFoot)
        );

    // A table's classes have edges, so a truck whose spacing is read 5 cm longer may get a milder answer, and rightly.
    private static Truck AsRead(Load load) =>
        load.Truck.AtScale is { } pass && load.Axles == load.Truck.Truth
            ? pass.Read.WeighedBy(UnitSetup.ScaleKind)
            : load.Axles;

    // A table gives one headway for all gaps, so it faults only some neighbours whose every gap is under their headway.
    private bool IsOverByTable(StockBridge bridge, Load[] run, WeightSource source)
    {
        for (int first = 0; first < run.Length; first++)
        {
            double widestM = 0;
            for (int last = first; last < run.Length; last++)
            {
                widestM = last == first ? 0 : Math.Max(widestM, run[last].GapM);
                double keptM = last == first ? double.MaxValue : widestM + TableSlackM;
                Load[] part = run[first..(last + 1)];
                if (
                    TableHeadwayM(bridge, Array.ConvertAll(part, load => load.Axles), source) > keptM
                    && TableHeadwayM(bridge, Array.ConvertAll(part, AsRead), source) > keptM
                )
                {
                    return true;
                }
            }
        }

        return false;
    }
}
