using System.Collections.Concurrent;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Structures;

namespace Headway.Calibration.Tables;

/// <summary>Computes and packs the exact headways of a structure's legal vehicles, which <see cref="VehicleRows"/> reads.</summary>
internal sealed class VehicleTable
{
    private readonly ConcurrentDictionary<(AxleTrain, int), SharedSearch> searches = new();

    /// <param name="checkNames">The rows refer to it by index, and add the names that it lacks.</param>
    public byte[] Pack(RecordGirder girder, List<string> checkNames)
    {
        RecordAllowances[] byTraffic =
        [
            .. Enum.GetValues<Traffic>().Select(each => new RecordAllowances(girder, each)),
        ];
        (AxleTrain Vehicle, RecordAllowances Allowances, int Count)[] rows =
        [
            .. from vehicle in girder.Legal.AllVehicles
            from allowances in byTraffic
            from count in VehicleRows.Counts
            select (vehicle.Axles, allowances, count),
        ];
        RecordHeadway[] headways =
        [
            .. rows.AsParallel()
                .AsOrdered()
                .Select(row => row.Allowances.Search(SearchOf(row.Vehicle, row.Count), row.Vehicle)),
        ];
        return Fields.Bytes(writer =>
        {
            foreach (RecordHeadway headway in headways)
            {
                if (!checkNames.Contains(headway.Governs.Name))
                {
                    checkNames.Add(headway.Governs.Name);
                }

                writer.U16(headway.Steps ?? VehicleRows.Over);
                writer.U8(checkNames.IndexOf(headway.Governs.Name));
            }
        });
    }

    private SharedSearch SearchOf(AxleTrain vehicle, int count) =>
        searches.GetOrAdd((vehicle, count), _ =>
            new([.. Enumerable.Repeat(vehicle, count)], RecordAdvice.DecimetresPerFt)
        );
}
