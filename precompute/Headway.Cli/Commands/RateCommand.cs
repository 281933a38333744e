using System.CommandLine;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Cli.Files;
using Headway.Cli.Sites;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;
using Headway.Structures;
using static Headway.Cli.Commands.Ratings;

namespace Headway.Cli.Commands;

/// <summary><c>headway rate</c>: LRFR rating factors under HL-93 and under a platoon.</summary>
internal static class RateCommand
{
    private static readonly Argument<string> BridgePath = new("BRIDGE") { Description = "A bridge file." };
    private static readonly Option<string> At = Flags.Text(
        "--at-ft",
        "X",
        "Rate only the section this far from the left end."
    );
    private static readonly Option<bool> All = new("--all")
    {
        Description = "In text, list every section and not only the lowest of each span. CSV and JSON always do.",
    };

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "rate",
            "Give the HL-93 inventory and operating rating factors and a platoon's, for every check.",
            "headway rate examples/bridges/s080-41653.toml --platoon examples/platoons/four-nrl.json --headway-ft 5",
            [
                BridgePath,
                .. PlatoonChoice.One.Options,
                PlatoonOptions.Headways,
                At,
                Flags.Traffic,
                SiteOption.Flag,
                All,
                Flags.Format,
            ]
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        (OutputFormat format, Traffic traffic) = (parsed.ReadFormat(), Flags.ReadTraffic(parsed.Given(Flags.Traffic)));
        (AxleTrain[] trucks, WeightSource source) = PlatoonChoice.One.ReadTrains(parsed);
        double[] gapsFt = PlatoonOptions.ReadGaps(parsed, trucks.Length);

        Bridge described = BridgeFile.ReadAnalysable(parsed.GetRequiredValue(BridgePath)).At(parsed.ReadSite());
        var ratings = new Ratings(described, trucks, gapsFt, traffic, source, parsed.Given(At));
        Caveats.Warn(terminal, described.Id, described.Warnings);

        var rows = new RowWriter(
            terminal.Out,
            format,
            "girder",
            "limit_state",
            "effect",
            "x_ft",
            "inventory",
            "operating",
            "platoon",
            "worst_gaps",
            "load_factor",
            "part",
            "governs",
            "platoon_own_gain",
            "platoon_no_live_gain",
            "platoon_no_gains",
            "braking_kip",
            "code_braking_kip",
            "unchecked"
        )
        {
            NoteColumns = 6,
        };
        foreach (RatingRow row in format == OutputFormat.Text && !parsed.GetValue(All) ? ratings.Lowest : ratings.Rows)
        {
            Check check = row.Check;
            rows.Add(
                FramingReader.PositionNames[(int)check.Position],
                check.LimitState.Name(),
                check.Effect.Name,
                RowWriter.Fixed(check.Effect.XFt, 2),
                Factor(row.Inventory),
                Factor(row.Operating),
                Factor(row.Platoon),
                Factor(row.WorstGaps),
                RowWriter.Fixed(row.LoadFactor, 2),
                check.Part,
                format == OutputFormat.Text ? (row == ratings.Governing ? "<- governs" : "") : row == ratings.Governing,
                Factor(row.Gains?.Own),
                Factor(row.Gains?.DeadOnly),
                Factor(row.Gains?.None),
                ratings.BrakingKip,
                ratings.CodeBrakingKip,
                ratings.Unchecked
            );
        }

        rows.Flush();
        if (format == OutputFormat.Text)
        {
            terminal.Out.WriteLine();
            ratings
                .Notes()
                .Append(ratings.BrakingNote)
                .Append(ResonanceNote(described, trucks, gapsFt))
                .ToList()
                .ForEach(terminal.Out.WriteParagraph);
        }

        Caveats.Close(terminal, format, [(described.Id, ratings.Unchecked)]);
    }

    private static string ResonanceNote(Bridge bridge, AxleTrain[] trucks, double[] gapsFt) =>
        $"Resonance: the first frequency is about {bridge.FrequencyHz:0.0} Hz; "
        + (
            SpeedsToAvoid(bridge, trucks, gapsFt.FirstOrDefault()) is string band
                ? $"at this headway avoid {band}."
                : "no critical speed falls in the highway range."
        );
}
