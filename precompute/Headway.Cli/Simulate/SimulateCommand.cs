using System.CommandLine;
using System.Diagnostics;
using Headway.Cli.Files;
using Headway.Cli.Pages;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Hosting.Output;
using Headway.Simulation;
using Headway.Simulation.Results;

namespace Headway.Cli.Simulate;

/// <summary><c>headway simulate</c>: drives trucks over an owner's bridges, under the advice of real units, and judges each crossing.</summary>
internal static class SimulateCommand
{
    private static readonly TimeSpan ProgressEvery = TimeSpan.FromSeconds(5);

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "simulate",
            "Drive simulated trucks over bridges under a unit's advice, with faults, and judge every crossing.",
            "headway simulate examples/corridor --seed 1 --hours 10 --faults all",
            SimulateOptions.All
        );
        command.SetAction((parsed, cancel) => Task.Run(() => Run(parsed, terminal, cancel), cancel));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        OutputFormat format = parsed.ReadFormat();
        var options = new SimulateOptions(parsed);
        string[] paths = [.. BridgeFile.PathsIn(options.Inputs)];
        if (options.Story != null && (options.ReportPath != null || format != OutputFormat.Text))
        {
            throw new BadInputException("--story: prints text about one crossing, so it takes no --report or --format");
        }

        if (options.ReportPath != null)
        {
            PageFile.Check(options.ReportPath, ".html", paths);
        }

        Scenario scenario = options.ScenarioOn(StockInput.Read(paths, terminal));
        if (options.Story is Setting story)
        {
            Tell(story, scenario, options, terminal, cancel);
            return;
        }

        Summary summary = RunWithProgress(scenario, options, terminal, _ => true, cancel);
        SummaryRow.Write(terminal.Out, format, scenario, summary);
        if (options.ReportPath != null)
        {
            UserFile.Replace(options.ReportPath, SimulationReport.Of(scenario, summary, options).ToBytes());
        }

        Array.ForEach([Kind.Unsafe, Kind.Short, Kind.Unwarned], kind => NameFailures(kind, summary, options, terminal));
    }

    private static Summary RunWithProgress(
        Scenario scenario,
        SimulateOptions options,
        Terminal terminal,
        Func<Summary, bool> goOn,
        CancellationToken cancel
    )
    {
        var watch = Stopwatch.StartNew();
        TimeSpan toldAt = TimeSpan.Zero;
        bool Report(Summary soFar)
        {
            if (watch.Elapsed - toldAt >= ProgressEvery || soFar.Episodes == scenario.Episodes)
            {
                toldAt = watch.Elapsed;
                terminal.Note(
                    $"[{soFar.Episodes}/{scenario.Episodes}] {soFar.All.Crossings} crossings, {soFar.All[Kind.Unsafe]} unsafe, "
                        + $"{soFar.SimulatedS / toldAt.TotalSeconds:F0} times faster than real time"
                );
            }

            return goOn(soFar);
        }

        return Simulator.Run(scenario, options.Threads, Report, cancel);
    }

    private static void NameFailures(Kind kind, Summary summary, SimulateOptions options, Terminal terminal)
    {
        if (summary.Examples[kind] is [CrossingId first, ..] named)
        {
            long more = summary.All[kind] - named.Count;
            terminal.Warn(
                $"{SimulateOptions.NameOf(kind)}: {string.Join(", ", named)}{(more > 0 ? $" and {more} more" : "")}. "
                    + $"To replay one: {options.Replay(first.ToString())}"
            );
        }
    }

    private static void Tell(
        Setting wanted,
        Scenario scenario,
        SimulateOptions options,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        CrossingId? id = CrossingId.Parse(wanted.Text);
        if (SimulateOptions.KindOf(wanted) is Kind kind)
        {
            Summary summary = RunWithProgress(scenario, options, terminal, soFar => soFar.All[kind] == 0, cancel);
            id = summary.All[kind] > 0 ? summary.Examples[kind][0] : null;
        }

        if (id is not (int episode, int number))
        {
            terminal.Out.WriteLine($"No crossing of this run is {wanted.Text.ToLowerInvariant()}.");
            return;
        }

        Story story =
            episode <= scenario.Episodes
                ? new Story(scenario, episode)
                : throw wanted.Wrong($"an episode from 1 to {scenario.Episodes}, which is all that --hours gives");
        IEnumerable<string> lines =
            number <= story.Crossings
                ? story.Tell(number)
                : throw wanted.Wrong($"one of the {story.Crossings} crossings of episode {episode}");
        foreach (string line in lines)
        {
            terminal.Out.WriteLine(Terminal.Printable(line));
        }
    }
}
