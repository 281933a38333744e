using Headway.Calibration;
using Headway.Cli.Commands;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Hosting.Output;

namespace Headway.Cli.Routes;

/// <summary>A plan for a person: the bridges, and then what follows from them.</summary>
internal static class RouteText
{
    public static void Write(TextWriter output, RoutePlan plan, RouteLine? line)
    {
        int trucks = plan.Platoon.Trucks.Length;
        string way =
            line == null
                ? "a list of bridges, with distances in straight lines from the first"
                : $"{line.LengthM / Phrase.MetresPerMile:0.0} miles ({line.LengthM / 1000:0.0} km)";
        output.WriteParagraph(
            $"{plan.Platoon.Id}: {trucks} {(trucks == 1 ? "truck" : "trucks")}, traffic {Words.Of(plan.Terms.Traffic)}, over {way}"
        );
        WriteTable(output, plan.Findings, finding =>
            finding.Visit.Bridge == plan.Governing!.Visit.Bridge ? "<- governs" : null
        );
        if (plan.Passed.Count > 0)
        {
            output.WriteLine();
            output.WriteLine("Not counted. If the route does cross one of these, name it in --include.");
            HashSet<Finding> stricter = [.. plan.StricterPassed];
            WriteTable(output, plan.Passed, finding => stricter.Contains(finding) ? "<- stricter" : null);
        }

        output.WriteLine();
        output.WriteParagraph(Summary(plan));
        output.WriteParagraph(Heaviest(plan));
        if (plan.Weight is PlatoonWeight weight)
        {
            output.WriteLine($"Federal weight limits: {(weight.IsLegal ? "legal" : "NOT LEGAL")}.");
            WriteList(output, weight.Phrases);
        }

        output.WriteParagraph(
            $"Permit: {plan.Permit.Class}. Why: {plan.Permit.Reason}.{(plan.Permit.Conditions.Count > 0 ? " Conditions:" : "")}"
        );
        WriteList(output, plan.Permit.Conditions);
    }

    private static void WriteList(TextWriter output, IEnumerable<string> items) =>
        items.ToList().ForEach(item => output.WriteParagraph("  - " + item));

    // A column with nothing in it is left out.
    private static void WriteTable(TextWriter output, IReadOnlyList<Finding> findings, Func<Finding, string?> mark)
    {
        (string Name, Func<Finding, object?> Cell)[] columns =
        [
            ("mile", finding => Cells.Fixed(finding.Visit.AlongM / Phrase.MetresPerMile, 1)),
            ("km", finding => Cells.Fixed(finding.Visit.AlongM / 1000, 1)),
            ("bridge", finding => finding.Visit.Bridge),
            ("verdict", finding => Words.Of(finding.Answer.Verdict)),
            ("headway_m", finding => Cells.Metres(finding.Answer.HeadwayDm)),
            ("headway_ft", finding => HeadwayText.Feet(finding.Answer.HeadwayDm)),
            ("heaviest", finding => finding.HeaviestPerMille * 0.001m),
            ("rating", finding => Phrase.Rating(finding.RatingFactor)),
            ("avoid_mph", finding => Phrase.Mph(finding.AvoidDmps)),
            ("match", finding => MatchNote(finding.Visit)),
            ("", mark),
        ];
        columns = [.. columns.Where(column => findings.Any(finding => column.Cell(finding) != null))];
        if (columns.Length > 0)
        {
            output.WriteLine();
            var rows = new RowWriter(output, OutputFormat.Text, [.. columns.Select(column => column.Name)]);
            findings.ToList().ForEach(finding => rows.Add([.. columns.Select(column => column.Cell(finding))]));
            rows.Flush();
        }
    }

    private static string? MatchNote(Visit visit) =>
        visit.Match switch
        {
            Match.OnLine or Match.Listed => null,
            Match.NearMiss or Match.Nearby => $"{visit.Match.Name()}, {visit.OffM:#,0} m off",
            _ => visit.Match.Name(),
        };

    private static string Summary(RoutePlan plan)
    {
        (Answer answer, string? bridge) = (plan.Answer, plan.Governing?.Visit.Bridge);
        return $"Route: {Words.Of(answer.Verdict)}. "
            + answer.Verdict switch
            {
                Verdict.Stop => $"On {bridge}, {answer.Reason}.",
                Verdict.Unknown =>
                    $"Do not go as a platoon: {(bridge == null ? "" : $"for {bridge}, ")}{answer.Reason}.",
                _ when answer.HeadwayDm == Answer.LeastHeadwayDm =>
                    $"Every bridge carries them at the least headway, {HeadwayText.Both(answer.HeadwayDm)}.",
                _ =>
                    $"Keep at least {HeadwayText.Both(answer.HeadwayDm)}, for {bridge}: {answer.Reason ?? answer.Governs}.",
            }
            + (
                answer.HeadwayDm > plan.HeadwayDm ? $" The chosen {HeadwayText.Both(plan.HeadwayDm)} is TOO SHORT." : ""
            );
    }

    private static string Heaviest(RoutePlan plan)
    {
        if (plan.Terms.HeadwayDm is not int headwayDm)
        {
            return "Heaviest load: give --headway-ft or --headway-m to find it.";
        }

        if (plan.Heaviest is not HeaviestLoad load)
        {
            return $"Heaviest load at {HeadwayText.Both(headwayDm)}: none can be given.";
        }

        IEnumerable<Truck> trucks = load.Platoon.Trucks;
        string Each(Func<Truck, double> weight) =>
            string.Join(
                "; ",
                (trucks.DistinctBy(weight).Count() == 1 ? trucks.Take(1) : trucks).Select(truck =>
                    $"{Math.Floor(weight(truck)):#,0}"
                )
            );
        return $"Heaviest load at {HeadwayText.Both(headwayDm)}: {load.Factor} times these axle weights, set by {load.Bridge}. "
            + $"That is {Each(truck => truck.GrossGrams / Units.KgPerKip)} lb ({Each(truck => truck.GrossGrams / 1000)} kg) a truck"
            + (
                PlatoonWeight.Of(load.Platoon) is { IsLegal: false } weight
                    ? $", which is {weight.OverPercent}% over legal weight."
                    : ", which is legal."
            );
    }
}
