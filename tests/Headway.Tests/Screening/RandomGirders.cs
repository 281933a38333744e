using System.Security.Cryptography;
using System.Text;
using Headway.Calibration.Bridges;
using Headway.Cli.Files;
using Headway.Tests.Support;

namespace Headway.Tests.Screening;

/// <summary>Bridge files of every girder type, roughly sized for their spans, with interior and exterior girders.</summary>
internal static class RandomGirders
{
    public static readonly string[] Types = ["steel-plate", "prestressed", "concrete-t", "steel-rolled", "rated"];

    private static readonly (string Name, double DepthIn, double Klf)[] Shapes =
    [
        ("AASHTO-II", 36, 0.38),
        ("NU900", 35.4, 0.68),
        ("AASHTO-III", 45, 0.58),
        ("NU1100", 43.3, 0.72),
        ("AASHTO-IV", 54, 0.82),
        ("NU1600", 63, 0.85),
        ("AASHTO-VI", 72, 1.13),
        ("NU2000", 78.7, 0.94),
    ];

    /// <summary>Each type in turn. Odd seeds are continuous.</summary>
    public static (Bridge Bridge, double SpacingFt, string Text) Next(int seed)
    {
        Random random = Stirred(seed);
        string type = Types[seed % Types.Length];
        double longest = Math.Round(
            type switch
            {
                "concrete-t" => random.Between(22, 70),
                "steel-rolled" => random.Between(22, 100),
                "prestressed" => random.Between(40, 160),
                _ => random.Between(50, 240),
            }
        );
        double[] spans =
        [
            longest,
            .. Enumerable
                .Range(0, seed % 2 == 0 ? 0 : random.Next(1, 4))
                .Select(_ => Math.Round(Math.Max(15, longest * random.Between(0.45, 1)))),
        ];
        random.Shuffle(spans);
        double spacing = Math.Round(random.Between(4.5, 12), 1),
            overhang = Math.Round(spacing * random.Between(0.25, 0.45), 1);
        var size = new Size(random, spans, spacing, random.Between(0.9, 1.7));
        string deck = $"""
            skew_deg = {random.Pick([0, 0, 15, 30])}
            girders_checked = {random.Pick(["[\"interior\"]", "[\"interior\", \"exterior\"]"])}
            [deck]
            girders = {random.Next(4, 12)}
            spacing_ft = {spacing}
            overhang_ft = {overhang}
            barrier_ft = {Math.Min(overhang, 1.5)}
            thickness_in = {random.Between(7, 9):0.0}
            [loads]
            composite_klf = {random.Between(0.05, 0.3):0.00}
            wearing_klf = {spacing * random.Between(0, 0.04):0.00}
            """;
        string girder = type switch
        {
            "steel-plate" => Plate(size),
            "steel-rolled" => Rolled(size),
            "prestressed" => Prestressed(size),
            "concrete-t" => TBeam(size),
            _ => Rated(size),
        };
        string loads =
            $"[loads]\nnoncomposite_klf = {(0.1 * spacing) + (longest / 300):0.00}\nwearing_klf = {spacing * random.Between(0, 0.04):0.00}";
        string text =
            $"id = \"random-{seed}\"\nspans_ft = [{string.Join(", ", spans)}]\n{(type == "rated" ? loads : deck)}\n[girder]\ntype = \"{type}\"\n{girder}\n";
        return (BridgeFile.Parse("random.toml", Encoding.UTF8.GetBytes(text)), spacing, text);
    }

    /// <summary>Neighbouring seeds would give numbers that rise in step.</summary>
    public static Random Stirred(int seed) => new(BitConverter.ToInt32(SHA256.HashData(BitConverter.GetBytes(seed))));

    private static string Plate(Size size)
    {
        double depth = Math.Round(size.Longest * size.Random.Between(0.38, 0.5)),
            fy = size.Random.Pick([36, 50]);
        double area = size.Moment(0.3) * 12 / (depth * fy * 0.95),
            width = Math.Clamp(Math.Round(Math.Sqrt(area * 14)), 12, 40);
        double thickness = Math.Clamp(area / width, width / 22, 4),
            top = size.IsContinuous ? thickness : Math.Max(width / 22, 0.7 * thickness);
        return $$"""
            fy_ksi = {{fy}}
            web = { depth_in = {{depth}}, thickness_in = {{Math.Max(0.4, depth / size.Random.Between(80, 130)):0.00}} }
            top_flange = { width_in = {{width}}, thickness_in = {{top:0.00}} }
            bottom_flange = { width_in = {{width}}, thickness_in = {{thickness:0.00}} }
            stiffener_spacing_in = {{depth * size.Random.Between(0.7, 1.4):0}}
            unbraced_length_ft = {{size.Random.Between(8, 18):0}}
            """;
    }

    private static string Rolled(Size size)
    {
        double depth = Math.Clamp(Math.Round(size.Longest * 0.5), 18, 44),
            width = Math.Clamp(depth / 2.4, 8, 17);
        double thickness = Math.Clamp(size.Moment(0.15) * 12 / (depth * 50 * 1.15) / width, width / 20, 3);
        return $$"""
            fy_ksi = 50
            shape = { depth_in = {{depth}}, flange_width_in = {{width:0.0}}, flange_thickness_in = {{thickness:0.00}}, web_thickness_in = {{Math.Max(
                0.4,
                0.6 * thickness
            ):0.00}} }
            composite = {{(size.Random.Next(4) > 0 ? "true" : "false")}}
            unbraced_length_ft = {{size.Random.Between(5, 12):0}}
            """;
    }

    private static string Prestressed(Size size)
    {
        Random random = size.Random;
        var shape = random.Pick([
            .. Shapes.OrderBy(each => Math.Abs(each.DepthIn - (size.Longest * (0.4 + (size.Spacing / 70))))).Take(2),
        ]);
        string Strands(double span)
        {
            double area = Math.Max(1.5, size.Moment(shape.Klf, span) * 12 / (165 * 0.8 * (shape.DepthIn + 3)));
            return $$"""{ area_in2 = {{area:0.00}}, centroid_in = 4, harped = { area_in2 = {{area / 5:0.00}}, centroid_in = 5, end_centroid_in = {{shape.DepthIn - 6}}, point_ft = {{0.4 * span:0}} } }""";
        }

        return $$"""
            shape = "{{shape.Name}}"
            fc_ksi = {{random.Between(7, 10):0.0}}
            fci_ksi = {{random.Between(5, 7):0.0}}
            tension_limit_kappa = {{random.Pick([0, 0.0948, 0.19])}}
            losses = { method = "{{random.Pick(["refined", "approximate"])}}", elastic_gains = {{random.Pick([
                "true",
                "false",
            ])}}, load_factor = {{random.Pick([0.8, 1])}} }
            strands = [{{string.Join(", ", size.Spans.Select(Strands))}}]
            {{Reinforcement(size, shape.DepthIn, 0.6)}}
            """;
    }

    private static string TBeam(Size size)
    {
        double depth = Math.Round(8 + (size.Longest * 0.6)),
            width = Math.Round(size.Random.Between(15, 22));
        return $$"""
            stem = { width_in = {{width}}, depth_in = {{depth}} }
            bars = { area_in2 = {{1.55
                * size.Moment(width * depth / 960)
                * 12
                / (50 * (depth + 3)):0.00}}, centroid_in = 4, fy_ksi = 60 }
            {{Reinforcement(size, depth, 1.3)}}
            """;
    }

    private static string Reinforcement(Size size, double depthIn, double hoggingShare) =>
        $$"""
            stirrups = { area_in2 = {{size.Random.Pick([0.4, 0.62])}}, fy_ksi = 60 }
            stirrup_spacing_in = {{size.Random.Between(4, 12):0}}
            {{(
                size.IsContinuous
                    ? $$"""deck_bars = { area_in2 = {{hoggingShare * size.Moment(0.7) * 12 / (45 * depthIn):0.00}}, centroid_in = {{depthIn + 4}}, fy_ksi = 60 }"""
                    : ""
            )}}
            """;

    // The distribution factors of an interior girder, by LRFD Tables 4.6.2.2.2b-1 and 4.6.2.2.3a-1.
    private static string Rated(Size size)
    {
        (Random random, double s, double l) = (size.Random, size.Spacing, size.Longest);

        // Two kinds are left out, for which a rated file is known to ask more than screening (docs/screening.md):
        // prestressed girders that are continuous, or under 120 ft with a Service III factor for a load factor of 0.8.
        string material = random.Pick(
            size.IsContinuous ? ["steel", "reinforced"] : new[] { "steel", "reinforced", "prestressed" }
        );
        string service =
            $"inventory_factor = {random.Between(0.8, 2):0.00}{(material == "prestressed" && l < 120 ? ", load_factor = 1" : "")}";
        return $$"""
            material = "{{material}}"
            moment = { inventory_factor = {{random.Between(0.8, 2):0.00}}, one_lane = {{0.06
                + (Math.Pow(s / 14, 0.4) * Math.Pow(s / l, 0.3)):0.000}}, multi_lane = {{0.075
                + (Math.Pow(s / 9.5, 0.6) * Math.Pow(s / l, 0.2)):0.000}} }
            shear = { inventory_factor = {{random.Between(0.8, 2):0.00}}, one_lane = {{0.36
                + (s / 25):0.000}}, multi_lane = {{0.2 + (s / 12) - Math.Pow(s / 35, 2):0.000}} }
            {{(random.Next(3) > 0 ? $"service = {{ {service} }}" : "")}}
            """;
    }

    private sealed record Size(Random Random, double[] Spans, double Spacing, double LiveFactor)
    {
        public double Longest => Spans.Max();

        public bool IsContinuous => Spans.Length > 1;

        /// <summary>A rough service moment, in kip-ft.</summary>
        public double Moment(double girderKlf, double? spanFt = null)
        {
            double span = spanFt ?? Longest,
                live = (0.08 * span * span) + (1.33 * Math.Max((18 * span) - 280, (12.5 * span) - 50));
            return ((girderKlf + (0.12 * Spacing) + 0.2) * span * span / 8)
                + (LiveFactor * live * (0.15 + (Spacing / 16)));
        }
    }
}
