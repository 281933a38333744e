namespace Headway.Core.Text;

/// <summary>UTF-8 decoding, which the nanoFramework core library lacks.</summary>
public static class Utf8
{
    private const int Replacement = 0xFFFD;

    /// <summary>Decodes bytes. A malformed sequence, or a zero byte, becomes U+FFFD.</summary>
    public static string Decode(byte[] bytes, int start, int length)
    {
        var chars = new char[length];
        int count = 0;
        for (int at = start; at < start + length; )
        {
            if (bytes[at] < 0x80)
            {
                chars[count++] = (char)bytes[at++];
            }
            else
            {
                at = DecodeOne(bytes, at, start + length, chars, ref count);
            }
        }

        return Strings.From(chars, count);
    }

    /// <summary>Appends the character at <paramref name="at"/>, and returns where the next one starts.</summary>
    internal static int DecodeOne(byte[] bytes, int at, int end, char[] chars, ref int count)
    {
        int lead = bytes[at++];
        int more =
            lead >= 0xF0 ? 3
            : lead >= 0xE0 ? 2
            : lead >= 0xC0 ? 1
            : 0;
        int least =
            more == 3 ? 0x10000
            : more == 2 ? 0x800
            : 0x80;
        int code = lead < 0x80 ? lead : lead & (0x3F >> more);
        for (; more > 0 && at < end && (bytes[at] & 0xC0) == 0x80; more--)
        {
            code = (code << 6) | (bytes[at++] & 0x3F);
        }

        if (lead >= 0x80 && (more > 0 || code < least || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)))
        {
            code = Replacement;
        }

        if (code > 0xFFFF)
        {
            chars[count++] = (char)(0xD800 + ((code - 0x10000) >> 10));
            code = 0xDC00 + (code & 0x3FF);
        }

        chars[count++] = (char)code;
        return at;
    }
}
