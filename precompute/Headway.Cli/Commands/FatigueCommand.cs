using System.CommandLine;
using Headway.Calibration.Bridges;
using Headway.Calibration.Fatigue;
using Headway.Calibration.Girders;
using Headway.Cli.Files;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;
using Headway.Structures;
using static Headway.Cli.Commands.Cells;

namespace Headway.Cli.Commands;

/// <summary><c>headway fatigue</c>: what a platoon's crossings do to a steel bridge's details.</summary>
internal static class FatigueCommand
{
    public const string AssumedDetails =
        "[fatigue] lists no details, so a category C' connection plate is assumed where each span bends most";

    private static readonly Argument<string[]> Bridges = new("BRIDGE")
    {
        Description = "A bridge file with steel girders. With --log, any number of files or folders.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string[]> Logs = new("--log")
    {
        HelpName = "DIR",
        Description =
            "In place of a platoon: a unit's state folder or crossing log, to add up its damage. May be repeated.",
    };
    private static readonly Option<string> Penetration = Flags.Text(
        "--penetration",
        "10,50",
        "Percentages of the trucks that regroup into such platoons. Default: 10,20,50,100."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "fatigue",
            "Give the cycles, damage and fatigue rating factors of a platoon's crossing, for each plate detail and row of studs.",
            "headway fatigue examples/bridges/s080-00526.toml --platoon examples/platoons/four-nrl.json --headway-ft 5",
            [Bridges, .. PlatoonChoice.One.Options, PlatoonOptions.Headways, Penetration, Logs, Flags.Format]
        );
        command.SetAction(parsed =>
        {
            string[] bridges = parsed.GetRequiredValue(Bridges),
                logs = parsed.GetValue(Logs) ?? [];
            if (
                logs.Length > 0
                && !PlatoonChoice.One.IsGiven(parsed)
                && (parsed.Given(PlatoonOptions.Headways) ?? parsed.Given(Penetration)) == null
            )
            {
                LoggedFatigue.Write(
                    terminal,
                    parsed.ReadFormat(),
                    [.. BridgeFile.PathsIn(bridges).Select(BridgeFile.Read)],
                    logs
                );
            }
            else
            {
                bool usable = logs.Length == 0 && bridges.Length == 1 && PlatoonChoice.One.IsGiven(parsed);
                Run(
                    usable
                        ? bridges[0]
                        : throw new BadInputException(
                            "expected one bridge file with --platoon or with --vehicle and --trucks, or else bridge files with --log alone"
                        ),
                    parsed,
                    terminal
                );
            }
        });
        return command;
    }

    /// <summary>The analysis of a steel bridge, once its warnings have been given.</summary>
    public static FatigueAnalysis Prepare(Terminal terminal, Bridge bridge)
    {
        var analysis = new FatigueAnalysis(bridge);
        Caveats.Warn(
            terminal,
            bridge.Id,
            analysis.AssumesDetails ? bridge.Girder.Warnings.Append(AssumedDetails) : bridge.Girder.Warnings
        );
        return analysis;
    }

    public static string[] Unchecked(Bridge bridge) =>
        [
            "details that are not listed",
            .. bridge.Girder.Unchecked.Where(item => item.EndsWith(" girders", StringComparison.Ordinal)),
        ];

    private static void Run(string path, ParseResult parsed, Terminal terminal)
    {
        OutputFormat format = parsed.ReadFormat();
        Bridge bridge = BridgeFile.ReadAnalysable(path);
        FatigueAnalysis analysis =
            bridge.Girder.Material == Material.Steel
                ? Prepare(terminal, bridge)
                : throw new BadInputException($"{path}: fatigue is figured for steel girders only");
        AxleTrain[] trucks = PlatoonChoice.One.ReadTrains(parsed).Trucks;
        FatigueResult[] results = [.. analysis.Cross(trucks, PlatoonOptions.ReadGaps(parsed, trucks.Length))];
        double[] percentages =
        [
            .. (parsed.Given(Penetration)?.Numbers(new(0, 100, "percent")) ?? [10, 20, 50, 100]).Distinct(),
        ];
        double crossings = bridge.Fatigue.Crossings(bridge.Criteria.CrossingsPerDay);
        (string Name, Func<FatigueResult, object?> Of)[] values =
        [
            ("range_ksi", r => r.IsStud ? null : Fixed(r.Range, 3)),
            ("range_kip", r => r.IsStud ? Fixed(r.Range, 3) : null),
            ("cycles", r => Fixed(r.Cycles, 3)),
            ("damage_per_crossing", r => Significant(r.Damage)),
            ("damage_in_period", r => Fixed(r.Damage * crossings, 4)),
            ("versus_fatigue_truck", r => Fixed(r.VersusFatigueTruck, 3)),
            ("versus_alone", r => Fixed(r.VersusAlone, 3)),
            ("fatigue_i", r => Fixed(r.FatigueI, 3)),
            ("fatigue_ii", r => Fixed(r.FatigueII, 3)),
            .. percentages.Select(percent =>
                (
                    $"life_change_pct_at_{percent}",
                    (Func<FatigueResult, object?>)(r => Fixed(100 * r.LifeChange(percent / 100), 1))
                )
            ),
        ];
        string[] left = Unchecked(bridge);
        if (format == OutputFormat.Text)
        {
            WriteText(terminal, bridge, results, values);
            Caveats.Close(terminal, format, [(bridge.Id, left)]);
            return;
        }

        var rows = new RowWriter(
            terminal.Out,
            format,
            ["girder", "detail", "x_ft", .. values.Select(value => value.Name), "assumed", "unchecked"]
        );
        Array.ForEach(results, r =>
            rows.Add([
                FramingReader.PositionNames[(int)r.Position],
                r.Detail,
                Fixed(r.XFt, 2),
                .. values.Select(value => value.Of(r)),
                analysis.AssumesDetails && !r.IsStud,
                left,
            ])
        );
        rows.Flush();
    }

    // There are more values than details, so each detail gets a column.
    private static void WriteText(
        Terminal terminal,
        Bridge bridge,
        FatigueResult[] results,
        (string Name, Func<FatigueResult, object?> Of)[] values
    )
    {
        foreach (FatigueResult[] some in results.Chunk(3))
        {
            var rows = new RowWriter(
                terminal.Out,
                OutputFormat.Text,
                [
                    "",
                    .. some.Select(r =>
                        $"{r.Detail} at {r.XFt:0.#} ft, {FramingReader.PositionNames[(int)r.Position]}"
                    ),
                ]
            );
            Array.ForEach(values, value => rows.Add([value.Name, .. some.Select(value.Of)]));
            rows.Flush();
            terminal.Out.WriteLine();
        }

        terminal.Out.WriteParagraph(
            $"A damage of 1 uses up a detail's life. The period is {bridge.Fatigue.Years} years at {bridge.Criteria.CrossingsPerDay} crossings a day, with no other traffic. "
                + "versus_alone compares the platoon with the same trucks crossing one at a time, and life_change is for that percentage of them regrouping."
        );
    }
}
