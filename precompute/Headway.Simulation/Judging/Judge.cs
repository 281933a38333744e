using Headway.Core.Vehicles;
using Headway.Simulation.Bridges;
using Headway.Simulation.Equipment;
using Headway.Simulation.Messages;

namespace Headway.Simulation.Judging;

/// <summary>Judges the crossings of an episode that has run, from where the trucks really were and what they really weigh.</summary>
internal sealed class Judge
{
    private readonly Episode episode;
    private readonly Timeliness timeliness;
    private readonly Blame blame;

    public Judge(Episode episode)
    {
        this.episode = episode;
        Allowances = new Allowances(episode.Stage.Traffic);
        timeliness = new Timeliness(Allowances);
        blame = new Blame(episode, Allowances);
        Logs = Array.ConvertAll(episode.Stage.Layout.Bridges, each => new BridgeLog(each, episode.Highway.Everyone));
    }

    public Allowances Allowances { get; }

    /// <summary>By the bridge's place along the road.</summary>
    public BridgeLog[] Logs { get; }

    public IEnumerable<Finding> Findings() => episode.Entries.Select(Of);

    public Finding Of(Entry entry)
    {
        Stance stance = entry.Stance;
        if (!stance.Clears)
        {
            return new Finding(entry);
        }

        (Pass[] lane, int first, int last) = Logs[entry.Bridge.Index].Find(entry.Trucks);
        double leastGapM = lane[(first + 1)..(last + 1)]
            .Select(pass => pass.GapM)
            .DefaultIfEmpty(double.MaxValue)
            .Min();
        bool kept = Keeps(leastGapM, stance);
        Pass[] passes = WithCompany(entry, lane, first, last);
        Load[] row = Load.Of(passes);

        // Each unit clears the trucks under the source that it names, so they are over only if they are over for all.
        StockBridge bridge = entry.Bridge.Stock;
        WeightSource[] sources = [.. stance.Live.OfType<Advice>().Select(advice => advice.Source).Distinct()];
        var finding = new Finding(entry)
        {
            Row = row,
            Used = sources.Min(source => Allowances.Used(bridge, row, source)),
            KeptAdvice = kept,
            IsLate = Timeliness.IsLate(entry),
            IsShort = !kept && timeliness.IsShort(entry, passes, leastGapM),
        };
        bool isOver = finding.Used is double used
            ? used > Allowances.MostUsed
            : sources.All(source => Allowances.IsOver(bridge, row, source));
        return kept && isOver ? blame.Assign(finding, Math.Max(entry.TimeS, LastJoinedS(passes, lane[last]))) : finding;
    }

    private static bool Keeps(double gapM, Stance stance) => gapM >= stance.HeadwayM - Timeliness.GapSlackM;

    private static double LastJoinedS(Pass[] passes, Pass lastOwn) => passes[^1] == lastOwn ? 0 : passes[^1].EntryS;

    // The row ends at a truck that broke the headway, since the advice made no promise for that one.
    // A truck behind is held to the advice that was in force when it came onto the bridge.
    private static Pass[] WithCompany(Entry entry, Pass[] lane, int first, int last)
    {
        bool Shares(Pass behind, Stance stance) =>
            behind.GapM < entry.Bridge.Stock.ReachM && Keeps(behind.GapM, stance);
        int from = first;
        while (from > 0 && lane[from - 1].ExitS > lane[first].EntryS && Shares(lane[from], entry.Stance))
        {
            from--;
        }

        int to = last;
        while (
            to + 1 < lane.Length
            && lane[to + 1].EntryS < lane[last].ExitS
            && Shares(lane[to + 1], entry.Stance)
            && lane[(from + 1)..(to + 2)].All(pass => Keeps(pass.GapM, entry.Receiver.At(lane[to + 1].EntryS)))
        )
        {
            to++;
        }

        return lane[from..(to + 1)];
    }
}
