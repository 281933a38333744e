using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Tables;

/// <summary>How much of the weight that the exact analysis allows, a table allows.</summary>
internal static class Tightness
{
    /// <summary>The largest common scale of the trucks' weights that the table clears at a headway, and the trucks at that scale.</summary>
    public static (double Scale, Truck[] Trucks) Heaviest(
        BridgeTable table,
        AxleTrain[] trucks,
        int headwayDm,
        Traffic traffic,
        WeightSource source
    )
    {
        Truck[] At(double scale) => [.. trucks.Select(truck => truck.Scaled(scale).ToTruck())];
        (double low, double high) = (
            0.25 / trucks.Min(truck => truck.AxleKip.Min()),
            220 / trucks.Max(truck => truck.AxleKip.Max())
        );
        for (int i = 0; i < 16; i++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) =
                table.Look(At(middle), traffic, source).HeadwayDm is not Answer.NoHeadway and int dm && dm <= headwayDm
                    ? (middle, high)
                    : (low, middle);
        }

        return (low, At(low));
    }

    public static double Of(
        CalibratedBridge bridge,
        BridgeTable table,
        AxleTrain[] trucks,
        int headwayDm,
        Traffic traffic = Traffic.Adjacent,
        WeightSource source = WeightSource.Declared
    ) =>
        Heaviest(table, trucks, headwayDm, traffic, source).Scale
        * new ExactAnalysis(bridge.Beam, bridge.AllowancesFor(traffic, source), trucks)
            .UsedAt(headwayDm / 10.0 / Units.MetresPerFoot)
            .Used;
}
