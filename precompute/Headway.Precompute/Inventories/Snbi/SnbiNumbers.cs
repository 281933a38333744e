using Headway.Calibration.Screening;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>Reads the numbers of one bridge, and keeps the first fault among the items that bear on its headway.</summary>
/// <param name="where">The bridge's place in the file.</param>
internal sealed class SnbiNumbers(NumberSpelling spelling, string where)
{
    // The limits of FHWA's schema.
    public static readonly Limits Factor = new(0, 99.99);
    public static readonly Limits Count = new(0, 9999, Whole: true);
    public static readonly Limits Feet = new(0, 999_999.9, "ft");

    public Refusal? Fault { get; private set; }

    /// <summary>Null if the item is blank or cannot be read.</summary>
    public double? Optional(SnbiValues values, SnbiItem item, Limits limits) =>
        values.Code(item) is string text && spelling.Read(text) is double value && limits.Admit(value) ? value : null;

    /// <summary>The same, but an item that cannot be read spoils the bridge.</summary>
    public double? Number(SnbiValues values, SnbiItem item, Limits limits)
    {
        double? value = Optional(values, item, limits);
        if (value == null && values[item] is string text)
        {
            Spoil(
                item,
                spelling.Read(text) == null ? spelling.Problem(text) : $"expected {limits.Expected}, found '{text}'"
            );
        }

        return value;
    }

    public void Spoil(SnbiItem item, string problem) =>
        Fault ??= new(Refusal.Damaged, $"{where}, {item.Id}: {problem}");
}
