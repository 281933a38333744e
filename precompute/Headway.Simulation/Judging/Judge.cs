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
        if (!entry.Stance.Clears)
        {
            return new Finding(entry);
        }

        (Pass[] lane, int first, int last) = Logs[entry.Bridge.Index].Find(entry.Trucks);
        Pass[] followers = lane[(first + 1)..(last + 1)];
        bool kept = Keeps(LeastGapM(followers), entry.Stance);

        // A truck that has cut in spoils the headway, but the gap that it keeps is not the platoon's to open.
        double ownGapM = LeastGapM(followers.Where(pass => entry.Trucks.Contains(pass.Truck)));
        (int from, int to) = WithCompany(entry, lane, first, last);
        (double? used, bool isOver) = Weigh(entry, lane[from..(to + 1)]);
        bool isShort = !kept && timeliness.IsShort(entry, lane[from..(to + 1)], ownGapM);
        if (isOver)
        {
            from = AddsNothing(entry, lane[from..first], lane[from..(last + 1)]) ? first : from;
            to = AddsNothing(entry, lane[(last + 1)..(to + 1)], lane[first..(to + 1)]) ? last : to;
            (used, isOver) = Weigh(entry, lane[from..(to + 1)]);
        }

        var finding = new Finding(entry)
        {
            Row = Load.Of(lane[from..(to + 1)]),
            Used = used,
            KeptAdvice = kept,
            IsLate = Timeliness.IsLate(entry),
            IsShort = isShort,
        };
        return kept && isOver ? blame.Assign(finding, to > last ? lane[to].EntryS : entry.TimeS) : finding;
    }

    // Each unit clears the trucks under the source that it names, so they are over only if they are over for all.
    private (double? Used, bool IsOver) Weigh(Entry entry, Pass[] passes)
    {
        StockBridge bridge = entry.Bridge.Stock;
        Load[] row = Load.Of(passes);
        IEnumerable<WeightSource> sources = entry
            .Stance.Live.OfType<Advice>()
            .Select(advice => advice.Source)
            .Distinct();
        return sources.Min(source => Allowances.Used(bridge, row, source)) is double used
            ? (used, used > Allowances.MostUsed)
            : (null, sources.All(source => Allowances.IsOver(bridge, row, source)));
    }

    // Neighbours that are over by themselves answer for that in their own crossing, unless the platoon makes it worse.
    private bool AddsNothing(Entry entry, Pass[] neighbours, Pass[] withPlatoon)
    {
        (double? used, bool isOver) = Weigh(entry, neighbours);
        return isOver && (used == null || Weigh(entry, withPlatoon).Used <= used * Allowances.MostUsed);
    }

    private static double LeastGapM(IEnumerable<Pass> passes) =>
        passes.Select(pass => pass.GapM).DefaultIfEmpty(double.PositiveInfinity).Min();

    private static bool Keeps(double gapM, Stance stance) => gapM >= stance.HeadwayM - Timeliness.GapSlackM;

    // The row ends at a truck that broke the headway, since the advice made no promise for that one.
    // A truck behind is held to the advice that was in force when it came onto the bridge.
    private static (int From, int To) WithCompany(Entry entry, Pass[] lane, int first, int last)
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

        return (from, to);
    }
}
