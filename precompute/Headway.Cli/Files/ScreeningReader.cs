using Headway.Calibration.Girders;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Precompute.Records;

namespace Headway.Cli.Files;

/// <summary>Reads the <c>[inventory]</c> table of a bridge file whose basis is screening (docs/screening.md).</summary>
internal static class ScreeningReader
{
    /// <summary>The format that holds what the reliability rule alone needs.</summary>
    public const int ReliabilityFormat = 1;

    /// <summary>The format that holds the owner's record.</summary>
    public const int Format = 2;

    private static readonly string[] ReliabilityKeys =
    [
        "format",
        "material",
        "approach_material",
        "rating_load",
        "inventory_factor",
        "shortest_span_ft",
        "longest_span_ft",
        "length_ft",
        "continuous_spans",
    ];

    /// <param name="isOpen">Whether the file says that it is open to legal loads.</param>
    public static Girder Read(TomlNode root, bool isOpen, LegalLoads legal)
    {
        TomlNode basis = root.Require("basis", "\"screening\", for a file with an [inventory] table");
        if (basis.Text() != "screening")
        {
            throw basis.Wrong("\"screening\"; any other basis follows from the girder's type, and needs no key");
        }

        if ((root["spans_ft"] ?? GirderReader.FirstKeyIn(root)) is { } misplaced)
        {
            throw misplaced.Fault(
                "does not apply with basis = \"screening\"; to describe the girder, remove basis and [inventory]"
            );
        }

        TomlNode table = root.Require("inventory", "an [inventory] table, as headway screen --bridge-files writes it");
        double format = table.Number("format", new(1, 1e6, Whole: true), ReliabilityFormat);
        if (format > Format)
        {
            throw table["format"]!.Fault(
                $"is newer than this program, which reads format {Format}; update it, or screen the inventory again"
            );
        }

        if (format == Format)
        {
            return new RecordGirder(ReadRecord(root, table, legal) with { IsOpen = isOpen }, legal);
        }

        if (root["rating"] is { } rating)
        {
            throw rating.Fault($"needs format = {Format} in [inventory]");
        }

        RecordedBridge recorded = ReadRecorded(table.Only(ReliabilityKeys), ReadBounds(table, SpanBounds.MostSpanFt));
        return isOpen ? new RecordGirder(OpenRecord(recorded), legal) : new ScreeningGirder(recorded);
    }

    // The file's one factor is no more than the recorded inventory factor.
    private static OwnerRecord OpenRecord(RecordedBridge recorded) =>
        new()
        {
            IsOpen = true,
            LengthFt = recorded.Spans.LengthFt,
            Bounds = recorded.Spans,
            HasPiers = HasRoomForPier(recorded.Spans),
            Rating = new(recorded.Load, recorded.Factor, null),
            Screened = recorded,
        };

    private static bool HasRoomForPier(SpanBounds spans) => spans.LengthFt >= 2 * spans.ShortestFt;

    private static OwnerRecord ReadRecord(TomlNode root, TomlNode table, LegalLoads legal)
    {
        if (table["no_allowance"] is { } reason)
        {
            table.Only("format", "length_ft", "no_allowance");
            return new OwnerRecord
            {
                LengthFt = table["length_ft"]?.Number(new(0.1, 1e6, "ft")),
                StatedOperating = root["rating"]?["operating_factor"]?.Number(RatingWords.Factor),
                Refusal =
                    reason.Text().Split(": ", 2) is [string cause, string detail] && reason.Text().Length <= 1000
                        ? new(cause, detail)
                        : throw reason.Wrong("a cause and its detail, such as \"culvert: item 43B is 19\""),
            };
        }

        table.Only([.. ReliabilityKeys, "piers", "no_allowance"]);
        TomlNode rating = root.Require("rating", "a [rating] table").Only(OwnerSheetReader.RatingKeys);
        SpanBounds bounds = ReadBounds(table, Ladder.MostSpanFt);
        var record = new OwnerRecord
        {
            Level = OwnerSheetReader.ReadLevel(rating),
            LengthFt = bounds.LengthFt,
            Bounds = bounds,
            HasPiers = table["piers"]?.Flag() ?? HasRoomForPier(bounds),
            Screened = table["material"] == null ? null : ReadRecorded(table, bounds),
        };
        OwnerRating stated = OwnerSheetReader.ReadRating(rating, legal);
        return (record with { StatedOperating = stated.Operating }).Rated(stated);
    }

    private static SpanBounds ReadBounds(TomlNode table, double mostSpanFt)
    {
        double longestFt = table.Number("longest_span_ft", new(SpanBounds.LeastSpanFt, mostSpanFt, "ft"));
        return new(
            table.Number("shortest_span_ft", new(SpanBounds.LeastSpanFt, longestFt, "ft"), SpanBounds.LeastSpanFt),
            longestFt,
            table.Number("length_ft", new(longestFt, SpanBounds.MostLengthFt, "ft")),
            (int)table.Number("continuous_spans", new(1, 9999, Whole: true))
        );
    }

    private static RecordedBridge ReadRecorded(TomlNode table, SpanBounds spans)
    {
        var material = (Material)
            table.Require("material", Wording.OneOf(RatedReader.Materials)).Choice(RatedReader.Materials);
        var load = (RatingLoad)table.Require("rating_load", Wording.OneOf(RatingWords.Loads)).Choice(RatingWords.Loads);
        return new(material, load, table.Number("inventory_factor", new(0.01, 4)), spans)
        {
            ApproachMaterial = (Material?)table["approach_material"]?.Choice(RatedReader.Materials),
        };
    }
}
