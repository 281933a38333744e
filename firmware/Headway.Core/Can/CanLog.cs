using Headway.Core.Text;

namespace Headway.Core.Can;

/// <summary>Reads a line of candump, in its file, screen or old form, or of a PCAN 1.1 trace. It never throws.</summary>
public static class CanLog
{
    private const int MostWords = 24;
    private const int IdDigits = 8;

    /// <summary>Null for any line but a whole data frame with a 29-bit id.</summary>
    public static CanFrame? Parse(byte[] line)
    {
        int[] starts = new int[MostWords],
            ends = new int[MostWords];
        int words = 0;
        for (int at = 0; at < line.Length && words < MostWords && line[at] != ';'; at++)
        {
            if (!Parts(line[at]))
            {
                for (starts[words] = at; at < line.Length && !Parts(line[at]); at++) { }

                ends[words++] = at;
            }
        }

        for (int word = 0; word < words; word++)
        {
            int start = starts[word] + (ends[word] - starts[word] > 2 && line[starts[word] + 1] == 'x' ? 2 : 0),
                after = start + IdDigits;
            long id = after <= ends[word] ? Digits.Hex(line, start, after) : Digits.None;
            if (id < 0 || id > CanFrame.IdMask)
            {
                continue;
            }

            if (after < ends[word] && line[after] == '#')
            {
                return Joined((int)id, line, after + 1, ends[word]);
            }

            int count =
                after == ends[word] && word + 1 < words
                    ? Digits.Whole(line, starts[word + 1], ends[word + 1])
                    : Digits.None;
            if (count >= 0 && count <= 8 && word + 2 + count <= words)
            {
                return Spaced((int)id, line, count, starts, ends, word + 2);
            }
        }

        return null;
    }

    private static bool Parts(byte c) => c <= ' ' || c == '[' || c == ']' || c == '<' || c == '>';

    internal static CanFrame? Joined(int id, byte[] line, int start, int end)
    {
        bool valid = (end - start) % 2 == 0 && end - start <= 16;
        var data = new byte[valid ? (end - start) / 2 : 0];
        for (int i = 0; i < data.Length; i++)
        {
            valid &= TryByte(line, start + (2 * i), out data[i]);
        }

        return valid ? new CanFrame(id, data) : null;
    }

    private static CanFrame? Spaced(int id, byte[] line, int count, int[] starts, int[] ends, int first)
    {
        bool valid = true;
        var data = new byte[count];
        for (int i = 0; i < count; i++)
        {
            valid &= ends[first + i] - starts[first + i] == 2 && TryByte(line, starts[first + i], out data[i]);
        }

        return valid ? new CanFrame(id, data) : null;
    }

    private static bool TryByte(byte[] line, int at, out byte value)
    {
        long read = Digits.Hex(line, at, at + 2);
        value = (byte)read;
        return read >= 0;
    }
}
