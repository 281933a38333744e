using System.CommandLine;
using Headway.Calibration.Bridges;
using Headway.Cli.Files;
using Headway.Cli.Screen;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Precompute.Inventories;
using Headway.Precompute.Records;

namespace Headway.Cli.Commands;

/// <summary>Where the bridges of a build come from: bridge files, an inventory, and a ratings sheet.</summary>
internal static class BuildSources
{
    private static readonly Argument<string[]> Files = new("FILE|DIR")
    {
        Description = "Bridge files, or folders of *.toml. Each replaces the rows that its structure key names.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private static readonly Option<string> Inventory = Flags.Text(
        "--inventory",
        "FILE",
        "A bridge inventory, as headway screen reads it. Every row that passes the filters goes into the bundle."
    );

    public static Symbol[] Options => [Files, Inventory, .. InventoryInput.Options, .. OwnerOptions.Options];

    public static bool HasInventory(ParseResult parsed) => parsed.GetValue(Inventory) != null;

    /// <summary>Adds every bridge, and returns the summary of the rows among them.</summary>
    public static string[] AddTo(BundleInputs inputs, ParseResult parsed, Terminal terminal)
    {
        string? rowsPath = parsed.GetValue(Inventory) ?? parsed.GetValue(OwnerOptions.Ratings);
        string[] arguments = parsed.GetValue(Files) ?? [];
        if (rowsPath == null && arguments.Length == 0)
        {
            throw new BadInputException(
                "expected bridge files, --inventory FILE or --ratings FILE. See headway build --help."
            );
        }

        if (
            !HasInventory(parsed)
            && InventoryInput.Options.Cast<Option<string>>().Select(parsed.Given).FirstOrDefault(given => given != null)
                is { } filter
        )
        {
            throw new BadInputException($"{filter.Where}: applies to --inventory, which is not given");
        }

        RecordOptions options = OwnerOptions.Read(parsed, terminal);
        (string Path, byte[] Content, Bridge Written)[] sources =
        [
            .. from path in BridgeFile.PathsIn(arguments)
            let content = UserFile.ReadBytes(path)
            select (path, content, BridgeFile.Parse(path, content)),
        ];
        Listing[] files = Array.ConvertAll(sources, file => new Listing(options.Apply(file.Written), file.Path));
        (IReadOnlyList<Listing> rows, int leftOut) = ReadRows(parsed, options, terminal);
        var corridor = new Corridor(files, rows);
        foreach ((Listing file, (_, byte[] content, Bridge written)) in corridor.Files.Zip(sources))
        {
            inputs.AddFile(file, written, content);
        }

        foreach (Listing row in corridor.Rows)
        {
            inputs.AddRow(row);
        }

        foreach (string warning in corridor.Warnings.Concat(RowSummary.Warnings(corridor.Rows)))
        {
            terminal.Warn(warning);
        }

        return rowsPath == null ? [] : [.. RowSummary.Lines(rowsPath, corridor, leftOut, options)];
    }

    private static (IReadOnlyList<Listing> Rows, int LeftOut) ReadRows(
        ParseResult parsed,
        RecordOptions options,
        Terminal terminal
    )
    {
        if (parsed.GetValue(Inventory) is not string path)
        {
            return (
                [
                    .. (options.Ratings?.Rows ?? []).Select(row => new Listing(RowBridges.Of(row, options), row.Where)
                    {
                        State = row.State,
                    }),
                ],
                0
            );
        }

        (NbiFile file, InventoryEntry[] listed) = InventoryInput.Read(path, parsed, options, terminal);
        var listing = new InventoryListing(file, listed, options);

        // A mistyped filter must not pass for a road with no bridges.
        return listing.Rows.Count > 0 && !listed.All(entry => entry.IsUnread)
            ? (listing.Rows, listing.LeftOut)
            : throw new BadInputException($"{path}: expected rows to build from, found none that pass the filters");
    }
}
