using Headway.Calibration.Analysis;
using Headway.Core.Tables;

namespace Headway.Calibration.Tables;

/// <summary>The costly part of a bridge's place in a bundle. It depends on no other bridge, so it can be kept between builds.</summary>
public sealed class TabulatedBridge
{
    private TabulatedBridge(string[] checkNames, byte[] curves, byte[] exact) =>
        (CheckNames, Curves, Exact) = (checkNames, curves, exact);

    internal string[] CheckNames { get; }

    internal byte[] Curves { get; }

    /// <summary>Empty if it was not asked for.</summary>
    internal byte[] Exact { get; }

    /// <param name="fleetClasses">Added to the standard classes.</param>
    /// <param name="withExact">Adds the exact model.</param>
    public static TabulatedBridge Compute(CalibratedBridge bridge, IEnumerable<TruckClass> fleetClasses, bool withExact)
    {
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
