using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Concrete;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>Reads pretensioned I-girders.</summary>
internal static class PrestressedReader
{
    public static readonly string[] Keys =
    [
        "shape",
        "properties",
        "fc_ksi",
        "fci_ksi",
        "modulus_ksi",
        "transfer_modulus_ksi",
        "unit_weight_kcf",
        "tension_limit_kappa",
        "strands",
        "losses",
        "end_ft",
        "pier_bearing_ft",
        .. ConcreteReader.Keys,
    ];

    private static readonly string[] ShapeNames = [.. PrecastShape.ByName.Keys];

    public static Girder Read(TomlNode root, TomlNode girder, double[] spansFt)
    {
        Framing framing = FramingReader.Read(root, spansFt, "haunch_in", "fci_ksi");
        PrecastShape shape = ReadShape(girder);
        double fc = girder.Number("fc_ksi", new(4, 15, "ksi")),
            fci = girder.Number("fci_ksi", new(3, fc, "ksi"));
        var precast = new Precast(
            shape,
            fc,
            fci,
            girder.Number("modulus_ksi", FramingReader.Modulus, Precast.Modulus(fc, fc)),
            girder.Number("transfer_modulus_ksi", FramingReader.Modulus, Precast.Modulus(fci, fc)),
            girder.Number("unit_weight_kcf", FramingReader.UnitWeight, 0.150),
            girder.Number("tension_limit_kappa", new(0, 0.19), 0.0948),
            girder.Number("end_ft", new(0, 3, "ft"), 0.5),
            girder.Number("pier_bearing_ft", new(0, 3, "ft"), 0)
        );

        TomlNode strands = girder.Require("strands", "{ area_in2, centroid_in }, or a list of them with one a span");
        TomlNode[] bySpan = strands.IsList
            ? [.. strands.Items(spansFt.Length, spansFt.Length, "strand tables, one a span")]
            : [.. spansFt.Select(_ => strands)];
        double depthIn = shape.DepthIn + framing.Deck.HaunchIn + framing.Deck.StructuralIn;
        return new PrestressedGirder(
            framing,
            precast,
            [.. bySpan.Zip(spansFt, (table, spanFt) => ReadStrands(table, shape, spanFt))],
            ReadLosses(girder["losses"]),
            ConcreteReader.ReadReinforcement(girder, spansFt, depthIn, withBottomBars: false),
            ConcreteReader.ReadSupportFace(girder)
        );
    }

    private static PrecastShape ReadShape(TomlNode girder)
    {
        if (girder["properties"] is not { } table)
        {
            return PrecastShape.ByName[
                ShapeNames[
                    girder
                        .Require("shape", $"{Wording.OneOf(ShapeNames)}; or properties in its place")
                        .Choice(ShapeNames)
                ]
            ];
        }

        table = girder["shape"] == null ? table : throw table.Fault("expected shape or properties, found both");
        table.Only(
            "depth_in",
            "area_in2",
            "centroid_in",
            "inertia_in4",
            "web_in",
            "top_flange_in",
            "bottom_flange_in",
            "bottom_flange_thickness_in",
            "volume_to_surface_in"
        );
        double depth = table.Number("depth_in", new(18, 120, "in")),
            area = table.Number("area_in2", new(100, 3000, "in2")),
            web = table.Number("web_in", new(4, 36, "in"));

        // Between a rectangle's, less a margin, and two thin flanges'.
        var inertia = new Limits(
            Math.Round(area * depth * depth / 20),
            Math.Round(area * depth * depth / 4),
            "in4, for this area and depth"
        );
        return new PrecastShape(
            depth,
            new(
                area,
                table.Number("centroid_in", new(0.3 * depth, 0.7 * depth, "in")),
                table.Number("inertia_in4", inertia)
            ),
            web,
            table.Number("top_flange_in", new(web, 120, "in")),
            new(
                table.Number("bottom_flange_in", new(web, 72, "in"), web),
                table.Number("bottom_flange_thickness_in", new(2, depth / 2, "in"), 2)
            ),
            table.Number("volume_to_surface_in", new(1.5, 10, "in"), web / 2)
        );
    }

    // The file gives all the strands at midspan, and then those of them that are harped or debonded. The rest are straight.
    private static Strands ReadStrands(TomlNode table, PrecastShape shape, double spanFt)
    {
        table.Only("area_in2", "centroid_in", "fpu_ksi", "fpi_ksi", "diameter_in", "harped", "debonded");
        var low = new Limits(1, Math.Round(shape.Properties.CentroidIn, 1), "in above the underside");
        double area = table.Number("area_in2", new(0.2, 30, "in2")),
            centroid = table.Number("centroid_in", low);
        var groups = new List<StrandGroup>();
        if (table["harped"]?.Only("area_in2", "centroid_in", "end_centroid_in", "point_ft") is { } harped)
        {
            double height = harped.Number("centroid_in", low);
            groups.Add(
                new(
                    harped.Number("area_in2", new(0.1, area, "in2")),
                    height,
                    harped.Number("end_centroid_in", new(height, shape.DepthIn, "in")),
                    harped.Number("point_ft", new(1, (spanFt / 2) + 1, "ft"))
                )
            );
        }

        foreach (TomlNode debonded in table["debonded"]?.Items(0, 20, "{ area_in2, centroid_in, length_ft }") ?? [])
        {
            double height = debonded.Only("area_in2", "centroid_in", "length_ft").Number("centroid_in", low);
            groups.Add(
                new(
                    debonded.Number("area_in2", new(0.1, area, "in2")),
                    height,
                    height,
                    0,
                    debonded.Number("length_ft", new(0.5, Math.Round(spanFt / 3, 1), "ft"))
                )
            );
        }

        double straight = area - groups.Sum(group => group.AreaIn2),
            straightIn = ((area * centroid) - groups.Sum(group => group.AreaIn2 * group.CentroidIn)) / straight;
        groups.Add(
            straight >= 0.1 && low.Admit(straightIn)
                ? new(straight, straightIn, straightIn)
                : throw table.Fault(
                    $"expected area_in2 and centroid_in to cover all strands at midspan; less the harped and debonded ones they leave {straight:0.##} in2 at {straightIn:0.#} in"
                )
        );
        double fpu = table.Number("fpu_ksi", new(250, 300, "ksi"), 270);
        return new Strands(
            groups,
            fpu,
            table.Number("fpi_ksi", new(0.6 * fpu, 0.8 * fpu, "ksi"), 0.75 * fpu),
            table.Number("diameter_in", new(0.375, 0.7, "in"), 0.6)
        );
    }

    private static LossModel ReadLosses(TomlNode? table)
    {
        table?.Only(
            "method",
            "elastic_gains",
            "load_factor",
            "humidity_percent",
            "transfer_day",
            "deck_day",
            "final_day"
        );
        double Number(string key, Limits limits, double otherwise) =>
            table?.Number(key, limits, otherwise) ?? otherwise;
        bool refined = table?["method"]?.Choice(["refined", "approximate"]) is null or 0,
            gains = table?["elastic_gains"]?.Flag() ?? true;

        // LRFD Table 3.4.1-4.
        return new LossModel(
            refined,
            gains,
            Number("load_factor", new(0.8, 1), refined && gains ? 1 : 0.8),
            Number("humidity_percent", new(10, 100, "percent"), 65),
            Number("transfer_day", new(0.5, 10, "days"), 1),
            Number("deck_day", new(11, 1000, "days"), 30),
            Number("final_day", new(1001, 40_000, "days"), 3650)
        );
    }
}
