using Headway.Simulation.Equipment;
using Headway.Simulation.Judging;
using Headway.Simulation.Messages;
using Headway.Simulation.World;

namespace Headway.Simulation.Results;

/// <summary>Replays one episode, and tells one of its crossings: the road, the trucks, what happened, and the judgement.</summary>
internal sealed class Story
{
    private readonly Episode episode;
    private readonly Judge judge;
    private readonly GroupFinding[] groups;

    public Story(Scenario scenario, int episodeNumber)
    {
        episode = Simulator.Play(scenario, episodeNumber, keepsDiary: true);
        judge = new Judge(episode);
        groups = [.. new GroupJudge(episode, judge).Findings()];
    }

    /// <summary>The highest number that <see cref="Tell(int)"/> takes.</summary>
    public int Crossings => episode.Entries.Count + groups.Length;

    private Layout Layout => episode.Stage.Layout;

    public IEnumerable<string> Tell(int number) =>
        number <= episode.Entries.Count
            ? Tell(judge.Of(episode.Entries[number - 1]))
            : Tell(groups[number - episode.Entries.Count - 1], number);

    private static IEnumerable<string> Part(string heading, IEnumerable<string> lines) =>
        ["", heading, .. lines.Select(line => "  " + line)];

    private static IEnumerable<string> Describe(Load[] row, double timeS) =>
        row.Select((load, place) => Describe(load, place, timeS));

    private static string Describe(Load load, int place, double timeS)
    {
        Vehicle truck = load.Truck;
        string radio = truck.PartyAt(timeS).Id is string id ? $"of {id}" : "no radio";
        string lie = load.Axles == truck.Declared ? "" : $" (declares {truck.Declared.GrossGrams / 1000} kg)";
        string gap = double.IsFinite(load.GapM) ? $", {load.GapM:F1} m behind" : ", never on it with the one before";
        return $"{truck.Name}, {radio}: {load.Axles.GrossGrams / 1000} kg{lie} on {load.Axles.AxleCount} axles "
            + $"over {truck.LengthM:F1} m{(place == 0 ? "" : gap)}";
    }

    private IEnumerable<string> Tell(Finding finding)
    {
        Entry entry = finding.Entry;
        (Pass[] lane, int first, int last) = judge.Logs[entry.Bridge.Index].Find(entry.Trucks);
        Load[] row = finding.Row.Length > 0 ? finding.Row : Load.Of(lane[first..(last + 1)]);
        return
        [
            $"Crossing {new CrossingId(episode.Number, entry.Number)}: {entry.Party.Id} comes onto {entry.Bridge.Id} "
                + $"at {entry.TimeS:F1} s, in lane {lane[first].Lane + 1} of the way {entry.Trucks[0].Way.ToString().ToLowerInvariant()}",
            .. Part("The road", Road(entry.Bridge, entry.Trucks[0].Way)),
            .. Part("The trucks on the bridge, in truth", Describe(row, entry.TimeS)),
            .. Part(
                "What happened, by the time and the road left to the bridge",
                Events(entry.Bridge, entry.Trucks[0], row, [])
            ),
            .. finding.KnownRow.Length > 0
                ? Part("What the unit could know", Describe(finding.KnownRow, entry.TimeS))
                : [],
            .. Part("The judgement", Judgement(finding)),
        ];
    }

    private IEnumerable<string> Tell(GroupFinding group, int number)
    {
        IEnumerable<Diary.Line> said = group.Said.Select(each => new Diary.Line(
            each.TimeS,
            $"a unit says of {each.Advice.Platoon}: {Gist.OfAdvisory(each.Advice.Payload)}",
            []
        ));
        double? used = judge.Allowances.Used(group.Bridge.Stock, group.Row, UnitSetup.ScaleKind);
        string verdict = group.WasWarned
            ? "A unit warned of them."
            : "UNWARNED: the scale had shown that they were coming, and no advisory asked for more than they kept.";
        return
        [
            $"Crossing {new CrossingId(episode.Number, number)}: trucks with no radio come onto {group.Bridge.Id} at {group.TimeS:F1} s",
            .. Part("The road", Road(group.Bridge, Way.Out)),
            .. Part("The trucks on the bridge, in truth", Describe(group.Row, group.TimeS)),
            .. Part(
                "What happened, by the time and the road left to the bridge",
                Events(group.Bridge, group.Row[0].Truck, group.Row, said)
            ),
            .. Part("The judgement", [Effect(used, isOver: true), verdict]),
        ];
    }

    private IEnumerable<string> Road(PlacedBridge bridge, Way way)
    {
        yield return $"{bridge.Id} is {bridge.Stock.Table.Id}: {bridge.LengthM:F1} m long, with a reach of {bridge.Stock.ReachM:F1} m. "
            + $"It starts at {bridge.StartM(way):F0} m, and carries {(Layout.IsTwoWay ? "both ways" : "one way")}.";
        yield return $"The bridges start at {string.Join(", ", Layout.Bridges.Select(each => each.StartM(way).ToString("F0")))} m. "
            + $"Each way has {Layout.Lanes} lanes.";
        double turnDeg = Math.Abs(Math.IEEERemainder(bridge.Middle.HeadingDeg - Layout.ScalePose.HeadingDeg, 360));
        string told = Layout.Setup switch
        {
            ScaleSetup.Distance => "its distance to the first bridge",
            ScaleSetup.Position => "its position",
            _ => "its position and its distance to the first bridge",
        };
        yield return Layout.Setup == ScaleSetup.None
            ? "There is no scale."
            : $"The scale is at {Layout.ScaleM(way):F0} m, and the unit is told {told}. The road turns {turnDeg:F0} degrees between it and the bridge.";
        if (episode.Jam is Jam jam)
        {
            yield return $"On the way out, traffic crawls at {jam.SpeedMps:F1} m/s from {jam.FromM:F0} to {jam.ToM:F0} m, between {jam.FromS:F0} and {jam.ToS:F0} s.";
        }

        yield return $"Faults in this episode: {FaultNames.Of(episode.Stage.Faults)}.";
    }

    private IEnumerable<string> Events(PlacedBridge bridge, Vehicle lead, Load[] row, IEnumerable<Diary.Line> more) =>
        new Timeline(bridge, lead, row.Select(load => load.Truck)).Tell(episode.Stage.Diary!.Lines.Concat(more));

    private static string Effect(double? used, bool isOver)
    {
        string byTable = isOver
            ? "The table asks more of these trucks than they kept."
            : "The table clears these trucks.";
        return used == null ? byTable : $"By the exact analysis, these trucks use {used:F3} of an allowance.";
    }

    private static IEnumerable<string> Judgement(Finding finding)
    {
        Advice? advice = finding.Entry.Stance.InForce;
        if (advice is not { Clears: true })
        {
            yield return advice == null
                ? "It held no live advisory, which counts as unknown."
                : $"It held {advice.InWords}, which clears no platoon: {advice.Reason}.";
            yield break;
        }

        yield return $"It held {advice.InWords}, and {(finding.KeptAdvice ? "kept" : "did not keep")} that headway.";
        if (finding.Used != null || finding.KeptAdvice)
        {
            yield return Effect(finding.Used, finding.IsUnsafe || finding.Excuse != null);
        }

        if (finding.IsLate)
        {
            yield return "LATE: when that advice came, too little time was left to open the gaps.";
        }

        if (finding.IsShort)
        {
            yield return "SHORT: it was heard in time, and what was declared already called for a wider gap than it reached.";
        }

        if (finding.IsUnsafe)
        {
            yield return $"UNSAFE: {finding.Culprit} had been told enough to know better, or to doubt.";
        }

        if (finding.Excuse is Cause cause)
        {
            yield return $"UNKNOWABLE: {CauseWords.Of(cause).Meaning}.";
        }
    }
}
