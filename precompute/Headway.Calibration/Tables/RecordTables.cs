using System.Collections.Concurrent;
using Headway.Calibration.OwnerRecords;
using Headway.Core.Tables;

namespace Headway.Calibration.Tables;

/// <summary>
/// Tabulates structures that are known by their owner's record. Those of one build share whatever they can: whole
/// tables where their records are alike, and otherwise the solving of each stand-in. Safe to share between threads.
/// </summary>
/// <param name="fleetClasses">Added to the standard classes.</param>
internal sealed class RecordTables(IEnumerable<TruckClass> fleetClasses)
{
    private readonly TruckClass[] classes = BundleWriter.AllClasses(fleetClasses);
    private readonly ConcurrentDictionary<(RecordLine[], string), Lazy<TabulatedBridge>> tables = new();
    private readonly SharedLines sharedLines = new();
    private readonly VehicleTable vehicles = new();

    public TabulatedBridge Of(RecordGirder girder) =>
        girder switch
        {
            { Credit: null } => TabulatedBridge.None,
            { Record.Spans: not null } => Compute(girder),
            _ => tables.GetOrAdd((girder.Lines, girder.Credit.Key), _ => new(() => Compute(girder))).Value,
        };

    private TabulatedBridge Compute(RecordGirder girder)
    {
        (string[] names, byte[] curves) = BridgeTables.Compute(new BridgeGrid(girder, sharedLines), classes);
        List<string> checkNames = [.. names];
        byte[] rows = vehicles.Pack(girder, checkNames);
        return new([.. checkNames], [.. curves, .. rows], []);
    }
}
