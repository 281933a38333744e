using System.Buffers.Binary;
using System.Text;
using Headway.Core.Tables;
using Headway.Simulation.World;

namespace Headway.Simulation.Bridges;

/// <summary>
/// Writes the bundle of an episode's road (docs/bundle-format.md). Each bridge gets a new id and location. Its tables
/// are copied byte for byte, so its answers cannot change.
/// </summary>
internal static class RoadBundle
{
    private const int DefaultApproachM = 1500;

    // Basis, span count, length, reach and frequency lie between a bridge's name and its location.
    private const int MeasuresLength = 8;
    private const int LocationLength = 12;

    public static Bundle Of(IReadOnlyList<PlacedBridge> bridges, uint serial)
    {
        Bundle source = bridges[0].Stock.Bundle;
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);

        // What the bridges share ends with their count.
        writer.Write(source.Bytes, 0, source.Bridges[0].Offset - sizeof(int));
        writer.Write(bridges.Count);
        foreach (PlacedBridge bridge in bridges)
        {
            Write(writer, bridge);
        }

        writer.Write(0);
        byte[] bytes = stream.ToArray();

        // It is valid at all times, so that a result does not depend on the day on which it is found.
        Span<byte> header = bytes.AsSpan(Bundle.SerialOffset);
        BinaryPrimitives.WriteUInt32LittleEndian(header, serial);
        BinaryPrimitives.WriteUInt32LittleEndian(header[4..], 0);
        BinaryPrimitives.WriteUInt32LittleEndian(header[8..], uint.MaxValue);
        Bundle.Finish(bytes);
        return new Bundle(bytes);
    }

    private static void Write(BinaryWriter writer, PlacedBridge bridge)
    {
        BridgeTable table = bridge.Stock.Table;
        ReadOnlySpan<byte> record = bridge.Stock.Bundle.Bytes.AsSpan(table.Offset, table.ByteLength);
        int nameAt = TextLength(record);
        int locationAt = nameAt + TextLength(record[nameAt..]) + MeasuresLength;
        writer.Write((ushort)bridge.Id.Length);
        writer.Write(Encoding.ASCII.GetBytes(bridge.Id));
        writer.Write(record[nameAt..locationAt]);
        writer.Write(true);
        writer.Write((int)Math.Round(bridge.Middle.Lat * 1e7));
        writer.Write((int)Math.Round(bridge.Middle.Lon * 1e7));
        writer.Write((short)(bridge.IsTwoWay ? Location.BothWays : (int)(bridge.Middle.HeadingDeg * 10)));
        writer.Write((ushort)(table.Location?.ApproachM ?? DefaultApproachM));
        writer.Write(record[(locationAt + 1 + (table.Location == null ? 0 : LocationLength))..]);
    }

    private static int TextLength(ReadOnlySpan<byte> text) =>
        sizeof(ushort) + BinaryPrimitives.ReadUInt16LittleEndian(text);
}
