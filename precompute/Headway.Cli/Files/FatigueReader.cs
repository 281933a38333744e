using Headway.Calibration.Fatigue;
using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Steel;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>Reads a bridge file's <c>[fatigue]</c> table.</summary>
internal static class FatigueReader
{
    private const int MostDetails = 100;

    private static readonly string[] Categories = [.. Category.All.Select(category => category.Name)];

    public static FatiguePlan Read(TomlNode table, Girder girder)
    {
        table.Only("details", "studs", "years", "budget", "trucks_per_crossing");
        if (
            girder.Material != Material.Steel
            || (girder is not SteelGirder && (table["studs"] ?? table["budget"]) != null)
        )
        {
            throw table.Fault(
                "applies to steel girders only, and studs and budget only to those whose sections are given"
            );
        }

        var along = new Limits(0, Math.Round(girder.Beam.LengthFt, 9), "ft");
        var defaults = new FatiguePlan();
        TomlNode? details =
            table["budget"] == null ? table["details"] : table.Require("details", "the details that the budget is for");
        return new FatiguePlan
        {
            Details =
            [
                .. (details?.Items(1, MostDetails, "{ x_ft, category }") ?? []).Select(detail =>
                    ReadDetail(detail, along with { Least = 0.5, Most = along.Most - 0.5 })
                ),
            ],
            Studs =
            [
                .. (table["studs"]?.Items(1, MostDetails, "{ x_ft, per_row, diameter_in, pitch_in }") ?? []).Select(
                    studs => ReadStuds(studs, along, (SteelGirder)girder)
                ),
            ],
            Years = table.Number("years", new(1, 150), defaults.Years),
            Budget = table["budget"]?.Number(new(0.001, 1, "of a detail's life")),
            TrucksPerCrossing = (int)
                table.Number("trucks_per_crossing", new(1, 64, Whole: true), defaults.TrucksPerCrossing),
        };
    }

    private static Detail ReadDetail(TomlNode table, Limits along) =>
        new(
            table.Only("x_ft", "category", "flange", "face").Number("x_ft", along),
            Category.All[table.Require("category", Wording.OneOf(Categories)).Choice(Categories)],
            table["flange"]?.Choice(["bottom", "top"]) == 1,
            table["face"]?.Choice(["inner", "outer"]) == 1
        );

    private static Studs ReadStuds(TomlNode table, Limits along, SteelGirder girder)
    {
        double xFt = table.Only("x_ft", "per_row", "diameter_in", "pitch_in").Number("x_ft", along);
        return girder.SectionsAt(girder.Framing.Positions.First(), xFt).Any(section => section.Steel.IsComposite)
            ? new(
                xFt,
                (int)table.Number("per_row", new(1, 10, Whole: true)),
                table.Number("diameter_in", new(0.5, 1.25, "in")),
                table.Number("pitch_in", new(2, 48, "in"))
            )
            : throw table.Fault("expected studs where the girder is composite");
    }
}
