using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;

namespace Headway.Calibration.Sites;

/// <summary>The adjacent traffic of one site, as a site file holds it.</summary>
/// <param name="SideBySide">The measured share of trucks that have another beside them; zero if it is not known.</param>
/// <param name="Doubts">Why the record cannot be relied on. With any, it counts only where it is worse than the published traffic.</param>
/// <param name="Spans">From the shortest. Empty if there were too few trucks.</param>
public sealed record SiteTraffic(
    string Name,
    int Adtt,
    double SideBySide,
    IReadOnlyList<string> Doubts,
    IReadOnlyList<SiteSpan> Spans
)
{
    /// <summary>The rating period of five years.</summary>
    public const double RatingDays = 5 * 365;

    // Two spans further apart than this ratio say too little about those between them.
    private const double WidestStep = 1.7;

    // Nearer a support than this part of the span, a moment's influence line is more like that of end shear.
    private const double NearSupport = 0.3;

    /// <summary>
    /// How often a platoon has a truck beside it in five years. The chance is 0.5% up to an ADTT of 100, 1.25% up to 1,000 and 2% up to
    /// 5,000, with which a normal tail gives the steps between the rows of NDOT SPR-FY22(011), Table 2.1. Beyond that it rises in proportion.
    /// </summary>
    public static double Meetings(int adtt, int crossingsPerDay, double measuredChance = 0)
    {
        double chance = adtt switch
        {
            <= 100 => 0.005,
            <= 1000 => 0.0125,
            _ => 0.02 * Math.Max(1, (double)adtt / AdjacentTraffic.MostAdtt),
        };
        return RatingDays * crossingsPerDay * Math.Max(chance, measuredChance);
    }

    /// <summary>Whether the site's statistics stand alone on a span of this length, and so may allow more than the published ones.</summary>
    public bool Replaces(double spanFt) => Doubts.Count == 0 && Covers(spanFt);

    /// <summary>The site's own statistics for an effect: the worst of the spans and influence lines that it lies between. Null if it has none.</summary>
    public AdjacentTraffic? For(LoadEffect effect, Criteria criteria)
    {
        if (Spans.Count == 0)
        {
            return null;
        }

        // A line that is narrower than its span is loaded as a shorter span is.
        double loadedFt = Math.Min(effect.SpanFt, Math.Round(2 * effect.Line.Area() / effect.Peak, 6));
        double fromFt = Below(loadedFt)?.SpanFt ?? Spans[0].SpanFt,
            toFt = Above(effect.SpanFt)?.SpanFt ?? Spans[^1].SpanFt;
        double meetings = Meetings(Math.Max(Adtt, criteria.Adtt), criteria.CrossingsPerDay, SideBySide);
        var worst = new AdjacentTraffic(
            0,
            AdjacentTraffic.For(effect.SpanFt, criteria.Adtt, criteria.CrossingsPerDay).Cov
        );
        foreach (SiteSpan span in Spans.Where(span => span.SpanFt >= Math.Min(fromFt, toFt) && span.SpanFt <= toFt))
        {
            foreach (AdjacentTraffic one in Like(effect).Select(like => span.For(like, meetings)))
            {
                worst = new(Math.Max(worst.Bias, one.Bias), Math.Max(worst.Cov, one.Cov));
            }
        }

        return worst;
    }

    /// <summary>What the engineer of a bridge with these spans must be told.</summary>
    public IEnumerable<string> WarningsFor(IEnumerable<double> spansFt)
    {
        const string OnlyTightens = "it counts only where it is heavier than the published traffic";
        if (Doubts.Count > 0)
        {
            yield return $"site {Name} is in doubt, so {OnlyTightens}: {string.Join("; ", Doubts)}";
        }
        else if (spansFt.Where(span => !Covers(span)).Distinct().ToArray() is [_, ..] outside)
        {
            yield return $"site {Name} was not run on spans near {string.Join(" or ", outside.Select(span => $"{span:0.#}"))} ft, so there {OnlyTightens}";
        }
    }

    // Over a pier the published method lets the moment's bias scale two design trucks, and a site's lone trucks may only add to that.
    private static SiteEffect[] Like(LoadEffect effect) =>
        effect.Kind switch
        {
            EffectKind.NegativeMoment => [SiteEffect.Moment, SiteEffect.PierMoment],
            EffectKind.PositiveMoment when effect.Section.Fraction is >= NearSupport and <= 1 - NearSupport =>
            [
                SiteEffect.Moment,
            ],
            EffectKind.PositiveMoment => [SiteEffect.Moment, SiteEffect.Shear],
            _ => [SiteEffect.Shear],
        };

    private bool Covers(double spanFt) =>
        Below(spanFt) is { } below && Above(spanFt) is { } above && above.SpanFt <= WidestStep * below.SpanFt;

    private SiteSpan? Below(double spanFt) => Spans.LastOrDefault(span => span.SpanFt <= spanFt + 1e-6);

    private SiteSpan? Above(double spanFt) => Spans.FirstOrDefault(span => span.SpanFt >= spanFt - 1e-6);
}
