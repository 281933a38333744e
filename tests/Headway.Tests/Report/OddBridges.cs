using System.Text;
using System.Text.RegularExpressions;
using Headway.Calibration.Bridges;
using Headway.Cli.Files;
using Headway.Tests.Support;

namespace Headway.Tests.Report;

/// <summary>The files of <c>headway new</c>, changed so that between them they take the branches that the examples do not.</summary>
internal static class OddBridges
{
    private static readonly Dictionary<string, (string Type, string[] Lines)> Changes = new()
    {
        ["skewed-three-girders"] = (
            "steel-plate",
            ["skew_deg = 35", "girders = 3", "spacing_ft = 11", "weight_shared = true"]
        ),
        ["noncomposite"] = (
            "steel-plate",
            [
                "spans_ft = [60]",
                "composite = false",
                "unbraced_length_ft = 35",
                "web = { depth_in = 60, thickness_in = 0.375 }",
                "stiffener_spacing_in = 300",
            ]
        ),
        ["slender-web"] = (
            "steel-plate",
            ["web = { depth_in = 90, thickness_in = 0.5 }", "top_flange = { width_in = 12, thickness_in = 0.625 }"]
        ),
        ["continuous-plate"] = (
            "steel-plate",
            ["spans_ft = [70, 95]", "unbraced_length_ft = 18", "from_ft = 60", "to_ft = 78", "symmetric = false"]
        ),
        ["fatigue-budget"] = (
            "steel-rolled",
            [
                "[fatigue]",
                "details = [{ x_ft = 22, category = \"E\", face = \"outer\" }]",
                "studs = [{ x_ft = 0, per_row = 3, diameter_in = 0.875, pitch_in = 9 }]",
                "budget = 0.5",
            ]
        ),
        ["approximate-debonded"] = (
            "prestressed",
            [
                "[girder.losses]",
                "method = \"approximate\"",
                "elastic_gains = false",
                "debonded = [{ area_in2 = 0.868, centroid_in = 2, length_ft = 9 }]",
            ]
        ),
        ["deep-stress-block"] = (
            "prestressed",
            ["spacing_ft = 4", "overhang_ft = 2", "area_in2 = 11", "stirrup_spacing_in = 48"]
        ),
        ["continuous-t"] = (
            "concrete-t",
            [
                "spans_ft = [35, 45]",
                "deck_bars = { area_in2 = 14, centroid_in = 34, fy_ksi = 60 }",
                "spacing_ft = 4",
                "thickness_in = 5",
                "stirrups = { area_in2 = 0.2, fy_ksi = 40 }",
            ]
        ),
        ["overloaded-plate"] = ("steel-plate", ["spans_ft = [200]"]),
        ["overloaded-t"] = ("concrete-t", ["spans_ft = [110]", "stirrup_spacing_in = 30"]),
        ["weak-rated"] = (
            "rated",
            [
                "spans_ft = [60, 80]",
                "material = \"prestressed\"",
                "moment = { inventory_factor = 0.7, one_lane = 0.46, multi_lane = 0.65 }",
            ]
        ),
    };

    public static IEnumerable<string> Names => Changes.Keys;

    /// <summary>One of these, or else an example. Each line takes the place of the first with its key.</summary>
    public static string Text(string name) =>
        !Changes.TryGetValue(name, out var change)
            ? File.ReadAllText(Repo.Bridge(name))
            : change.Lines.Aggregate(Run.Headway("new", change.Type).Out, (text, line) =>
                new Regex($"^(# )?{Regex.Escape(line.Split('=')[0])}.*$", RegexOptions.Multiline).Replace(text, line, 1)
            );

    public static Bridge Read(string name) => BridgeFile.Parse(name, Encoding.UTF8.GetBytes(Text(name)));
}
