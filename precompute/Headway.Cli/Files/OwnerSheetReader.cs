using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Precompute.Records;

namespace Headway.Cli.Files;

/// <summary>Reads a bridge file that gives only spans and a <c>[rating]</c> table (docs/owner-record.md, "The owner's sheet").</summary>
internal static class OwnerSheetReader
{
    /// <summary>The keys of a <c>[rating]</c> table that a screened file has too.</summary>
    public static readonly string[] RatingKeys =
    [
        "load",
        "inventory_factor",
        "operating_factor",
        "design_load",
        "level",
        "legal_factors",
    ];

    /// <param name="isOpen">Whether the file says that it is open to legal loads.</param>
    public static RecordGirder Read(TomlNode root, bool isOpen, LegalLoads legal)
    {
        if (GirderReader.FirstKeyIn(root) is { } misplaced)
        {
            throw misplaced.Fault(
                "does not apply to a file with a [rating] table; to describe the girder, remove [rating]"
            );
        }

        TomlNode table = root.Require("rating", "a [rating] table").Only([.. RatingKeys, "type", "continuous"]);
        string? type = table["type"] is { } named ? OwnerSheet.Types[named.Choice(OwnerSheet.Types)] : null;
        bool needsNoRating =
            type != null
            && !OwnerSheet.BeamTypes.Contains(type)
            && (table["load"] ?? table["operating_factor"] ?? table["legal_factors"]) == null;
        OwnerRating? rating = needsNoRating ? null : ReadRating(table, legal);
        var sheet = new OwnerSheet
        {
            Rating = rating,
            DesignedForLane = rating?.DesignedForLane,
            Spans = new(ReadSpans(root), table["continuous"]?.Flag()),
            Type = type,
            IsOpen = isOpen ? true : null,
        };
        return new(sheet.ToRecord(ReadLevel(table), assumeOpen: false), legal);
    }

    public static RatingLevel ReadLevel(TomlNode table) =>
        (RatingLevel?)table["level"]?.Choice(RatingWords.Levels[..(int)RatingLevel.Reliability])
        ?? RatingLevel.Inventory;

    public static OwnerRating ReadRating(TomlNode table, LegalLoads legal)
    {
        var load = (RatingLoad)table.Require("load", Wording.OneOf(RatingWords.Loads)).Choice(RatingWords.Loads);
        double? operating = table["operating_factor"]?.Number(RatingWords.Factor);
        double? inventory =
            operating == null
                ? table.Number("inventory_factor", RatingWords.Factor)
                : table["inventory_factor"]?.Number(RatingWords.Factor);
        if (RatingWords.Mismatch(inventory, operating) is string mismatch)
        {
            throw table["operating_factor"]!.Fault(mismatch);
        }

        return new(load, inventory, operating)
        {
            DesignedForLane =
                table["design_load"] is { } design && RatingWords.IsHs20OrMore(design.Choice(RatingWords.DesignLoads)),
            LegalFactors = ReadLegalFactors(table["legal_factors"], legal),
        };
    }

    private static Dictionary<string, double> ReadLegalFactors(TomlNode? table, LegalLoads legal)
    {
        string[] names = VehicleNames.All(legal);
        table?.Only(names);
        return names
            .Where(name => table?[name] != null)
            .ToDictionary(name => name, name => table![name]!.Number(RatingWords.Factor));
    }

    private static double[] ReadSpans(TomlNode root)
    {
        TomlNode spans = root.Require("spans_ft", "a list of span lengths, such as [120]");
        double[] spansFt =
        [
            .. spans
                .Items(1, KnownSpans.MostSpans, "span lengths, such as [120]")
                .Select(span => span.Number(RatingWords.SpanFt)),
        ];
        return RatingWords.TooLong(spansFt) is string tooLong ? throw spans.Fault(tooLong) : spansFt;
    }
}
