using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Wim;

/// <summary>One line, cut into the fields of a layout.</summary>
internal sealed class WimLine
{
    /// <summary>A field that is empty, or lies beyond the line's end. One that is no number is <see cref="Digits.None"/>.</summary>
    public const int Blank = -2;

    private const int MostFields = 256;

    private readonly byte[] bytes;
    private readonly int length;
    private readonly WimLayout layout;
    private readonly int[] cuts;

    // The field last found.
    private int start;
    private int end;

    public WimLine(WimLayout layout, byte[] bytes, int length)
    {
        this.layout = layout;
        this.bytes = bytes;
        this.length = length;
        cuts = new int[IsFixed ? 0 : MostFields + 1];
        bool quoted = false,
            byBlanks = layout.Delimiter == ' ';
        for (int at = 0; at <= length && !IsFixed && FieldCount < MostFields; at++)
        {
            quoted ^= at < length && bytes[at] == '"';
            if (
                at == length
                || (
                    !quoted
                    && (byBlanks ? bytes[at] <= ' ' && at > 0 && bytes[at - 1] > ' ' : bytes[at] == layout.Delimiter)
                )
            )
            {
                cuts[++FieldCount] = at + 1;
            }
        }
    }

    public int FieldCount { get; }

    private bool IsFixed => layout.Delimiter == WimLayout.FixedWidth;

    /// <summary>Whether the line reaches the field's end.</summary>
    public bool Holds(WimField field) =>
        IsFixed ? field.Column + field.Width - 1 <= length : field.Column <= FieldCount;

    public string Text(WimField field)
    {
        Find(field);
        return Strings.Trim(Utf8.Decode(bytes, start, end - start));
    }

    /// <summary>In the field's scaled unit.</summary>
    public double Number(WimField field)
    {
        Find(field);
        return start == end ? Blank
            : Holds(field) ? Scaled(start, end, field)
            : Digits.None;
    }

    public int Whole(WimField field) =>
        Number(field) is double value && value >= 0 && value < 1e9 && value == (int)value ? (int)value : Digits.None;

    /// <summary>The numbers of a row of fields, or of one field that lists them.</summary>
    public double[] Numbers(WimField[] fields)
    {
        var values = new double[layout.HasLists ? Truck.MostAxles + 1 : fields.Length];
        if (!layout.HasLists)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = Number(fields[i]);
            }

            return values;
        }

        Find(fields[0]);
        for (int i = 0, at = start; i < values.Length; i++)
        {
            for (; at < end && PartsList(at); at++) { }

            int first = at;
            for (; at < end && !PartsList(at); at++) { }

            values[i] = at == first ? Blank : Scaled(first, at, fields[0]);
        }

        return values;
    }

    /// <summary>Whether anything but zeros and blanks follows a field.</summary>
    public bool HasMoreAfter(WimField field)
    {
        bool more = false;
        for (
            int at =
                IsFixed ? field.Column + field.Width - 1
                : field.Column < FieldCount ? cuts[field.Column]
                : length;
            at < length;
            at++
        )
        {
            more |=
                bytes[at] > ' ' && bytes[at] != '0' && bytes[at] != layout.Delimiter && (IsFixed || bytes[at] != '"');
        }

        return more;
    }

    /// <summary>Whether the line is parted as the layout's rows are, and not as a title or a header is.</summary>
    public bool HasRowShape(bool prefixed)
    {
        int numbers = 0,
            names = 0,
            empty = 0,
            tight = 0;
        for (int column = 1; column <= FieldCount; column++)
        {
            Find(new WimField(column, 0));
            bool numeric = start < end;
            for (int at = start; at < end; at++)
            {
                numeric &= Digits.IsDigit(bytes[at]) || ".,; []".IndexOf((char)bytes[at]) >= 0;
            }

            numbers += numeric ? 1 : 0;
            empty += start == end ? 1 : 0;
            names += start < end && !numeric && !Digits.IsDigit(bytes[start]) ? 1 : 0;

            // In prose, a blank follows the mark.
            tight += column > 1 && (cuts[column - 1] >= length || bytes[cuts[column - 1]] != ' ') ? 1 : 0;
        }

        // A header that made the layout is known again by its reader. Any other shows only by holding nothing but names.
        bool header = layout.FieldCount == 0 && names > 1 && names + empty == FieldCount;
        if (FieldCount < 2 || header || bytes[0] == '#' || (!prefixed && numbers == 0))
        {
            return false;
        }

        return layout.Delimiter == ' '
            ? numbers > 2 || numbers > names
            : tight > 0 || numbers > 1 || FieldCount == layout.FieldCount;
    }

    // A comma alone may be a decimal or thousands mark, so it parts a list only in brackets or before a blank.
    private bool PartsList(int at) =>
        " ;|[]".IndexOf((char)bytes[at]) >= 0
        || (bytes[at] == ',' && (bytes[start] == '[' || (at + 1 < end && bytes[at + 1] == ' ')));

    private double Scaled(int first, int last, WimField field)
    {
        // "5,443" may be five thousand, so a comma before exactly three digits is never taken as a decimal mark.
        bool decimalComma =
            layout.Delimiter != ',' && (last - first < 4 || bytes[last - 4] != ',' || layout.Delimiter == ';');
        double value = IsFixed
            ? Digits.Real(bytes, first, last)
            : Digits.Scientific(bytes, first, last, decimalComma ? ',' : '.');
        return value < 0 ? Digits.None : value * field.Scale;
    }

    private void Find(WimField field)
    {
        start =
            IsFixed ? field.Column - 1
            : Holds(field) ? cuts[field.Column - 1]
            : length;
        end =
            !Holds(field) ? length
            : IsFixed ? start + field.Width
            : cuts[field.Column] - 1;
        for (start = start < end ? start : end; start < end && IsPadding(start); start++) { }

        // In the published layouts numbers stand to the right, so a trailing blank shows a slipped column.
        for (; !layout.EndsWithAxles && end > start && IsPadding(end - 1); end--) { }
    }

    private bool IsPadding(int at) => bytes[at] == ' ' || (!IsFixed && (bytes[at] == '"' || bytes[at] == '\t'));
}
