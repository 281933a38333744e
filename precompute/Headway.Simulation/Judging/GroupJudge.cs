using System.Text.Json.Nodes;
using Headway.Simulation.Equipment;
using Headway.Simulation.Messages;
using Headway.Simulation.World;

namespace Headway.Simulation.Judging;

/// <summary>
/// Judges what the units said of trucks with no radio. Such trucks obey nothing, so all that can be asked is whether
/// those that really overloaded a bridge were warned of.
/// </summary>
internal sealed class GroupJudge(Episode episode, Judge judge)
{
    // An advisory that clears nobody may list no weights. It counts if it comes this soon after one of the records.
    private const double DoubtWithinS = 2;

    public IEnumerable<GroupFinding> Findings() =>
        from bridge in episode.Stage.Layout.Setup == ScaleSetup.None ? [] : episode.Stage.Layout.Bridges
        from lane in judge.Logs[bridge.Index].Lanes
        from run in Load.Split(Load.Of(lane), bridge.Stock.ReachM)
        where
            run.Length > 1 && run.All(load => load.Truck.AtScale != null && double.IsInfinity(load.Truck.ReportedFromS))
        let finding = Of(bridge, run, Array.Find(lane, pass => pass.Truck == run[0].Truck)!.EntryS)
        where finding != null
        select finding;

    private static bool Concerns(Advice advice, double timeS, Vehicle truck, Evidence evidence)
    {
        double sinceS = timeS - evidence.RecordS(truck);
        int grossKg = truck.AtScale!.Read.GrossGrams / 1000;
        return sinceS >= 0
            && (
                (!advice.Clears && sinceS <= DoubtWithinS)
                || JsonNode.Parse(advice.Payload)!["gross_kg"]!.AsArray().Any(kg => (int?)kg == grossKg)
            );
    }

    private GroupFinding? Of(PlacedBridge bridge, Load[] run, double entryS)
    {
        bool IsOver(Load[] row) => row.Length > 1 && judge.Allowances.IsOver(bridge.Stock, row, UnitSetup.ScaleKind);
        if (!IsOver(run) || !episode.Stations.Any(station => IsOver(Known(station.Evidence, bridge, run, entryS))))
        {
            return null;
        }

        (double TimeS, Advice Advice)[] said =
        [
            .. from station in episode.Stations
            from each in station.Evidence.GroupAdvice
            where each.Advice.Bridge == bridge.Index && each.TimeS <= entryS
            where run.Any(load => Concerns(each.Advice, each.TimeS, load.Truck, station.Evidence))
            select each,
        ];

        // Where an outage hid a truck, a unit must take back what it has cleared. If it cleared nobody, it need say nothing.
        bool WasHidden(Vehicle truck) =>
            episode.Stations.All(each => each.Evidence.NewsOf(truck, entryS) < ScaleNews.Torn);
        if (said.Length == 0 && !IsOver(Load.Only(run, truck => !WasHidden(truck))))
        {
            return null;
        }

        double leastGapM = run.Skip(1).Min(load => load.GapM);
        return new GroupFinding(bridge, entryS, run, said, said.Any(each => each.Advice.HeadwayM > leastGapM));
    }

    // Only a unit that ran from the first record to the crossing is held to them.
    private Load[] Known(Evidence evidence, PlacedBridge bridge, Load[] run, double entryS)
    {
        var approach = new Approach(bridge, entryS, episode.Stage.Layout.ScaleAtM);
        var sight = new ScaleSight(evidence, entryS - Knowledge.AnswerS, approach);
        Vehicle[] trucks = Array.ConvertAll(run, load => load.Truck);
        double firstS = trucks.Min(evidence.RecordS);
        return evidence.Runs.Exists(span => span.FromS <= firstS && span.ToS > entryS)
            ? Load.Only(run, sight.CompanyOf(trucks.Where(sight.WasWeighed).Take(1), trucks).Contains)
            : [];
    }
}
