using System.Text;

namespace Headway.Calibration.Tables;

/// <summary>Writes a bundle's fields. A value that does not fit its field throws, and so never wraps into a wrong table.</summary>
internal static class Fields
{
    public static byte[] Bytes(Action<BinaryWriter> write)
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    public static void U8(this BinaryWriter writer, int value) => writer.Write(checked((byte)value));

    public static void U16(this BinaryWriter writer, int value) => writer.Write(checked((ushort)value));

    public static void Text(this BinaryWriter writer, string text)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        writer.U16(utf8.Length);
        writer.Write(utf8);
    }

    /// <summary>Packs fields from the lowest bit up, and fills the last byte with zeros.</summary>
    public static void Bits(this BinaryWriter writer, IEnumerable<(int Value, int Width)> fields)
    {
        (int pending, int count) = (0, 0);
        foreach ((int value, int width) in fields)
        {
            pending |=
                value >> width == 0
                    ? value << count
                    : throw new OverflowException($"{value} does not fit {width} bits");
            for (count += width; count >= 8; count -= 8, pending >>= 8)
            {
                writer.U8(pending & 255);
            }
        }

        if (count > 0)
        {
            writer.U8(pending);
        }
    }
}
