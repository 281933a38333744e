using Headway.Calibration.Girders;
using Headway.Calibration.Screening;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>Reads the <c>[inventory]</c> table of a bridge file whose basis is screening (docs/screening.md).</summary>
internal static class ScreeningReader
{
    public const int Format = 1;

    /// <summary>In the order of <see cref="RatingLoad"/>.</summary>
    public static readonly string[] LoadNames = ["hs20", "hl-93"];

    private static readonly string[] AnalysisKeys =
    [
        "spans_ft",
        "ei",
        "skew_deg",
        "skew_correction",
        "girders_checked",
        "deck",
        "loads",
        "girder",
        "criteria",
        "fatigue",
    ];

    public static Girder Read(TomlNode root)
    {
        TomlNode basis = root.Require("basis", "\"screening\", for a file with an [inventory] table");
        if (basis.Text() != "screening")
        {
            throw basis.Wrong("\"screening\"; any other basis follows from the girder's type, and needs no key");
        }

        if (AnalysisKeys.Select(key => root[key]).FirstOrDefault(node => node != null) is { } misplaced)
        {
            throw misplaced.Fault(
                "does not apply with basis = \"screening\"; to describe the girder, remove basis and [inventory]"
            );
        }

        TomlNode table = root.Require("inventory", "an [inventory] table, as headway screen --bridge-files writes it");
        if (table.Number("format", new(1, 1e6, Whole: true), Format) > Format)
        {
            throw table["format"]!.Fault(
                $"is newer than this program, which reads format {Format}; update it, or screen the inventory again"
            );
        }

        table.Only(
            "format",
            "material",
            "approach_material",
            "rating_load",
            "inventory_factor",
            "shortest_span_ft",
            "longest_span_ft",
            "length_ft",
            "continuous_spans"
        );
        double longestFt = table.Number("longest_span_ft", new(SpanBounds.LeastSpanFt, SpanBounds.MostSpanFt, "ft"));
        var spans = new SpanBounds(
            table.Number("shortest_span_ft", new(SpanBounds.LeastSpanFt, longestFt, "ft"), SpanBounds.LeastSpanFt),
            longestFt,
            table.Number("length_ft", new(longestFt, SpanBounds.MostLengthFt, "ft")),
            (int)table.Number("continuous_spans", new(1, 9999, Whole: true))
        );
        var material = (Material)
            table.Require("material", Wording.OneOf(RatedReader.Materials)).Choice(RatedReader.Materials);
        var load = (RatingLoad)table.Require("rating_load", Wording.OneOf(LoadNames)).Choice(LoadNames);
        return new ScreeningGirder(
            new(material, load, table.Number("inventory_factor", new(0.01, 4)), spans)
            {
                ApproachMaterial = (Material?)table["approach_material"]?.Choice(RatedReader.Materials),
            }
        );
    }
}
