namespace Headway.Core.Text;

/// <summary>Reads unsigned numbers from ASCII bytes. It never throws: what is no number reads as <see cref="None"/>.</summary>
internal static class Digits
{
    public const int None = -1;

    // More would overflow, or lose digits in a double.
    private const int MostSignificant = 15;

    /// <summary>Digits with at most one decimal mark, which is a point or <paramref name="otherMark"/>.</summary>
    public static double Real(byte[] text, int start, int end, char otherMark = '.')
    {
        long value = 0,
            divisor = 1;
        int significant = 0,
            digits = 0;
        bool fraction = false;
        for (int at = start; at < end; at++)
        {
            int c = text[at];
            if (!fraction && (c == '.' || c == otherMark))
            {
                fraction = true;
            }
            else if (!IsDigit(c) || (!fraction && significant == MostSignificant))
            {
                return None;
            }
            else if (significant < MostSignificant)
            {
                value = (value * 10) + (c - '0');
                divisor *= fraction ? 10 : 1;
                significant += value > 0 || fraction ? 1 : 0;
                digits++;
            }
        }

        return digits == 0 ? None : (double)value / divisor;
    }

    /// <summary>As <see cref="Real"/>, or with a signed exponent, as spreadsheets write: 4.88E+00.</summary>
    public static double Scientific(byte[] text, int start, int end, char otherMark)
    {
        int at = end - 4,
            exponent = at > start && (text[at] | 0x20) == 'e' && (text[at + 1] == '+' || text[at + 1] == '-')
                ? Whole(text, at + 2, end)
                : None;
        double value = Real(text, start, exponent == None ? end : at, otherMark),
            power = 1;
        for (int i = 0; i < exponent; i++)
        {
            power *= 10;
        }

        return value < 0 || exponent == None ? value
            : text[at + 1] == '-' ? value / power
            : value * power;
    }

    /// <summary>One to nine digits.</summary>
    public static int Whole(byte[] text, int start, int end)
    {
        int value = end > start && end - start <= 9 && end <= text.Length ? 0 : None;
        for (int at = start; at < end && value != None; at++)
        {
            value = IsDigit(text[at]) ? (value * 10) + (text[at] - '0') : None;
        }

        return value;
    }

    /// <summary>One to eight hexadecimal digits.</summary>
    public static long Hex(byte[] text, int start, int end)
    {
        long value = end > start && end - start <= 8 && end <= text.Length ? 0 : None;
        for (int at = start; at < end && value != None; at++)
        {
            int c = text[at],
                letter = c | 0x20;
            value =
                IsDigit(c) ? (value * 16) + (c - '0')
                : letter >= 'a' && letter <= 'f' ? (value * 16) + (letter - 'a' + 10)
                : None;
        }

        return value;
    }

    public static bool IsDigit(int c) => c >= '0' && c <= '9';
}
