using System.CommandLine;
using System.Security.Cryptography;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Hosting.Output;

namespace Headway.Cli.Commands;

/// <summary><c>headway inspect</c>: what a bundle holds.</summary>
internal static class InspectCommand
{
    private static readonly Argument<string> BundlePath = new("BUNDLE")
    {
        Description = "A bundle from headway build.",
    };
    private static readonly Option<bool> Classes = new("--classes")
    {
        Description = "List the truck classes in place of the bridges.",
    };
    private static readonly Option<string> Trust = Flags.Text("--trust", "NAME.pub", "Check that this key signed it.");

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "inspect",
            "Show what a bundle holds.",
            "headway inspect corridor.hwt",
            BundlePath,
            Classes,
            Trust,
            Flags.Format
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        OutputFormat format = parsed.ReadFormat();
        Bundle bundle = BundleFile.Read(parsed.GetRequiredValue(BundlePath), parsed.GetValue(Trust));
        if (bundle.OutOfDate(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()) is string outOfDate)
        {
            terminal.Warn($"{outOfDate}, so every answer from it is unknown");
        }

        if (parsed.GetValue(Classes))
        {
            ListClasses(
                bundle,
                new RowWriter(
                    terminal.Out,
                    format,
                    "class",
                    "fitted",
                    "weight_share",
                    "least_spacing_m",
                    "most_spacing_m"
                )
            );
            return;
        }

        // Text gives the bundle's own facts once; CSV and JSON repeat them in each bridge's row.
        (string Name, object Value)[] facts = Facts(bundle, verified: parsed.GetValue(Trust) != null);
        if (format == OutputFormat.Text)
        {
            Array.ForEach(facts, fact => terminal.Out.WriteLine(Terminal.Printable($"{fact.Name, -14} {fact.Value}")));
            terminal.Out.WriteLine();
        }

        string[] columns =
        [
            "bridge",
            "name",
            "basis",
            "spans",
            "length_m",
            "lat",
            "lon",
            "bearing_deg",
            "approach_m",
            "table_bytes",
            "unchecked",
        ];
        var rows = new RowWriter(terminal.Out, format, [.. columns, .. facts.Select(fact => fact.Name)])
        {
            NoteColumns = facts.Length + 1,
        };
        foreach (BridgeTable bridge in bundle.Bridges)
        {
            Location? at = bridge.Location;
            rows.Add([
                bridge.Id,
                bridge.Name,
                Words.Of(bridge.Basis),
                bridge.SpanCount,
                bridge.LengthDm * 0.1m,
                at?.LatE7 / 1e7m,
                at?.LonE7 / 1e7m,
                at?.BearingDeciDeg >= 0 ? at.BearingDeciDeg / 10m : null,
                at?.ApproachM,
                bridge.ByteLength,
                bridge.Unchecked,
                .. facts.Select(fact => fact.Value),
            ]);
        }

        rows.Flush();
        Caveats.Close(
            terminal,
            format,
            bundle.Bridges.Select(bridge => (bridge.Id, (IReadOnlyList<string>)bridge.Unchecked))
        );
    }

    private static (string Name, object Value)[] Facts(Bundle bundle, bool verified) =>
        [
            ("serial", bundle.Serial),
            ("format", bundle.StoredFormat),
            ("engine", bundle.Engine),
            ("valid_from", IsoTime.Format(bundle.ValidFromMs)),
            ("valid_until", IsoTime.Format(bundle.ValidUntilMs)),
            (
                "signature",
                verified ? "verified"
                : bundle.IsSigned ? "not verified"
                : "none"
            ),
            ("classes", bundle.Classes.Length),
            ("exact", bundle.HasExact),
            ("bundle_bytes", bundle.Bytes.Length),
            ("input_sha256", Convert.ToHexStringLower(bundle.Bytes, bundle.InputHashOffset, Bundle.HashLength)),
            (
                "tables_sha256",
                Convert.ToHexStringLower(
                    SHA256.HashData(
                        bundle.Bytes.AsSpan(bundle.TablesOffset..(bundle.BodyLength - Bundle.ChecksumLength))
                    )
                )
            ),
        ];

    private static void ListClasses(Bundle bundle, RowWriter rows)
    {
        static decimal[] Scaled(int[] values, decimal whole) => Array.ConvertAll(values, value => value / whole);
        foreach (TruckClass c in bundle.Classes)
        {
            rows.Add(
                c.Name,
                c.IsFitted,
                Scaled(c.Shares, TruckClass.WholeShare),
                Scaled(c.LeastSpacingMm, 1000),
                c.IsFitted ? Scaled(c.MostSpacingMm, 1000) : null
            );
        }

        rows.Flush();
    }
}
