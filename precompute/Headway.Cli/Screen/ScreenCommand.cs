using System.CommandLine;
using Headway.Calibration.Bridges;
using Headway.Calibration.Screening;
using Headway.Cli.Commands;
using Headway.Cli.Tabulation;
using Headway.Core.Advice;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;
using Headway.Precompute.Inventories;
using Headway.Structures;

namespace Headway.Cli.Screen;

/// <summary><c>headway screen</c>: a cautious headway, or a reason, for every row of a bridge inventory.</summary>
internal static class ScreenCommand
{
    // The closest that FHWA studied.
    private const double DefaultGapFt = 30;

    private static readonly Argument<string> Inventory = new("NBI_FILE")
    {
        Description =
            "A National Bridge Inventory file: FHWA's delimited or fixed-width form, or an InfoBridge export.",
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
    private static readonly Option<string> Units = Flags.Text(
        "--units",
        "us|metric",
        "The units of lengths and ratings whose column names give none."
    );
    private static readonly Option<string> Top = Flags.Text(
        "--top",
        "N",
        "List only the N bridges that most deserve a full analysis, in that order."
    );
    private static readonly Option<string> BridgeFiles = Flags.Text(
        "--bridge-files",
        "DIR",
        "Write a bridge file for each listed row that is not unknown."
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
                .. RowFilter.Options,
                Top,
                Units,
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
        (AxleTrain[] trucks, string platoon) = ReadTrucks(parsed, basis);
        double gapFt = parsed.Given(Gap)?.Number(PlatoonOptions.Gap) ?? DefaultGapFt;
        int? top = (int?)parsed.Given(Top)?.Number(new(1, 1e6, Whole: true));
        bool? metric = parsed.Given(Units) is { } units ? units.Choice(["us", "metric"]) == 1 : null;
        if (folder != null)
        {
            ScreeningFiles.Check(folder);
        }

        var file = NbiFile.Read(parsed.GetRequiredValue(Inventory), metric);
        Warnings(file).Concat(file.Warnings).ToList().ForEach(warning => terminal.Warn($"{file.Path}: {warning}"));
        ScreenedRow[] all = new Screener(trucks, [.. Enumerable.Repeat(gapFt, trucks.Length - 1)], basis.Traffic).Run(
            RowFilter.Apply(parsed, file, terminal)
        );
        ScreenedRow[] shown = top == null ? all : [.. all.Where(row => row.Rank <= top).OrderBy(row => row.Rank)];

        // From the whole file, so that no filter changes an id.
        Dictionary<int, string> ids = BridgeIds.For(file.Entries);
        if (folder != null)
        {
            ScreeningFiles.Write(folder, shown.Concat(all.Where(row => row.Bridge == null)).Distinct(), ids, terminal);
        }

        string[] left = [.. ScreeningGirder.NotCovered, "fatigue", "deck, bearings and substructure"];
        if (format == OutputFormat.Text)
        {
            ScreenText.Write(
                terminal.Out,
                $"{file.Path}, screened for {platoon}, traffic {Words.Of(basis.Traffic)}. Ratios are at {gapFt} ft.",
                shown,
                all,
                left
            );
        }
        else
        {
            ScreenOutput.Write(terminal.Out, format, shown, ids, left);
        }
    }

    private static (AxleTrain[] Trucks, string Name) ReadTrucks(ParseResult parsed, TableBasis basis)
    {
        if (parsed.GetValue(Platoon) is not string path)
        {
            return ([.. Enumerable.Repeat(basis.Truck, basis.Trucks)], $"{basis.Trucks} x {basis.Vehicle}");
        }

        return TruckOptions.Select(parsed.Given).FirstOrDefault(given => given != null) is { } clash
            ? throw new BadInputException($"{clash.Where}: the trucks come from --platoon; give one or the other")
            : (PlatoonOptions.Read(path).Trucks, path);
    }

    private static IEnumerable<string> Warnings(NbiFile file)
    {
        bool Lacks(params NbiItem[] items) => !items.Any(file.Items.Contains);
        int lost = file.Entries.Count(entry => entry.HasLostNumber);
        return new[]
        {
            file.Entries.Count == 0 ? "it has a header and no rows" : null,
            Lacks(NbiItem.Inventory) ? "it has no item 66, the inventory rating, so no row can get a headway" : null,
            Lacks(NbiItem.Status)
                ? "it has no item 41, so closed and posted bridges cannot be told from open ones"
                : null,
            Lacks(NbiItem.LongestSpan)
                ? "it has no item 48, so each span is taken as the longest that the length allows"
                : null,
            Lacks(NbiItem.ApproachMaterial)
                ? "it has no item 44, so any approach spans are taken to be like the main spans"
                : null,
            Lacks(NbiItem.DesignLoad) ? "it has no item 31, so the cases of concern are for any design load" : null,
            lost > 0
                ? $"a spreadsheet has turned {lost} structure numbers into exponents; tell those bridges by their position, or import the column as text"
                : null,
        }.OfType<string>();
    }
}
