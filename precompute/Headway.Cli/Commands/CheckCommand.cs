using System.CommandLine;
using Headway.Calibration.Bridges;
using Headway.Cli.Files;
using Headway.Cli.Sites;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Hosting.Output;

namespace Headway.Cli.Commands;

/// <summary><c>headway check</c>: the verdict for given platoons, from a bridge file or a bundle.</summary>
internal static class CheckCommand
{
    private static readonly Argument<string> Target = new("BRIDGE|BUNDLE")
    {
        Description = "A bridge file, for the exact analysis, or a bundle, for its tables.",
    };
    private static readonly Option<string> Bridges = Flags.Text("--bridges", "a,b", "Only these bridges of a bundle.");
    private static readonly Option<string> Trust = Flags.Text(
        "--trust",
        "NAME.pub",
        "Refuse a bundle that this key did not sign."
    );
    private static readonly Option<bool> Exact = new("--exact")
    {
        Description = "Answer from a bundle's exact models, as a unit run with --exact does.",
    };

    private static readonly Column[] Columns =
    [
        new("platoon", row => row.Platoon.Id),
        new("bridge", row => row.Judge.Bridge),
        new("verdict", row => Words.Of(row.Answer.Verdict)),
        new("headway_m", row => Cells.Metres(row.Answer.HeadwayDm)),
        new("headway_ft", row => HeadwayText.Feet(row.Answer.HeadwayDm), InText: true),
        new("governs", row => row.Answer.Governs),
        new("basis", row => Words.Of(row.Judge.Basis)),
        new("method", row => row.Judge.Method),
        new("reason", row => row.Answer.Reason),
        new("unchecked", row => row.Judge.Unchecked, InText: false),
    ];

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "check",
            "Give the verdict and headway for platoons on a bridge, or on each bridge of a bundle.",
            "headway check examples/bridges/study-steel-120.toml --platoon examples/platoons/four-nrl.json",
            [Target, .. PlatoonChoice.Many.Options, Flags.Traffic, SiteOption.Flag, Bridges, Trust, Exact, Flags.Format]
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        OutputFormat format = parsed.ReadFormat();
        Traffic traffic = Flags.ReadTraffic(parsed.Given(Flags.Traffic));
        string path = parsed.GetRequiredValue(Target);
        byte[] content = UserFile.ReadBytes(path);
        bool isBundle = Judge.IsBundle(path, content);
        if (isBundle && parsed.Given(SiteOption.Flag) != null)
        {
            throw new BadInputException(
                $"--site: applies to a bridge file, and {path} is a bundle; give it to headway build instead"
            );
        }

        Judge[] judges =
            isBundle
                ? FromBundle(
                    path,
                    BundleFile.Open(path, content, parsed.GetValue(Trust)),
                    parsed.Given(Bridges),
                    traffic,
                    parsed.GetValue(Exact)
                )
            : (parsed.Given(Bridges) ?? parsed.Given(Trust)) is { } misplaced
                ? throw new BadInputException($"{misplaced.Where}: applies to a bundle, and {path} is not one")
            : [Exactly(BridgeFile.Parse(path, content).At(parsed.ReadSite()), traffic, terminal)];
        IReadOnlyList<Platoon> platoons = PlatoonChoice.Many.ReadAll(parsed);

        Column[] columns = Array.FindAll(Columns, column => column.IsIn(format));
        var rows = new RowWriter(terminal.Out, format, Array.ConvertAll(columns, column => column.Name));
        foreach (
            (Platoon platoon, Answer[] answers) in platoons
                .AsParallel()
                .AsOrdered()
                .Select(p => (p, Array.ConvertAll(judges, judge => judge.Advise(p))))
        )
        {
            foreach ((Judge judge, Answer answer) in judges.Zip(answers))
            {
                rows.Add(Array.ConvertAll(columns, column => column.Cell(new(platoon, judge, answer))));
            }
        }

        rows.Flush();
        Caveats.Close(terminal, format, judges.Select(judge => (judge.Bridge, judge.Unchecked)));
    }

    private static Judge Exactly(Bridge bridge, Traffic traffic, Terminal terminal)
    {
        Caveats.Warn(terminal, bridge.Id, bridge.Warnings);
        return Judge.Of(bridge, traffic);
    }

    private static Judge[] FromBundle(string path, Bundle bundle, Setting? ids, Traffic traffic, bool exactly) =>
        Judge.Of(bundle, bundle.Select(ids), exactly ? ExactBundle.Open(path, bundle) : null, traffic);

    private sealed record Row(Platoon Platoon, Judge Judge, Answer Answer);

    /// <param name="InText">True for text alone, false for CSV and JSON alone, and null for all.</param>
    private sealed record Column(string Name, Func<Row, object?> Cell, bool? InText = null)
    {
        public bool IsIn(OutputFormat format) => InText == null || InText == (format == OutputFormat.Text);
    }
}
