using Headway.Cli.Commands;
using Headway.Hosting.Output;
using Headway.Simulation;
using Headway.Simulation.Bridges;
using Headway.Simulation.Judging;
using Headway.Simulation.Messages;
using Headway.Simulation.Results;

namespace Headway.Cli.Simulate;

/// <summary>Prints a run's one row. Nothing in it depends on the machine, the threads or the day.</summary>
internal static class SummaryRow
{
    public static void Write(TextWriter output, OutputFormat format, Scenario scenario, Summary summary)
    {
        Counts all = summary.All;
        (string Name, object? Cell)[] shown =
        [
            ("crossings", all.Crossings),
            ("unsafe", all[Kind.Unsafe]),
            ("late", all[Kind.Late]),
            ("unknown", all[Kind.Unknown]),
            ("short", all[Kind.Short]),
            ("unknowable", all[Kind.Unknowable]),
            ("proceed", all[Told.Proceed]),
            ("separate", all[Told.Separate]),
            ("stop", all[Told.Stop]),
            ("platoon_share", Cells.Fixed(summary.PlatoonShare, 3)),
            ("worst_load", Cells.Fixed(all.WorstUsed, 3)),
            ("unwarned", all[Kind.Unwarned]),
            ("judge", JudgeOf(scenario.Stock)),
        ];
        (string Name, object? Cell)[] details =
        [
            ("unadvised", all[Told.Nothing]),
            ("under_headway", all.UnderHeadway),
            ("groups_over", summary.GroupsOver),
            .. Enum.GetValues<Cause>()
                .Select(cause => (CauseWords.Of(cause).Name, (object?)summary.Causes.GetValueOrDefault(cause))),
            ("seed", scenario.Seed),
            ("hours", (decimal)scenario.Hours),
            ("faults", FaultNames.Of(scenario.Faults)),
            ("episodes", summary.Episodes),
            ("bridges", summary.ByBridge.Count),
        ];
        (string Name, object? Cell)[] columns = format == OutputFormat.Text ? shown : [.. shown, .. details];
        var rows = new RowWriter(output, format, Array.ConvertAll(columns, column => column.Name));
        rows.Add(Array.ConvertAll(columns, column => column.Cell));
        rows.Flush();
    }

    /// <summary>What the judge takes its allowances from.</summary>
    public static string JudgeOf(Stock stock) =>
        stock.Bridges.Count(bridge => bridge.HasExact) switch
        {
            0 => "table",
            int exact when exact == stock.Bridges.Count => "exact",
            _ => "mixed",
        };
}
