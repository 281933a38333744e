using Headway.Calibration.Analysis;
using Headway.Cli.Commands;
using Headway.Cli.Pages;
using Headway.Cli.Tabulation;
using Headway.Core.Advice;

namespace Headway.Cli.Report;

/// <summary>A report's first sheet: the result, its limits, and room to sign.</summary>
internal static class SummarySection
{
    public static void Write(Page page, Study study, Provenance provenance)
    {
        page.Add(
                Html.Of($"<p class=\"verdict\"><b>{Words.Of(study.Answer.Verdict)}</b><span>{Advice(study)}</span></p>")
            )
            .Facts(Facts(study, provenance))
            .Figure(
                TableChart.Draw(study.Table, study.LimitStates, byWeight: true),
                $"The least headway for {study.Table.Basis.Summary}. {TableChart.Caution}"
            )
            .Notice(Words.Notice)
            .Add(
                Html.Of(
                    $"<p class=\"signatures\"><span>Prepared by</span><span>Date</span><span>Checked by</span><span>Date</span></p>"
                )
            );
    }

    /// <summary>The headway that the allowances ask for, in both units.</summary>
    public static string Headway(Study study) => HeadwayText.Both(study.HeadwayDm!.Value);

    private static string Advice(Study study)
    {
        double[] weights = [.. study.Trucks.Select(truck => Math.Round(truck.GrossKip, 1))];
        string each = weights.Distinct().Count() == 1 ? $"{weights[0]}" : $"{weights.Min()} to {weights.Max()}";
        string platoon =
            $"Platoon {study.Platoon.Id} ({weights.Length} {(weights.Length == 1 ? "truck" : "trucks")} of {each} kip), with traffic {Words.Of(study.Traffic)}";
        return study.Answer.HeadwayDm == Answer.NoHeadway
            ? $"{platoon}: {study.Answer.Reason}."
            : $"{platoon}: keep a headway of at least {HeadwayText.Both(study.Answer.HeadwayDm)}.";
    }

    private static IEnumerable<(string, Html)> Facts(Study study, Provenance provenance)
    {
        if (study.IsShortened)
        {
            string why =
                study.Answer.Governs == LegalRule.OrdinaryGap
                    ? "need keep only the ordinary gap"
                    : "are no heavier than a vehicle that the structure carries, so the margin for unknown spans does not count against one alone";
            string asked = study.HeadwayDm == null ? "do not clear one truck" : $"ask for {Headway(study)}";
            yield return (
                "Legal trucks",
                $"The trucks are legal, and {why}. The allowances, which the rest of this report works out, {asked}"
            );
        }

        Allowance governing = study.Governing;
        string use =
            governing.Value == 0
                ? "which has no allowance for any platoon"
                : $"which uses {100 * governing.UsedBy(study.Worst.Effect):0.0}% of its allowance";
        yield return ("Governing check", $"{governing.Check.Description}, {use}");

        (TableRow closest, TableRow widest) = (study.Table.ByHeadway[0], study.Table.ByHeadway[^1]);
        yield return (
            $"Heaviest {study.Table.Basis.Vehicle} trucks",
            $"{closest.GrossKip} kip each at {closest.HeadwayFt} ft, and {widest.GrossKip} kip at {widest.HeadwayFt} ft"
        );
        if (study.Ratings is { } ratings)
        {
            if (
                ratings.Lowest.Where(row => row.Inventory != null).MinBy(row => Math.Round(row.Inventory!.Value, 6)) is
                { } design
            )
            {
                yield return (
                    "HL-93 inventory rating",
                    $"{Ratings.Factor(design.Inventory)}, for {design.Check.Description}"
                );
            }

            string differs =
                study.Bridge.Criteria.ByLoadFactors || !governing.Check.HasStatistics
                    ? ""
                    : ". A rating goes by load factors and the headway by target reliability, so the two can differ";
            yield return (
                $"Platoon rating{RatingSection.AtGaps(study)}",
                $"{Ratings.Factor(ratings.Governing.WorstGaps)}, for {ratings.Governing.Check.Description}{differs}"
            );
        }

        yield return ("Not checked", string.Join("; ", study.Bridge.Unchecked));
        if (study.Bridge.Warnings.Any())
        {
            yield return ("Warnings", string.Join("; ", study.Bridge.Warnings));
        }

        yield return ("Engine and input", provenance.Brief);
    }
}
