using Headway.Core.Text;

namespace Headway.Core.Can;

/// <summary>The ASCII protocol of serial-line CAN adapters (Lawicel's, and Linux's slcan), for frames with 29-bit ids.</summary>
public static class Slcan
{
    private const int CountAt = 9,
        DataAt = 10,
        TimeDigits = 4;
    private const int Bell = 7;

    /// <summary>
    /// Closes the channel, sets J1939's 250 kbit/s and a filter, and opens it. The line cannot carry a full bus, so the
    /// filter passes only PGNs 65120 to 65151 and 65248 to 65279, at any priority. They hold the weights.
    /// </summary>
    public static byte[] Open() => Ascii("\rC\rS5\rM07F707F3\rmE000E000\rO\r");

    public static byte[] Write(CanFrame frame)
    {
        string text = "T" + Hex(frame.Id, 8) + Hex(frame.Data.Length, 1);
        foreach (byte next in frame.Data)
        {
            text += Hex(next, 2);
        }

        return Ascii(text + "\r");
    }

    /// <summary>Null for any line but a whole data frame with a 29-bit id. It never throws.</summary>
    public static CanFrame? Parse(byte[] line)
    {
        // An adapter refuses a command with a bell and no line end, so bells may stand before a frame.
        int start = 0;
        for (; start < line.Length && line[start] == Bell; start++) { }

        long id = Digits.Hex(line, start + 1, start + CountAt);
        int count = Digits.Whole(line, start + CountAt, start + DataAt),
            spare = line.Length - start - DataAt - (2 * count);
        if (
            id < 0
            || id > CanFrame.IdMask
            || count < 0
            || count > 8
            || line[start] != 'T'
            || (spare != 0 && spare != TimeDigits)
        )
        {
            return null;
        }

        return CanLog.Joined((int)id, line, start + DataAt, line.Length - spare);
    }

    private static string Hex(int value, int digits) =>
        digits == 0 ? "" : Hex(value >> 4, digits - 1) + "0123456789ABCDEF".Substring(value & 15, 1);

    private static byte[] Ascii(string text)
    {
        var bytes = new byte[text.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)text[i];
        }

        return bytes;
    }
}
