using Headway.Calibration.Bridges;
using Headway.Calibration.Fatigue;
using Headway.Calibration.Girders;
using Headway.Calibration.Workings;
using Headway.Cli.Commands;
using Headway.Cli.Files;
using Headway.Cli.Pages;
using Headway.Core.Advice;
using static Headway.Cli.Commands.Cells;

namespace Headway.Cli.Report;

/// <summary>The rows of <c>headway fatigue</c>, the speeds to avoid, and braking.</summary>
internal sealed class FatigueSection
{
    private static readonly int[] HeadwaysFt = [5, 10, 20, 30, 40, 50];

    private readonly Study study;
    private readonly Calculations sheets;
    private readonly FatigueAnalysis? analysis;
    private readonly List<(FatigueResult Result, Html Sheet)> results = [];

    public FatigueSection(Study study, Calculations sheets)
    {
        (this.study, this.sheets) = (study, sheets);
        Bridge bridge = study.Bridge;
        if (bridge.Girder is { Material: Material.Steel, HasCapacities: true })
        {
            analysis = new FatigueAnalysis(bridge);
            var books = new Dictionary<FatigueResult, Workbook>(ReferenceEqualityComparer.Instance);
            Workbook BookFor(FatigueResult result) =>
                books[result] = new($"{result.Position} girder: {result.Detail} at {result.XFt:0.##} ft");
            foreach (FatigueResult result in analysis.Cross(study.Trucks, study.GapsFt, BookFor))
            {
                results.Add(
                    (
                        result,
                        Calculations.Links(
                            sheets
                                .Add(books.GetValueOrDefault(result) ?? new())
                                .Where(entry => entry.Sheet.Topic == Topic.Fatigue)
                        )
                    )
                );
            }
        }

        var frequency = new Workbook("First bending frequency");
        if (bridge.MeasuredHz is double measured)
        {
            frequency.Open(Topic.Frequency).Given("Measured", "f", measured, "Hz");
        }
        else
        {
            bridge.Girder.Frequency(frequency.Open(Topic.Frequency));
        }

        sheets.Add(frequency);
    }

    public void Write(Page page)
    {
        page.Section("Fatigue and resonance").Subsection("Fatigue");
        if (analysis == null)
        {
            page.Paragraph(
                !study.Bridge.Girder.HasCapacities
                    ? "A recorded rating gives no details, so fatigue is not figured."
                    : "Fatigue is figured for steel girders only."
            );
        }
        else
        {
            page.Paragraph(FatigueText(analysis)).Add(FatigueTable());
            sheets.Write(page, Topic.Fatigue);
        }

        page.Subsection("Resonance")
            .Paragraph(
                $"Trucks arrive in time with the bridge at a speed of its frequency f times the distance from one truck's front to the next's. Under {Resonance.ConcernBelowCentiHz / 100.0} Hz, "
                    + "speeds within 10% of that are to be avoided, if they touch 30 to 85 mph. An estimated frequency can be out by a third or more."
            );
        sheets.Write(page, Topic.Frequency);
        if (study.Trucks.Length > 1)
        {
            page.Add(Speeds());
        }

        if (study.Ratings is { } ratings)
        {
            page.Subsection("Braking")
                .Paragraph(
                    $"{ratings.BrakingNote} The code's force is that of 3.6.4. Neither is checked against the bearings."
                );
        }
    }

    private string FatigueText(FatigueAnalysis steel)
    {
        Bridge bridge = study.Bridge;
        string assumed = steel.AssumesDetails ? $" The file's {FatigueCommand.AssumedDetails}." : "";
        string budget = bridge.Fatigue.Budget is double share
            ? $"Platoons may use {share} of each listed plate detail's life, which limits the headway table."
            : "No fatigue budget is set, so fatigue does not limit the headway.";
        string rated =
            bridge.Girder.Basis == Basis.Rated ? " A rating gives no stresses, so only the ratios are known." : "";
        return $"For platoon {study.Platoon.Id}{RatingSection.AtGaps(study)}, with nothing beside it, over {bridge.Fatigue.Years} years at {bridge.Criteria.CrossingsPerDay} crossings a day. "
            + $"A damage of 1 uses up a detail's life. {budget}{assumed}{rated} Not checked: {string.Join("; ", FatigueCommand.Unchecked(bridge))}.";
    }

    private Table FatigueTable()
    {
        var table = new Table(
            "Girder",
            "Detail",
            "x (ft)",
            "Range (ksi; kip on a stud)",
            "Cycles",
            "Damage in the period",
            "Damage ÷ one fatigue truck's",
            "Damage ÷ its trucks' alone",
            "Fatigue I",
            "Fatigue II",
            "Sheet"
        )
        {
            Id = "fatigue",
            IsDense = true,
        };
        double crossings = study.Bridge.Fatigue.Crossings(study.Bridge.Criteria.CrossingsPerDay);
        foreach ((FatigueResult r, Html sheet) in results)
        {
            table.Add(
                FramingReader.PositionNames[(int)r.Position],
                Table.Unbroken(r.Detail),
                Fixed(r.XFt, 2),
                Fixed(r.Range, 3),
                Fixed(r.Cycles, 3),
                Fixed(r.Damage * crossings, 4),
                Fixed(r.VersusFatigueTruck, 3),
                Fixed(r.VersusAlone, 3),
                Fixed(r.FatigueI, 3),
                Fixed(r.FatigueII, 3),
                sheet
            );
        }

        return table;
    }

    private Table Speeds()
    {
        var table = new Table("Headway (ft)", "Front to front (ft)", "Speeds to avoid")
        {
            Id = "resonance",
            Caption = $"For platoon {study.Platoon.Id}",
            WidthsPercent = [16, 28, 56],
        };
        (double Ft, bool Advised)[] headways =
        [
            .. HeadwaysFt.Select(ft => ((double)ft, false)),
            .. study.Answer.HeadwayDm == Answer.NoHeadway
                ? []
                : new[] { (study.Answer.HeadwayDm * Study.StepFt, true) },
        ];
        foreach ((double ft, bool isAdvised) in headways.OrderBy(each => each.Ft))
        {
            string band = Ratings.SpeedsToAvoid(study.Bridge, study.Trucks, ft) ?? "none";
            string apart = string.Join(
                ", ",
                study.Trucks[..^1].Select(truck => $"{truck.LengthFt + ft:0.0}").Distinct()
            );
            table.Add(
                [
                    Fixed(Math.Ceiling(Math.Round(10 * ft, 6)) / 10, 1),
                    apart,
                    isAdvised ? $"{band}, at the advised headway" : band,
                ],
                isAdvised
            );
        }

        return table;
    }
}
