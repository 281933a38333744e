using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.OwnerRecords;
using Headway.Core.Advice;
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
        (Bridge Bridge, TabulatedBridge Tables)[] all = [.. bridges];

        // Format 2 is kept wherever it says the same, so that units of its time can still take the bundle.
        LegalSets? legalSets = all.Any(each => NeedsRecordFormat(each.Bridge))
            ? new(all.Select(each => each.Bridge.Legal))
            : null;
        byte[][] records = Array.ConvertAll(all, each =>
            Fields.Bytes(writer => WriteBridge(writer, each.Bridge, each.Tables, texts, legalSets))
        );
        byte[] bytes = Fields.Bytes(writer =>
        {
            writer.Write(Bundle.Magic);
            writer.U16(legalSets == null ? Bundle.Format : Bundle.RecordFormat);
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
            legalSets?.Write(writer);
            writer.Write(records.Length);
            Array.ForEach(records, writer.Write);
            WriteModels(writer, Array.ConvertAll(all, each => each.Tables.Exact));
            writer.Write(0);
        });

        Bundle.Finish(bytes);
        return bytes;
    }

    internal static TruckClass[] AllClasses(IEnumerable<TruckClass> fleetClasses) =>
        [.. ClassLibrary.Distinct(ClassLibrary.Standard.Concat(fleetClasses))];

    private static bool NeedsRecordFormat(Bridge bridge) =>
        bridge.Girder is RecordGirder || bridge.Restriction != null || !bridge.Legal.HasFederalLimits;

    // Every bridge has a model, or none has. That of a bridge with no analysis of its own is empty.
    private static void WriteModels(BinaryWriter writer, byte[][] models)
    {
        if (models.All(model => model.Length == 0))
        {
            return;
        }

        foreach (byte[] model in models)
        {
            writer.Write(model.Length);
            writer.Write(model);
        }
    }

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
        OrderedDictionary<string, int> texts,
        LegalSets? legalSets
    )
    {
        IReadOnlyList<double> spansFt = bridge.Girder.Beam.SpansFt;
        LegalRule rule = bridge.Rule;
        int reachDm = Units.CeilingDm(spansFt.OrderDescending().Take(2).Sum());
        writer.Text(bridge.Id);
        writer.Text(bridge.Name);
        writer.U8((int)bridge.Girder.Basis);
        writer.U8(spansFt.Count);
        writer.U16(Units.CeilingDm(bridge.Girder.Beam.LengthFt));
        writer.U16(Math.Max(Math.Max(LeastReachDm, reachDm), rule.GapDm));
        writer.U16((int)Math.Min(Math.Round(100 * bridge.FrequencyHz), ushort.MaxValue));
        writer.Write(bridge.Location != null);
        if (bridge.Location is Location at)
        {
            writer.Write(at.LatE7);
            writer.Write(at.LonE7);
            writer.Write(checked((short)at.BearingDeciDeg));
            writer.U16(at.ApproachM);
        }

        if (legalSets != null)
        {
            bool continuous = (bridge.Girder as RecordGirder)?.MayBeContinuous ?? spansFt.Count > 1;
            writer.U8((rule.IsRecord ? BridgeTable.RecordFlag : 0) | (continuous ? BridgeTable.ContinuousFlag : 0));
            writer.U16(legalSets.IndexOf(bridge.Legal));
            writer.U16(rule.GapDm == Answer.NoHeadway ? 0 : rule.GapDm);
            writer.Text(rule.NoAllowance ?? "");
        }

        WriteShared(writer, [.. bridge.Unchecked], texts);
        if (rule.NoAllowance == null)
        {
            WriteShared(writer, tables.CheckNames, texts);
            writer.Write(tables.Curves);
        }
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
