using Headway.Calibration.Analysis;
using Headway.Calibration.Workings;
using Headway.Cli.Commands;
using Headway.Cli.Files;
using Headway.Cli.Pages;
using Headway.Hosting.Output;

namespace Headway.Cli.Report;

/// <summary>The rows of <c>headway rate</c>, with the lowest of each kind worked out.</summary>
internal sealed class RatingSection
{
    private readonly Study study;
    private readonly Calculations sheets;
    private readonly Dictionary<RatingRow, Calculations.Entry[]> worked = new(ReferenceEqualityComparer.Instance);

    public RatingSection(Study study, Calculations sheets)
    {
        (this.study, this.sheets) = (study, sheets);
        foreach (RatingRow row in study.Ratings?.Lowest.GroupBy(row => row.Check.Name).SelectMany(ToWork) ?? [])
        {
            IEnumerable<Workbook> books = Deciding(row)
                .Select(part =>
                    RatingWorking.Show(
                        part,
                        study.Trucks,
                        study.GapsFt,
                        study.Traffic,
                        study.Cov,
                        study.Bridge.Criteria
                    )
                );
            worked[row] =
            [
                .. books.SelectMany(sheets.Add).Where(entry => entry.Sheet.Topic == Topic.Rating).Distinct(),
            ];
        }
    }

    /// <summary>Such as " at 5 ft"; nothing for one truck.</summary>
    public static string AtGaps(Study study) =>
        study.GapsFt.Length == 0
            ? ""
            : $" at {string.Join(", ", study.GapsFt.Distinct().Count() == 1 ? study.GapsFt[..1] : study.GapsFt)} ft";

    public void Write(Page page)
    {
        page.Section("Ratings");
        if (study.Ratings is not { } ratings)
        {
            page.Paragraph(
                "A recorded rating gives no sections, so there are no section properties, distribution factors, capacities or ratings. The recorded factor is among the inputs."
            );
            return;
        }

        var table = new Table(
            "Girder",
            "Limit state",
            "Effect",
            "x (ft)",
            "HL-93 inventory",
            "HL-93 operating",
            "Platoon",
            "Worst gaps",
            "Load factor",
            "Part",
            "Sheet"
        )
        {
            Id = "ratings",
            IsDense = true,
            Caption =
                $"The lowest rating factors of each span, for platoon {study.Platoon.Id}{AtGaps(study)}. The row in bold governs.",
        };
        foreach (RatingRow row in ratings.Lowest)
        {
            Check check = row.Check;
            object?[] cells =
            [
                FramingReader.PositionNames[(int)check.Position],
                Table.Unbroken(check.LimitState.Name()),
                check.Effect.Name,
                RowWriter.Fixed(check.Effect.XFt, 2),
                Ratings.Factor(row.Inventory),
                Ratings.Factor(row.Operating),
                Ratings.Factor(row.Platoon),
                Ratings.Factor(row.WorstGaps),
                RowWriter.Fixed(row.LoadFactor, 2),
                check.Part,
                Calculations.Links(worked.GetValueOrDefault(row, [])),
            ];
            table.Add(cells, marked: ReferenceEquals(row, ratings.Governing));
        }

        page.Add(table).List(ratings.Notes().Select(note => note.Replace("worst_gaps", "the worst-gaps column")));
        sheets.Write(page, Topic.Rating);
    }

    // Of one kind of check: the lowest under the platoon, and under HL-93 if that is another and clearly lower.
    private static IEnumerable<RatingRow> ToWork(IEnumerable<RatingRow> alike)
    {
        RatingRow underPlatoon = alike.MinBy(row => Math.Round(row.WorstGaps, 6))!,
            underHl93 = alike.MinBy(row => Math.Round(row.Inventory ?? 0, 6))!;
        return underHl93.Inventory < underPlatoon.Inventory - 0.0005 ? [underPlatoon, underHl93] : [underPlatoon];
    }

    // Each column of a row is the lowest of its parts, and they need not be the same part.
    private static List<RatingRow> Deciding(RatingRow row)
    {
        Func<RatingRow, double?>[] columns =
        [
            part => part.Platoon,
            part => part.WorstGaps,
            part => part.Inventory,
            part => part.Operating,
        ];
        var parts = new List<RatingRow>();
        foreach (Func<RatingRow, double?> column in columns)
        {
            if (!parts.Any(part => Ratings.Factor(column(part)) == Ratings.Factor(column(row))))
            {
                parts.Add(row.Parts.MinBy(column)!);
            }
        }

        return parts;
    }
}
