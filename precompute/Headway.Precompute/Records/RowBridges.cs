using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.OwnerRecords;
using Headway.Core.Tables;
using Headway.Hosting.Commands;
using Headway.Precompute.Inventories;
using Headway.Precompute.Roads;

namespace Headway.Precompute.Records;

/// <summary>Makes a bridge of an inventory row, or of a row of a ratings sheet.</summary>
internal static class RowBridges
{
    private const int MostTextLength = 60;
    private const int ApproachM = 1500;

    /// <param name="girder">What the options make of the row.</param>
    public static Bridge Of(InventoryEntry entry, string id, Girder girder, RecordOptions options)
    {
        string road = Short(entry.Road);
        string place = string.Join(" over ", new[] { road, Short(entry.Crosses) }.Where(part => part.Length > 0));
        return Make(id, entry.Structure, place, girder, options.Ratings?.Find(entry)?.Place ?? entry.Place) with
        {
            Road = road.Length > 0 ? road : null,
            Legal = options.Legal,
        };
    }

    /// <summary>For a structure that no inventory row describes. It has the id that such a row would have.</summary>
    public static Bridge Of(RatingsRow row, RecordOptions options)
    {
        var girder = new RecordGirder(row.Sheet.ToRecord(options.RecordLevel, options.AssumeOpen), options.Legal);
        string id = BridgeIds.Plain(row.State, row.Structure);
        return Make(id, row.Structure, Short(row.Name), girder, row.Place) with
        {
            Road = row.Road.Length > 0 ? Short(row.Road) : null,
        };
    }

    private static Bridge Make(string id, string structure, string place, Girder girder, Place? at) =>
        new(
            id,
            place.Length > 0 ? $"{Short(structure)}, {place}" : Short(structure),
            girder,
            new Criteria { ByLoadFactors = true },
            at is Place known
                ? new Location(
                    (int)Math.Round(known.Lat * 1e7),
                    (int)Math.Round(known.Lon * 1e7),
                    Location.BothWays,
                    ApproachM
                )
                : null
        )
        {
            Structures = [Short(structure)],
        };

    // A unit's display and a terminal take it as it is.
    private static string Short(string text) =>
        Terminal.Printable(string.Concat(text.EnumerateRunes().Take(MostTextLength).Where(rune => rune.IsBmp)));
}
