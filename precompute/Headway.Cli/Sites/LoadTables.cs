using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Effects;
using Headway.Calibration.Sites.Records;
using static Headway.Cli.Commands.Cells;

namespace Headway.Cli.Sites;

/// <summary>The tables of what a site's traffic does to bridges.</summary>
internal static class LoadTables
{
    private static readonly SiteEffect[] All = Enum.GetValues<SiteEffect>();

    public static SiteTable Effects(SiteResult site) =>
        site.ByDirection(
            "effects",
            "Load effects",
            "Ratios to one lane of HL-93, whose static equivalent is in kip-ft or kip: the largest recorded, and the five-year maximum by Gumbel (with its standard error) "
                + "and by the upper tail. Pairs have trucks in two lanes, and their effect is the sum. "
                + string.Join(" ", site.Study.Directions.Select(study => Periods(study.Blocks)).Distinct()),
            [
                "effect",
                "span_ft",
                "hl93",
                "largest",
                "gumbel",
                "error",
                "tail",
                "pairs",
                "pair_largest",
                "pair_gumbel",
                "pair_tail",
            ],
            study =>
                from effect in All
                from span in study.Spans
                let one = span.OneLane(effect)
                let two = span.TwoLanes(effect)
                select new object?[]
                {
                    NameOf(effect),
                    Span(span.SpanFt),
                    Fixed(span.Hl93[effect], 1),
                    Ratio(one.Spectrum.Largest),
                    Ratio(one.Maxima.InFiveYears?.Mean),
                    Ratio(one.Maxima.InFiveYears?.Error),
                    Ratio(one.ByTail),
                    two.Spectrum.Events,
                    two.Spectrum.Events == 0 ? null : Ratio(two.Spectrum.Largest),
                    Ratio(two.Maxima.InFiveYears?.Mean),
                    Ratio(two.ByTail),
                }
        );

    public static SiteTable Factors(SiteResult site) =>
        site.ByDirection(
            "factors",
            "Live-load factors",
            "The site's mean and highest over its spans, effects and lanes, beside the published ones at its ADTT. The design factor is for Strength I moment at the operating level. "
                + "None of them enters a headway.",
            ["load", "site_mean", "site_highest", "illinois", "aashto"],
            study =>
            {
                double adtt = study.Census.Adtt,
                    operating = LoadFactors.For(LimitState.StrengthI).Operating!.Value;
                IEnumerable<double> Relative(WeightClass weightClass) =>
                    study.Spans.SelectMany(span => span.Factors.Factors(weightClass, adtt));
                return
                [
                    FactorRow(
                        "legal",
                        Relative(WeightClass.Legal),
                        Illinois.RecommendedFactor(WeightClass.Legal, adtt),
                        Illinois.ReferenceFactor(adtt)
                    ),
                    FactorRow(
                        "routine-permit",
                        Relative(WeightClass.RoutinePermit),
                        Illinois.RecommendedFactor(WeightClass.RoutinePermit, adtt),
                        null
                    ),
                    FactorRow("special-permit", [], Illinois.RecommendedFactor(WeightClass.SpecialPermit, adtt), null),
                    FactorRow(
                        "design",
                        study.Spans.Select(span => Strength(span, span.AsRecorded)).OfType<double>(),
                        operating,
                        operating
                    ),
                ];
            }
        );

    public static SiteTable WhatIf(SiteResult site)
    {
        WhatIf plan = site.Study.WhatIf;
        return site.ByDirection(
            "what-if",
            "What if",
            $"If {100 * plan.Share:0.##}% of the five-axle semis (here {site.Study.Directions.Sum(study => study.Regrouped):N0}) ran {plan.Trucks} together at gaps of {plan.GapFt} ft: "
                + "the change in each five-year maximum on one lane, the Strength I factor before and after, and the change in the fatigue life at midspan. A maximum does not change where single trucks are heavier.",
            [
                "span_ft",
                "moment_pct",
                "shear_pct",
                "pier_moment_pct",
                "factor",
                "platoon_factor",
                "factor_pct",
                "life_pct",
            ],
            study =>
                study
                    .Spans.AsParallel()
                    .AsOrdered()
                    .Select(span =>
                    {
                        (double? before, double? after) = (
                            Strength(span, span.AsRecorded),
                            Strength(span, span.WithPlatoons)
                        );
                        return (object?[])
                            [
                                Span(span.SpanFt),
                                .. All.Select(effect => (object?)Percent(Change(span, effect))),
                                Fixed(before, 2),
                                Fixed(after, 2),
                                Percent((after / before) - 1),
                                Percent(study.LifeChange(span.SpanFt)),
                            ];
                    })
        );
    }

    public static SiteTable Adjacent(SiteResult site)
    {
        var criteria = new Criteria();
        double meetings = SiteTraffic.Meetings(
            Math.Max(criteria.Adtt, site.Traffic.Adtt),
            criteria.CrossingsPerDay,
            site.Traffic.SideBySide
        );
        return new(
            "adjacent",
            "Adjacent traffic",
            $"The heaviest truck beside a platoon in five years at {criteria.CrossingsPerDay} crossings a day, as a ratio to HL-93, with its CoV. This is what a site file holds.",
            [
                "span_ft",
                .. SiteFile.EffectKeys.SelectMany(key => new[] { key, key + "_cov" }),
                "published",
                "published_cov",
            ],
            [
                .. from span in site.Traffic.Spans
                let published = AdjacentTraffic.For(span.SpanFt, criteria.Adtt, criteria.CrossingsPerDay)
                let each = All.Select(effect => span.For(effect, meetings)).Append(published)
                select (object?[])
                    [Span(span.SpanFt), .. each.SelectMany(one => new object?[] { Ratio(one.Bias), Ratio(one.Cov) })],
            ]
        );
    }

    public static string NameOf(SiteEffect effect) => SiteFile.EffectKeys[(int)effect].Replace('_', ' ');

    private static double? Change(SpanRun span, SiteEffect effect) =>
        (span.WithPlatoons(effect) / span.AsRecorded(effect)) - 1;

    private static double? Strength(SpanRun span, Func<SiteEffect, double?> maximum) =>
        maximum(SiteEffect.Moment) is double bias ? StrengthFactor.For(span.SpanFt, bias) : null;

    private static string Periods(Blocks blocks) =>
        blocks switch
        {
            { Count: < Blocks.Least } => $"Gumbel needs {Blocks.Least} whole days.",
            { AreMonths: true } => $"Gumbel is from {blocks.Count} monthly maxima.",
            _ => $"Gumbel is from {blocks.Count} daily maxima, for want of {Blocks.Least} months.",
        };

    private static object?[] FactorRow(string load, IEnumerable<double> own, double illinois, double? aashto)
    {
        double?[] factors = [.. own.Cast<double?>()];
        return [load, Fixed(factors.Average(), 2), Fixed(factors.Max(), 2), Fixed(illinois, 2), Fixed(aashto, 2)];
    }

    private static decimal Span(double spanFt) => (decimal)spanFt;

    private static decimal? Ratio(double? value) => Fixed(value, 3);

    private static decimal? Percent(double? change) => Fixed(100 * change, 1);
}
