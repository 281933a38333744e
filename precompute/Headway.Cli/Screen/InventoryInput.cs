using System.CommandLine;
using Headway.Calibration.OwnerRecords;
using Headway.Cli.Routes;
using Headway.Hosting.Commands;
using Headway.Precompute.Inventories;
using Headway.Precompute.Records;

namespace Headway.Cli.Screen;

/// <summary>Reads an inventory for a command, and tells the user what its answers will lack.</summary>
internal static class InventoryInput
{
    private static readonly Option<string> Units = Flags.Text(
        "--units",
        "us|metric",
        "The units of lengths and ratings whose column names give none."
    );

    public static Symbol[] Options => [.. RowFilter.Options, Units];

    /// <summary>The whole file, and the rows that pass the filters.</summary>
    public static (NbiFile File, InventoryEntry[] Listed) Read(
        string path,
        ParseResult parsed,
        RecordOptions options,
        Terminal terminal
    )
    {
        bool? metric = parsed.Given(Units) is { } units ? units.Choice(["us", "metric"]) == 1 : null;
        var file = NbiFile.Read(path, metric);
        foreach (string warning in Warnings(file, options).OfType<string>().Concat(file.Warnings))
        {
            terminal.Warn($"{file.Path}: {warning}");
        }

        if (options.Ratings?.Unmatched(file.Entries) is [RatingsRow first, ..] unmatched)
        {
            string numbers = Phrase.Some([.. unmatched.Select(row => row.Structure)]);
            terminal.Warn($"{first.Where}: {file.Path} has no row for {numbers}, so the sheet's row is not used");
        }

        InventoryEntry[] listed = RowFilter.Apply(parsed, file, terminal);
        foreach (
            string warning in listed.SelectMany(entry => options.Ratings?.Find(entry)?.Disagreements(entry.Row) ?? [])
        )
        {
            terminal.Warn(warning);
        }

        return (file, listed);
    }

    private static IEnumerable<string?> Warnings(NbiFile file, RecordOptions options)
    {
        string? IfLacks(NbiItem item, string then) =>
            file.Items.Contains(item) ? null : $"it has no {file.NameOf(item)}, {then}";
        int lost = file.Entries.Count(entry => entry.HasLostNumber);
        return
        [
            file.Entries.Count == 0 ? "it has a header and no rows" : null,
            IfLacks(NbiItem.Inventory, "the inventory rating, so no row's rating can be credited"),
            StatusWarning(file, options),
            IfLacks(NbiItem.LongestSpan, "so each span is taken as the longest that the length allows"),
            IfLacks(NbiItem.ApproachMaterial, "so any approach spans are taken to be like the main spans"),
            IfLacks(NbiItem.DesignLoad, DesignLoadWarning(options)),
            lost > 0
                ? $"a spreadsheet has turned {lost} structure numbers into exponents; tell those bridges by their position, or import the column as text"
                : null,
        ];
    }

    private static string DesignLoadWarning(RecordOptions options) =>
        "so the cases of concern are for any design load"
        + (
            options.Level == RatingLevel.Reliability
                ? ""
                : ", and only Interstate bridges built since 1957 are taken as designed for HS20"
        );

    private static string? StatusWarning(NbiFile file, RecordOptions options)
    {
        const string Remedy =
            ". Only ratings are credited; if the owner knows that the rows are open to legal loads, give --assume-open";
        bool usesStatus = options.Level != RatingLevel.Reliability;
        if (!file.Items.Contains(NbiItem.Status))
        {
            string outcome = options.AssumeOpen ? ". All are taken as open, by --assume-open" : Remedy;
            return $"it has no {file.NameOf(NbiItem.Status)}, so closed and posted bridges cannot be told from open ones"
                + (usesStatus ? outcome : "");
        }

        return usesStatus && !options.AssumeOpen && !file.Items.Contains(NbiItem.Posting)
            ? $"it has no {file.NameOf(NbiItem.Posting)}, so a bridge that should be posted cannot be told from the others"
                + Remedy
            : null;
    }
}
