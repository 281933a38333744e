using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Headway.Calibration.Sites.Effects;

/// <summary>The normal law that fits the largest values: a straight line on probability paper (FHWA's Truck Platooning Phase II, section 3.4).</summary>
public readonly record struct UpperTail(double Mean, double Deviation)
{
    /// <summary>The line of the standard normal value against the value, by least squares.</summary>
    public static UpperTail Through(IReadOnlyList<(double Value, double Z)> points)
    {
        double value = points.Average(point => point.Value),
            z = points.Average(point => point.Z);
        double squares = points.Sum(point => (point.Value - value) * (point.Value - value)),
            products = points.Sum(point => (point.Value - value) * (point.Z - z));
        double deviation = points[0].Value == points[^1].Value ? 0 : squares / products;
        return new(value - (deviation * z), deviation);
    }

    /// <summary>Eq. 11 and 12: the standard normal value of the one that has this rank from the top, among so many.</summary>
    public static double Z(double rank, double count) => -Normal.InvCDF(0, 1, rank / (count + 1));

    /// <summary>Eq. 13 to 15: the value that one of so many events reaches.</summary>
    public double ReachedOnceIn(double events) => Mean + (Deviation * Z(1, events));

    /// <summary>The mean and deviation of the largest of so many, by the Gumbel law that a normal maximum tends to.</summary>
    public (double Mean, double Deviation) LargestOf(double events)
    {
        double root = Math.Sqrt(2 * Math.Log(events)),
            mode = root - ((Math.Log(Math.Log(events)) + Math.Log(4 * Math.PI)) / (2 * root));
        return (
            Mean + (Deviation * (mode + (Constants.EulerMascheroni / root))),
            Deviation * Math.PI / Math.Sqrt(6) / root
        );
    }
}
