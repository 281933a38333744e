using Headway.Calibration.Girders;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>Reads a bridge file's spans, and hands its girder to the reader for its type.</summary>
internal static class GirderReader
{
    private const int MostSpans = 12;
    private const int MostLengthFt = 2000;

    private static readonly (string Name, string[] Keys, Func<TomlNode, TomlNode, double[], Girder> Read)[] Types =
    [
        ("steel-plate", SteelReader.PlateKeys, SteelReader.ReadPlate),
        ("steel-rolled", SteelReader.RolledKeys, SteelReader.ReadRolled),
        ("prestressed", PrestressedReader.Keys, PrestressedReader.Read),
        ("concrete-t", ConcreteReader.TBeamKeys, ConcreteReader.ReadTBeam),
        ("rated", RatedReader.Keys, RatedReader.Read),
    ];

    private static readonly string[] AnalysisKeys =
    [
        "ei",
        "skew_deg",
        "skew_correction",
        "girders_checked",
        "deck",
        "loads",
        "girder",
        "criteria",
        "fatigue",
    ];

    /// <summary>A top-level key that only a girder's own analysis takes, or null if the file has none.</summary>
    public static TomlNode? FirstKeyIn(TomlNode root) =>
        AnalysisKeys.Select(key => root[key]).FirstOrDefault(node => node != null);

    public static Girder Read(TomlNode root)
    {
        TomlNode spans = root.Require("spans_ft", "a list of span lengths, such as [120]");
        double[] spansFt =
        [
            .. spans.Items(1, MostSpans, "span lengths, such as [120]").Select(span => span.Number(new(10, 500, "ft"))),
        ];
        if (spansFt.Sum() > MostLengthFt)
        {
            throw spans.Fault($"expected at most {MostLengthFt} ft in all, found {spansFt.Sum()}");
        }

        string[] names = [.. Types.Select(type => type.Name)];
        TomlNode girder = root.Require("girder", "a [girder] table");
        TomlNode named = girder["type"]
            ?? girder
                .Only(["type", .. Types.SelectMany(type => type.Keys).Distinct()])
                .Require("type", Wording.OneOf(names));
        var type = Types[named.Choice(names)];
        return type.Read(root, girder.Only(["type", .. type.Keys]), spansFt);
    }
}
