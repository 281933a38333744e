using System.CommandLine;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Cli.Commands;
using Headway.Cli.Files;
using Headway.Cli.Pages;
using Headway.Cli.Sites;
using Headway.Cli.Tabulation;
using Headway.Core.Vehicles;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Cli.Report;

/// <summary><c>headway report</c>: one bridge's calculation, laid out for a second engineer.</summary>
internal static class ReportCommand
{
    private static readonly Argument<string> BridgePath = new("BRIDGE") { Description = "A bridge file." };
    private static readonly Option<string> Output = new("--output", "-o")
    {
        HelpName = "FILE.html",
        Description = "The report to write.",
        Required = true,
    };
    private static readonly Option<string> PlatoonPath = Flags.Text(
        "--platoon",
        "FILE",
        "The platoon to rate and advise, in JSON. Default: the table's trucks, from --vehicle and --trucks, at their listed weight."
    );
    private static readonly Option<string> Headways = Flags.Text(
        "--headway-ft",
        "20[,30]",
        "The gaps to rate it at: one for all, or each from the front. Default: 5."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "report",
            "Write a printable report of one bridge, with every step that a second engineer needs to check it by hand.",
            "headway report examples/bridges/s080-41653.toml -o report.html",
            [BridgePath, Output, PlatoonPath, Headways, .. TableBasis.Options, SiteOption.Flag]
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        (string path, string output, string? platoonPath) = (
            parsed.GetRequiredValue(BridgePath),
            parsed.GetRequiredValue(Output),
            parsed.GetValue(PlatoonPath)
        );
        PageFile.Check(output, ".html", path, platoonPath, parsed.GetValue(SiteOption.Flag));

        var bridgeFile = new InputFile(path, UserFile.ReadBytes(path));
        Bridge bridge = BridgeFile.Parse(path, bridgeFile.Content).At(parsed.ReadSite()).WithAllowances();
        TableBasis basis = TableBasis.Read(parsed, bridge.Criteria).For(bridge);
        InputFile platoonFile =
            platoonPath == null ? InputFile.PlatoonOf(basis) : new(platoonPath, UserFile.ReadBytes(platoonPath));
        Platoon platoon = PlatoonOptions.Believed(
            platoonFile.Path,
            PlatoonFile.ParseOne(platoonFile.Path, platoonFile.Text)
        );
        double[] gapsFt = PlatoonOptions.ReadGaps(
            parsed.Given(Headways) ?? new(Headways.Name, $"{ExactAnalysis.LeastHeadwayFt}"),
            platoon.Trucks.Length
        );
        Caveats.Warn(terminal, bridge.Id, bridge.Warnings);

        var study = new Study(bridge, basis, platoon, gapsFt);
        Page page = ReportPage.Write(
            study,
            new Provenance(study, bridgeFile, platoonFile, parsed.GetValue(SiteOption.Flag))
        );
        UserFile.Replace(output, page.ToHtml().ToBytes());
        terminal.Out.WriteLine(
            Terminal.Printable($"{output}: the report on {bridge.Id}. Open it in a browser to read or print it.")
        );
    }
}
