using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Structures;

namespace Headway.Cli.Files;

/// <summary>Reads the parts of a bridge file that describe the structure.</summary>
internal static class GirderReader
{
    private const int MostSpans = 12;
    private const int MostLengthFt = 2000;

    private static readonly string[] Types = ["steel-plate", "rated"];
    private static readonly string[] SteelKeys = ["type", "fy_ksi", "web", "top_flange", "bottom_flange", "stiffener_spacing_in"];
    private static readonly string[] RatedKeys = ["type", "material", "moment", "shear"];
    private static readonly Limits LineLoad = new(0, 20, "kip/ft");

    public static Girder Read(TomlNode root)
    {
        TomlNode spans = root.Require("spans_ft", "a list of span lengths, such as [120]");
        double[] spansFt = [.. spans.Items(1, MostSpans, "span lengths, such as [120]").Select(span => span.Number(new(10, 500, "ft")))];
        if (spansFt.Sum() > MostLengthFt)
        {
            throw spans.Fault($"expected at most {MostLengthFt} ft in all, found {spansFt.Sum()}");
        }

        TomlNode girder = root.Require("girder", "a [girder] table");
        TomlNode type = girder["type"] ?? girder.Only([.. SteelKeys.Union(RatedKeys)]).Require("type", Wording.OneOf(Types));
        return type.Choice(Types) == 0 ? ReadSteel(root, girder, spansFt) : ReadRated(root, girder, spansFt);
    }

    private static SteelGirder ReadSteel(TomlNode root, TomlNode girder, double[] spansFt)
    {
        girder.Only(SteelKeys);
        Refuse(root["ei"], "applies to rated girders only");
        Refuse(spansFt.Length > 1 ? root["spans_ft"] : null, "expected one span for a steel-plate girder; describe a continuous one by its ratings, with type = \"rated\"");
        foreach (TomlNode position in root["girders_checked"]?.Items(1, 2, "girder positions") ?? [])
        {
            position.Choice(["interior"]);
        }

        TomlNode web = girder.Require("web", "{ depth_in, thickness_in }").Only("depth_in", "thickness_in");
        var section = new SteelSection(
            ReadFlange(girder, "top_flange"),
            new Plate(web.Number("thickness_in", new(0.2, 4, "in")), web.Number("depth_in", new(8, 240, "in"))),
            ReadFlange(girder, "bottom_flange"),
            girder.Number("fy_ksi", new(26, 100, "ksi")),
            girder["stiffener_spacing_in"]?.Number(new(6, 1200, "in")));
        TomlNode deckTable = root.Require("deck", "a [deck] table");
        Deck deck = ReadDeck(deckTable);
        double modularRatio = deckTable.Number("modular_ratio", new(4, 15), SteelSection.ModulusKsi / deck.ModulusKsi);
        return new SteelGirder(spansFt[0], section, deck, modularRatio, ReadLoads(root, needsNoncomposite: false));
    }

    private static RatedGirder ReadRated(TomlNode root, TomlNode girder, double[] spansFt)
    {
        girder.Only(RatedKeys);
        Refuse(root["deck"] ?? root["girders_checked"], "does not apply to a rated girder, whose [loads] and distribution factors say it all");
        string[] materials = ["steel", "prestressed", "reinforced"];
        var material = (Material)girder.Require("material", Wording.OneOf(materials)).Choice(materials);
        double[]? stiffness = root["ei"]?.Items(spansFt.Length, spansFt.Length, "relative stiffnesses, one a span").Select(ei => ei.Number(new(1e-3, 1e15))).ToArray();
        TomlNode moment = girder.Require("moment", "{ inventory_factor, one_lane, multi_lane }");
        return new RatedGirder(
            Beam.FromSpans(spansFt, stiffness), material, ReadLoads(root, needsNoncomposite: true), ReadRating(moment), girder["shear"] is { } shear ? ReadRating(shear) : null);
    }

    private static Rating ReadRating(TomlNode table)
    {
        table.Only("inventory_factor", "one_lane", "multi_lane");
        var lanes = new Limits(0.05, 3, "lanes a girder");
        return new Rating(table.Number("inventory_factor", new(0.01, 10)), new Distribution(table.Number("one_lane", lanes), table.Number("multi_lane", lanes)));
    }

    private static Plate ReadFlange(TomlNode girder, string key)
    {
        TomlNode table = girder.Require(key, "{ width_in, thickness_in }").Only("width_in", "thickness_in");
        return new Plate(table.Number("width_in", new(4, 72, "in")), table.Number("thickness_in", new(0.25, 6, "in")));
    }

    private static Deck ReadDeck(TomlNode table)
    {
        table.Only("girders", "spacing_ft", "overhang_ft", "thickness_in", "sacrificial_in", "haunch_in", "modular_ratio", "fc_ksi", "unit_weight_kcf");
        return new Deck(
            (int)table.Number("girders", new(3, 40, Whole: true)),
            table.Number("spacing_ft", new(2, 20, "ft")),
            table.Number("overhang_ft", new(0, 12, "ft"), 0),
            table.Number("thickness_in", new(4, 18, "in")),
            table.Number("sacrificial_in", new(0, 2, "in"), 0),
            table.Number("haunch_in", new(0, 12, "in"), 0),
            table.Number("fc_ksi", new(2, 15, "ksi"), 4),
            table.Number("unit_weight_kcf", new(0.09, 0.17, "kip/ft3"), 0.150));
    }

    // The table is required even if empty, so that dead load cannot be left out by oversight.
    private static DeadLoad ReadLoads(TomlNode root, bool needsNoncomposite)
    {
        TomlNode table = root.Require("loads", "a [loads] table").Only("noncomposite_klf", "composite_klf", "wearing_klf");
        return new DeadLoad(0, table.Number("noncomposite_klf", LineLoad, needsNoncomposite ? null : 0), table.Number("composite_klf", LineLoad, 0), table.Number("wearing_klf", LineLoad, 0));
    }

    private static void Refuse(TomlNode? node, string problem)
    {
        if (node != null)
        {
            throw node.Fault(problem);
        }
    }
}
