using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Tests.OwnerRecords;

/// <summary>Owners' records for tests.</summary>
internal static class Record
{
    /// <summary>An open structure of known spans, designed for HS20, whose operating factor is 1.67 times the other.</summary>
    public static OwnerRecord Of(double[] spansFt, bool continuous, double factor, RatingLoad load = RatingLoad.Hs20) =>
        new OwnerRecord { IsOpen = true }
            .With(new(spansFt, continuous))
            .Rated(new(load, factor, Math.Max(1, 1.67 * factor)) { DesignedForLane = true });

    public static RecordGirder Girder(this OwnerRecord record) => new(record, LegalLoads.Federal);

    public static CalibratedBridge Calibrated(this OwnerRecord record) =>
        new(new Bridge("record", "record", record.Girder(), new Criteria()));

    public static Answer Advise(this CalibratedBridge bridge, Truck[] trucks, Traffic traffic = Traffic.Adjacent) =>
        ExactAnalysis.Advise(bridge, traffic, new Platoon("p", WeightSource.Declared, trucks));
}
