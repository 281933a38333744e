using System.CommandLine;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Cli.Files;
using Headway.Cli.Pages;
using Headway.Cli.Sites;
using Headway.Cli.Tabulation;
using Headway.Core.Advice;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Hosting.Output;

namespace Headway.Cli.Commands;

/// <summary><c>headway table</c>: headway against weight for equal trucks, in the form of the published tables.</summary>
internal static class TableCommand
{
    private static readonly Argument<string> BridgePath = new("BRIDGE") { Description = "A bridge file." };
    private static readonly Option<string> Limit = Flags.Text(
        "--limit-state",
        "NAME",
        $"Check only {Wording.OneOf(LimitStates.Names)}. Default: all."
    );
    private static readonly Option<string> At = Flags.Text(
        "--at-ft",
        "X",
        "Check only the section this far from the left end. Default: the whole length."
    );
    private static readonly Option<string> By = Flags.Text(
        "--by",
        "weight|headway",
        "A row for each weight, or for each headway from 5 to 50 ft. Default: weight."
    );
    private static readonly Option<string> Plot = Flags.Text(
        "--plot",
        "FILE.svg",
        "Also draw the table, with a curve for each limit state."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "table",
            "Print the least headway against truck weight for one bridge.",
            "headway table examples/bridges/study-steel-120.toml --traffic alone --plot curves.svg",
            [BridgePath, Limit, .. TableBasis.Options, At, By, SiteOption.Flag, Plot, Flags.Format]
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        OutputFormat format = parsed.ReadFormat();
        bool byWeight = parsed.Given(By)?.Choice(["weight", "headway"]) is null or 0;
        (string path, string? plot) = (parsed.GetRequiredValue(BridgePath), parsed.GetValue(Plot));
        if (plot != null)
        {
            PageFile.Check(plot, ".svg", path, parsed.GetValue(SiteOption.Flag));
        }

        Bridge described = BridgeFile.Read(path).At(parsed.ReadSite()).WithAllowances();
        TableBasis basis = TableBasis.Read(parsed, described.Criteria).For(described);
        (CalibratedBridge bridge, IReadOnlyList<string> left) = Narrowing.Apply(
            described,
            parsed.Given(Limit),
            parsed.Given(At)
        );
        Caveats.Warn(terminal, bridge);

        var table = new Tabulated(bridge, basis);
        if (format == OutputFormat.Text)
        {
            terminal.Out.WriteParagraph($"{described.Name} ({described.Id}, basis {Words.Of(described.Girder.Basis)})");
            terminal.Out.WriteParagraph(basis.Description);
            terminal.Out.WriteLine();
            TableText.Write(terminal, table, byWeight);
        }
        else
        {
            WriteRows(terminal, format, table, byWeight, left);
        }

        Caveats.Close(terminal, format, [(described.Id, left)]);
        if (plot != null)
        {
            Chart chart = TableChart.Draw(
                table,
                table.ByLimitState(Narrowing.ReadAtFt(described, parsed.Given(At))),
                byWeight,
                PlotNotes(table, left)
            );
            UserFile.Replace(plot, chart.ToSvg().ToBytes());
        }
    }

    private static void WriteRows(
        Terminal terminal,
        OutputFormat format,
        Tabulated table,
        bool byWeight,
        IReadOnlyList<string> left
    )
    {
        string[] columns = byWeight
            ? ["alpha", "gross_kip", "headway_ft", "governs", "verdict"]
            : ["headway_ft", "alpha", "gross_kip", "governs"];
        var rows = new RowWriter(terminal.Out, format, [.. columns, "unchecked"]);
        foreach (TableRow row in table.Rows(byWeight))
        {
            rows.Add(
                byWeight
                    ? [row.Alpha, row.GrossKip, row.HeadwayFt, row.Description, Words.Of(row.Verdict), left]
                    : [row.HeadwayFt, row.Alpha, row.GrossKip, row.Description, left]
            );
        }

        rows.Flush();
    }

    // A drawing travels without the text that was printed beside it.
    private static string[] PlotNotes(Tabulated table, IReadOnlyList<string> left)
    {
        Bridge bridge = table.Bridge.Bridge;
        using var text = new StringWriter { NewLine = "\n" };
        text.WriteParagraph(
            $"{bridge.Name} (basis {Words.Of(bridge.Girder.Basis)}{(bridge.Criteria.Site is { } site ? $", site {site.Name}" : "")})"
        );
        text.WriteParagraph(table.Basis.Description);
        text.WriteParagraph(TableChart.Caution);
        text.WriteParagraph($"Not checked: {string.Join("; ", left)}.");
        text.WriteParagraph(Words.Notice);
        return text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
