using Headway.Cli.Commands;
using Headway.Core.Advice;

namespace Headway.Cli.Routes;

/// <summary>The class of permit that a platoon needs on a route, by the workflow of NDOT SPR-FY22(011), section 10.5.</summary>
/// <param name="Conditions">What the class rests on, for the permit's face.</param>
internal sealed record Permit(string Class, string Reason, IReadOnlyList<string> Conditions)
{
    public const string Routine = "routine",
        RoutineOverload = "routine-overload",
        Special = "special",
        NeedsRating = "needs-rating";
    public const string NeedsReview = "needs-review",
        Refused = "refused",
        Unknown = "unknown";

    public static bool RestsOnRating(RoutePlan plan) => Doubt(plan) == null && Obstacles(plan).Any();

    public static Permit For(RoutePlan plan)
    {
        if (Doubt(plan) is string doubt)
        {
            return new(Unknown, doubt, []);
        }

        if (string.Join("; ", Obstacles(plan)) is not { Length: > 0 } obstacles)
        {
            return plan.IsLegal
                ? new(
                    Routine,
                    "every truck is of legal weight, and the platoon keeps every bridge's headway",
                    [.. ConditionsOf(plan)]
                )
                : new(
                    RoutineOverload,
                    $"the overload of {plan.Weight!.OverPercent}% is within the owner's {plan.Terms.OverloadPercent}%, and the platoon keeps every bridge's headway",
                    [.. ConditionsOf(plan)]
                );
        }

        string notRoutine =
            $"{obstacles}. So no routine permit applies, and every bridge must rate 1.0 or more at {HeadwayText.Both(plan.HeadwayDm)}";
        Finding? lowest = plan
            .Findings.Where(finding => finding.RatingFactor != null)
            .MinBy(finding => finding.RatingFactor);
        return lowest?.RatingFactor < 1
                ? new(Refused, $"{notRoutine}; {lowest.Visit.Bridge} rates {Phrase.Rating(lowest.RatingFactor)}", [])
            : Named(plan.Findings, finding => finding.RatingFactor == null) is string unrated
                ? new(NeedsRating, $"{notRoutine}. That takes a bridge file with sections or ratings for {unrated}", [])
            : Rated(
                plan,
                $"{notRoutine}. Each does; the lowest is {lowest!.Visit.Bridge}, at {Phrase.Rating(lowest.RatingFactor)}"
            );
    }

    // Load factors only approximate the target reliability, so a rating never overrules the headway analysis.
    private static Permit Rated(RoutePlan plan, string reason) =>
        Named(plan.Findings, finding =>
            finding.Answer.Verdict == Verdict.Stop || finding.Answer.HeadwayDm > plan.HeadwayDm
        )
            is string uncleared
            ? new(
                NeedsReview,
                $"{reason}. But the headway analysis does not clear {uncleared}, and units will advise against it: change the plan, or ask the owner's engineer",
                []
            )
            : new(Special, reason, [.. ConditionsOf(plan)]);

    private static string? Named(IEnumerable<Finding> findings, Func<Finding, bool> chosen) =>
        findings.Where(chosen).Select(finding => finding.Visit.Bridge).Distinct().ToArray() is [_, ..] ids
            ? Phrase.Some(ids)
            : null;

    private static string? Doubt(RoutePlan plan) =>
        plan.Governing == null ? plan.Answer.Reason
        : plan.Governing.Visit.MayBeCrossed ? $"for {plan.Governing.Visit.Bridge}, {plan.Answer.Reason}"
        : plan.Findings.FirstOrDefault(finding => finding.Answer.Verdict == Verdict.Unknown) is Finding unknown
            ? $"{unknown.Visit.Bridge} has no answer: {unknown.Answer.Reason}"
        : null;

    // What stands between the platoon and a routine permit.
    private static IEnumerable<string> Obstacles(RoutePlan plan)
    {
        if (!plan.IsLegal && !plan.Weight!.IsWithin(plan.Terms.OverloadPercent))
        {
            yield return $"it is {plan.Weight.OverPercent}% over legal weight, and "
                + (
                    plan.Terms.OverloadPercent is double most
                        ? $"the owner's limit is {most}%"
                        : "no --overload-percent gives the owner's limit"
                );
        }

        if (plan.Answer.Verdict == Verdict.Stop)
        {
            yield return $"{plan.Governing!.Visit.Bridge} is a stop";
        }
        else if (plan.Answer.HeadwayDm > plan.HeadwayDm)
        {
            yield return $"{plan.Governing!.Visit.Bridge} needs a headway of {HeadwayText.Both(plan.Answer.HeadwayDm)}";
        }

        if (Named(plan.Findings, finding => finding.IsCriticalAt(plan.Terms.SpeedMps)) is string shaken)
        {
            yield return $"its speed is critical on {shaken}";
        }
    }

    private static IEnumerable<string> ConditionsOf(RoutePlan plan)
    {
        if (plan.Platoon.Trucks.Length > 1)
        {
            yield return $"keep at least {HeadwayText.Both(plan.HeadwayDm)} on every bridge";
        }

        if (plan.Terms.Traffic == Traffic.Alone)
        {
            yield return "let no other truck on a bridge with the platoon";
        }

        if (
            plan
                .Findings.Where(finding => finding.AvoidDmps != null)
                .DistinctBy(finding => finding.Visit.Bridge)
                .ToArray()
            is [_, ..] lively
        )
        {
            yield return $"at that headway, avoid {Phrase.Some([.. lively.Select(finding => $"{Phrase.Mph(finding.AvoidDmps)} mph on {finding.Visit.Bridge}")])}";
        }

        if (Named(plan.StricterPassed, _ => true) is string stricter)
        {
            yield return $"do not cross {stricter}";
        }

        if (Named(plan.Findings, finding => finding.Visit.Judge!.Basis == Basis.Screening) is string screened)
        {
            yield return $"the owner accepts inventory screening, in place of a rating, for {screened}";
        }

        yield return "the owner logs each crossing, since fatigue damage adds up over all operators";
    }
}
