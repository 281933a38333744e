using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Reliability;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Research;

/// <summary>
/// The reliability of one limit state of one bridge under a platoon, and the live-load factor that would give the
/// target beta in a rating. Prestress is taken at its best estimate, whatever the design assumed.
/// </summary>
public sealed class FactorStudy
{
    private readonly Criteria criteria;
    private readonly (Check Check, double Effect)[] loaded;

    /// <param name="checks">Of one limit state, each with statistics.</param>
    public FactorStudy(IEnumerable<Check> checks, Criteria criteria, IReadOnlyList<AxleTrain> trucks, double headwayFt)
    {
        this.criteria = criteria with { ByLoadFactors = false };
        loaded =
        [
            .. checks.Select(check =>
                (
                    check with
                    {
                        Prestress = check.Prestress?.AsBuilt(),
                    },
                    new WorstArrangement(check.Effect.Line, trucks).Effect(headwayFt)
                )
            ),
        ];
        ImplicitBeta = loaded.Min(l => l.Check.MarginUnderHl93().Beta());
    }

    /// <summary>The lowest beta under HL-93.</summary>
    public double ImplicitBeta { get; }

    /// <summary>The checks that the published calibration makes: positive moment at midspan, and shear nearest the supports.</summary>
    public static IEnumerable<Check> AtReportSections(IEnumerable<Check> checks) =>
        checks
            .GroupBy(check => (check.Effect.Kind, check.Effect.Section.Span))
            .SelectMany(alike =>
            {
                IEnumerable<double> fractions = alike.Select(check => check.Effect.Section.Fraction);
                double? wanted = alike.Key.Kind switch
                {
                    EffectKind.PositiveMoment => 0.5,
                    EffectKind.PositiveShear => fractions.Min(),
                    EffectKind.NegativeShear => fractions.Max(),
                    _ => null,
                };
                return alike.Where(check => check.Effect.Section.Fraction == wanted);
            });

    /// <summary>The report's rounding: alpha down to a tenth, and then the factor up to a twentieth. Null below an alpha of 0.1.</summary>
    public static double? RoundedFactor(double alpha, double factor) =>
        Math.Floor(Math.Round(10 * alpha, 9)) / 10 is > 0 and double floored
            ? Math.Ceiling(Math.Round(20 * factor * alpha / floored, 9)) / 20
            : null;

    /// <summary>The lowest beta against cracking under HL-93; null if nothing here is prestressed.</summary>
    public double? ImplicitCrackingBeta(double ruptureKappa) =>
        Cracking(ruptureKappa).Min(l => (double?)l.Check.MarginUnderHl93().Beta());

    /// <summary>The margin with the lowest beta under the platoon.</summary>
    public Margin Weakest(Traffic traffic, double cov) => Margins(loaded, traffic, cov).MinBy(margin => margin.Beta());

    public double? CrackingProbability(Traffic traffic, double cov, double ruptureKappa) =>
        Margins(Cracking(ruptureKappa), traffic, cov).Max(margin => (double?)margin.FailureProbability());

    /// <summary>The scale on the platoon's weights that just keeps the target beta, and the load factor at which its rating there is 1.</summary>
    public (double Alpha, double? Factor, Check Governs) Critical(Traffic traffic, double cov)
    {
        var (alpha, check, effect) = loaded
            .AsParallel()
            .AsOrdered()
            .Select(l => (Alpha: l.Check.Allowance(traffic, cov, criteria) / l.Effect, l.Check, l.Effect))
            .AsSequential()
            .MinBy(l => l.Alpha);
        return (
            alpha,
            alpha == 0
                ? null
                : check.Reserve(check.CapacityAtLimit()) / (alpha * effect * check.PerPlatoonEffect(traffic)),
            check
        );
    }

    private IEnumerable<(Check Check, double Effect)> Cracking(double ruptureKappa) =>
        from l in loaded
        where l.Check.Prestress != null
        select (l.Check with { Prestress = l.Check.Prestress!.AgainstCracking(ruptureKappa) }, l.Effect);

    private IEnumerable<Margin> Margins(
        IEnumerable<(Check Check, double Effect)> checks,
        Traffic traffic,
        double cov
    ) => checks.Select(l => l.Check.MarginAt(l.Effect, traffic, cov, criteria));
}
