using System.CommandLine;
using Headway.Calibration.Analysis;
using Headway.Calibration.Reliability;
using Headway.Calibration.Research;
using Headway.Hosting;
using Headway.Hosting.Commands;
using static Headway.Cli.Commands.Cells;

namespace Headway.Cli.Commands;

/// <summary>The options of <c>headway calibrate</c> that say how the load scatters, and whether to simulate it.</summary>
internal static class CalibrateOptions
{
    private static readonly Option<string> Covs = Flags.Text(
        "--cov",
        "0,0.1",
        "The CoVs of the platoon's load. Default: 0,0.05,0.1,0.15,0.2."
    );
    private static readonly Option<string> Weights = Flags.Text(
        "--weight-cov",
        "C|NAME",
        $"Build the CoV from its parts. The weight's, or {Wording.OneOf([.. LoadUncertainty.WeightBySource.Keys])}. Default: 0.12."
    );
    private static readonly Option<string> Impact = Flags.Text(
        "--impact-cov",
        "C",
        "The same; the dynamic allowance's. Default: 0.8."
    );
    private static readonly Option<string> Distribution = Flags.Text(
        "--distribution-cov",
        "C",
        "The same; the distribution factor's. Default: 0.12."
    );
    private static readonly Option<string> MonteCarlo = Flags.Text(
        "--monte-carlo",
        "N",
        "Also estimate each platoon beta from this many samples."
    );
    private static readonly Option<string> Seed = Flags.Text("--seed", "N", "For --monte-carlo. Default: 1.");

    public static Option[] All => [Covs, Weights, Impact, Distribution, MonteCarlo, Seed];

    public static double[] ReadCovs(ParseResult parsed)
    {
        if ((parsed.Given(Weights) ?? parsed.Given(Impact) ?? parsed.Given(Distribution)) is not { } part)
        {
            return parsed.Given(Covs)?.Numbers(new(0, Check.MostCov)) ?? [0, 0.05, 0.1, 0.15, 0.2];
        }

        var usual = new LoadUncertainty();
        double weight =
            parsed.Given(Weights) is not { } given ? usual.Weight
            : LoadUncertainty.WeightBySource.TryGetValue(given.Text.ToLowerInvariant(), out double named) ? named
            : given.Number(new(0, 0.3, $"or {Wording.OneOf([.. LoadUncertainty.WeightBySource.Keys])}"));
        return parsed.Given(Covs) != null
            ? throw new BadInputException($"{part.Where}: builds the CoV from its parts, so --cov cannot be given too")
            :
            [
                new LoadUncertainty(
                    weight,
                    parsed.Given(Impact)?.Number(new(0, 2)) ?? usual.Impact,
                    parsed.Given(Distribution)?.Number(new(0, 0.3)) ?? usual.Distribution
                ).Cov,
            ];
    }

    public static Func<Margin, object?[]> ReadSimulation(ParseResult parsed, out string[] columns)
    {
        int samples = (int)(parsed.Given(MonteCarlo)?.Number(new(100, 1e8, Whole: true)) ?? 0),
            seed = (int)(parsed.Given(Seed)?.Number(new(0, int.MaxValue, Whole: true)) ?? 1);
        columns = samples == 0 ? [] : ["monte_carlo_beta", "monte_carlo_error"];
        return margin =>
            samples > 0 && margin.Simulate(samples, seed) is var (beta, error) ? [Fixed(beta, 4), Fixed(error, 4)] : [];
    }
}
