using Headway.Calibration.Analysis;
using Headway.Cli.Pages;
using Headway.Cli.Tabulation;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Cli.Report;

/// <summary>Both forms of <c>headway table</c>, each beside that of every limit state alone.</summary>
internal static class TableSection
{
    public static void Write(Page page, Study study)
    {
        TableBasis basis = study.Table.Basis;
        page.Section("Headway table and curves by limit state")
            .Paragraph(
                $"{basis.Description} Its axles are {string.Join(", ", basis.Truck.AxleKip)} kip, at spacings of {string.Join(", ", basis.Truck.SpacingFt)} ft."
            )
            .Figure(
                TableChart.Draw(study.Table, study.LimitStates, byWeight: false),
                $"The heaviest trucks at each headway; Figure 1 has the same by weight. {TableChart.Caution}"
            )
            .Subsection("By weight")
            .Paragraph(
                $"{TableText.Key(byWeight: true)} Headways round up. The last columns give the headway that each limit state alone would ask for; a dash is stop."
            )
            .Add(ByWeight(study))
            .Subsection("By headway")
            .Paragraph(
                $"{TableText.Key(byWeight: false)} Alpha is the allowance over the effect of the trucks at an alpha of 1, rounded down. Both are in kip-ft for moment, and kip for shear."
            )
            .Add(ByHeadway(study));
    }

    private static Table ByWeight(Study study)
    {
        var table = new Table([
            "Alpha",
            Heading("Gross", "(kip)"),
            Heading("Headway", "(ft)"),
            "Verdict",
            "Governs",
            .. Headings(study, "(ft)"),
        ])
        {
            Id = "by-weight",
            IsDense = true,
        };
        foreach (TableRow row in study.Table.ByWeight)
        {
            table.Add([
                row.Alpha,
                row.GrossKip,
                row.HeadwayFt,
                Words.Of(row.Verdict),
                Governs(row),
                .. study.LimitStates.Select(each => HeadwayAt(each.Table, row.Alpha)),
            ]);
        }

        return table;
    }

    // A limit state's own table leaves out only those weights that need the least headway, or that are past its first stop.
    private static decimal? HeadwayAt(Tabulated table, decimal alpha) =>
        (table.ByWeight.FirstOrDefault(row => row.Alpha >= alpha) ?? table.ByWeight[^1]).HeadwayFt;

    private static Table ByHeadway(Study study)
    {
        Tabulated all = study.Table;
        AxleTrain[] trucks = [.. Enumerable.Repeat(all.Basis.Truck, all.Basis.Trucks)];
        var table = new Table([
            Heading("Headway", "(ft)"),
            "Alpha",
            Heading("Gross", "(kip)"),
            "Governs",
            "Allowance",
            "Effect",
            .. Headings(study, "alpha"),
        ])
        {
            Id = "by-headway",
            IsDense = true,
        };
        foreach ((int index, TableRow row) in all.ByHeadway.Index())
        {
            double allowance = all.Allowances.First(each => ReferenceEquals(each.Check, row.Governs)).Value;
            double effect = new WorstArrangement(row.Governs.Effect.Line, trucks).Effect((double)row.HeadwayFt!);
            table.Add([
                row.HeadwayFt,
                row.Alpha,
                row.GrossKip,
                Governs(row),
                Printed.Aligned(allowance),
                Printed.Aligned(effect),
                .. study.LimitStates.Select(each => each.Table.ByHeadway[index].Alpha),
            ]);
        }

        return table;
    }

    // A long name may break before its place, and nowhere else.
    private static Html Governs(TableRow row) =>
        row.Description != row.Governs.Description
            ? Html.Of($"{row.Description}")
            : Html.Of(
                $"{Table.Unbroken(row.Governs.Name)} {Table.Unbroken(row.Governs.Description[row.Governs.Name.Length..].Trim())}"
            );

    private static IEnumerable<Html> Headings(Study study, string unit) =>
        study.LimitStates.Select(each => Heading(each.LimitState.Name(), unit));

    private static Html Heading(string name, string unit) => Html.Of($"{Table.Unbroken(name)}<br>{unit}");
}
