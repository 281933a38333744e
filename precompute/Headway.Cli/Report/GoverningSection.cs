using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Workings;
using Headway.Cli.Pages;
using Headway.Hosting.Output;
using Headway.Structures;

namespace Headway.Cli.Report;

/// <summary>The check that sets the platoon's headway, and the allowances behind the headway table.</summary>
internal sealed class GoverningSection
{
    private readonly Study study;
    private readonly Calculations sheets;
    private readonly Html ofPlatoon;
    private readonly Calculations.Entry[] ofTable;

    public GoverningSection(Study study, Calculations sheets)
    {
        (this.study, this.sheets) = (study, sheets);

        // Advice takes no credit for scatter, which can raise an allowance under a low target.
        ofPlatoon = Calculations.Links([Work(study.Governing.Check, study.Cov, 0)]);
        (Check first, double cov) = (study.Governing.Check, study.Table.Basis.Cov);
        bool standsForTable = first.Allowance(study.Traffic, cov, study.Bridge.Criteria) == study.Governing.Value;
        ofTable =
        [
            .. study
                .Table.ByHeadway.Select(row => row.Governs)
                .DistinctBy(check => check.Name)
                .Where(check => !standsForTable || check.Name != first.Name)
                .Select(check => Work(check, cov)),
        ];
    }

    public void Write(Page page)
    {
        Check check = study.Governing.Check;
        page.Section("The governing check")
            .Paragraph(
                Html.Of(
                    $"""
                    Each check has an <i>allowance</i>: the largest static effect that the platoon may cause in one lane. The headway is the least that keeps every effect within its allowance.
                    For platoon {study.Platoon.Id}, <b>{check.Description}</b> governs, and sheet {ofPlatoon} finds its allowance.
                    """
                )
            );
        page.Add(Uses());
        Html others =
            ofTable.Length == 0
                ? Html.Empty
                : Html.Of($"For the allowances behind the table, see {Calculations.Links(ofTable)}.");
        string scatter =
            check.Line != null ? "No weight source earns anything from an owner's record."
            : check.Screened != null
                ? $"Screening takes the platoon's CoV as {LoadFactors.MostCov}, whatever its source."
            : "Under a low target β, scatter can raise an allowance. Advice therefore takes the lower of those at the platoon's CoV and at none, "
                + $"whereas the headway table takes its CoV of {study.Table.Basis.Cov} as given.";
        page.Paragraph(Html.Of($"{scatter} {others}"));
        sheets.Write(page, Topic.Allowance);
    }

    private Calculations.Entry Work(Check check, params double[] covs) =>
        sheets
            .Add(AllowanceWorking.Show(check, study.Traffic, study.Bridge.Criteria, covs))
            .Single(entry => entry.Sheet.Topic == Topic.Allowance);

    private Table Uses()
    {
        Allowance allowance = study.Governing;
        string unit = allowance.Check.Effect.Unit();
        var table = new Table(
            "Load",
            Html.Of($"Largest static effect<br>({unit})"),
            Html.Of($"Allowance<br>({unit})"),
            "Part used",
            "Passes"
        )
        {
            Id = "governing",
            WidthsPercent = [42, 20, 16, 13, 9],
        };
        void Add(string load, double effect, bool marked) =>
            table.Add(
                [
                    load,
                    Printed.Number(effect),
                    Printed.Number(allowance.Value),
                    allowance.Value == 0 ? null : RowWriter.Fixed(allowance.UsedBy(effect), 4),
                    allowance.UsedBy(effect) <= 1 ? "yes" : "no",
                ],
                marked
            );

        var worst = new WorstArrangement(allowance.Check.Effect.Line, study.Trucks);
        Add("One truck alone", worst.OneAtATime, marked: study.HeadwayFt == null);
        if (study.HeadwayFt is double headwayFt)
        {
            Add(
                $"The platoon at {(study.IsShortened ? "" : "the advised ")}{SummarySection.Headway(study)}",
                worst.Effect(headwayFt),
                marked: true
            );
            if (headwayFt - Study.StepFt >= ExactAnalysis.LeastHeadwayFt)
            {
                Add("The platoon 0.1 m closer", worst.Effect(headwayFt - Study.StepFt), marked: false);
            }
        }

        return table;
    }
}
