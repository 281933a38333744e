using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Records;
using static Headway.Cli.Commands.Cells;

namespace Headway.Cli.Sites;

/// <summary>The tables of what was counted in a site's record.</summary>
internal static class CountTables
{
    public static SiteTable Record(SiteResult site)
    {
        Scrubber scrubber = site.Study.Survey.Scrubber;
        return new(
            "record",
            "Record",
            "Heavy trucks that break a rule are set aside, and count only in the adjacent traffic.",
            ["site", "rules", "records", "kept", "set_aside", "dropped", "may_loosen"],
            [
                [
                    site.Traffic.Name,
                    site.Rules,
                    scrubber.Records,
                    scrubber.Kept,
                    scrubber.SetAside,
                    scrubber.Records - scrubber.Kept - scrubber.SetAside,
                    site.Traffic.Doubts.Count == 0,
                ],
            ]
        )
        {
            IsTurned = true,
        };
    }

    public static SiteTable Rules(SiteResult site) =>
        new(
            "rules",
            "Scrubbing",
            "A record counts under every rule that it breaks.",
            ["rule", "records", "meaning"],
            [
                .. site.Study.Survey.Scrubber.Unreadable.Select(flag =>
                    new object?[] { flag.Key, flag.Value, "unreadable" }
                ),
                .. site.Study.Survey.Scrubber.ByRule.Select(count =>
                    new object?[] { count.Rule.Name, count.Records, count.Rule.Meaning }
                ),
            ]
        );

    public static SiteTable Traffic(SiteResult site)
    {
        (string Name, Func<DirectionStudy, Census, object?> Of)[] values =
        [
            ("from", (_, census) => Date(census.Calendar.Days.First())),
            ("to", (_, census) => Date(census.Calendar.Days.Last())),
            ("recording_days", (_, census) => Fixed(census.Calendar.RecordingDays, 2)),
            ("trucks", (_, census) => census.Trucks),
            ("adtt", (_, census) => Fixed(census.Adtt, 0)),
            ("driving_lane_adtt", (_, census) => Fixed(census.DrivingLaneAdtt, 0)),
            ("passing_lane", (study, _) => study.SimulatesLane ? "simulated" : "recorded"),
            ("heaviest_kip", (_, census) => Fixed(census.HeaviestKip, 1)),
            ("legal_pct", (_, census) => Share(census.Of(WeightClass.Legal), census)),
            ("routine_permit_pct", (_, census) => Share(census.Of(WeightClass.RoutinePermit), census)),
            ("special_permit_pct", (_, census) => Share(census.Of(WeightClass.SpecialPermit), census)),
            ("following_pct", (study, _) => Fixed(100 * study.Following, 2)),
            ("illinois_following_pct", (_, census) => Fixed(100 * Illinois.FollowingChance(census.DrivingLaneAdtt), 2)),
            ("side_by_side_pct", (study, _) => Fixed(100 * study.SideBySide, 2)),
            ("illinois_side_by_side_pct", (_, census) => Fixed(100 * Illinois.SideBySideChance(census.Adtt), 2)),
            ("least_gap_ft", (study, census) => study.ShowsCompany ? Fixed(census.Presence.LeastGapFt, 1) : null),
        ];
        return site.ByDirection(
            "traffic",
            "Traffic",
            $"Legal is within the federal limits, and routine within Illinois' permit limits. A truck follows at a gap under {Presence.FollowingFt} ft, "
                + $"and is side by side within {Presence.SideBySideFt} ft; the Illinois rates are those expected at this ADTT.",
            [.. values.Select(value => value.Name)],
            study =>
                [
                    [.. values.Select(value => value.Of(study, study.Census))],
                ]
        ) with
        {
            IsTurned = true,
        };
    }

    public static SiteTable Weights(SiteResult site) =>
        site.ByDirection(
            "weights",
            "Gross weights",
            "A step includes its upper end. Empty steps are left out.",
            ["from_kip", "to_kip", "trucks", "share_pct"],
            study =>
                study
                    .Census.ByWeight.Index()
                    .Where(step => step.Item > 0)
                    .Select(step =>
                        new object?[]
                        {
                            step.Index * Census.WeightStepKip,
                            (step.Index + 1) * Census.WeightStepKip,
                            step.Item,
                            Share(step.Item, study.Census),
                        }
                    )
        );

    public static SiteTable Classes(SiteResult site) =>
        site.ByDirection(
            "classes",
            "FHWA vehicle classes",
            "They are estimated from the axle spacings.",
            ["class", "trucks", "share_pct"],
            study =>
                FhwaClasses.Select(number =>
                    new object?[]
                    {
                        number,
                        study.Census.OfClass(number),
                        Share(study.Census.OfClass(number), study.Census),
                    }
                )
        );

    public static SiteTable Platoons(SiteResult site) =>
        site.ByDirection(
            "platoons",
            "Platoons seen",
            $"Runs of trucks in one lane with each gap under {Presence.FollowingFt} ft. The last row includes longer runs.",
            ["trucks", "platoons"],
            study =>
                Enumerable
                    .Range(2, Presence.LongestPlatoon - 1)
                    .Select(trucks =>
                        new object?[] { trucks, study.ShowsCompany ? study.Census.Presence.Platoons(trucks) : null }
                    )
        );

    public static SiteTable Steering(SiteResult site) =>
        site.ByDirection(
            "steering",
            "Steering axles",
            "The mean of five-axle semis, which should hold steady, with its standard error.",
            ["lane", "from", "to", "mean_kip", "error_kip"],
            study =>
                study
                    .Census.Steering.Means()
                    .Select(mean =>
                        new object?[]
                        {
                            mean.Lane,
                            Date(mean.FirstDay),
                            Date(mean.LastDay),
                            Fixed(mean.MeanKip, 2),
                            Fixed(mean.ErrorKip, 2),
                        }
                    )
        );

    public static SiteTable Proposals(SiteResult site) =>
        new(
            "proposals",
            "Proposed truck classes",
            $"The commonest layouts of the trucks of {ProposedClass.LoadedKip} kip or more, and the share of those that each covers.",
            ["class", "share_pct", "axle_kip", "least_spacing_ft", "most_spacing_ft"],
            [
                .. site.Proposals.Select(
                    (proposal, i) =>
                        new object?[]
                        {
                            ClassesFile.NameOf(i),
                            Fixed(100 * proposal.Share, 1),
                            Tenths(proposal.AxleKip),
                            Tenths(proposal.LeastSpacingFt),
                            Tenths(proposal.MostSpacingFt),
                        }
                ),
            ]
        );

    public static IEnumerable<int> FhwaClasses =>
        Enumerable.Range(TruckKinds.LeastClass, TruckKinds.MostClass - TruckKinds.LeastClass + 1);

    public static string Date(int day) => $"{Calendar.DateOf(day):yyyy-MM-dd}";

    private static decimal? Share(long trucks, Census census) => Fixed(100.0 * trucks / census.Trucks, 2);

    private static decimal[] Tenths(IEnumerable<double> values) => [.. values.Select(value => Fixed(value, 1)!.Value)];
}
