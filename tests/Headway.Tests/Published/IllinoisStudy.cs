using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Effects;
using Headway.Calibration.Sites.Records;
using Headway.Tests.Support;
using MathNet.Numerics;

namespace Headway.Tests.Published;

internal static class IllinoisStudy
{
    public const string TrafficSource =
        "Fu, Chi and Wang, *Illinois-Specific LRFR Live-Load Factors Based on Truck Data*, ICT-19-002 (2019). A refit is our least squares on the report's own table of sites, "
        + "in its printed units; the product uses the printed equations. The report's raw records are unpublished, so its per-site factors cannot be repeated.";

    public const string RatingSource =
        "The same report, chapter 6, Appendix H and section 7.1. Its rating vehicles are only in figures that were not available, so their ratings start from its lane moments.";

    private const string RoundedSpan = "Printed with the axles on a rounded span.";
    private const double SpanFt = 50.25;

    public static IEnumerable<Value> Traffic()
    {
        double[][] sites = [.. Table("multiple-presence").Select(row => row[1..].Select(double.Parse).ToArray())];
        return
        [
            .. Line(
                "Eq. 4.5.2-2, following",
                [.. sites.Select(site => (site[0], site[1] / 100))],
                Illinois.FollowingChance,
                slope: (3.6, 0.05),
                intercept: 0.0021,
                r2: 0.79
            ),
            .. Line(
                "Eq. 4.5.3-2, side by side",
                [.. sites.Select(site => (site[2], site[3] / 100))],
                Illinois.SideBySideChance,
                slope: (3.56, 0.005),
                intercept: 0.0024,
                r2: 0.78
            ),
            .. Clusters(),
            Value.Near("Eq. 3-3, deviations from one month to 60", 3.1923, Illinois.GumbelDeviations(60), 0.0001),
        ];
    }

    public static IEnumerable<Value> Rating() => [.. Factors(), .. Hl93Moments(), .. Example()];

    private static IEnumerable<Value> Line(
        string name,
        (double Adtt, double Chance)[] sites,
        Func<double, double> ours,
        (double Printed, double Within) slope,
        double intercept,
        double r2
    )
    {
        double[] adtts = [.. sites.Select(site => site.Adtt)],
            chances = [.. sites.Select(site => site.Chance)];
        (double a, double b) = Fit.Line(adtts, chances);
        yield return Value.Near($"{name}: refitted slope x 10⁶", slope.Printed, 1e6 * b, slope.Within);
        yield return Value.Near($"{name}: refitted intercept, %", 100 * intercept, 100 * a, 0.005);
        yield return Value.Near(
            $"{name}: R² of the product's line",
            r2,
            GoodnessOfFit.CoefficientOfDetermination(adtts.Select(ours), chances),
            0.005
        );
        yield return Value.Near(
            $"{name}: the product at an ADTT of 3,000, %",
            (0.3 * slope.Printed) + (100 * intercept),
            100 * ours(3000),
            0.0005
        );
    }

    private static IEnumerable<Value> Clusters()
    {
        const string Differs =
            "Appendix C does not give the printed equation; two of its ADTTs disagree with Table 4.5.1-1.";
        (double[] At, double Chance)[] cells =
        [
            .. from row in Table("cluster-probability")
            from span in Illinois.SpansFt.Index()
            select (new[] { double.Parse(row[2]), span.Item }, double.Parse(row[3 + span.Index]) / 100),
        ];
        double[] fit = Fit.MultiDim(
            [.. cells.Select(cell => cell.At)],
            [.. cells.Select(cell => cell.Chance)],
            intercept: true
        );
        double r2 = GoodnessOfFit.CoefficientOfDetermination(
            cells.Select(cell => fit[0] + (fit[1] * cell.At[0]) + (fit[2] * cell.At[1])),
            cells.Select(cell => cell.Chance)
        );
        yield return Value.Near(
            "Eq. 5-4, clusters: the product at an ADTT of 3,000 on 100 ft, %",
            3.96 + 1.86 - 1.6,
            100 * Illinois.ClusterChance(3000, 100),
            0.0005
        );
        yield return Value.Near("Eq. 5-4: refitted slope on ADTT x 10⁵", 1.32, 1e5 * fit[1], 0.005) with
        {
            Miss = Differs,
        };
        yield return Value.Near("Eq. 5-4: refitted slope on span x 10⁴", 1.86, 1e4 * fit[2], 0.005) with
        {
            Miss = "The same.",
        };
        yield return Value.Near("Eq. 5-4: refitted intercept, %", -1.6, 100 * fit[0], 0.05) with
        {
            Miss = "The same.",
        };
        yield return Value.Near("Eq. 5-4: R² of the refit", 0.74, r2, 0.005) with
        {
            Miss = "The same.",
        };
    }

    private static IEnumerable<Value> Factors()
    {
        (WeightClass Class, string Name, double Light, double Heavy)[] printed =
        [
            (WeightClass.Legal, "Legal", 1.18, 1.34),
            (WeightClass.RoutinePermit, "Routine permit", 1.10, 1.26),
            (WeightClass.SpecialPermit, "Special permit", 1.08, 1.18),
        ];
        foreach ((WeightClass weightClass, string name, double light, double heavy) in printed)
        {
            // The line must meet the constants at its ends, to their printed digit.
            foreach (
                (double? adtt, double factor) in new (double?, double)[]
                {
                    (1000, light),
                    (1500, light),
                    (6500, heavy),
                    (null, heavy),
                }
            )
            {
                yield return Value.Near(
                    $"{name} factor, ADTT {adtt?.ToString("N0") ?? "unknown"}",
                    factor,
                    Illinois.RecommendedFactor(weightClass, adtt),
                    0.005
                );
            }
        }

        yield return Value.Near("AASHTO legal factor, ADTT 1,000", 1.30, Illinois.ReferenceFactor(1000), 0.005);
        yield return Value.Near("AASHTO legal factor, ADTT 5,000", 1.45, Illinois.ReferenceFactor(5000), 0.005);
    }

    // The correction gives the axles their true span: on these spans their moment grows by a quarter of their weight for each foot.
    private static IEnumerable<Value> Hl93Moments()
    {
        var rounded = new Dictionary<double, (double SpanFt, double AxlesKip)>
        {
            [23.5] = (24, 50),
            [31] = (30, 50),
            [41] = (40, 50),
            [SpanFt] = (50, 72),
        };
        foreach (double[] row in Table("hl93-midspan-moments").Select(row => row[1..4].Select(double.Parse).ToArray()))
        {
            (double spanFt, double impact, double printed) = (row[0], 1 + row[1], row[2]);
            var value = new Value(
                $"HL-93 midspan moment on {spanFt} ft, impact {row[1]:0%}",
                printed,
                SpanRun.LineOf(SiteEffect.Moment, spanFt).Hl93With(impact),
                0.001
            );
            yield return !rounded.TryGetValue(spanFt, out var used)
                ? value
                : value.Should(printed + (impact * used.AxlesKip * (spanFt - used.SpanFt) / 4), RoundedSpan);
        }
    }

    private static IEnumerable<Value> Example()
    {
        var deck = new Deck(
            Girders: 6,
            SpacingFt: 3.5,
            OverhangFt: 1,
            ThicknessIn: 6,
            SacrificialIn: 0,
            HaunchIn: 0,
            FcKsi: 3,
            UnitWeightKcf: 0.15
        );
        Distribution lanes = deck.Moment(Position.Interior, SpanFt, 31_284.23);

        // The condition factor of 0.95 stands in the resistance factor's place.
        var check = new Check(
            LimitState.StrengthI,
            SpanRun.LineOf(SiteEffect.Moment, SpanFt),
            753.46,
            Resistance.SteelMoment with
            {
                Phi = 0.95,
            },
            new DeadLoad(0, 119.94, 0, 22.09),
            lanes
        );
        yield return Value.Near("Distribution factor, one lane", 0.28, lanes.OneLane, 0.005);
        yield return Value.Near("Distribution factor, several lanes", 0.35, lanes.MultiLane, 0.005);
        foreach (
            (string level, double printed, double factor, double? ours) in new[]
            {
                ("inventory", 0.85, 1.75, check.Inventory()),
                ("operating", 1.10, 1.35, check.Operating()),
            }
        )
        {
            yield return Value.Near(
                $"Rating factor, HL-93 {level}, from the printed girder moment",
                printed,
                check.Reserve(check.Capacity) / (factor * 359.31),
                0.005
            );
            yield return Value
                .Near($"Rating factor, HL-93 {level}, with nothing rounded", printed, ours.Value, 0.005)
                .Should(
                    printed * 359.31 / (0.355 * 1032.6),
                    "Printed with a distribution factor of 0.35 for 0.355, and that rounded span."
                );
        }

        foreach (string[] row in Table("rating-example-results").Where(row => row[0] != "HL-93"))
        {
            (double girderMoment, double byAashto, double byIllinois) = (
                Math.Round(lanes.Governing, 2) * double.Parse(row[2]),
                double.Parse(row[6]),
                double.Parse(row[7])
            );
            double RatingWith(double factor) => check.Reserve(check.Capacity) / (factor * girderMoment);
            if (row[1] == "legal")
            {
                yield return Value.Near(
                    $"Rating factor, {row[0]}, AASHTO factor",
                    byAashto,
                    RatingWith(Illinois.ReferenceFactor(null)),
                    0.015
                );
                yield return Value.Near(
                    $"Rating factor, {row[0]}, Illinois factor",
                    byIllinois,
                    RatingWith(Illinois.RecommendedFactor(WeightClass.Legal, null)),
                    0.015
                );
            }
            else
            {
                yield return Value
                    .Near(
                        $"Rating factor, {row[0]}, Illinois factor",
                        byIllinois,
                        RatingWith(Illinois.RecommendedFactor(WeightClass.RoutinePermit, null)),
                        0.015
                    )
                    .Should(byIllinois * 1.30 / 1.26, "Printed with a factor of 1.30, not the recommended 1.26.");
            }
        }
    }

    private static IEnumerable<string[]> Table(string name) =>
        File.ReadLines(Repo.File($"tests/reference/ict-{name}.csv")).Skip(2).Select(line => line.Split(','));
}
