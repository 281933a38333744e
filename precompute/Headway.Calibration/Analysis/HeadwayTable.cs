using Headway.Structures;

namespace Headway.Calibration.Analysis;

/// <summary>Headway against weight for a platoon of equal trucks, by the exact analysis. Alpha scales the truck's axle weights.</summary>
public sealed class HeadwayTable(Beam beam, IReadOnlyList<Allowance> allowances, AxleTrain truck, int trucks)
{
    /// <summary>The longest headway at which trucks still run as a platoon.</summary>
    public const int MostProceedFt = 50;

    private const int LeastTenths = 5;
    private const int LastPublishedTenths = 32;
    private const int MostTenths = 100;

    /// <summary>
    /// The least headway, rounded up to 0.1 ft, for each tenth of alpha; null where one truck alone is over. The rows
    /// cover the published tables, and go on to the first such weight, or to an alpha of 10.
    /// </summary>
    public IEnumerable<(double Alpha, double? HeadwayFt, Check Governs)> ByWeight()
    {
        double mostAlpha = 1 / At(1).UsedAlone().Used;
        int last = (int)Math.Clamp(Math.Floor(10 * mostAlpha) + 1, LastPublishedTenths, MostTenths);
        int first = At(LeastTenths / 10.0).UsedAt(ExactAnalysis.LeastHeadwayFt).Used > 1 ? 1 : LeastTenths;
        return Enumerable
            .Range(first, last - first + 1)
            .AsParallel()
            .AsOrdered()
            .Select(tenths =>
            {
                (int? steps, Check governs) = At(tenths / 10.0).LeastSteps(0.1);
                return (tenths / 10.0, steps / 10.0, governs);
            });
    }

    /// <summary>The largest alpha for each whole foot of headway from 5 to 50.</summary>
    public IEnumerable<(int HeadwayFt, double Alpha, Check Governs)> ByHeadway()
    {
        ExactAnalysis analysis = At(1);
        for (int headwayFt = (int)ExactAnalysis.LeastHeadwayFt; headwayFt <= MostProceedFt; headwayFt++)
        {
            (double used, Check governs) = analysis.UsedAt(headwayFt);
            yield return (headwayFt, 1 / used, governs);
        }
    }

    private ExactAnalysis At(double alpha) =>
        new(beam, allowances, [.. Enumerable.Repeat(truck.Scaled(alpha), trucks)]);
}
