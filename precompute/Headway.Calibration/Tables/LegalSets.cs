using Headway.Calibration.OwnerRecords;
using Headway.Core.Vehicles;

namespace Headway.Calibration.Tables;

/// <summary>The different sets of legal limits among a bundle's bridges, which it holds once each.</summary>
internal sealed class LegalSets(IEnumerable<LegalLoads> ofEachBridge)
{
    private readonly LegalLoads[] sets = [.. ofEachBridge.DistinctBy(legal => legal.LimitsKey)];

    public int IndexOf(LegalLoads legal) => Array.FindIndex(sets, set => set.LimitsKey == legal.LimitsKey);

    public void Write(BinaryWriter writer)
    {
        writer.U16(sets.Length);
        foreach (LegalLimits limits in sets.Select(set => set.Limits))
        {
            writer.Write(limits.GrossLb);
            writer.Write(limits.SingleAxleLb);
            writer.Write(limits.TandemLb);
            writer.U8(limits.Vehicles.Length);
            Array.ForEach(limits.Vehicles, vehicle => WriteVehicle(writer, vehicle));
        }
    }

    private static void WriteVehicle(BinaryWriter writer, Truck vehicle)
    {
        writer.U8(vehicle.AxleCount);
        IEnumerable<int> axles = Enumerable.Range(0, vehicle.AxleCount);
        int[] numbers = [.. axles.Select(vehicle.AxleGrams), .. axles.SkipLast(1).Select(vehicle.SpacingMicrometres)];
        Array.ForEach(numbers, writer.Write);
    }
}
