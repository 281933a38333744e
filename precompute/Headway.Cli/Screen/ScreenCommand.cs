using System.CommandLine;
using Headway.Calibration;
using Headway.Calibration.Bridges;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Cli.Commands;
using Headway.Cli.Tabulation;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Hosting.Output;
using Headway.Precompute.Inventories;
using Headway.Precompute.Records;

namespace Headway.Cli.Screen;

/// <summary><c>headway screen</c>: a cautious headway, or a reason, for every row of a bridge inventory.</summary>
internal static class ScreenCommand
{
    // The closest that FHWA studied.
    private const double DefaultGapFt = 30;

    private static readonly Argument<string> Inventory = new("NBI_FILE")
    {
        Description =
            "A bridge inventory in the classic items or the SNBI: delimited or fixed-width text, JSON, GeoJSON or a workbook.",
    };
    private static readonly Option<string> Platoon = Flags.Text(
        "--platoon",
        "FILE",
        "One platoon in JSON, in place of --trucks and --vehicle."
    );
    private static readonly Option<string> Gap = Flags.Text(
        "--headway-ft",
        "H",
        $"The headway at which the platoon is compared with the design loads. Default: {DefaultGapFt}."
    );
    private static readonly Option<string> Top = Flags.Text(
        "--top",
        "N",
        "List only the N bridges that most deserve a full analysis, in that order."
    );
    private static readonly Option<string> BridgeFiles = Flags.Text(
        "--bridge-files",
        "DIR",
        "Write a bridge file for each listed row on which some truck has an answer."
    );

    // The allowances hold for any weight source, so a CoV would change nothing.
    private static readonly Option<string>[] TruckOptions =
    [
        .. TableBasis.Options.Cast<Option<string>>().Where(option => option.Name is "--trucks" or "--vehicle"),
    ];

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "screen",
            "Screen a bridge inventory: a cautious headway or a reason for every row, and which bridges most deserve a full analysis.",
            "headway screen examples/inventory.csv --vehicle type-3s2 --road I-900",
            [
                Inventory,
                Platoon,
                .. TruckOptions,
                Flags.Traffic,
                Gap,
                .. OwnerOptions.Options,
                .. InventoryInput.Options,
                Top,
                BridgeFiles,
                Flags.MapFormat,
            ]
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        (OutputFormat format, TableBasis basis, string? folder) = (
            parsed.ReadMapFormat(),
            TableBasis.Read(parsed, new Criteria()),
            parsed.GetValue(BridgeFiles)
        );
        (Truck[] trucks, string platoon) = ReadTrucks(parsed, basis);
        double gapFt = parsed.Given(Gap)?.Number(PlatoonOptions.Gap) ?? DefaultGapFt;
        int? top = (int?)parsed.Given(Top)?.Number(new(1, 1e6, Whole: true));
        if (folder != null)
        {
            ScreeningFiles.Check(folder);
        }

        RecordOptions options = OwnerOptions.Read(parsed, terminal);
        (NbiFile file, InventoryEntry[] listed) = InventoryInput.Read(
            parsed.GetRequiredValue(Inventory),
            parsed,
            options,
            terminal
        );

        // Text gives the very figures of headway check, which counts in decimetres.
        double stepsPerFt = format == OutputFormat.Text ? RecordAdvice.DecimetresPerFt : HeadwayScreen.StepsPerFt;
        double[] gapsFt = [.. Enumerable.Repeat(gapFt, trucks.Length - 1)];
        ScreenedRow[] all = new Screener(trucks, gapsFt, basis.Traffic, options, stepsPerFt).Run(listed);
        ScreenedRow[] shown = top == null ? all : [.. all.Where(row => row.Rank <= top).OrderBy(row => row.Rank)];

        // From the whole file, so that no filter changes an id.
        Dictionary<int, string> ids = BridgeIds.For(file.Entries);
        if (folder != null)
        {
            ScreeningFiles.Write(
                folder,
                shown.Concat(all.Where(row => row.Record is { Refusal: not null, IsOpen: false })).Distinct(),
                ids,
                options,
                terminal
            );
        }

        if (format == OutputFormat.Text)
        {
            ScreenText.Write(
                terminal.Out,
                $"{file.Path}, screened at the {options.LevelName} level for {platoon}, traffic {Words.Of(basis.Traffic)}. Ratios are at {gapFt} ft.",
                shown,
                all
            );
        }
        else
        {
            ScreenOutput.Write(terminal.Out, format, shown, ids);
        }
    }

    private static (Truck[] Trucks, string Name) ReadTrucks(ParseResult parsed, TableBasis basis)
    {
        if (parsed.GetValue(Platoon) is not string path)
        {
            return ([.. Enumerable.Repeat(basis.Truck.ToTruck(), basis.Trucks)], $"{basis.Trucks} x {basis.Vehicle}");
        }

        return TruckOptions.Select(parsed.Given).FirstOrDefault(given => given != null) is { } clash
            ? throw new BadInputException($"{clash.Where}: the trucks come from --platoon; give one or the other")
            : (PlatoonOptions.Believed(path, PlatoonFile.ReadOne(path)).Trucks, path);
    }
}
