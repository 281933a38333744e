using Headway.Calibration.OwnerRecords;
using Headway.Precompute.Inventories;

namespace Headway.Precompute.Records;

/// <summary>The bridges that the listed rows of an inventory become. Only a row that is of no structure of its own is left out.</summary>
internal sealed class InventoryListing
{
    /// <param name="listed">The rows that passed the filters.</param>
    public InventoryListing(NbiFile file, IReadOnlyList<InventoryEntry> listed, RecordOptions options)
    {
        // From the whole file, so that no filter changes an id.
        Dictionary<int, string> ids = BridgeIds.For(file.Entries);
        string? IdOf(InventoryEntry entry) =>
            entry.IsUnread ? $"nbi-line{entry.Line}" : ids.GetValueOrDefault(entry.Line);
        Rows =
        [
            .. from entry in listed.AsParallel().AsOrdered()
            let id = IdOf(entry)
            where id != null
            let girder = options.GirderOf(entry)
            select new Listing(RowBridges.Of(entry, id, girder, options), $"{file.Path}:{entry.Line}")
            {
                State = entry.State,
                Record = options.Level == RatingLevel.Reliability ? options.RecordOf(entry) : (RecordGirder)girder,
            },
        ];
        LeftOut = listed.Count - Rows.Count;
    }

    public IReadOnlyList<Listing> Rows { get; }

    /// <summary>How many listed rows record only a route under a structure, or an earlier year of one.</summary>
    public int LeftOut { get; }
}
