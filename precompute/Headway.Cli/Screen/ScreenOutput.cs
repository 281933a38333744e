using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Hosting.Output;
using Headway.Precompute.Inventories;
using Headway.Precompute.Records;
using static Headway.Cli.Commands.Cells;

namespace Headway.Cli.Screen;

/// <summary>Prints screening results as CSV, JSON or GeoJSON.</summary>
internal static class ScreenOutput
{
    private static readonly string[] Columns =
    [
        "structure",
        "lat",
        "lon",
        "span_ft",
        "cases",
        "verdict",
        "headway_ft",
        "reason",
        "rank",
        "governs",
        "rating_load",
        "rating_factor",
        "hl93_moment_ratio",
        "hl93_shear_ratio",
        "hs20_moment_ratio",
        "hs20_shear_ratio",
        "fatigue_ratio",
        "road",
        "crosses",
        "county",
        "state",
        "line",
        "bridge",
        "basis",
        "notes",
        "unchecked",
    ];

    /// <param name="ids">By line.</param>
    public static void Write(
        TextWriter output,
        OutputFormat format,
        IEnumerable<ScreenedRow> rows,
        IReadOnlyDictionary<int, string> ids
    )
    {
        object?[] CellsOf(ScreenedRow row) => Cells(row, ids.GetValueOrDefault(row.Entry.Line));
        if (format == OutputFormat.GeoJson)
        {
            var map = new GeoJsonWriter(output, Columns);
            rows.ToList().ForEach(row => map.AddPoint(row.Entry.Place?.Lat, row.Entry.Place?.Lon, CellsOf(row)));
            map.Close();
        }
        else
        {
            var table = new RowWriter(output, format, Columns);
            rows.ToList().ForEach(row => table.Add(CellsOf(row)));
            table.Flush();
        }
    }

    private static object?[] Cells(ScreenedRow row, string? id)
    {
        (InventoryEntry entry, DesignRatios? ratios) = (row.Entry, row.Ratios);
        return
        [
            entry.Structure,
            Fixed(entry.Place?.Lat, 6),
            Fixed(entry.Place?.Lon, 6),
            Fixed(row.SpanFt, 1),
            row.Cases,
            Words.Of(row.Verdict),
            Fixed(row.Headway?.HeadwayFt, 1),
            row.Reason,
            row.Rank,
            row.Headway?.Governs,
            row.Rating is var (load, _) ? RatingWords.Loads[(int)load] : null,
            Fixed(row.Rating?.Factor, 3),
            Fixed(ratios?.Hl93Moment, 2),
            Fixed(ratios?.Hl93Shear, 2),
            Fixed(ratios?.Hs20Moment, 2),
            Fixed(ratios?.Hs20Shear, 2),
            Fixed(ratios?.Fatigue, 2),
            entry.Road,
            entry.Crosses,
            entry.CountyName.Length > 0 ? entry.CountyName : entry.County?.ToString("000"),
            entry.State?.ToString("00"),
            entry.Line,
            id,
            Words.Of(row.Girder.Basis),
            row.Notes.ToArray(),
            row.Unchecked.ToArray(),
        ];
    }
}
