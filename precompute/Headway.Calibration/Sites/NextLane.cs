using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;

namespace Headway.Calibration.Sites;

/// <summary>Decides between the published adjacent traffic and a site's.</summary>
internal static class NextLane
{
    // About where the next lane's load lies when a girder fails, in standard deviations above its mean.
    private const double DesignDeviations = 2;

    /// <summary>
    /// Every description of the next lane that a check must hold under. They are tried one by one and not merged, because under
    /// a low target beta more scatter can raise an allowance.
    /// </summary>
    public static AdjacentTraffic[] Cases(LoadEffect effect, Criteria criteria, bool scatterMayHelp)
    {
        AdjacentTraffic published = Published(effect, criteria);
        if (criteria.Site?.For(effect, criteria) is not AdjacentTraffic site)
        {
            return [published];
        }

        AdjacentTraffic[] own =
            scatterMayHelp && site.Cov > published.Cov ? [site, site with { Cov = published.Cov }] : [site];
        return criteria.Site.Replaces(effect.SpanFt) ? own : [published, .. own];
    }

    /// <summary>By how much of the HL-93 effect a site's next lane is heavier than the one that the published load factors stand for.</summary>
    public static double Excess(LoadEffect effect, Criteria criteria)
    {
        if (criteria.Site?.For(effect, criteria) is not AdjacentTraffic site)
        {
            return 0;
        }

        AdjacentTraffic published = Published(effect, criteria);
        return Math.Max(
            0,
            (site.Bias * (1 + (DesignDeviations * site.Cov)) / (1 + (DesignDeviations * published.Cov)))
                - published.Bias
        );
    }

    private static AdjacentTraffic Published(LoadEffect effect, Criteria criteria) =>
        AdjacentTraffic.For(effect.SpanFt, criteria.Adtt, criteria.CrossingsPerDay);
}
