using Headway.Calibration.Analysis;
using Headway.Calibration.OwnerRecords;
using Headway.Core.Tables;

namespace Headway.Calibration.Tables;

/// <summary>The costly part of a bridge's place in a bundle. It depends on no other bridge, so it can be kept between builds.</summary>
public sealed class TabulatedBridge
{
    internal TabulatedBridge(string[] checkNames, byte[] curves, byte[] exact) =>
        (CheckNames, Curves, Exact) = (checkNames, curves, exact);

    /// <summary>For a bridge that has no allowances.</summary>
    internal static TabulatedBridge None { get; } = new([], [], []);

    internal string[] CheckNames { get; }

    internal byte[] Curves { get; }

    /// <summary>Empty if it was not asked for, or the bridge has no analysis of its own.</summary>
    internal byte[] Exact { get; }

    /// <param name="fleetClasses">Added to the standard classes.</param>
    /// <param name="withExact">Adds the exact model.</param>
    public static TabulatedBridge Compute(CalibratedBridge bridge, IEnumerable<TruckClass> fleetClasses, bool withExact)
    {
        if (bridge.Bridge.Restriction != null)
        {
            return None;
        }

        if (bridge.Bridge.Girder is RecordGirder record)
        {
            return new RecordTables(fleetClasses).Of(record);
        }

        (string[] checkNames, byte[] curves) = BridgeTables.Compute(bridge, BundleWriter.AllClasses(fleetClasses));
        return new(checkNames, curves, withExact ? ExactAnalysis.Model(bridge).ToBytes() : []);
    }

    /// <summary>Reads what <see cref="ToBytes"/> wrote in this same build of the engine. It is no stored format.</summary>
    public static TabulatedBridge Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return new(
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString())],
            reader.ReadBytes(reader.ReadInt32()),
            reader.ReadBytes(reader.ReadInt32())
        );
    }

    public byte[] ToBytes() =>
        Fields.Bytes(writer =>
        {
            writer.Write(CheckNames.Length);
            Array.ForEach(CheckNames, writer.Write);
            foreach (byte[] part in (byte[][])[Curves, Exact])
            {
                writer.Write(part.Length);
                writer.Write(part);
            }
        });
}
