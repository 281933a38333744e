using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Research;
using Headway.Cli.Files;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Published;

/// <summary>What <c>headway calibrate</c> must reproduce.</summary>
internal static class Calibrations
{
    public const string StudySource =
        "NDOT SPR-FY22(011), chapters 4 and 5. Critical alpha is for four NRL trucks at 5 ft, floored to 0.1 as the report has it.";

    public const string FactorSource =
        "NDOT SPR-FY22(011), Tables 2.2, 5.9, 5.10 and A-1, by the report's sections and rounding: the largest factor over its spans, and for service limits over "
        + "its CoVs too. The girders for other loss methods are the study girders with their strands resized to just meet Service III.";

    private static readonly int[] SteelSpans = [60, 90, 120, 150, 200],
        PrestressedSpans = [60, 90, 120, 150];

    public static IEnumerable<Value> StudyGirders()
    {
        JsonNode[] steel = Calibrate("service-ii", "0,0.2", Files("steel", SteelSpans)),
            prestressed = Calibrate("service-iii", "0,0.2", Files("prestressed", PrestressedSpans));
        static double Of(JsonNode[] rows, int span, string field, string traffic = "alone", double cov = 0) =>
            (double)
                rows.Single(row =>
                    ((string)row["bridge"]).EndsWith($"-{span}", StringComparison.Ordinal)
                    && (string)row["traffic"] == traffic
                    && (double)row["cov"] == cov
                )[field];
        yield return Value.Near("Implicit beta, steel, 120 ft", 1.48, Of(steel, 120, "implicit_beta"), 0.1);
        yield return Value.Near(
            "Implicit beta, prestressed, 120 ft",
            -0.61,
            Of(prestressed, 120, "implicit_beta"),
            0.1
        );
        foreach ((int span, double beta) in new[] { (60, 0.52), (120, 0.08), (150, -0.02) })
        {
            yield return Value.Near(
                $"Cracking beta under HL-93, {span} ft",
                beta,
                Of(prestressed, span, "implicit_cracking_beta"),
                0.1
            );
        }

        (JsonNode[] Rows, int[] Spans, string Traffic, double Cov, double[] Alphas)[] critical =
        [
            (prestressed, PrestressedSpans, "alone", 0, [1.9, 1.6, 1.4, 1.3]),
            (prestressed, PrestressedSpans, "alone", 0.2, [2.0, 1.6, 1.4, 1.3]),
            (prestressed, PrestressedSpans, "adjacent", 0, [1.2, 1.0, 0.8, 0.7]),
            (prestressed, PrestressedSpans, "adjacent", 0.2, [1.3, 1.0, 0.9, 0.8]),
            (steel, SteelSpans, "alone", 0, [2.1, 1.7, 1.5, 1.3, 1.2]),
            (steel, SteelSpans, "alone", 0.2, [1.9, 1.6, 1.3, 1.2, 1.1]),
            (steel, SteelSpans, "adjacent", 0, [1.5, 1.1, 0.9, 0.8, 0.7]),
            (steel, SteelSpans, "adjacent", 0.2, [1.3, 1.1, 0.9, 0.8, 0.7]),
        ];
        foreach (
            var (table, span, alpha) in from table in critical
            from pair in table.Spans.Zip(table.Alphas)
            select (table, pair.First, pair.Second)
        )
        {
            double ours = Math.Floor(10 * Of(table.Rows, span, "critical_alpha", table.Traffic, table.Cov)) / 10;
            yield return Value.Near(
                $"Critical alpha, {table.Rows[0]["limit_state"]}, {table.Traffic}, CoV {table.Cov}, {span} ft",
                alpha,
                ours,
                0.1
            );
        }
    }

    public static IEnumerable<Value> LoadFactors()
    {
        static Value Factor(string name, JsonNode[] rows, string traffic, double published, Func<double, bool> atCov)
        {
            JsonNode[] all =
            [
                .. rows.Where(row =>
                    (string)row["bridge"] == "(all)" && (string)row["traffic"] == traffic && atCov((double)row["cov"])
                ),
            ];
            double unrounded = all.Max(row => (double)row["load_factor"]);
            Value value = Value.Near(
                $"{name}, {traffic}",
                published,
                all.Max(row => (double)row["rounded_factor"]),
                0.05
            ) with
            {
                Note = $"Unrounded: {unrounded:0.00}.",
            };
            return value.IsWithin ? value
                : value.Difference > 0 && Math.Abs(unrounded - published) <= 0.05
                    ? value with
                    {
                        Miss = "Our alpha falls just short of a tenth, and flooring it costs up to 16%.",
                    }
                : value.Difference < 0 && name.StartsWith("Strength", StringComparison.Ordinal)
                    ? value with
                    {
                        Miss =
                            "The report's spans include 30 ft, which we cannot rebuild and which governs: see below.",
                    }
                : value;
        }

        JsonNode[] strength = Calibrate("strength-i", "0,0.05,0.1,0.15,0.2", Files("rated", SteelSpans)),
            steel = Calibrate("service-ii", "0,0.04,0.08,0.12,0.16,0.2", Files("steel", SteelSpans));
        foreach (
            (double cov, double alone, double adjacent) in new[]
            {
                (0, 1.00, 1.35),
                (0.05, 1.05, 1.40),
                (0.1, 1.10, 1.45),
                (0.15, 1.20, 1.50),
                (0.2, 1.25, 1.60),
            }
        )
        {
            yield return Factor($"Strength I, CoV {cov}", strength, "alone", alone, c => c == cov);
            yield return Factor($"Strength I, CoV {cov}", strength, "adjacent", adjacent, c => c == cov);
        }

        // The calibration equation on end shear, which needs no section.
        var shear = new LoadEffect(Beam.FromSpans([30]), new(0, 0), EffectKind.PositiveShear);
        double platoon = new WorstArrangement(shear.Line, [.. Enumerable.Repeat(Vehicles.Nrl, 4)]).Effect(5);
        yield return Value.Near(
            "Strength I, CoV 0.18, adjacent, from Table 2.3's own alpha of 2.0 at 30 ft",
            1.56,
            1.75 * shear.Hl93Effect * 0.952 / (2.0 * platoon * 1.33 * 0.76 / 1.2),
            0.05
        ) with
        {
            Note = "The published value is interpolated between CoV 0.15 and 0.2.",
        };
        yield return Factor("Service II, CoV to 0.12", steel, "alone", 1.15, cov => cov <= 0.12);
        yield return Factor("Service II, CoV 0.16 and 0.2", steel, "alone", 1.25, cov => cov > 0.12);
        yield return Factor("Service II", steel, "adjacent", 1.90, _ => true);
        (string Method, double Factor, bool Gains, double Alone, double Adjacent)[] designs =
        [
            ("refined", 1.0, true, 0.85, 1.55),
            ("refined", 0.8, true, 0.90, 1.75),
            ("approximate", 0.8, true, 0.90, 1.65),
            ("refined", 0.8, false, 0.75, 1.20),
            ("approximate", 0.8, false, 0.80, 1.30),
        ];
        using var scratch = new Scratch();
        foreach ((string method, double factor, bool gains, double alone, double adjacent) in designs)
        {
            string losses =
                    $"method = \"{method}\", load_factor = {factor}, elastic_gains = {(gains ? "true" : "false")}",
                name = $"Service III, {method}, {factor:0.0}, {(gains ? "gains" : "no gains")}";
            JsonNode[] rows = Calibrate(
                "service-iii",
                "0,0.2",
                factor == 1
                    ? Files("prestressed", PrestressedSpans)
                    : [.. PrestressedSpans.Select(span => scratch.Write($"{span}.toml", Design(span, losses)))]
            );
            yield return Factor(name, rows, "alone", alone, _ => true);
            yield return Factor(name, rows, "adjacent", adjacent, _ => true);
        }
    }

    public static IEnumerable<Value> Uncertainty() =>
        from row in new[] { (0.12, 0.8, 0.12, 0.19), (0, 0.8, 0.12, 0.14), (0.12, 0, 0.12, 0.17), (0, 0.8, 0, 0.07) }
        select Value.Near(
            $"{row.Item1}, {row.Item2}, {row.Item3}",
            row.Item4,
            new LoadUncertainty(row.Item1, row.Item2, row.Item3).Cov,
            0.005
        );

    public static IEnumerable<Value> Aspire()
    {
        JsonNode[] rows = Run.Headway(
            "calibrate",
            "--margin",
            Repo.File("examples/margins/aspire-t-beam.toml"),
            "--format",
            "json"
        ).Rows;
        return rows.Zip([1.30, 1.40, 1.55, 1.45, 1.60, 1.75, 1.60, 1.70, 1.90], (row, k) =>
                Value.Near(
                    $"Multiplier for beta 2.5, live CoV {(double)row["live_cov"]}, bias {(double)row["live_bias"]}",
                    k,
                    (double)row["multiplier"],
                    0.025
                )
            )
            .Prepend(Value.Near("Beta, Strength I", 3.81, (double)rows[0]["beta"], 0.005));
    }

    private static string[] Files(string girder, int[] spans) =>
        [.. spans.Select(span => Repo.Bridge($"study-{girder}-{span}"))];

    private static JsonNode[] Calibrate(string limitState, string covs, string[] files) =>
        Run.Headway([
            "calibrate",
            .. files,
            "--limit-state",
            limitState,
            "--cov",
            covs,
            "--report-sections",
            "--format",
            "json",
        ]).Rows;

    private static string Design(int span, string losses)
    {
        string With(double area) =>
            Regex
                .Replace(
                    File.ReadAllText(Repo.Bridge($"study-prestressed-{span}")),
                    @"area_in2 = [\d.]+",
                    $"area_in2 = {area}"
                )
                .Replace("method = \"refined\", elastic_gains = true", losses);
        (double low, double high) = (2, 18);
        while (high - low > 0.001)
        {
            var bridge = new CalibratedBridge(
                BridgeFile.Parse("design", Encoding.UTF8.GetBytes(With((low + high) / 2))),
                LimitState.ServiceIII,
                [new(0, 0.5)]
            );
            (low, high) = bridge.Checks.Single().Inventory() < 1 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        return With(high);
    }
}
