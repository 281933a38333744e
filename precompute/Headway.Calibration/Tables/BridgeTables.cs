using Headway.Calibration.Analysis;
using Headway.Calibration.Sites;
using Headway.Core.Tables;

namespace Headway.Calibration.Tables;

/// <summary>Computes and packs every curve of one bridge. The result does not depend on the number of threads.</summary>
internal static class BridgeTables
{
    // With a bridge's id, name and place, this keeps it within 2 KB. A fleet's own classes come on top.
    private const int MostStandardBytes = 1900;

    // What a knot must save (see Compressor.ToCurves). A general class loses more to its own fit anyway.
    private const double FittedPrice = 7e-6,
        GeneralPrice = 1e-4;

    // For a bridge that is over its bytes, knots are made dearer in steps, each of which saves about 4% of them.
    // Beyond the last step, tightness matters more than size.
    private const double PriceStep = 1.3,
        BytesStep = 0.96;
    private const int MostSteps = 24;

    /// <param name="classes">The standard classes, and then any others.</param>
    public static (string[] CheckNames, byte[] Curves) Compute(
        CalibratedBridge bridge,
        IReadOnlyList<TruckClass> classes
    )
    {
        var grid = new BridgeGrid(bridge);
        if (bridge.Bridge.Criteria.Site is not SiteTraffic site || bridge.Beam.SpansFt.Any(site.Replaces))
        {
            return Compute(grid, classes);
        }

        // Knots that were placed afresh could lie under those of the published traffic, and so loosen the table.
        var plain = new CalibratedBridge(bridge.Bridge with { Criteria = bridge.Bridge.Criteria with { Site = null } });
        ClassBound[] bounds = Bounds(grid, classes);
        ClassBound[] published = Bounds(new BridgeGrid(plain), classes);
        ClassTable[] tables =
        [
            .. Compress(classes, published, grid.LengthDm)
                .Select((table, c) => Tightening.Apply(table, classes[c], published[c], bounds[c], bounds[0])),
        ];
        var packer = new CurvePacker(tables);
        return (packer.CheckNames, packer.ToBytes());
    }

    /// <summary>The same for a bridge that no site file applies to.</summary>
    public static (string[] CheckNames, byte[] Curves) Compute(BridgeGrid grid, IReadOnlyList<TruckClass> classes)
    {
        var packer = new CurvePacker(Compress(classes, Bounds(grid, classes), grid.LengthDm));
        return (packer.CheckNames, packer.ToBytes());
    }

    private static ClassBound[] Bounds(BridgeGrid grid, IReadOnlyList<TruckClass> classes) =>
        ForEach(classes.Count, c => new ClassBound(Sampler.Run(grid, classes[c]), grid.IsSimple));

    private static ClassTable[] Compress(IReadOnlyList<TruckClass> classes, ClassBound[] bounds, int lengthDm)
    {
        Compressor[] compressors = ForEach(classes.Count, c => new Compressor(
            classes[c],
            bounds[c],
            bounds[0],
            lengthDm
        ));
        ClassTable Fit(int c, double price) =>
            new(
                compressors[c].Scales,
                compressors[c].AloneGoverns,
                classes[c].IsFitted,
                compressors[c].ToCurves(price)
            );

        ClassTable[] tables = ForEach(classes.Count, c => Fit(c, classes[c].IsFitted ? FittedPrice : GeneralPrice));
        int Bytes() => new CurvePacker(tables[..ClassLibrary.Standard.Count]).ToBytes().Length;
        (double dearer, int steps) = (GeneralPrice, 0);
        while (steps < MostSteps && Bytes() is int bytes and > MostStandardBytes)
        {
            for (
                double expected = bytes;
                expected > MostStandardBytes && steps < MostSteps;
                expected *= BytesStep, steps++
            )
            {
                dearer *= PriceStep;
            }

            tables = ForEach(classes.Count, c => classes[c].IsFitted ? tables[c] : Fit(c, dearer));
        }

        return tables;
    }

    private static T[] ForEach<T>(int count, Func<int, T> compute)
    {
        var results = new T[count];
        Parallel.For(0, count, i => results[i] = compute(i));
        return results;
    }
}
