using System.Buffers.Binary;
using Headway.Core.Tables;

namespace Headway.Hosting.Files;

/// <summary>Cuts a bundle down to some of its bridges. Their bytes are copied, so their answers cannot change.</summary>
public static class BundleSubset
{
    /// <summary>An unsigned bundle of the same format, validity, input hash and classes. The bridges keep their order.</summary>
    /// <param name="keepExact">Keeps the exact models, if the bundle has them.</param>
    /// <exception cref="BadInputException">There are no ids, one is not in the bundle, or the serial does not fit its field.</exception>
    public static byte[] Of(Bundle bundle, IReadOnlyCollection<string> ids, long serial, bool keepExact)
    {
        BridgeTable[] bridges = Named(bundle, ids);
        if (serial is < 0 or > uint.MaxValue)
        {
            throw new BadInputException($"expected a serial number from 0 to {uint.MaxValue}, found {serial}");
        }

        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);

        // What the bridges share ends with their count.
        writer.Write(bundle.Bytes, 0, bundle.Bridges[0].Offset - sizeof(int));
        writer.Write(bridges.Length);
        Array.ForEach(bridges, bridge => writer.Write(bundle.Bytes, bridge.Offset, bridge.ByteLength));
        foreach (BridgeTable bridge in keepExact && bundle.HasExact ? bridges : [])
        {
            writer.Write(bridge.ExactLength);
            writer.Write(bundle.Bytes, bridge.ExactOffset, bridge.ExactLength);
        }

        writer.Write(0);
        byte[] bytes = stream.ToArray();
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(Bundle.SerialOffset), (uint)serial);
        Bundle.Finish(bytes);
        return bytes;
    }

    private static BridgeTable[] Named(Bundle bundle, IReadOnlyCollection<string> ids)
    {
        if (ids.Except(bundle.Bridges.Select(bridge => bridge.Id)).FirstOrDefault() is string missing)
        {
            throw new BadInputException($"expected a bridge in the bundle, found {missing}");
        }

        HashSet<string> wanted = [.. ids];
        return wanted.Count > 0
            ? Array.FindAll(bundle.Bridges, bridge => wanted.Contains(bridge.Id))
            : throw new BadInputException("expected at least one bridge to keep");
    }
}
