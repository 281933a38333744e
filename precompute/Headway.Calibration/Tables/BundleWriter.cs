using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Core.Tables;

namespace Headway.Calibration.Tables;

/// <summary>Tabulates bridges into the bytes of an unsigned bundle (docs/bundle-format.md).</summary>
public static class BundleWriter
{
    private const int LeastReachDm = 600;

    /// <param name="fleetClasses">Added to the standard classes.</param>
    /// <param name="bridges">Taken one at a time, in order, so they need not all be in memory.</param>
    /// <param name="withExact">Adds each bridge's exact model.</param>
    public static byte[] Write(
        BundleHeader header,
        IEnumerable<TruckClass> fleetClasses,
        IEnumerable<CalibratedBridge> bridges,
        bool withExact = false
    )
    {
        TruckClass[] fleet = [.. fleetClasses];
        return Assemble(
            header,
            fleet,
            bridges.Select(bridge => (bridge.Bridge, TabulatedBridge.Compute(bridge, fleet, withExact)))
        );
    }

    /// <summary>The same from tables that were computed already, for these same classes.</summary>
    public static byte[] Assemble(
        BundleHeader header,
        IEnumerable<TruckClass> fleetClasses,
        IEnumerable<(Bridge Bridge, TabulatedBridge Tables)> bridges
    )
    {
        TruckClass[] classes = AllClasses(fleetClasses);
        var texts = new OrderedDictionary<string, int>();
        (byte[] Tables, byte[] Exact)[] records =
        [
            .. bridges.Select(each =>
                (Fields.Bytes(writer => WriteBridge(writer, each.Bridge, each.Tables, texts)), each.Tables.Exact)
            ),
        ];
        byte[] bytes = Fields.Bytes(writer =>
        {
            writer.Write(Bundle.Magic);
            writer.U16(Bundle.Format);
            writer.Write(0);
            writer.Write(header.Serial);
            writer.Write(checked((uint)header.ValidFrom.ToUnixTimeSeconds()));
            writer.Write(checked((uint)header.ValidUntil.ToUnixTimeSeconds()));
            writer.Write(header.InputHash, 0, Bundle.HashLength);
            writer.Text(header.Engine);
            writer.U8(classes.Length);
            Array.ForEach(classes, truckClass => WriteClass(writer, truckClass));
            writer.U16(texts.Count);
            Array.ForEach([.. texts.Keys], writer.Text);
            writer.Write(records.Length);
            Array.ForEach(records, record => writer.Write(record.Tables));
            foreach (byte[] model in records.Select(record => record.Exact).Where(model => model.Length > 0))
            {
                writer.Write(model.Length);
                writer.Write(model);
            }

            writer.Write(0);
        });

        Bundle.Finish(bytes);
        return bytes;
    }

    internal static TruckClass[] AllClasses(IEnumerable<TruckClass> fleetClasses) =>
        [.. ClassLibrary.Distinct(ClassLibrary.Standard.Concat(fleetClasses))];

    private static void WriteClass(BinaryWriter writer, TruckClass truckClass)
    {
        writer.Text(truckClass.Name);
        writer.Write(truckClass.IsFitted);
        writer.U8(truckClass.AxleCount);
        Array.ForEach([.. truckClass.Shares, .. truckClass.LeastSpacingMm, .. truckClass.MostSpacingMm], writer.U16);
    }

    private static void WriteBridge(
        BinaryWriter writer,
        Bridge bridge,
        TabulatedBridge tables,
        OrderedDictionary<string, int> texts
    )
    {
        IReadOnlyList<double> spansFt = bridge.Girder.Beam.SpansFt;
        writer.Text(bridge.Id);
        writer.Text(bridge.Name);
        writer.U8((int)bridge.Girder.Basis);
        writer.U8(spansFt.Count);
        writer.U16(Units.CeilingDm(bridge.Girder.Beam.LengthFt));
        writer.U16(Math.Max(LeastReachDm, Units.CeilingDm(spansFt.OrderDescending().Take(2).Sum())));
        writer.U16((int)Math.Min(Math.Round(100 * bridge.FrequencyHz), ushort.MaxValue));
        writer.Write(bridge.Location != null);
        if (bridge.Location is Location at)
        {
            writer.Write(at.LatE7);
            writer.Write(at.LonE7);
            writer.Write(checked((short)at.BearingDeciDeg));
            writer.U16(at.ApproachM);
        }

        WriteShared(writer, [.. bridge.Unchecked], texts);
        WriteShared(writer, tables.CheckNames, texts);
        writer.Write(tables.Curves);
    }

    private static void WriteShared(BinaryWriter writer, string[] list, OrderedDictionary<string, int> texts)
    {
        writer.U8(list.Length);
        foreach (string text in list)
        {
            texts.TryAdd(text, texts.Count);
            writer.U16(texts[text]);
        }
    }
}
