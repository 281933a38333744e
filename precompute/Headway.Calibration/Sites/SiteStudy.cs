using Headway.Calibration.Loads;
using Headway.Calibration.Sites.Records;

namespace Headway.Calibration.Sites;

/// <summary>All that is learnt from a site's record. Each direction is taken to have a bridge of its own.</summary>
public sealed class SiteStudy
{
    /// <param name="survey">One that has read the whole record.</param>
    /// <param name="trucks">What it gave, again.</param>
    /// <param name="spansFt">From the shortest.</param>
    public SiteStudy(Survey survey, IEnumerable<SiteTruck> trucks, IReadOnlyList<double> spansFt, WhatIf whatIf)
    {
        (Survey, WhatIf) = (survey, whatIf);
        Directions =
        [
            .. survey.Directions.Select(census => new DirectionStudy(
                census,
                survey.ShowsCompany(census),
                spansFt,
                whatIf
            )),
        ];
        Dictionary<int, DirectionStudy> byNumber = Directions.ToDictionary(study => study.Census.Direction);
        foreach (SiteTruck truck in trucks)
        {
            byNumber.GetValueOrDefault(truck.Direction)?.Add(truck);
        }

        foreach (DirectionStudy direction in Directions)
        {
            direction.Finish();
        }
    }

    public Survey Survey { get; }

    public WhatIf WhatIf { get; }

    public IReadOnlyList<DirectionStudy> Directions { get; }

    /// <summary>The adjacent traffic: of each figure, the worst of the directions.</summary>
    public SiteTraffic Traffic(string name) =>
        new(
            name,
            (int)Math.Ceiling(Directions.Max(direction => direction.Census.Adtt)),
            Directions.Max(direction => direction.SideBySide ?? 0),
            [.. Survey.Doubts()],
            [
                .. Directions
                    .SelectMany(direction => direction.Spans)
                    .Select(span => span.Adjacent())
                    .OfType<SiteSpan>()
                    .GroupBy(span => span.SpanFt, (_, alike) => alike.Aggregate(Worse)),
            ]
        );

    private static SiteSpan Worse(SiteSpan one, SiteSpan other) =>
        new(one.SpanFt, [.. one.ByEffect.Zip(other.ByEffect, (mine, theirs) => mine.Zip(theirs, Worse).ToArray())]);

    private static AdjacentTraffic Worse(AdjacentTraffic one, AdjacentTraffic other) =>
        new(Math.Max(one.Bias, other.Bias), Math.Max(one.Cov, other.Cov));
}
