using System.CommandLine;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Research;
using Headway.Cli.Files;
using Headway.Core.Advice;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;
using Headway.Structures;
using static Headway.Cli.Commands.Cells;

namespace Headway.Cli.Commands;

/// <summary><c>headway calibrate</c>: reliability indices, critical weights and platoon load factors over a set of bridges.</summary>
internal static class CalibrateCommand
{
    private static readonly Argument<string[]> Inputs = new("FILE|DIR")
    {
        Description = "Bridge files, or folders of *.toml.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private static readonly Option<string> Headway = Flags.Text("--headway-ft", "H", "The least gap. Default: 5.");
    private static readonly Option<string> Limit = Flags.Text(
        "--limit-state",
        "NAME",
        "Only strength-i, service-ii or service-iii. Default: each."
    );
    private static readonly Option<string> TrafficCase = Flags.Text(
        "--traffic",
        "alone|side-by-side|adjacent",
        "Only this case. Default: each."
    );
    private static readonly Option<bool> ReportSections = new("--report-sections")
    {
        Description = "Check only midspan moment and support shear, as the published calibration does.",
    };
    private static readonly Option<string> Rupture = Flags.Text(
        "--rupture-kappa",
        "K",
        "The modulus of rupture over the root of f'c, for cracking. Default: 0.24."
    );
    private static readonly Option<string> Margin = Flags.Text(
        "--margin",
        "FILE",
        "In place of bridges: one check given by its load effects and statistics."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "calibrate",
            "Give the implicit beta, a platoon's beta, its critical weight and the live-load factors, over a set of bridges. The platoon is four NRL trucks unless given.",
            "headway calibrate examples/bridges/study-steel-*.toml --limit-state service-ii --traffic adjacent",
            [
                Inputs,
                .. PlatoonChoice.One.Options,
                Headway,
                Limit,
                TrafficCase,
                ReportSections,
                Rupture,
                .. CalibrateOptions.All,
                Margin,
                Flags.Format,
            ]
        );
        command.SetAction(parsed =>
        {
            string[] inputs = parsed.GetValue(Inputs) ?? [];
            Action<ParseResult, Terminal> run = (inputs.Length > 0, parsed.GetValue(Margin) != null) switch
            {
                (true, false) => OverBridges,
                (false, true) => OfOneMargin,
                _ => throw new BadInputException("expected bridge files, or else --margin FILE"),
            };
            run(parsed, terminal);
        });
        return command;
    }

    private static void OverBridges(ParseResult parsed, Terminal terminal)
    {
        Traffic[] cases = parsed.Given(TrafficCase) is { } one ? [Flags.ReadTraffic(one)] : Enum.GetValues<Traffic>();
        (double[] covs, double kappa, OutputFormat format) = (
            CalibrateOptions.ReadCovs(parsed),
            parsed.Given(Rupture)?.Number(new(0.1, 0.5)) ?? 0.24,
            parsed.ReadFormat()
        );
        Func<Margin, object?[]> simulate = CalibrateOptions.ReadSimulation(parsed, out string[] simulated);
        Bridge[] bridges = [.. BridgeFile.PathsIn(parsed.GetRequiredValue(Inputs)).Select(BridgeFile.ReadAnalysable)];
        AxleTrain[] trucks = PlatoonChoice.One.IsGiven(parsed)
            ? PlatoonChoice.One.ReadTrains(parsed).Trucks
            : [.. Enumerable.Repeat(Vehicles.Nrl, 4)];
        var studies = bridges.SelectMany(bridge => Studies(bridge, trucks, parsed, terminal)).ToArray();
        if (studies.Length == 0)
        {
            throw new BadInputException(
                "these bridges have no such check with statistics: a rated girder's service limits and Service I go by load factors alone"
            );
        }

        var rows = new RowWriter(
            terminal.Out,
            format,
            [
                "bridge",
                "limit_state",
                "traffic",
                "cov",
                "implicit_beta",
                "beta",
                "critical_alpha",
                "load_factor",
                "rounded_factor",
                "cracking_probability",
                "implicit_cracking_beta",
                .. simulated,
                "governs",
                "unchecked",
            ]
        )
        {
            NoteColumns = 2,
        };
        foreach (
            var (group, traffic, cov) in from g in studies.GroupBy(s => s.LimitState).OrderBy(g => g.Key)
            from t in cases
            from c in covs
            select (g, t, c)
        )
        {
            var factors = new List<(double? Exact, double? Rounded)>();
            foreach ((Bridge bridge, _, FactorStudy study) in group)
            {
                ((double alpha, double? factor, Check governs), Margin weakest) = (
                    study.Critical(traffic, cov),
                    study.Weakest(traffic, cov)
                );
                factors.Add((factor, factor is double exact ? FactorStudy.RoundedFactor(alpha, exact) : null));
                rows.Add([
                    bridge.Id,
                    group.Key.Name(),
                    Words.Of(traffic),
                    Fixed(cov, 3),
                    Fixed(study.ImplicitBeta, 2),
                    Fixed(weakest.Beta(), 2),
                    Fixed(Math.Floor(1000 * alpha) / 1000, 3),
                    Fixed(factor, 3),
                    Fixed(factors[^1].Rounded, 2),
                    Fixed(study.CrackingProbability(traffic, cov, kappa), 4),
                    Fixed(study.ImplicitCrackingBeta(kappa), 2),
                    .. simulate(weakest),
                    governs.Description,
                    bridge.Unchecked.ToArray(),
                ]);
            }

            // No factor can be given for a set with a bridge that no platoon may cross.
            double? Largest(IEnumerable<double?> values) => values.Contains(null) ? null : values.Max();
            rows.Add([
                "(all)",
                group.Key.Name(),
                Words.Of(traffic),
                Fixed(cov, 3),
                null,
                null,
                null,
                Fixed(Largest(factors.Select(f => f.Exact)), 3),
                Fixed(Largest(factors.Select(f => f.Rounded)), 2),
                .. new object?[4 + simulated.Length],
            ]);
        }

        rows.Flush();
        Caveats.Close(
            terminal,
            format,
            bridges.Select(bridge => (bridge.Id, (IReadOnlyList<string>)[.. bridge.Unchecked]))
        );
    }

    private static IEnumerable<(Bridge Bridge, LimitState LimitState, FactorStudy Study)> Studies(
        Bridge bridge,
        AxleTrain[] trucks,
        ParseResult parsed,
        Terminal terminal
    )
    {
        double headwayFt = parsed.Given(Headway)?.Number(PlatoonOptions.Gap) ?? ExactAnalysis.LeastHeadwayFt;
        var only = (LimitState?)parsed.Given(Limit)?.Choice([.. LimitStates.Names.Take(3)]);
        var calibrated = new CalibratedBridge(
            bridge with
            {
                Criteria = bridge.Criteria with { ByLoadFactors = false },
            },
            only
        );
        Caveats.Warn(terminal, calibrated);
        return (parsed.GetValue(ReportSections) ? FactorStudy.AtReportSections(calibrated.Checks) : calibrated.Checks)
            .Where(check => check.HasStatistics)
            .GroupBy(
                check => check.LimitState,
                (limitState, checks) =>
                    (bridge, limitState, new FactorStudy(checks, bridge.Criteria, trucks, headwayFt))
            );
    }

    private static void OfOneMargin(ParseResult parsed, Terminal terminal)
    {
        var file = MarginFile.Read(parsed.GetRequiredValue(Margin));
        Func<Margin, object?[]> simulate = CalibrateOptions.ReadSimulation(parsed, out string[] simulated);
        var rows = new RowWriter(
            terminal.Out,
            parsed.ReadFormat(),
            ["live_cov", "live_bias", "beta", "target_beta", "multiplier", .. simulated]
        );
        foreach ((double cov, double bias) in from cov in file.LiveCovs from bias in file.LiveBiases select (cov, bias))
        {
            Margin loaded = file.Unloaded.Plus(bias * file.LiveNominal, cov);
            double multiplier = file.Unloaded.LoadAt(file.TargetBeta, cov) / (bias * file.LiveNominal);
            rows.Add([
                Fixed(cov, 3),
                Fixed(bias, 3),
                Fixed(loaded.Beta(), 3),
                Fixed(file.TargetBeta, 2),
                Fixed(multiplier, 3),
                .. simulate(loaded),
            ]);
        }

        rows.Flush();
    }
}
