using Headway.Simulation.Equipment;
using Headway.Simulation.Messages;

namespace Headway.Simulation.Judging;

/// <summary>Decides whether a unit whose advice was in force had been told enough to prevent an overload.</summary>
internal sealed class Blame(Episode episode, Allowances allowances)
{
    /// <param name="finding">Of trucks that kept their advice and were over.</param>
    /// <param name="formedS">When it was too late to keep these trucks from sharing the bridge.</param>
    public Finding Assign(Finding finding, double formedS)
    {
        Entry entry = finding.Entry;
        var approach = new Approach(entry.Bridge, entry.TimeS, episode.Stage.Layout.ScaleAtM);
        Finding excused = finding with { Excuse = Cause.OnboardOnly };
        foreach (Station station in episode.Stations)
        {
            if (entry.Stance.Live[station.Index] is not Advice advice)
            {
                continue;
            }

            var knowledge = new Knowledge(station.Evidence, entry.Party, entry.Trucks, finding.Row, approach);
            Finding known = finding with { KnownRow = knowledge.Of(finding.Row) };
            if (!IsOver(entry, known.KnownRow, advice))
            {
                excused = known with { Excuse = WhyNot(knowledge, finding, advice) };
            }
            else if (WasLost(station, known, entry.TimeS) || WasLost(station, known, formedS))
            {
                excused = known with { Excuse = Cause.AdviceLost };
            }
            else
            {
                return known with { Culprit = station.Setup.Id };
            }
        }

        // An onboard unit knows only what its own trucks declare.
        Load[] declared =
        [
            .. Load.Only(finding.Row, entry.Trucks.Contains).Select(load => load with { Axles = load.Truck.Declared }),
        ];
        return entry.Stance.Live[Receiver.Onboard] is Advice own && IsOver(entry, declared, own)
            ? finding with
            {
                KnownRow = declared,
                Culprit = "its onboard unit",
            }
            : excused;
    }

    private bool IsOver(Entry entry, Load[] row, Advice advice) =>
        allowances.IsOver(entry.Bridge.Stock, row, advice.Source);

    // Whether the unit's latest word would have done, and no copy of it had arrived.
    private bool WasLost(Station station, Finding known, double byS) =>
        station.Evidence.LatestIssue(known.Entry.Party, known.Entry.Bridge.Index, byS) is Issue issue
        && issue.ArrivedS > byS
        && (
            !issue.Advice.Clears
            || !IsOver(known.Entry, Load.Spread(known.KnownRow, issue.Advice.HeadwayM), issue.Advice)
        );

    private Cause WhyNot(Knowledge knowledge, Finding finding, Advice advice)
    {
        if (knowledge.WasDown)
        {
            return Cause.UnitDown;
        }

        return IsOver(finding.Entry, knowledge.WithTrueWeights(finding.Row), advice)
            ? Cause.LiarUnweighed
            : finding.Row.Select(load => knowledge.WhyUnknown(load.Truck)).First(cause => cause != null)!.Value;
    }
}
