using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Cli.Routes;

/// <summary>One platoon on one route: what each bridge asks, which governs, the heaviest load, and the permit.</summary>
internal sealed class RoutePlan
{
    public RoutePlan(Platoon platoon, Itinerary itinerary, Terms terms)
    {
        (Platoon, Terms) = (platoon, terms);
        Finding Find(Visit visit) =>
            new(visit, visit.Advise(platoon))
            {
                HeaviestPerMille =
                    terms.HeadwayDm is int chosenDm && (visit.Match.Counts() || visit.MayBeCrossed)
                        ? HeaviestLoad.PerMilleOn(visit, platoon, chosenDm)
                        : null,
            };
        Finding[] findings = Each(itinerary.Crossed, Find);
        Passed = Each(itinerary.Passed, Find);
        Governing = findings
            .OrderByDescending(finding => (finding.Answer.Verdict, finding.Answer.HeadwayDm))
            .ThenBy(finding => finding.HeaviestPerMille)
            .FirstOrDefault();
        StricterPassed =
        [
            .. Passed.Where(finding => Governing == null || finding.Answer.IsStricterThan(Governing.Answer)),
        ];
        if (Governing == null)
        {
            Answer.Unknown("none of the bridges given lies on the route");
        }
        else if (
            Governing.Answer.Verdict < Verdict.Unknown
            && StricterPassed.FirstOrDefault(finding => finding.Visit.MayBeCrossed) is Finding unsettled
        )
        {
            Governing = unsettled;
            Answer.Unknown(
                "the line has too few points to rule it out, and it asks more than the rest: name it in --include or --skip, or give a denser line"
            );
        }
        else
        {
            Answer.Take(Governing.Answer);
        }

        // Where a truck alone is over, the best that a rating can do is to send them one at a time.
        HeadwayDm = terms.HeadwayDm
            ?? (
                Answer.Verdict == Verdict.Unknown || findings.Any(finding => finding.Answer.Verdict == Verdict.Unknown)
                    ? Answer.NoHeadway
                    : findings.Max(finding =>
                        finding.Answer.Verdict == Verdict.Stop
                            ? finding.Visit.Judge!.LengthDm
                            : finding.Answer.HeadwayDm
                    )
            );
        Findings = [.. findings.Select(finding => finding with { AvoidDmps = CriticalSpeeds(finding) })];
        Heaviest =
            findings.Length == 0
                ? null
                : HeaviestLoad.Over(
                    [.. Findings, .. Passed.Where(finding => finding.Visit.MayBeCrossed)],
                    platoon,
                    HeadwayDm
                );
        Weight = PlatoonWeight.Of(platoon);
        if (Permit.RestsOnRating(this))
        {
            Findings = Each(Findings, finding => finding with { RatingFactor = Rate(finding.Visit.Judge!.Described) });
        }

        Permit = Permit.For(this);
    }

    public Platoon Platoon { get; }

    public Terms Terms { get; }

    /// <summary>In the order of travel.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The bridges that the route goes by and does not cross.</summary>
    public IReadOnlyList<Finding> Passed { get; }

    /// <summary>Those of them that would change the answer, were they crossed after all.</summary>
    public IReadOnlyList<Finding> StricterPassed { get; }

    /// <summary>
    /// The strictest, and of equals the one with least weight to spare, or else the first. Null if the route has no bridge.
    /// A stricter one that the route may cross takes its place, and leaves the answer unknown.
    /// </summary>
    public Finding? Governing { get; }

    /// <summary>For the whole route.</summary>
    public Answer Answer { get; } = new();

    /// <summary>The planned headway: the chosen one, or else the least that suits every bridge. It may be <see cref="Answer.NoHeadway"/>.</summary>
    public int HeadwayDm { get; }

    public HeaviestLoad? Heaviest { get; }

    /// <summary>Null if the weights cannot be believed.</summary>
    public PlatoonWeight? Weight { get; }

    /// <summary>Whether every truck is within the federal limits, or is legal by the owner's own on every bridge.</summary>
    public bool IsLegal =>
        Weight!.IsLegal
        || Findings.All(finding => finding.Visit.Judge!.Limits.CountLegal(Platoon.Trucks) == Platoon.Trucks.Length);

    public Permit Permit { get; }

    private static Finding[] Each<T>(IEnumerable<T> items, Func<T, Finding> find) =>
        [.. items.AsParallel().AsOrdered().Select(find)];

    private (int, int)? CriticalSpeeds(Finding finding) =>
        finding.Answer.Verdict != Verdict.Unknown
        && Resonance.TryFindBand(
            finding.Visit.Judge!.FrequencyCentiHz,
            Platoon.Trucks,
            HeadwayDm,
            out int low,
            out int high
        )
            ? (low, high)
            : null;

    // As headway rate decides it: by load factors, at the worst gaps that are no shorter. A recorded factor alone rates no platoon.
    private double? Rate(Bridge? bridge)
    {
        if (bridge is not { Girder.HasCapacities: true })
        {
            return null;
        }

        var calibrated = new CalibratedBridge(bridge with { Criteria = bridge.Criteria with { ByLoadFactors = true } });
        double[] gapsFt = [.. Platoon.Trucks.Skip(1).Select(_ => HeadwayDm / 10.0 / Units.MetresPerFoot)];
        return RatingRow
            .For(
                calibrated,
                [.. Platoon.Trucks.Select(Units.ToTrain)],
                gapsFt,
                Terms.Traffic,
                WeightSources.CovPerMille(Platoon.WeightSource) / 1000.0
            )
            .Min(row => row.WorstGaps);
    }
}
