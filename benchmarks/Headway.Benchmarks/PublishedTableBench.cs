using System.Diagnostics;
using Headway.Benchmarks.Support;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Cli.Files;
using Headway.Core.Advice;
using Headway.Structures;
using MathNet.Numerics.Distributions;

namespace Headway.Benchmarks;

/// <summary>One column of NDOT Table 6.4: Service II at the middle of 120 ft, with adjacent traffic.</summary>
internal static class PublishedTableBench
{
    private const double Cov = 0.18;
    private const int Samples = 1_000_000;

    public static Task RunAsync(Bench _)
    {
        Bridge bridge = BridgeFile.Read(Bench.Repo("examples/bridges/study-steel-120.toml"));
        AxleTrain nrl = Vehicles.ByName["nrl"];
        IReadOnlyList<Allowance> Allowances() =>
            new CalibratedBridge(bridge, LimitState.ServiceII, [new Section(0, 0.5)]).AllowancesAt(
                Traffic.Adjacent,
                Cov
            );
        (double Alpha, double? HeadwayFt, Check Governs)[] Table() =>
            [.. new HeadwayTable(bridge.Girder.Beam, Allowances(), nrl, 4).ByWeight()];
        double ours = Bench.Seconds(() => Table());

        // The source tries each weight at each whole foot from 5 to 50, and every one is run here.
        (double Alpha, double? HeadwayFt, Check Governs)[] rows = Table();
        var sampling = Stopwatch.StartNew();
        int[] sampledFt =
        [
            .. rows.AsParallel()
                .AsOrdered()
                .Select(row =>
                    Enumerable
                        .Range(5, 46)
                        .Select(ft =>
                            (
                                Ft: ft,
                                Beta: Beta(
                                    row.Governs.MarginAt(
                                        AxleTrain
                                            .Join([.. Enumerable.Repeat(nrl.Scaled(row.Alpha), 4)], [ft, ft, ft])
                                            .MaxEffect(row.Governs.Effect.Line),
                                        Traffic.Adjacent,
                                        Cov,
                                        bridge.Criteria
                                    ),
                                    seed: ft
                                )
                            )
                        )
                        .ToArray()
                        .FirstOrDefault(cell => cell.Beta >= bridge.Criteria.TargetBeta(LimitState.ServiceII), (51, 0))
                        .Ft
                ),
        ];
        double source = sampling.Elapsed.TotalSeconds;
        Bench.Require(
            rows.Zip(sampledFt)
                .All(pair => Math.Abs(Math.Min(51, Math.Ceiling(pair.First.HeadwayFt ?? 51)) - pair.Second) <= 1),
            "both methods to give the same headways, within 1 ft"
        );
        Bench.Row(
            $"One published table, {rows.Length} weights by 46 headways",
            $"{Bench.Time(ours)}: {source / ours:N0} times faster",
            $"{Bench.Time(source)} by a million samples a cell",
            "1,000 times",
            source / ours >= 1000
        );
        return Task.CompletedTask;
    }

    // The normal loads are summed first, so a sample takes one pair of normal values and one Gumbel value.
    private static double Beta(Margin margin, int seed)
    {
        (Variable resistance, Variable load, Variable adjacent) = margin;
        Bench.Require(resistance.Shape == Shape.Lognormal, "a lognormal resistance");
        double logDeviation = Math.Sqrt(Math.Log(1 + Math.Pow(resistance.Deviation / resistance.Mean, 2))),
            logMean = Math.Log(resistance.Mean) - (logDeviation * logDeviation / 2);
        double scale = adjacent.Deviation * Math.Sqrt(6) / Math.PI,
            mode = adjacent.Mean - (MathNet.Numerics.Constants.EulerMascheroni * scale);
        ulong state = (ulong)seed;
        double Uniform()
        {
            // SplitMix64.
            ulong z = state += 0x9E3779B97F4A7C15;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return (((z ^ (z >> 31)) >> 11) + 0.5) / (1L << 53);
        }

        int failures = 0;
        for (int done = 0; done < Samples; )
        {
            double u = (2 * Uniform()) - 1,
                v = (2 * Uniform()) - 1,
                square = (u * u) + (v * v);
            if (square < 1)
            {
                double factor = Math.Sqrt(-2 * Math.Log(square) / square);
                failures +=
                    Math.Exp(logMean + (logDeviation * u * factor))
                    < load.Mean + (load.Deviation * v * factor) + mode - (scale * Math.Log(-Math.Log(Uniform())))
                        ? 1
                        : 0;
                done++;
            }
        }

        return -Normal.InvCDF(0, 1, (double)failures / Samples);
    }
}
