using System.CommandLine;
using Headway.Core.Text;
using Headway.Hosting.Commands;
using Headway.Hosting.Crossings;
using Headway.Hosting.Output;

namespace Headway.Gateway.Commands;

/// <summary><c>headway-gateway crossings</c>: exports the crossing log.</summary>
internal static class CrossingsCommand
{
    private static readonly Argument<string> Log = new("LOG")
    {
        Description = "A unit's --state folder, or the crossings.db in it. The unit may be running.",
    };
    private static readonly Option<string> Format = Flags.Text(
        "--format",
        "csv|json|text",
        "How to print the records. Default: csv."
    );

    public static string[] Columns { get; } =
    [
        "time",
        "bridge",
        "platoon",
        "verdict",
        "headway_m",
        "trucks",
        "gross_kg",
        "gaps_m",
        "axles",
        "axle_kg",
        "spacing_m",
        "weight_source",
        "seen",
        "unit",
        "id",
        "bundle",
    ];

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "crossings",
            "Export a unit's crossing log, one row for each platoon and bridge.",
            "headway-gateway crossings state > crossings.csv",
            Log,
            Format
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    /// <summary>One for each of <see cref="Columns"/>.</summary>
    public static object?[] Cells(LoggedCrossing crossing) =>
        [
            IsoTime.Format(crossing.Time.ToUnixTimeMilliseconds()),
            crossing.Bridge,
            crossing.Platoon,
            crossing.Verdict,
            (decimal?)crossing.HeadwayM,
            crossing.Trucks.Count + crossing.Unread,
            crossing.Trucks.Select(truck => (truck.GrossGrams + 999) / 1000).ToArray(),
            crossing.KeptGapsM.Contains(null) ? null : crossing.KeptGapsM,
            crossing.Trucks.Select(truck => truck.AxleCount).ToArray(),
            crossing.Trucks.SelectMany(DecodedRows.AxleKg).ToArray(),
            crossing.Trucks.SelectMany(DecodedRows.SpacingM).ToArray(),
            crossing.WeightSource,
            crossing.Seen,
            crossing.Unit,
            crossing.Id,
            crossing.Bundle,
        ];

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        var rows = new RowWriter(terminal.Out, Flags.ReadFormat(parsed.Given(Format), OutputFormat.Csv), Columns);
        foreach (LoggedCrossing crossing in CrossingLog.Read(parsed.GetRequiredValue(Log)))
        {
            rows.Add(Cells(crossing));
        }

        rows.Flush();
    }
}
