using System.Runtime.CompilerServices;
using System.Text;
using Headway.Hosting.Files;

namespace Headway.Gateway.Sources;

/// <summary>Cuts a stream into lines as they arrive, in bounded memory, whatever its encoding and line ends.</summary>
internal static class LineReader
{
    public const int MostLength = 1024;

    /// <summary>
    /// Each line that is not blank, with its number from 1, in ASCII: any other character becomes '?'.
    /// A line over <see cref="MostLength"/> is cut to that and ends in '?', so it cannot pass for a whole record.
    /// </summary>
    public static async IAsyncEnumerable<(long Number, byte[] Text)> ReadAsync(Stream stream, [EnumeratorCancellation] CancellationToken cancel)
    {
        // A console stream ignores cancellation while it blocks, so the wait is cancelled instead.
        var bytes = new byte[8192];
        Task<int> Read(int least) => stream.ReadAtLeastAsync(bytes, least, throwOnEndOfStream: false, cancel).AsTask().WaitAsync(cancel);
        int count = await Read(8);
        Decoder decoder = (UserFile.WideEncoding(bytes.AsSpan(0, count)) ?? Encoding.UTF8).GetDecoder();
        var chars = new char[bytes.Length + 4];
        var line = new List<byte>();
        (long number, char previous) = (1, '\0');
        for (; count > 0; count = await Read(1))
        {
            int length = decoder.GetChars(bytes, 0, count, chars, 0);
            for (int i = 0; i < length; previous = chars[i++])
            {
                char c = chars[i];
                if (c is '\n' or '\r')
                {
                    if (Take(line) is byte[] text)
                    {
                        yield return (number, text);
                    }

                    number += c == '\n' && previous == '\r' ? 0 : 1;
                }
                else if (c != '\uFEFF' && line.Count <= MostLength)
                {
                    line.Add((byte)(c < 128 && line.Count < MostLength ? c : '?'));
                }
            }
        }

        if (Take(line) is byte[] last)
        {
            yield return (number, last);
        }
    }

    private static byte[]? Take(List<byte> line)
    {
        byte[]? text = line.Exists(b => b > ' ') ? [.. line] : null;
        line.Clear();
        return text;
    }
}
