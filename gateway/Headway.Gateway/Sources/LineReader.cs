using System.Runtime.CompilerServices;
using System.Text;
using Headway.Core.Sources;
using Headway.Hosting.Files;

namespace Headway.Gateway.Sources;

/// <summary>Cuts a stream into lines as they arrive, whatever its encoding.</summary>
internal static class LineReader
{
    /// <param name="isDevice">A device's first bytes may be noise, so they are not taken for the mark of an encoding.</param>
    public static async IAsyncEnumerable<Line> ReadAsync(
        Stream stream,
        bool isDevice,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        // A console stream ignores cancellation while it blocks, so the wait is cancelled instead.
        var bytes = new byte[8192];
        Task<int> Read(int least) =>
            stream.ReadAtLeastAsync(bytes, least, throwOnEndOfStream: false, cancel).AsTask().WaitAsync(cancel);
        int count = await Read(isDevice ? 1 : 8);
        Encoding? wide = isDevice ? null : Wide(bytes.AsSpan(0, count));
        Decoder decoder = (wide ?? Encoding.UTF8).GetDecoder();
        var chars = new char[bytes.Length + 4];
        var cutter = new LineCutter();
        for (; count > 0; count = await Read(1))
        {
            if (!isDevice && wide == null)
            {
                MendWindowsSpaces(bytes.AsSpan(0, count));
            }

            int length = decoder.GetChars(bytes, 0, count, chars, 0);
            for (int i = 0; i < length; i++)
            {
                if (cutter.Take(isDevice ? chars[i] : Plain(chars[i])) is byte[] text)
                {
                    yield return new(cutter.Number, text);
                }
            }
        }

        if (cutter.Rest() is byte[] last)
        {
            yield return new(cutter.Number, last, LacksEnd: true);
        }
    }

    // What spreadsheets and East Asian keyboards put for a blank, an apostrophe or a digit. From a device it would be noise.
    private static char Plain(char c) =>
        c switch
        {
            < '\u00A0' => c,
            '\u00A0' or '\u2009' or '\u202F' or '\u3000' => ' ',
            '\u2019' => '\'',
            >= '\uFF01' and <= '\uFF5E' => (char)(c - '\uFF01' + '!'),
            _ => c,
        };

    // The no-break space of the Windows code pages, which after a digit is never UTF-8.
    private static void MendWindowsSpaces(Span<byte> bytes)
    {
        for (int at = bytes.IndexOf((byte)0xA0); at >= 0; at = bytes.IndexOf((byte)0xA0))
        {
            bytes[at] = at > 0 && char.IsAsciiDigit((char)bytes[at - 1]) ? (byte)' ' : bytes[at];
            bytes = bytes[(at + 1)..];
        }
    }

    // A recording may start with binary data that only looks like a wide encoding, so the first characters must be text.
    private static Encoding? Wide(ReadOnlySpan<byte> start) =>
        UserFile.WideEncoding(start) is Encoding wide
        && wide.GetString(start[..(Math.Min(start.Length, 32) & ~3)])
            .Count(c => c is not ((>= ' ' and < '\u0250') or '\r' or '\n' or '\t' or '\uFEFF')) <= 1
            ? wide
            : null;
}
