using Headway.Calibration.Sites;
using Headway.Cli.Pages;
using Headway.Core.Advice;
using Headway.Hosting;

namespace Headway.Cli.Sites;

/// <summary>A site's results as one printable page.</summary>
internal static class SiteReport
{
    /// <summary>How its title starts, which marks a file as one that may be written again.</summary>
    public const string Mark = "Site traffic: ";

    private const int MostSourcesNamed = 12;

    public static Html Of(SiteResult site, IReadOnlyList<string> sources)
    {
        string named =
            string.Join(", ", sources.Take(MostSourcesNamed))
            + (sources.Count > MostSourcesNamed ? $" and {sources.Count - MostSourcesNamed} more" : "");
        var page = new Page(Mark + site.Traffic.Name, $"From {named}, by headway {Product.Version}", site.Traffic.Name);
        page.Notice(site.Standing);
        string[] warnings =
        [
            .. site
                .Traffic.Doubts.Concat(site.Cautions)
                .Select(text => $"{char.ToUpperInvariant(text[0])}{text[1..]}."),
        ];
        if (warnings.Length > 0)
        {
            page.List(warnings);
        }

        void Show(string name) =>
            page.Paragraph(Html.Of($"<b>{site[name].Title}.</b> {site[name].Note}")).Add(site[name].ToHtml());
        void Draw(Func<DirectionStudy, Chart?> draw, string caption)
        {
            foreach (DirectionStudy study in site.Study.Directions)
            {
                if (draw(study) is Chart chart)
                {
                    page.Figure(
                        chart,
                        site.Study.Directions.Count == 1 ? caption : $"Direction {study.Census.Direction}. {caption}"
                    );
                }
            }
        }

        page.Contents().Section("The record");
        Show("record");
        Show("rules");
        Draw(CountCharts.Days, "Trucks on each day. A break is downtime.");
        Draw(CountCharts.Steering, "The mean steering axle of five-axle semis. A steady scale gives a level line.");

        page.Section("The trucks");
        Show("traffic");
        Draw(CountCharts.Weights, "Gross weights of the trucks kept.");
        Draw(CountCharts.Classes, "FHWA vehicle classes, estimated from the axle spacings.");
        Show("platoons");

        page.Section("Load effects");
        Draw(
            LoadCharts.BySpan,
            "Midspan moment on one lane: the largest recorded, and the five-year maximum by each method."
        );
        Draw(
            LoadCharts.Tail,
            "The largest moments on normal probability paper, and the fitted line out to five years. Points that bend away to the right are heavier than the line allows for."
        );
        Draw(LoadCharts.Gumbel, "Each period's largest moment on Gumbel paper, and the fitted line out to five years.");
        Show("effects");

        page.Section("Live-load factors");
        Show("factors");

        page.Section("If the trucks ran in platoons");
        Show("what-if");
        Draw(study => LoadCharts.WhatIf(site["what-if"], study), "The change that the platoons make.");

        page.Section("For the headway tables");
        Show("adjacent");
        if (site.Traffic.Spans.Count > 0)
        {
            page.Figure(
                LoadCharts.Adjacent(site["adjacent"]),
                "The site's adjacent traffic beside the published. Above the published line, headways get longer."
            );
        }

        Show("proposals");
        page.Section("Sources")
            .List([
                "Fu, Chi and Wang, Illinois-Specific LRFR Live-Load Factors Based on Truck Data, ICT-19-002 (2019): scrubbing, company, the simulated lane, Gumbel and the legal and permit factors.",
                "FHWA, Truck Platooning Impacts on Bridges: Phase II (2025): scrubbing, the upper tail, regrouping, the Strength I factor and fatigue life.",
                "Steelman, Puckett, Linzell and Yang, NDOT SPR-FY22(011) (2023): the published adjacent traffic.",
            ]);
        return page.Paragraph(Words.Notice).ToHtml();
    }
}
