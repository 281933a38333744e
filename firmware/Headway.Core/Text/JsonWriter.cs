using System;

namespace Headway.Core.Text;

/// <summary>Writes compact JSON in ASCII. Numbers are fixed-point, so every runtime writes the same bytes.</summary>
public sealed class JsonWriter
{
    private byte[] bytes = new byte[1280];
    private int length;
    private bool needsComma;

    public JsonWriter BeginObject() => Open('{');

    public JsonWriter EndObject() => Close('}');

    public JsonWriter BeginList() => Open('[');

    public JsonWriter EndList() => Close(']');

    public JsonWriter Key(string name)
    {
        Text(name).Put(':');
        needsComma = false;
        return this;
    }

    public JsonWriter Null() => Word("null");

    public JsonWriter Flag(bool value) => Word(value ? "true" : "false");

    public JsonWriter Time(long unixMs) => Text(IsoTime.Format(unixMs));

    public JsonWriter Text(string? value)
    {
        if (value == null)
        {
            return Null();
        }

        Open('"');
        char[] chars = value.ToCharArray();
        for (int plain = PutPlain(chars, 0); plain < chars.Length; plain = PutPlain(chars, plain + 1))
        {
            PutEscaped(chars[plain]);
        }

        return Close('"');
    }

    public JsonWriter Texts(string[] values)
    {
        BeginList();
        foreach (string value in values)
        {
            Text(value);
        }

        return EndList();
    }

    /// <summary>Writes <paramref name="value"/> / 10^<paramref name="decimals"/>, without trailing zeros.</summary>
    public JsonWriter Number(long value, int decimals = 0)
    {
        for (; decimals > 0 && value % 10 == 0; decimals--)
        {
            value /= 10;
        }

        Separate();
        if (value < 0)
        {
            Put('-');
        }

        char[] digits = (value < 0 ? -value : value).ToString().PadLeft(decimals + 1, '0').ToCharArray();
        for (int i = 0; i < digits.Length; i++)
        {
            if (i == digits.Length - decimals)
            {
                Put('.');
            }

            Put(digits[i]);
        }

        needsComma = true;
        return this;
    }

    /// <summary>Writes a quantity that is negative only when it does not apply, which becomes null.</summary>
    public JsonWriter NumberOrNull(long value, int decimals = 0) => value < 0 ? Null() : Number(value, decimals);

    /// <summary>Writes a truck as a platoon file has it, or null for one that could not be read.</summary>
    public JsonWriter Axles(Vehicles.Truck? truck)
    {
        if (truck == null)
        {
            return Null();
        }

        BeginObject().Key("axle_kg").BeginList();
        for (int i = 0; i < truck.AxleCount; i++)
        {
            Number(truck.AxleGrams(i), 3);
        }

        EndList().Key("spacing_m").BeginList();
        for (int i = 0; i < truck.AxleCount - 1; i++)
        {
            Number(truck.SpacingMicrometres(i), 6);
        }

        return EndList().EndObject();
    }

    /// <summary>Writes fields as another writer has written them, with no braces.</summary>
    internal JsonWriter Fields(byte[] written)
    {
        Separate();
        MakeRoom(written.Length);
        Array.Copy(written, 0, bytes, length, written.Length);
        length += written.Length;
        needsComma = true;
        return this;
    }

    public byte[] ToBytes()
    {
        var result = new byte[length];
        Array.Copy(bytes, result, length);
        return result;
    }

    private JsonWriter Word(string ascii)
    {
        Separate();
        PutPlain(ascii.ToCharArray(), 0);
        needsComma = true;
        return this;
    }

    private JsonWriter Open(char bracket)
    {
        Separate();
        Put(bracket);
        return this;
    }

    private JsonWriter Close(char bracket)
    {
        Put(bracket);
        needsComma = true;
        return this;
    }

    private void Separate()
    {
        if (needsComma)
        {
            Put(',');
        }

        needsComma = false;
    }

    // Copies characters up to the first that needs an escape, and gives its place. Nearly all of a message passes through
    // this loop, so it makes no call.
    private int PutPlain(char[] chars, int from)
    {
        MakeRoom(chars.Length - from);
        byte[] target = bytes;
        int end = length;
        int at = from;
        for (; at < chars.Length && chars[at] >= ' ' && chars[at] <= '~' && chars[at] != '"' && chars[at] != '\\'; at++)
        {
            target[end++] = (byte)chars[at];
        }

        length = end;
        return at;
    }

    private void PutEscaped(char c)
    {
        Put('\\');
        if (c == '"' || c == '\\')
        {
            Put(c);
            return;
        }

        Put('u');
        for (int shift = 12; shift >= 0; shift -= 4)
        {
            Put("0123456789abcdef"[(c >> shift) & 15]);
        }
    }

    private void MakeRoom(int more)
    {
        if (length + more > bytes.Length)
        {
            var larger = new byte[2 * (length + more)];
            Array.Copy(bytes, larger, length);
            bytes = larger;
        }
    }

    private void Put(char c)
    {
        if (length == bytes.Length)
        {
            MakeRoom(1);
        }

        bytes[length++] = (byte)c;
    }
}
