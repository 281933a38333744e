using System.Text.RegularExpressions;
using Headway.Simulation.Bridges;
using Headway.Simulation.Equipment;
using Headway.Simulation.Judging;

namespace Headway.Simulation.Results;

/// <summary>The results of one episode, or of many added in order.</summary>
internal sealed partial class Summary
{
    /// <summary>The width of a bar of <see cref="UsedKept"/>, as a part of an allowance. The last bar has no top.</summary>
    public const double UsedStep = 0.05;

    /// <summary>How many crossings of each kind are named.</summary>
    public const int MostExamples = 20;

    private const int UsedBars = 31;

    public int Episodes { get; private set; }

    /// <summary>The virtual time that has passed, with that in which each road emptied.</summary>
    public double SimulatedS { get; private set; }

    public Counts All { get; } = new();

    public Dictionary<StockBridge, Counts> ByBridge { get; } = [];

    public Dictionary<Cause, long> Causes { get; } = [];

    /// <summary>The reasons that were given for unknown, with their numbers left out.</summary>
    public Dictionary<string, long> Reasons { get; } = [];

    public Dictionary<string, long> Alarms { get; } = [];

    /// <summary>Cleared crossings that kept their headway, by the part of an allowance that they used.</summary>
    public long[] UsedKept { get; } = new long[UsedBars];

    /// <summary>The same for those that did not keep it.</summary>
    public long[] UsedNotKept { get; } = new long[UsedBars];

    /// <summary>Overloads by trucks with no radio that the scale had shown to be coming.</summary>
    public long GroupsOver { get; private set; }

    /// <summary>The first few crossings of each kind.</summary>
    public Dictionary<Kind, List<CrossingId>> Examples { get; } =
        Enum.GetValues<Kind>().ToDictionary(kind => kind, _ => new List<CrossingId>());

    /// <summary>Of the distance that followers drove while they wanted to run close, the part in which they did.</summary>
    public double? PlatoonShare => DrivenM > 0 ? DrivenAsPlatoonM / DrivenM : null;

    private double DrivenM { get; set; }

    private double DrivenAsPlatoonM { get; set; }

    public static Summary Of(Episode episode)
    {
        var summary = new Summary
        {
            Episodes = 1,
            SimulatedS = episode.Stage.NowS,
            DrivenM = episode.DrivenM,
            DrivenAsPlatoonM = episode.DrivenAsPlatoonM,
        };
        var judge = new Judge(episode);
        foreach (Finding finding in judge.Findings())
        {
            summary.Add(finding, new CrossingId(episode.Number, finding.Entry.Number));
        }

        foreach (GroupFinding group in new GroupJudge(episode, judge).Findings())
        {
            summary.GroupsOver++;
            if (!group.WasWarned)
            {
                summary.All.AddUnwarned();
                summary.Name(Kind.Unwarned, new(episode.Number, episode.Entries.Count + (int)summary.GroupsOver));
            }
        }

        foreach (Station station in episode.Stations)
        {
            Sums.Add(summary.Alarms, station.Alarms);
        }

        return summary;
    }

    public void Add(Summary later)
    {
        Episodes += later.Episodes;
        SimulatedS += later.SimulatedS;
        GroupsOver += later.GroupsOver;
        DrivenM += later.DrivenM;
        DrivenAsPlatoonM += later.DrivenAsPlatoonM;
        All.Add(later.All);
        Sums.Add(Causes, later.Causes);
        Sums.Add(Reasons, later.Reasons);
        Sums.Add(Alarms, later.Alarms);
        Sums.Add(UsedKept, later.UsedKept);
        Sums.Add(UsedNotKept, later.UsedNotKept);
        foreach ((StockBridge bridge, Counts counts) in later.ByBridge)
        {
            CountsOf(bridge).Add(counts);
        }

        foreach ((Kind kind, List<CrossingId> crossings) in later.Examples)
        {
            crossings.ForEach(crossing => Name(kind, crossing));
        }
    }

    [GeneratedRegex(@"\d([\d.:TZ-]*\d)?Z?")]
    private static partial Regex Numbers();

    private void Add(Finding finding, CrossingId id)
    {
        All.Add(finding);
        CountsOf(finding.Entry.Bridge.Stock).Add(finding);
        foreach (Kind kind in Examples.Keys.Where(kind => Counts.Is(finding, kind)))
        {
            Name(kind, id);
        }

        if (finding.Excuse is Cause cause)
        {
            Sums.Add(Causes, cause);
        }

        if (Counts.Is(finding, Kind.Unknown))
        {
            Sums.Add(Reasons, Numbers().Replace(finding.Entry.Stance.InForce?.Reason ?? "no live advisory", "N"));
        }

        if (finding.Used is double used)
        {
            (finding.KeptAdvice ? UsedKept : UsedNotKept)[(int)Math.Min(used / UsedStep, UsedBars - 1)]++;
        }
    }

    private void Name(Kind kind, CrossingId crossing)
    {
        if (Examples[kind].Count < MostExamples)
        {
            Examples[kind].Add(crossing);
        }
    }

    private Counts CountsOf(StockBridge bridge) =>
        ByBridge.TryGetValue(bridge, out Counts? counts) ? counts : ByBridge[bridge] = new Counts();
}
