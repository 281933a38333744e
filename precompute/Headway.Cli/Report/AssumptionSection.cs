using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Sites;
using Headway.Cli.Pages;
using Headway.Core.Advice;
using Headway.Hosting.Output;
using Headway.Structures;

namespace Headway.Cli.Report;

/// <summary>What the calculation takes for granted, and what it leaves out.</summary>
internal static class AssumptionSection
{
    private const string Sources =
        "A bare clause is of the AASHTO LRFD Bridge Design Specifications (2020). MBE is the Manual for Bridge Evaluation (2018). NDOT is the Nebraska Department of "
        + "Transportation's report SPR-FY22(011), Truck Platooning Effects on Girder Bridges: Phase II (2023). FHWA is Truck Platooning Impacts on Bridges: Phase II (2025).";

    public static void Write(Page page, Study study)
    {
        Bridge bridge = study.Bridge;
        page.Section("Assumptions, and what was not checked").Subsection("Not checked").List(bridge.Unchecked);
        if (bridge.Warnings.Any())
        {
            page.Subsection("Warnings").List(bridge.Warnings);
        }

        page.Subsection("Assumptions").List([.. General(study), .. OfGirder(bridge.Girder)]).Paragraph(Sources);
        if (study.Traffic == Traffic.Adjacent && bridge.Girder.HasCapacities)
        {
            page.Subsection("Traffic in the next lane")
                .Paragraph(NextLaneText(bridge.Criteria))
                .Add(NextLaneTable(bridge));
        }
    }

    private static IEnumerable<string> General(Study study)
    {
        yield return study.Traffic switch
        {
            Traffic.Alone => "Traffic is alone: the platoon is the only load on the bridge.",
            Traffic.SideBySide => "Traffic is side-by-side: an equal platoon runs abreast in the next lane.",
            _ => "Traffic is adjacent: routine trucks use the next lane, and none is in the platoon's own.",
        };
        yield return "A headway holds for both directions of travel and for any gaps that are no shorter. Axles that would relieve an effect are left off (3.6.1.3.1).";
        if (study.Bridge.Girder.HasCapacities)
        {
            yield return "The bridge is straight, and each girder is a line beam on rigid supports. Condition and system factors are 1.";
            yield return "Impact is 33% with load factors, 10% as the mean in a reliability margin, and 15% for fatigue.";
            yield return "Sections are checked at twenty steps a span, at each change of section, and more closely wherever one could govern. "
                + "The lowest of each kind is worked out here.";
        }
    }

    private static string[] OfGirder(Girder girder) =>
        (girder.Basis, girder.Material) switch
        {
            _ when girder is RecordGirder { Record: var record } =>
            [
                "The recorded factor is taken as the lowest of any member, section and limit state, with every lane loaded. Static one-lane effects are compared, so the traffic case and the weight source change nothing.",
                record.Spans == null
                    ? "The spans are not known, so stand-in layouts cover every one within the recorded bounds."
                    : "Each span is a straight line beam of uniform stiffness, on rigid supports.",
                "Legal trucks on a structure that is open and unposted need keep no more than the ordinary gap.",
            ],
            (Basis.Screening, _) =>
            [
                "The recorded inventory factor is taken as the lowest of any girder, section and limit state.",
                "The spans are not known, so stand-in layouts cover every one within the recorded bounds. Each is given the weakest girder that could have that factor.",
            ],
            (Basis.Rated, _) =>
            [
                "Each section has the capacity that would give the rating factor there, so every section is as weak as the weakest.",
                "A rating hides the section moduli, so service limits go by the published load factors.",
            ],
            (_, Material.Steel) =>
            [
                "The girder was built unshored. The bare steel carries itself and the wet deck, the long-term section later dead load, and the short-term section live load. The haunch adds no area.",
                "In negative moment the bare steel carries all load. Deck bars, longitudinal stiffeners and Appendix A6 get no credit, and there is no lateral flange bending.",
            ],
            (_, Material.Prestressed) =>
            [
                "The girder carries itself and the deck as a simple span, and later loads on the finished beam. Sections are gross, and count the haunch. Strands are low-relaxation.",
                "Shear is checked by the general procedure from 0.72 of the depth beyond a support's face. Its resistance falls as the load rises.",
            ],
            _ =>
            [
                "The stem was cast with the deck on falsework, so the whole section carries all load. Bars are fully developed where they are given.",
                "Shear is checked from 0.72 of the depth beyond a support's face, by the general procedure or, if it applies and gives more, the simplified one.",
            ],
        };

    private static string NextLaneText(Criteria criteria)
    {
        string source = criteria.Site is { } site
            ? $"The site is {site.Name}, with {site.Adtt} trucks a day. Where both are listed, each check must hold under both."
            : "The statistics are the published ones of NDOT Table 2.1.";
        return $"The heaviest truck beside the platoon is a Gumbel variable. Its mean is λ times the HL-93 effect over {Hl93.Impact}. {source} "
            + $"Load factors already stand for the published traffic{(criteria.Site == null ? "" : ", so a rating is charged only for what the site adds")}.";
    }

    private static Table NextLaneTable(Bridge bridge)
    {
        Beam beam = bridge.Girder.Beam;
        var table = new Table("Load effect", "Span (ft)", "Statistics", "Bias λ", "CoV") { Id = "next-lane" };
        for (int span = 0; span < beam.SpansFt.Count; span++)
        {
            LoadEffect[] effects =
            [
                new(beam, new(span, 0), EffectKind.PositiveShear),
                new(beam, new(span, 0.5), EffectKind.PositiveMoment),
                new(beam, new(span, 1), EffectKind.NegativeMoment),
            ];
            foreach (LoadEffect effect in span == beam.SpansFt.Count - 1 ? effects[..^1] : effects)
            {
                AdjacentTraffic? own = bridge.Criteria.Site?.For(effect, bridge.Criteria);
                foreach (
                    AdjacentTraffic next in NextLane.Cases(effect, bridge.Criteria, scatterMayHelp: false).Distinct()
                )
                {
                    table.Add(
                        $"{effect.Name} at {effect.XFt:0.##} ft",
                        Math.Round(effect.SpanFt, 2),
                        next == own ? "the site's" : "published",
                        RowWriter.Fixed(next.Bias, 4),
                        RowWriter.Fixed(next.Cov, 3)
                    );
                }
            }
        }

        return table;
    }
}
