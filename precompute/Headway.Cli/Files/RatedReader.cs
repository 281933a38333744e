using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Structures;

namespace Headway.Cli.Files;

/// <summary>Reads a girder that is known by its rating factors.</summary>
internal static class RatedReader
{
    public static readonly string[] Keys = ["material", "moment", "shear", "service", "exterior"];
    public static readonly string[] Materials = ["steel", "prestressed", "reinforced"];

    private static readonly Limits Factor = new(0.01, 10);

    public static Girder Read(TomlNode root, TomlNode girder, double[] spansFt)
    {
        if ((root["deck"] ?? root["girders_checked"] ?? root["skew_deg"] ?? root["skew_correction"]) is { } misplaced)
        {
            throw misplaced.Fault(
                "does not apply to a rated girder, whose [loads] and distribution factors say it all"
            );
        }

        var material = (Material)girder.Require("material", Wording.OneOf(Materials)).Choice(Materials);
        double[]? stiffness = root["ei"]
            ?.Items(spansFt.Length, spansFt.Length, "relative stiffnesses, one a span")
            .Select(ei => ei.Number(new(1e-3, 1e15)))
            .ToArray();
        TomlNode loads = root.Require("loads", "a [loads] table").Only([.. FramingReader.LoadKeys, "exterior"]);
        loads.Require("noncomposite_klf", "the weight of one girder with its deck, in kip/ft");
        (var beam, DeadLoad deadKlf) = (Beam.FromSpans(spansFt, stiffness), FramingReader.ReadLoads(loads, default));
        RatedGirder From(TomlNode table, DeadLoad klf, RatedGirder? exterior)
        {
            Rating moment = ReadStrength(table.Require("moment", "{ inventory_factor, one_lane, multi_lane }"));
            Rating? shear = table["shear"] is { } web ? ReadStrength(web) : null,
                service = table["service"] is { } served ? ReadService(served, material, moment.Distribution) : null;
            return new(beam, material, klf, moment, shear, service) { Exterior = exterior };
        }

        DeadLoad exteriorKlf = loads["exterior"] is { } own
            ? FramingReader.ReadLoads(own.Only(FramingReader.LoadKeys), deadKlf)
            : deadKlf;
        return From(
            girder,
            deadKlf,
            girder["exterior"] is { } outer ? From(outer.Only("moment", "shear", "service"), exteriorKlf, null) : null
        );
    }

    private static Rating ReadStrength(TomlNode table)
    {
        table.Only("inventory_factor", "operating_factor", "one_lane", "multi_lane");
        var lanes = new Limits(0.05, 3, "lanes a girder");
        return ReadLevel(
            table,
            LoadFactors.For(LimitState.StrengthI),
            new Distribution(table.Number("one_lane", lanes), table.Number("multi_lane", lanes))
        );
    }

    private static Rating ReadService(TomlNode table, Material material, Distribution distribution) =>
        material switch
        {
            Material.Steel => ReadLevel(
                table.Only("inventory_factor", "operating_factor"),
                LoadFactors.For(LimitState.ServiceII),
                distribution
            ),
            Material.Prestressed => new(
                table.Only("inventory_factor", "load_factor").Number("inventory_factor", Factor),
                distribution,
                table.Number("load_factor", new(0.8, 1), 0.8)
            ),
            _ => new(table.Only("inventory_factor").Number("inventory_factor", Factor), distribution, 1),
        };

    // Given both levels, the one that implies the smaller reserve holds.
    private static Rating ReadLevel(TomlNode table, LoadFactors factors, Distribution distribution)
    {
        double? operating = table["operating_factor"]?.Number(Factor) * factors.Operating / factors.Inventory;
        return new(
            Math.Min(table.Number("inventory_factor", Factor, operating), operating ?? double.PositiveInfinity),
            distribution,
            factors.Inventory!.Value
        );
    }
}
