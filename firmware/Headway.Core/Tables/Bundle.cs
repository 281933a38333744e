using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>
/// A bundle of headway tables (docs/bundle-format.md). Opening checks every byte's place, so no later lookup can
/// fail. The tables are read where they lie, so the caller must not change the array.
/// </summary>
public sealed class Bundle
{
    /// <summary>"HWTB", read as a little-endian number.</summary>
    public const int Magic = 0x42545748;

    /// <summary>The format of a bundle whose bridges all have an analysis and the federal limits.</summary>
    public const int Format = 2;

    /// <summary>The format of any other bundle, and the newest that this version reads.</summary>
    public const int RecordFormat = 3;
    public const int SerialOffset = 10;
    public const int HashLength = 32;
    public const int SignatureLength = 64;
    public const int ChecksumLength = 4;

    private const int BodyLengthOffset = 6;
    private const int LeastBridgeLength = 20;

    /// <exception cref="BundleException">The bytes are damaged, of a newer format, or no bundle at all.</exception>
    public Bundle(byte[] bytes)
    {
        Bytes = bytes;
        BundleCursor cursor = OpenBody(bytes, out int bodyLength);
        BodyLength = bodyLength;
        StoredFormat = BundleCursor.U16(bytes, 4);
        Serial = cursor.U32();
        ValidFromMs = cursor.U32() * 1000;
        ValidUntilMs = cursor.U32() * 1000;
        InputHashOffset = cursor.Skip(HashLength);
        Engine = cursor.Text();
        TablesOffset = cursor.Position;
        Classes = new TruckClass[cursor.U8()];
        for (int i = 0; i < Classes.Length; i++)
        {
            Classes[i] = TruckClass.Read(cursor);
        }

        string[]? sharedTexts = StoredFormat == 1 ? null : cursor.SharedTexts();
        LegalLimits[]? limits = StoredFormat < RecordFormat ? null : LimitsReader.Read(cursor);

        // The first class has one axle, so it covers every truck.
        int count = cursor.I32();
        BundleCursor.Require(
            Classes.Length > 0
                && Classes[0].AxleCount == 1
                && !Classes[0].IsFitted
                && count > 0
                && count <= bodyLength / LeastBridgeLength
        );
        Bridges = new BridgeTable[count];
        for (int i = 0; i < count; i++)
        {
            Bridges[i] = new BridgeTable(cursor, Classes, sharedTexts, limits);
        }

        HasExact = cursor.Position < bodyLength - ChecksumLength;
        for (int i = 0; i < count && HasExact; i++)
        {
            Bridges[i].ExactLength = cursor.I32();
            Bridges[i].ExactOffset = cursor.Skip(Bridges[i].ExactLength);
        }

        BundleCursor.Require(cursor.Position == bodyLength - ChecksumLength);
    }

    public byte[] Bytes { get; }

    /// <summary>The format of these bytes.</summary>
    public int StoredFormat { get; }

    /// <summary>The length of what a signature covers: all but the signature.</summary>
    public int BodyLength { get; }

    public bool IsSigned => Bytes.Length > BodyLength;

    /// <summary>Whether each bridge that has an analysis of its own also carries what the exact analysis needs.</summary>
    public bool HasExact { get; }

    public long Serial { get; }

    public long ValidFromMs { get; }

    public long ValidUntilMs { get; }

    /// <summary>Where the SHA-256 of the input files starts.</summary>
    public int InputHashOffset { get; }

    /// <summary>Where the classes and bridges start. From here to the checksum, equal inputs give equal bytes.</summary>
    public int TablesOffset { get; }

    public string Engine { get; }

    public TruckClass[] Classes { get; }

    public BridgeTable[] Bridges { get; }

    public static bool StartsLikeOne(byte[] bytes) => bytes.Length >= 4 && new BundleCursor(bytes, 0, 4).I32() == Magic;

    /// <summary>Fills in the length and the checksum of an unsigned bundle that has room for them.</summary>
    public static void Finish(byte[] body)
    {
        Put(body, BodyLengthOffset, (uint)body.Length);
        Put(body, body.Length - ChecksumLength, Crc32.Of(body, body.Length - ChecksumLength));
    }

    /// <summary>Why the bundle cannot be used at this time, or null if it can.</summary>
    public string? OutOfDate(long nowMs) =>
        nowMs < ValidFromMs ? "the bundle is not valid before " + IsoTime.Format(ValidFromMs)
        : nowMs >= ValidUntilMs ? "the bundle expired at " + IsoTime.Format(ValidUntilMs)
        : null;

    private static void Put(byte[] bytes, int at, uint value)
    {
        for (int i = 0; i < 4; i++)
        {
            bytes[at + i] = (byte)(value >> (8 * i));
        }
    }

    private static BundleCursor OpenBody(byte[] bytes, out int bodyLength)
    {
        if (!StartsLikeOne(bytes))
        {
            throw new BundleException("this is not a headway bundle");
        }

        var head = new BundleCursor(bytes, 4, bytes.Length);
        int format = head.U16();
        if (format < 1 || format > RecordFormat)
        {
            throw new BundleException(
                "the bundle has format "
                    + format.ToString()
                    + ", and this version reads formats 1 to "
                    + RecordFormat.ToString()
                    + (format > RecordFormat ? ": update the software, or build the bundle with this version" : "")
            );
        }

        bodyLength = head.I32();
        if (
            bodyLength < head.Position + ChecksumLength
            || (bytes.Length != bodyLength && bytes.Length - SignatureLength != bodyLength)
        )
        {
            throw new BundleException("the bundle is damaged: it is cut short or has bytes added");
        }

        int end = bodyLength - ChecksumLength;
        if (new BundleCursor(bytes, end, bodyLength).U32() != Crc32.Of(bytes, end))
        {
            throw new BundleException("the bundle is damaged: its checksum is wrong");
        }

        return new BundleCursor(bytes, head.Position, end);
    }
}
