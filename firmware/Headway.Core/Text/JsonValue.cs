using System.Collections;

namespace Headway.Core.Text;

/// <summary>A parsed JSON value that remembers where it stood. Numbers stay decimal, so no device rounds them its own way.</summary>
public sealed class JsonValue
{
    private const long Saturated = 1_000_000_000_000_000_000;
    private ArrayList? items;

    internal JsonValue(JsonValue? parent, string? name, int offset)
    {
        Parent = parent;
        Name = name;
        Offset = offset;
    }

    public JsonKind Kind { get; internal set; }

    /// <summary>The key, if this is a field of an object.</summary>
    public string? Name { get; }

    /// <summary>The byte at which the value starts.</summary>
    public int Offset { get; }

    /// <summary>A string's content, or the spelling of a number or word.</summary>
    public string Text { get; internal set; } = "";

    /// <summary>The number of items of a list, or fields of an object.</summary>
    public int Count => items == null ? 0 : items.Count;

    /// <summary>The path from the root, such as <c>trucks[0].axle_kg</c>.</summary>
    public string Path =>
        Parent == null ? ""
        : Name != null ? Parent.PathOf(Name)
        : Parent.Path + "[" + Parent.items!.IndexOf(this).ToString() + "]";

    internal JsonValue? Parent { get; }

    // A number is Digits x 10^Exponent. Inexact: nonzero digits beyond the 18th were dropped.
    internal long Digits { get; set; }

    internal int Exponent { get; set; }

    internal bool Negative { get; set; }

    internal bool Inexact { get; set; }

    public JsonValue this[int index] => (JsonValue)items![index]!;

    /// <summary>A field of an object, or null if it is absent or JSON null.</summary>
    public JsonValue? Field(string name)
    {
        JsonValue? field = Find(name);
        return field == null || field.Kind == JsonKind.Null ? null : field;
    }

    /// <summary>A field that must be there.</summary>
    public JsonValue Require(string name, string expected) =>
        Field(name) ?? throw new InputException(Offset, PathOf(name), "missing; expected " + expected);

    /// <summary>
    /// A number times 10^<paramref name="decimals"/>, rounded away from zero or toward it, within inclusive limits
    /// on that scale.
    /// </summary>
    public long Fixed(int decimals, bool awayFromZero, long least, long most, string expected) =>
        TryFixed(decimals, awayFromZero, least, most, out long value) ? value : throw Wrong(expected);

    /// <summary>As <see cref="Fixed"/>, but false in place of an error.</summary>
    public bool TryFixed(int decimals, bool awayFromZero, long least, long most, out long value)
    {
        value = Digits;
        bool inexact = Inexact;
        for (
            int shift = Exponent + decimals;
            shift != 0 && value != 0 && value != Saturated;
            shift += shift < 0 ? 1 : -1
        )
        {
            inexact |= shift < 0 && value % 10 != 0;
            value =
                shift < 0 ? value / 10
                : value < Saturated / 10 ? value * 10
                : Saturated;
        }

        value += inexact && awayFromZero ? 1 : 0;
        value = Negative ? -value : value;
        return Kind == JsonKind.Number && value >= least && value <= most;
    }

    /// <summary>The error for a value that is not what was expected.</summary>
    public InputException Wrong(string expected)
    {
        string found =
            Kind == JsonKind.List ? "a list of " + Count.ToString()
            : Kind == JsonKind.Map ? "an object"
            : Text;
        found = Strings.Shortened(found, 40);
        return new InputException(
            Offset,
            Path,
            "expected " + expected + ", found " + (Kind == JsonKind.Text ? "\"" + found + "\"" : found)
        );
    }

    internal JsonValue? Find(string name)
    {
        for (int i = 0; i < Count; i++)
        {
            if (this[i].Name == name)
            {
                return this[i];
            }
        }

        return null;
    }

    internal void Add(JsonValue item) => (items ??= new ArrayList()).Add(item);

    private string PathOf(string name) => Parent == null ? name : Path + "." + name;
}
