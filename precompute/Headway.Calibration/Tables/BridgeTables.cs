using Headway.Calibration.Analysis;
using Headway.Core.Advice;
using Headway.Core.Tables;

namespace Headway.Calibration.Tables;

/// <summary>Computes every curve of one bridge. The result does not depend on the number of threads.</summary>
internal static class BridgeTables
{
    /// <summary>The curves by traffic case, then by class, then by truck count.</summary>
    /// <param name="classes">The first must be the one-axle class.</param>
    public static TableCurve[][][] Compute(CalibratedBridge bridge, IReadOnlyList<TruckClass> classes)
    {
        var grid = new BridgeGrid(bridge);
        var samples = new IReadOnlyList<Sample>[classes.Count];
        Parallel.For(0, classes.Count, c => samples[c] = Sampler.Run(grid, classes[c], Tolerance(classes[c])));
        return
        [
            .. Enum.GetValues<Traffic>().Select(traffic => classes
                .Select((truckClass, c) => new Compressor(truckClass, samples[c], samples[0], traffic, Tolerance(truckClass)).ToCurves().ToArray())
                .ToArray()),
        ];
    }

    // The weight given up between samples, and again in compression. A general class loses more to its own fit anyway.
    private static double Tolerance(TruckClass truckClass) => truckClass.IsFitted ? 0.006 : 0.025;
}
