using System.CommandLine;
using Headway.Core.Advice;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Simulation;
using Headway.Simulation.Bridges;
using Headway.Simulation.Results;

namespace Headway.Cli.Simulate;

/// <summary>The options of <c>headway simulate</c>, all checked before any bridge is calibrated.</summary>
internal sealed class SimulateOptions(ParseResult parsed)
{
    private const double DefaultHours = 10;

    private static readonly Argument<string[]> InputsArgument = new("BUNDLE|BRIDGE|DIR")
    {
        Description = "Bundles, bridge files, or folders of *.toml.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string> SeedOption = Flags.Text(
        "--seed",
        "N",
        "The same seed gives the same run. Default: 1."
    );
    private static readonly Option<string> HoursOption = Flags.Text(
        "--hours",
        "H",
        $"For how long trucks arrive, in virtual time. Default: {DefaultHours}."
    );
    private static readonly Option<string> FaultsOption = Flags.Text(
        "--faults",
        "none|all|a,b",
        $"What may go wrong: {string.Join(", ", FaultNames.Each)}. Default: none."
    );
    private static readonly Option<string> StoryOption = Flags.Text(
        "--story",
        "EPISODE.N|KIND",
        $"In place of the summary, tell one crossing: by its number, or the first that is {Wording.OneOf(KindNames)}."
    );
    private static readonly Option<string> ReportOption = Flags.Text("--report", "FILE.html", "Also write a report.");
    private static readonly Option<string> ThreadsOption = Flags.Text(
        "--threads",
        "N",
        "How many episodes run at once. It changes no result. Default: one for each core."
    );

    public static Symbol[] All =>
        [
            InputsArgument,
            SeedOption,
            HoursOption,
            FaultsOption,
            Flags.Traffic,
            StoryOption,
            ReportOption,
            ThreadsOption,
            Flags.Format,
        ];

    public string[] Inputs { get; } = parsed.GetRequiredValue(InputsArgument);

    public long Seed { get; } = (long)(parsed.Given(SeedOption)?.Number(new(0, 1e15, Whole: true)) ?? 1);

    public double Hours { get; } = parsed.Given(HoursOption)?.Number(new(0.001, 1_000_000)) ?? DefaultHours;

    public Fault Faults { get; } = ReadFaults(parsed.Given(FaultsOption));

    public Traffic Traffic { get; } = Flags.ReadTraffic(parsed.Given(Flags.Traffic));

    public int Threads { get; } =
        (int)(parsed.Given(ThreadsOption)?.Number(new(1, 256, Whole: true)) ?? Environment.ProcessorCount);

    public Setting? Story { get; } = CheckStory(parsed.Given(StoryOption));

    public string? ReportPath { get; } = parsed.GetValue(ReportOption);

    private static string[] KindNames => [.. Enum.GetValues<Kind>().Select(NameOf)];

    public static string NameOf(Kind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>Null if the story is asked for by number.</summary>
    public static Kind? KindOf(Setting story) =>
        Array.IndexOf(KindNames, story.Text.ToLowerInvariant()) is >= 0 and int index ? (Kind)index : null;

    public Scenario ScenarioOn(Stock stock) => new(stock, Seed, Hours, Faults) { Traffic = Traffic };

    /// <summary>The command that tells one crossing of this run.</summary>
    public string Replay(string story) =>
        $"headway simulate {string.Join(' ', Inputs.Select(Quoted))} --seed {Seed} --hours {Hours} --faults {FaultNames.Of(Faults)}"
        + $"{(Traffic == Traffic.Adjacent ? "" : $" --traffic {Words.Of(Traffic)}")} --story {story}";

    private static string Quoted(string path) =>
        path.All(letter => char.IsLetterOrDigit(letter) || "/._-+:".Contains(letter))
            ? path
            : $"'{path.Replace("'", @"'\''")}'";

    private static Setting? CheckStory(Setting? story) =>
        story == null || KindOf(story) != null || CrossingId.Parse(story.Text) != null
            ? story
            : throw story.Wrong($"a crossing's number such as 12.7, or {Wording.OneOf(KindNames)}");

    private static Fault ReadFaults(Setting? given)
    {
        Fault[] values = [Fault.None, Fault.All, .. FaultNames.Each.Select((_, index) => FaultNames.At(index))];
        Fault faults = Fault.None;
        foreach (string name in given?.Text.Split(',') ?? [])
        {
            faults |= values[(given! with { Text = name }).Choice(["none", "all", .. FaultNames.Each])];
        }

        return faults;
    }
}
