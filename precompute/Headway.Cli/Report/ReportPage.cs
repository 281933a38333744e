using Headway.Calibration.Workings;
using Headway.Cli.Pages;
using Headway.Core.Advice;

namespace Headway.Cli.Report;

/// <summary>Puts a report's sections in order.</summary>
internal static class ReportPage
{
    private static readonly (Topic Topic, string Heading, string Lead)[] Workings =
    [
        (
            Topic.Section,
            "Section properties and dead loads",
            "Heights are above the girder's underside. A sum over a section's parts runs from the bottom up."
        ),
        (
            Topic.Distribution,
            "Distribution factors",
            "In lanes on one girder. The factors g_1 and g_2 include multiple presence."
        ),
        (
            Topic.Loads,
            "Load effects and stresses",
            "Each effect counts positive in its own sense, so dead load that relieves it is negative. Live loads are for one lane, before distribution: "
                + "each axle's weight P times the influence line's ordinate η under it, from the first axle back. Ω_L is the area of the line where load adds to the effect."
        ),
        (
            Topic.Losses,
            "Prestress losses",
            "On gross sections. In creep and shrinkage, t is the length of the interval in days. Strength and shear take the effective prestress of midspan."
        ),
        (
            Topic.Capacity,
            "Capacities",
            "The nominal resistance R_n of each check that is worked out. For strength in concrete flexure, it is M_n."
        ),
    ];

    public static Page Write(Study study, Provenance provenance)
    {
        // Each section takes in its sheets before any is printed, since the first ones print what the later ones rest on.
        var sheets = new Calculations();
        var inputs = new InputSection(study, sheets);
        var ratings = new RatingSection(study, sheets);
        var governing = new GoverningSection(study, sheets);
        var fatigue = new FatigueSection(study, sheets);

        var page = new Page(
            study.Bridge.Name,
            $"Platoon headway report on bridge {study.Bridge.Id}, basis {Words.Of(study.Bridge.Girder.Basis)}",
            provenance.Footer
        );
        SummarySection.Write(page, study, provenance);
        inputs.Write(page.Contents().NewSheet());
        AssumptionSection.Write(page, study);
        foreach ((Topic topic, string heading, string lead) in Workings.Where(each => sheets.Has(each.Topic)))
        {
            sheets.Write(page.Section(heading).Paragraph(Notation.Set(lead)), topic);
        }

        ratings.Write(page);
        governing.Write(page);
        InfluenceSection.Write(page, study);
        TableSection.Write(page, study);
        fatigue.Write(page);
        provenance.Write(page);
        return page;
    }
}
