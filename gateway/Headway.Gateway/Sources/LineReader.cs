using System.Runtime.CompilerServices;
using System.Text;
using Headway.Hosting.Files;

namespace Headway.Gateway.Sources;

/// <summary>Cuts a stream into lines as they arrive, in bounded memory, whatever its encoding and line ends.</summary>
internal static class LineReader
{
    /// <summary>gpsd's lines reach 10,240.</summary>
    public const int MostLength = 16_384;

    /// <summary>
    /// Any character beyond ASCII becomes '?'. A line over <see cref="MostLength"/> is cut to that and ends in '?', so
    /// it cannot pass for a whole record.
    /// </summary>
    /// <param name="isDevice">A device's first bytes may be noise, so they are not taken for the mark of an encoding.</param>
    public static async IAsyncEnumerable<Line> ReadAsync(Stream stream, bool isDevice, [EnumeratorCancellation] CancellationToken cancel)
    {
        // A console stream ignores cancellation while it blocks, so the wait is cancelled instead.
        var bytes = new byte[8192];
        Task<int> Read(int least) => stream.ReadAtLeastAsync(bytes, least, throwOnEndOfStream: false, cancel).AsTask().WaitAsync(cancel);
        int count = await Read(isDevice ? 1 : 8);
        Decoder decoder = ((isDevice ? null : Wide(bytes.AsSpan(0, count))) ?? Encoding.UTF8).GetDecoder();
        var chars = new char[bytes.Length + 4];
        var line = new List<byte>();
        (long number, char previous) = (1, '\0');
        for (; count > 0; count = await Read(1))
        {
            int length = decoder.GetChars(bytes, 0, count, chars, 0);
            for (int i = 0; i < length; previous = chars[i++])
            {
                // A receiver may write much binary, with no line end, before its next sentence.
                char c = chars[i];
                if ((c is '\n' or '\r' || (c == '$' && line.Count > MostLength / 2)) && Take(line) is byte[] text)
                {
                    yield return new(number, text);
                }

                if (c is '\n' or '\r')
                {
                    number += c == '\n' && previous == '\r' ? 0 : 1;
                }
                else if (c is not ('\uFEFF' or '\x1A') && line.Count <= MostLength)
                {
                    line.Add((byte)(c < 128 && line.Count < MostLength ? c : '?'));
                }
            }
        }

        if (Take(line) is byte[] last)
        {
            yield return new(number, last, MayBeTorn: isDevice);
        }
    }

    // A recording may start with binary data that only looks like a wide encoding, so the first characters must be text.
    private static Encoding? Wide(ReadOnlySpan<byte> start) =>
        UserFile.WideEncoding(start) is Encoding wide && wide.GetString(start[..(Math.Min(start.Length, 32) & ~3)]).Count(c => c is not ((>= ' ' and < '\u0250') or '\r' or '\n' or '\t' or '\uFEFF')) <= 1
            ? wide : null;

    private static byte[]? Take(List<byte> line)
    {
        byte[]? text = line.Exists(b => b > ' ') ? [.. line] : null;
        line.Clear();
        return text;
    }
}
