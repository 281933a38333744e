namespace Headway.Core.Text;

/// <summary>Reads UTF-8 JSON values one after another, so it reads JSON Lines too. Errors are <see cref="InputException"/>.</summary>
public sealed class JsonReader(byte[] bytes)
{
    private const int MostDepth = 32;
    private const int MostFields = 256;
    private int at = bytes.Length >= 3 && bytes[0] == 0xEF && bytes[1] == 0xBB && bytes[2] == 0xBF ? 3 : 0;

    /// <summary>Whether only white space is left.</summary>
    public bool AtEnd => Peek() < 0;

    private int Current => at < bytes.Length ? bytes[at] : -1;

    /// <summary>Reads input that must hold one value and nothing else.</summary>
    public static JsonValue ReadOne(byte[] bytes)
    {
        var reader = new JsonReader(bytes);
        JsonValue value = reader.Read();
        return reader.AtEnd ? value : throw reader.Unexpected(value, "the end of the message");
    }

    public JsonValue Read() => Read(null, null, 0);

    private JsonValue Read(JsonValue? parent, string? name, int depth)
    {
        int first = Peek();
        var value = new JsonValue(parent, name, at);
        parent?.Add(value);
        if (first == '{' || first == '[')
        {
            value.Kind = first == '{' ? JsonKind.Map : JsonKind.List;
            ReadItems(value, depth < MostDepth ? depth + 1 : throw Unexpected(value, "less nesting"));
        }
        else if (first == '"')
        {
            value.Kind = JsonKind.Text;
            value.Text = ReadString(value);
        }
        else
        {
            ReadWord(value);
        }

        return value;
    }

    private void ReadItems(JsonValue container, int depth)
    {
        bool map = container.Kind == JsonKind.Map;
        char close = map ? '}' : ']';
        at++;
        if (Take(close))
        {
            return;
        }

        do
        {
            Read(container, map ? ReadKey(container) : null, depth);
        } while (Take(','));

        if (!Take(close))
        {
            throw Unexpected(container, map ? "',' or '}'" : "',' or ']'");
        }
    }

    private string ReadKey(JsonValue map)
    {
        if (Peek() != '"' || map.Count == MostFields)
        {
            throw Unexpected(map, map.Count == MostFields ? "at most 256 keys" : "a key in double quotes");
        }

        string name = ReadString(map);
        JsonValue? earlier = map.Find(name);
        if (earlier != null)
        {
            throw new InputException(at, earlier.Path, "expected once, found twice");
        }

        return Take(':') ? name : throw Unexpected(map, "':'");
    }

    private string ReadString(JsonValue owner)
    {
        int end = ++at;
        while (end < bytes.Length && bytes[end] != '"' && bytes[end] >= ' ')
        {
            end += bytes[end] == '\\' ? 2 : 1;
        }

        if (end >= bytes.Length || bytes[end] != '"')
        {
            throw new InputException(at, owner.Path, "not valid JSON: expected a closing double quote on this line");
        }

        var chars = new char[end - at];
        int count = 0;
        while (at < end)
        {
            if (bytes[at] == '\\')
            {
                chars[count++] = ReadEscape(owner);
            }
            else if (bytes[at] < 0x80)
            {
                chars[count++] = (char)bytes[at++];
            }
            else
            {
                at = Utf8.DecodeOne(bytes, at, end, chars, ref count);
            }
        }

        at++;
        return Strings.From(chars, count);
    }

    private char ReadEscape(JsonValue owner)
    {
        int kind = "\"\\/bfnrtu".IndexOf((char)bytes[++at]);
        if (kind < 0)
        {
            throw Unexpected(owner, "an escape such as \\\\ or \\n");
        }

        at++;
        if (kind < 8)
        {
            return "\"\\/\b\f\n\r\t"[kind];
        }

        int code = 0;
        for (int i = 0; i < 4; i++, at++)
        {
            int digit = "0123456789abcdefABCDEF".IndexOf((char)Current);
            code =
                (code << 4)
                | (
                    digit < 0 ? throw Unexpected(owner, "four hex digits")
                    : digit > 15 ? digit - 6
                    : digit
                );
        }

        return (char)code;
    }

    private void ReadWord(JsonValue value)
    {
        while (Current is > ' ' and not (',' or ':' or '[' or ']' or '{' or '}' or '"'))
        {
            at++;
        }

        value.Text = Utf8.Decode(bytes, value.Offset, at - value.Offset);
        int end = at;
        at = value.Offset;
        value.Kind =
            ReadNumber(value) && at == end ? JsonKind.Number
            : value.Text == "null" ? JsonKind.Null
            : value.Text == "true" ? JsonKind.True
            : value.Text == "false" ? JsonKind.False
            : value.Text == "NaN" || value.Text == "Infinity" || value.Text == "-Infinity" ? JsonKind.NotFinite
            : throw (end == value.Offset ? Unexpected(value, "a value") : value.Wrong("valid JSON"));
        at = end;
    }

    private bool ReadNumber(JsonValue number)
    {
        number.Negative = Current == '-';
        at += number.Negative ? 1 : 0;
        int first = at;

        // JSON forbids a leading zero. That also stops "17,000" from passing as two numbers.
        bool valid = ReadDigits(number, 0) && (bytes[first] != '0' || at == first + 1);
        if (valid && Current == '.')
        {
            at++;
            valid = ReadDigits(number, -1);
        }

        if (valid && (Current == 'e' || Current == 'E'))
        {
            at++;
            int sign = Current == '-' ? -1 : 1,
                exponent = 0;
            at += Current == '-' || Current == '+' ? 1 : 0;
            for (valid = false; Current >= '0' && Current <= '9'; at++, valid = true)
            {
                exponent = exponent < 100_000_000 ? (exponent * 10) + (Current - '0') : exponent;
            }

            number.Exponent += sign * exponent;
        }

        return valid;
    }

    private bool ReadDigits(JsonValue number, int exponentPerDigit)
    {
        int start = at;
        for (; Current >= '0' && Current <= '9'; at++)
        {
            bool kept = number.Digits < 100_000_000_000_000_000;
            number.Digits = kept ? (number.Digits * 10) + (Current - '0') : number.Digits;
            number.Exponent += exponentPerDigit + (kept ? 0 : 1);
            number.Inexact |= !kept && Current != '0';
        }

        return at > start;
    }

    private int Peek()
    {
        while (Current == ' ' || Current == '\n' || Current == '\r' || Current == '\t')
        {
            at++;
        }

        return Current;
    }

    private bool Take(char expected)
    {
        bool found = Peek() == expected;
        at += found ? 1 : 0;
        return found;
    }

    private InputException Unexpected(JsonValue within, string expected)
    {
        string found =
            Current < 0 ? "the end"
            : Current < ' ' || Current > '~' ? "byte " + Current.ToString()
            : "'" + new string((char)Current, 1) + "'";
        return new InputException(at, within.Path, "not valid JSON: expected " + expected + ", found " + found);
    }
}
