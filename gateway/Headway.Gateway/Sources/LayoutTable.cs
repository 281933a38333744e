using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Gateway.Sources;

/// <summary>Reads the <c>[wim_layout]</c> of a unit's configuration (docs/inputs.md).</summary>
internal static class LayoutTable
{
    public const string Key = "wim_layout";

    private static readonly string[] Plain =
    [
        "date",
        "year",
        "month",
        "day",
        "hour",
        "minute",
        "lane",
        "direction",
        "axles",
    ];
    private static readonly Limits Columns = new(1, 4000, Whole: true);

    public static WimLayout Read(TomlNode table)
    {
        static IEnumerable<string> Keys(string stem, OrderedDictionary<string, double> units) =>
            units.Keys.Select(unit => $"{stem}_{unit}");
        (string Stem, OrderedDictionary<string, double> Units)[] measured =
        [
            ("gross", FieldUnits.Weight),
            ("speed", FieldUnits.Speed),
            ("fraction", FieldUnits.Time),
        ];
        table.Only([
            "delimiter",
            "prefix",
            "time",
            "second",
            .. Plain,
            .. measured.SelectMany(each => Keys(each.Stem, each.Units)),
            .. Keys("axle", FieldUnits.Weight),
            .. Keys("spacing", FieldUnits.Length),
        ]);
        char delimiter =
            table["delimiter"] is not TomlNode mark ? WimLayout.FixedWidth
            : mark.Text() is [(>= ' ' and <= '~') or '\t'] text
            && !char.IsLetterOrDigit(text[0])
            && text[0] is not ('.' or '"')
                ? text[0]
            : throw mark.Wrong("one mark, such as \",\" or \"\\t\"");
        bool isFixed = delimiter == WimLayout.FixedWidth;

        WimField Field(TomlNode node, double unit, params string[] more)
        {
            string[] keys = isFixed ? ["column", "width", "scale", .. more] : ["column", "scale", .. more];
            node.Only(keys);
            return new(
                (int)node.Number("column", Columns),
                isFixed ? (int)node.Number("width", new(1, 40, Whole: true)) : 0,
                unit * node.Number("scale", new(1e-6, 1e6), 1)
            );
        }

        (TomlNode Node, double Unit)? WithUnit(string stem, OrderedDictionary<string, double> units) =>
            units
                .Where(unit => table[$"{stem}_{unit.Key}"] != null)
                .Select(unit => (table[$"{stem}_{unit.Key}"]!, unit.Value))
                .ToArray() switch
            {
                [] => null,
                [var only] => only,
                [_, var second, ..] => throw second.Item1.Fault($"expected {stem} in one unit, found two"),
            };

        WimField[] Row(string stem, OrderedDictionary<string, double> units, int most)
        {
            (TomlNode node, double unit) = WithUnit(stem, units)
                ?? throw table.Fault($"missing; expected {Wording.OneOf([.. Keys(stem, units)])}");
            WimField first = Field(node, unit, "step", "count");
            return first.Repeated(
                (int)node.Number("count", new(1, most, Whole: true), most),
                (int)node.Number("step", Columns with { Least = Math.Max(1, first.Width) })
            );
        }

        Dictionary<string, WimField> named = Plain
            .Concat(["time", "second"])
            .Where(key => table[key] != null)
            .ToDictionary(key => key, key => Field(table[key]!, Plain.Contains(key) ? 1 : FieldUnits.Time["s"]));
        foreach ((string stem, OrderedDictionary<string, double> units) in measured)
        {
            if (WithUnit(stem, units) is var (node, unit))
            {
                named[stem] = Field(node, unit);
            }
        }

        var layout = new WimLayout("layout")
        {
            Delimiter = delimiter,
            Prefix = table["prefix"]?.Text() ?? "",
            Weights = Row("axle", FieldUnits.Weight, Truck.MostAxles),
            Spacings = Row("spacing", FieldUnits.Length, Truck.MostAxles - 1),
        };

        // Without either, a line that lost its last axles would read as a lighter truck.
        return
            (
                LayoutFields.Fill(layout, named)
                ?? (layout is { AxleCount: null, Gross: null } ? "axles, or for the gross weight" : null)
            )
                is string missing
            ? throw table.Fault($"expected a field for {missing}")
            : layout;
    }
}
