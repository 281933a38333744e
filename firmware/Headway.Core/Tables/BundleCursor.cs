using Headway.Core.Text;

namespace Headway.Core.Tables;

/// <summary>Reads a bundle's little-endian fields in order while it is being opened, and refuses to leave its bounds.</summary>
internal sealed class BundleCursor(byte[] bytes, int position, int end)
{
    public byte[] Bytes { get; } = bytes;

    public int Position { get; private set; } = position;

    public static int U16(byte[] bytes, int at) => bytes[at] | (bytes[at + 1] << 8);

    public static void Require(bool condition)
    {
        if (!condition)
        {
            throw new BundleException("the bundle is damaged: its contents do not follow the format");
        }
    }

    /// <summary>Steps over bytes, and returns where they start.</summary>
    public int Skip(int length)
    {
        Require(length >= 0 && length <= end - Position);
        Position += length;
        return Position - length;
    }

    public int U8() => Bytes[Skip(1)];

    public int U16() => U16(Bytes, Skip(2));

    public int I32() => U16() | (U16() << 16);

    public long U32() => (uint)I32();

    public string Text()
    {
        int length = U16();
        return Utf8.Decode(Bytes, Skip(length), length);
    }

    /// <summary>A list of texts, or of indexes into <paramref name="shared"/> if that is not null.</summary>
    public string[] Texts(string[]? shared)
    {
        var texts = new string[U8()];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = shared == null ? Text() : shared[Below(shared.Length)];
        }

        return texts;
    }

    public string[] SharedTexts()
    {
        var texts = new string[Count(2)];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = Text();
        }

        return texts;
    }

    /// <summary>A count of items of at least so many bytes each. A damaged count thus cannot ask for much memory.</summary>
    public int Count(int leastLength) => Below((end - Position) / leastLength);

    /// <summary>A two-byte number that must be under a limit.</summary>
    public int Below(int limit)
    {
        int value = U16();
        Require(value < limit);
        return value;
    }
}
