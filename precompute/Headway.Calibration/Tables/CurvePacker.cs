using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Calibration.Tables;

/// <summary>Packs one bridge's classes into the bytes of format 2 (docs/bundle-format.md).</summary>
internal sealed class CurvePacker
{
    private const int WidthBits = 4;

    private readonly IReadOnlyList<ClassTable> tables;
    private readonly Label[] labels;

    // By traffic case and weight source: the largest gain of any class.
    private readonly int[][] gains;

    public CurvePacker(IReadOnlyList<ClassTable> tables)
    {
        this.tables = tables;

        // The commonest come first, so that most classes need few bits for theirs.
        labels =
        [
            .. tables
                .SelectMany(table => table.Knots)
                .CountBy(knot => knot.Governs)
                .OrderByDescending(pair => pair.Value)
                .Select(pair => pair.Key)
                .Union(tables.Select(table => table.AloneGoverns)),
        ];
        CheckNames = [.. labels.SelectMany(label => label.Names).Distinct()];
        gains =
        [
            .. tables[0]
                .Scales.Select(
                    (_, traffic) =>
                        Enumerable
                            .Range(0, WeightSources.Count - 1)
                            .Select(source => tables.Max(table => table.Scales[traffic].AloneGains[source]))
                            .ToArray()
                ),
        ];
    }

    public string[] CheckNames { get; }

    public byte[] ToBytes() =>
        Fields.Bytes(writer =>
        {
            Array.ForEach([.. gains.SelectMany(bySource => bySource)], writer.U8);
            writer.U8(labels.Length);
            Array.ForEach(
                [.. labels.SelectMany(label => label.Names).Select(name => Array.IndexOf(CheckNames, name))],
                writer.U8
            );
            foreach (ClassTable table in tables)
            {
                byte[] block = Fields.Bytes(inner => WriteClass(inner, table));
                writer.U16(block.Length);
                writer.Write(block);
            }
        });

    private static int Width(int largest) => 32 - int.LeadingZeroCount(largest);

    // The largest share of the bridge's gains that is nowhere more than the class's own.
    private static int Share(int[] own, int[] whole) =>
        Enumerable
            .Range(0, Curves.WholeGainShare + 1)
            .Last(share => own.Zip(whole).All(gain => gain.Second * share / Curves.WholeGainShare <= gain.First));

    private static int DifferenceBits(ClassTable table, int traffic) =>
        table
            .Knots.Select(knot => knot.MultipleCodes[traffic] - knot.MultipleCodes[0])
            .Max(difference => difference == 0 ? 0 : Width(difference < 0 ? ~difference : difference) + 1);

    private void WriteClass(BinaryWriter writer, ClassTable table)
    {
        foreach ((ClassScales scales, int[] whole) in table.Scales.Zip(gains))
        {
            writer.U16(scales.AloneWeight);
            writer.U16(scales.ExcessFactor);
            writer.Bits([(Share(scales.AloneGains, whole), 4), (Share(scales.PlatoonGains, whole), 4)]);
        }

        writer.U8(Array.IndexOf(labels, table.AloneGoverns));
        int[] widths =
        [
            Width(table.Knots.Max(knot => knot.HeadwayCode)),
            Width(table.Knots.Max(knot => knot.MultipleCodes[0])),
            DifferenceBits(table, 1),
            DifferenceBits(table, 2),
            Width(table.Knots.Max(knot => Array.IndexOf(labels, knot.Governs))),
        ];
        writer.Bits([
            .. widths.Append(table.IsFine ? 1 : 0).Select(width => (width, WidthBits)),
            .. table.Curves.SelectMany(curve => FieldsOf(curve, widths)),
        ]);
    }

    private IEnumerable<(int Value, int Width)> FieldsOf(TableCurve curve, int[] widths)
    {
        int Difference(Knot knot, int traffic) =>
            knot.MultipleCodes[traffic] - knot.MultipleCodes[0] + ((1 << widths[1 + traffic]) / 2);
        IEnumerable<(int, int)> knots = curve.Knots.SelectMany(knot =>
            new[]
            {
                knot.HeadwayCode,
                knot.MultipleCodes[0],
                Difference(knot, 1),
                Difference(knot, 2),
                Array.IndexOf(labels, knot.Governs),
            }.Zip(widths)
        );

        // The first knot's headway is always the least, and is left out.
        return
        [
            (curve.MostTrucks - 2, Curves.CountBits),
            (curve.Knots.Count - 1, Curves.KnotCountBits),
            .. knots.Skip(1),
        ];
    }
}
