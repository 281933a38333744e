namespace Headway.Core.Text;

/// <summary>
/// What Core does with text from outside. The library's own methods answer differently on nanoFramework, whose strings
/// are UTF-8 that ends at a zero byte.
/// </summary>
public static class Strings
{
    private const char Replacement = '\uFFFD',
        Kelvin = '\u212A';

    // Those of .NET. nanoFramework's own list lacks some, and adds others.
    private const string Blanks =
        "\t\n\v\f\r \u0085\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000";

    /// <summary>The first characters as a string. A device's string cannot hold U+0000 or half a surrogate pair, so each becomes U+FFFD, in the array too.</summary>
    public static string From(char[] chars, int count)
    {
        for (int i = 0; i < count; i++)
        {
            int c = chars[i],
                half = c & 0xFC00;
            if (half == 0xD800 && i + 1 < count && (chars[i + 1] & 0xFC00) == 0xDC00)
            {
                i++;
            }
            else if (c == 0 || half == 0xD800 || half == 0xDC00)
            {
                chars[i] = Replacement;
            }
        }

        return new string(chars, 0, count);
    }

    /// <summary>At most so many characters, with an ellipsis if there were more.</summary>
    public static string Shortened(string text, int most) =>
        text.Length > most ? From(text.ToCharArray(), most) + "..." : text;

    /// <summary>Lowers each letter whose lower case is ASCII, which is all that a keyword needs.</summary>
    public static string Lower(string text)
    {
        char[] chars = text.ToCharArray();
        for (int i = 0; i < chars.Length; i++)
        {
            chars[i] =
                chars[i] >= 'A' && chars[i] <= 'Z' ? (char)(chars[i] | 0x20)
                : chars[i] == Kelvin ? 'k'
                : chars[i];
        }

        return new string(chars, 0, chars.Length);
    }

    public static string Trim(string text) => text.Trim(Blanks.ToCharArray());

    /// <summary>Whether the text holds a part that is not empty. nanoFramework's own search gives up at the first character beyond U+FFFF.</summary>
    public static bool Has(string text, string part)
    {
        char[] chars = text.ToCharArray(),
            sought = part.ToCharArray();
        int matched = 0;
        for (int at = 0; at + sought.Length <= chars.Length && matched < sought.Length; at++)
        {
            for (matched = 0; matched < sought.Length && chars[at + matched] == sought[matched]; matched++) { }
        }

        return matched == sought.Length;
    }

    /// <summary>Digits and nothing else; negative if it is no such number, or too large.</summary>
    public static long Whole(string text)
    {
        char[] chars = text.ToCharArray();
        long value = chars.Length > 0 ? 0 : Digits.None;
        for (int i = 0; i < chars.Length && value != Digits.None; i++)
        {
            value =
                Digits.IsDigit(chars[i]) && value < long.MaxValue / 10 ? (value * 10) + (chars[i] - '0') : Digits.None;
        }

        return value;
    }
}
