using Headway.Cli.Commands;
using Headway.Cli.Pages;
using Headway.Core.Advice;
using Headway.Hosting;
using Headway.Simulation;
using Headway.Simulation.Judging;
using Headway.Simulation.Messages;
using Headway.Simulation.Results;

namespace Headway.Cli.Simulate;

/// <summary>A simulation's results as one printable page.</summary>
internal static class SimulationReport
{
    private const int MostBridges = 40;
    private const int MostReasons = 12;
    private const int MostInputsNamed = 6;

    public static Html Of(Scenario scenario, Summary summary, SimulateOptions options)
    {
        Counts all = summary.All;
        string more = options.Inputs.Length > MostInputsNamed ? " and others" : "";
        var page = new Page(
            "Simulated crossings",
            $"On {string.Join(", ", options.Inputs.Take(MostInputsNamed))}{more}, by headway {Product.Version}",
            $"Seed {scenario.Seed}"
        );
        page.Notice(
                $"Of {all.Crossings:N0} crossings, {all[Kind.Unsafe]:N0} were unsafe, {all[Kind.Late]:N0} were advised too late to obey, "
                    + $"and {all[Kind.Unknown]:N0} were unknown. The roads and the traffic are invented, with far more heavy trucks "
                    + "and close company than a real road has. The shares are no forecast."
            )
            .Facts(
                ("Run", $"Seed {scenario.Seed}; {scenario.Hours} hours in {summary.Episodes:N0} episodes"),
                ("Faults", FaultNames.Of(scenario.Faults).Replace(",", ", ")),
                ("Bridges", $"{summary.ByBridge.Count:N0} of {scenario.Stock.Bridges.Count:N0} were crossed"),
                ("Traffic case", Words.Of(scenario.Traffic)),
                ("Allowances", Allowances(scenario)),
                ("Driven as a platoon", PlatoonShare(summary))
            );
        AddAdvice(page, summary);
        AddSafety(page, summary);
        AddBridges(page, summary);
        AddStories(page, summary, options);
        return page.Paragraph(Words.Notice).ToHtml();
    }

    private static string Allowances(Scenario scenario) =>
        SummaryRow.JudgeOf(scenario.Stock) switch
        {
            "exact" => "The exact analysis of the true trucks, at their true gaps",
            "table" => "The bundle's tables, looked up for the true trucks",
            _ => "The exact analysis where a bridge has one; otherwise its tables, looked up for the true trucks",
        };

    private static string PlatoonShare(Summary summary) =>
        summary.PlatoonShare is double share
            ? $"{share:0.0%} of the distance, for trucks that wanted to follow within 50 ft"
            : "No platoon was on the road";

    private static void AddAdvice(Page page, Summary summary)
    {
        Counts all = summary.All;
        page.Section("Advice")
            .Add(
                Shares(
                    "In force when the first axle came onto the bridge",
                    all.Crossings,
                    [
                        ("proceed", all[Told.Proceed]),
                        ("separate", all[Told.Separate]),
                        ("unknown, or no live advisory", all[Kind.Unknown]),
                        ("stop", all[Told.Stop]),
                    ]
                )
            )
            .Add(
                Shares(
                    "Timing",
                    all.Crossings,
                    [
                        ("Late: too little time was left to open the gaps", all[Kind.Late]),
                        ("Arrived with a gap under the headway, for any reason", all.UnderHeadway),
                        (
                            "Short: did so although it was heard in time, and its need could be foreseen",
                            all[Kind.Short]
                        ),
                    ]
                )
            );
        if (summary.Reasons.Count > 0)
        {
            page.Add(Shares("Commonest reasons for unknown", all.Crossings, Commonest(summary.Reasons)));
        }

        if (summary.Alarms.Count > 0)
        {
            page.Paragraph(
                $"Alarms raised: {string.Join(", ", Commonest(summary.Alarms).Select(each => $"{each.Count:N0} {each.Name}"))}."
            );
        }
    }

    private static void AddSafety(Page page, Summary summary)
    {
        Counts all = summary.All;
        page.Section("Load effects")
            .Add(
                Shares(
                    "Kept their advice, and were over an allowance",
                    all.Crossings,
                    [
                        ("Unsafe: a unit had been told enough to know better, or to doubt", all[Kind.Unsafe]),
                        .. Enum.GetValues<Cause>()
                            .Select(cause =>
                                ($"Unknowable: {CauseWords.Of(cause).Meaning}", summary.Causes.GetValueOrDefault(cause))
                            ),
                    ]
                )
            )
            .Paragraph(
                $"Apart from these, trucks with no radio overloaded a bridge {summary.GroupsOver:N0} times after the scale had shown "
                    + $"that they were coming. No unit warned of {all[Kind.Unwarned]:N0} of those."
            );
        if (all.WorstUsed is double worst)
        {
            static IEnumerable<(double, double)> Bars(long[] counts) =>
                counts.Select((count, bar) => ((bar + 0.5) * Summary.UsedStep, (double)count));
            page.Figure(
                new Chart("Load effects", new("Load effect over allowance", 0), new("Crossings", 0))
                    .Add(Series.Bars("Kept the headway", Bars(summary.UsedKept)))
                    .Add(Series.Bars("Did not keep it", Bars(summary.UsedNotKept))),
                $"The largest load effect of each cleared crossing. The last bar holds all beyond it. The worst that kept its headway was {worst:F3}."
            );
        }
    }

    private static void AddBridges(Page page, Summary summary)
    {
        var table = new Table(
            "Bridge",
            "Crossings",
            "Proceed",
            "Separate",
            "Unknown",
            "Stop",
            "Late",
            "Unsafe",
            "Worst load"
        )
        {
            Id = "bridges",
            IsDense = true,
            Caption = summary.ByBridge.Count > MostBridges ? $"The {MostBridges} with the most trouble" : null,
        };
        var worstFirst = summary
            .ByBridge.OrderByDescending(each => each.Value[Kind.Unsafe])
            .ThenByDescending(each => each.Value[Kind.Late] + each.Value[Kind.Unknown] + each.Value[Told.Stop])
            .ThenBy(each => each.Key.Table.Id, StringComparer.Ordinal);
        foreach ((var bridge, Counts counts) in worstFirst.Take(MostBridges))
        {
            table.Add(
                bridge.Table.Name == bridge.Table.Id ? bridge.Table.Id : $"{bridge.Table.Id}: {bridge.Table.Name}",
                counts.Crossings,
                counts[Told.Proceed],
                counts[Told.Separate],
                counts[Kind.Unknown],
                counts[Told.Stop],
                counts[Kind.Late],
                counts[Kind.Unsafe],
                Cells.Fixed(counts.WorstUsed, 3)
            );
        }

        page.Section("Bridges").Add(table);
    }

    private static void AddStories(Page page, Summary summary, SimulateOptions options)
    {
        page.Section("Stories")
            .Paragraph("This command tells one crossing from start to end. Give it any of the numbers below.")
            .Listing(options.Replay("NUMBER"))
            .Facts(
                from kind in Enum.GetValues<Kind>()
                let named = summary.Examples[kind]
                select (
                    $"First {SimulateOptions.NameOf(kind)}",
                    (Html)(named.Count > 0 ? string.Join(", ", named) : "None")
                )
            );
    }

    private static IEnumerable<(string Name, long Count)> Commonest(Dictionary<string, long> counts) =>
        counts
            .OrderByDescending(each => each.Value)
            .ThenBy(each => each.Key, StringComparer.Ordinal)
            .Take(MostReasons)
            .Select(each => (each.Key, each.Value));

    private static Table Shares(string heading, long crossings, IEnumerable<(string Name, long Count)> rows)
    {
        var table = new Table(heading, "Crossings", "Share, %") { WidthsPercent = [72, 14, 14] };
        foreach ((string name, long count) in rows)
        {
            table.Add(name, count, Cells.Fixed(100.0 * count / crossings, 2));
        }

        return table;
    }
}
