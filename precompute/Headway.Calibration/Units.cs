using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Calibration;

/// <summary>Calibration works in kip, feet and ksi, with sections in inches. These convert on the way in and out.</summary>
public static class Units
{
    public const double KgPerKip = 453.59237;
    public const double MetresPerFoot = 0.3048;
    public const double InchesPerFoot = 12;

    public static AxleTrain ToTrain(this Truck truck) =>
        new(
            Enumerable.Range(0, truck.AxleCount).Select(i => truck.AxleGrams(i) / 1000.0 / KgPerKip),
            Enumerable.Range(0, truck.AxleCount - 1).Select(i => truck.SpacingMicrometres(i) / 1e6 / MetresPerFoot)
        );

    public static Truck ToTruck(this AxleTrain train) =>
        new(
            [.. train.AxleKip.Select(kip => (int)Math.Ceiling(kip * KgPerKip * 1000))],
            [.. train.SpacingFt.Select(ft => (int)Math.Round(ft * MetresPerFoot * 1e6, 3))]
        );

    /// <summary>A length in whole decimetres, rounded up.</summary>
    public static int CeilingDm(double feet) => (int)Math.Ceiling(Math.Round(feet * MetresPerFoot * 10, 9));
}
