using Headway.Calibration.Reliability;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>One check given by its load effects and their statistics, for a section that is analysed elsewhere (docs/commands.md).</summary>
/// <param name="Unloaded">The margin under dead load.</param>
internal sealed record MarginFile(
    Margin Unloaded,
    double TargetBeta,
    double LiveNominal,
    double[] LiveBiases,
    double[] LiveCovs
)
{
    private static readonly Limits Nominal = new(1e-6, 1e9),
        Bias = new(0.5, 2),
        Cov = new(0, 0.5);

    public static MarginFile Read(string path)
    {
        TomlNode root = TomlNode.Parse(path, UserFile.ReadText(path)).Only("beta", "resistance", "dead", "live");
        TomlNode resistance = root.Require("resistance", "{ nominal, bias, cov }")
            .Only("nominal", "bias", "cov", "distribution");
        TomlNode live = root.Require("live", "{ nominal, bias, cov }").Only("nominal", "bias", "cov");
        double mean = Mean(resistance);
        Shape shape = resistance["distribution"]?.Choice(["normal", "lognormal"]) == 0 ? Shape.Normal : Shape.Lognormal;
        var margin = new Margin(
            new(shape, mean, mean * resistance.Number("cov", Cov with { Least = 0.01 })),
            default,
            default
        );
        foreach (TomlNode dead in root["dead"]?.Items(0, 20, "{ nominal, bias, cov }") ?? [])
        {
            margin = margin.Plus(Mean(dead.Only("nominal", "bias", "cov")), dead.Number("cov", Cov));
        }

        return new(
            margin,
            root.Number("beta", new(-1.5, 5), 2.5),
            live.Number("nominal", Nominal),
            OneOrMany(live, "bias", Bias),
            OneOrMany(live, "cov", Cov)
        );
    }

    private static double Mean(TomlNode table) => table.Number("nominal", Nominal) * table.Number("bias", Bias);

    private static double[] OneOrMany(TomlNode table, string key, Limits limits) =>
        table[key] is { IsList: true } list
            ? [.. list.Items(1, 50, "numbers").Select(item => item.Number(limits))]
            : [table.Number(key, limits)];
}
