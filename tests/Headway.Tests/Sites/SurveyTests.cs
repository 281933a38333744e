using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Records;
using static Headway.Tests.Sites.Traffics;

namespace Headway.Tests.Sites;

public class SurveyTests
{
    private const double Day = 86_400;

    [Theory]
    [InlineData("illinois", "4 2 35", "5 2.5", "")]
    [InlineData("illinois", "4 4", "12", "")]
    [InlineData("illinois", "20", "", "few-axles")]
    [InlineData("illinois", "9 9 9 9 9 9 9 9 9 9 9 9 9 9", "9 4 4 4 4 4 4 4 4 4 4 4 4", "many-axles")]
    [InlineData("illinois", "10 1.99 20", "12 4", "low-axle")]
    [InlineData("illinois", "10 35.01", "12", "heavy-axle")]
    [InlineData("illinois", "4 3.99", "12", "light-2-axle")]
    [InlineData("illinois", "4 4 3.99", "12 4", "light-3-axle")]
    [InlineData("illinois", "3.99 10 10", "4.99 2.49", "short-spacing low-steering-axle short-first-spacing")]
    [InlineData("fhwa", "2 10", "7", "")]
    [InlineData("fhwa", "35 45 10 2 2 2 4", "5 3.4 100 3.4 4 4.2", "")]
    [InlineData("fhwa", "1.99 10", "6.99", "low-axle light-gross short-length")]
    [InlineData("fhwa", "10 10 70.01", "4.99 3.39", "false-axle short-first-spacing short-spacing heavy-axle")]
    [InlineData("fhwa", "35.01 15", "120.1", "long-length permit-2-axle heavy-steering-axle")]
    [InlineData("fhwa", "10.01 15 15 15 15 15 15", "12 4 4 20 4 4", "permit-7-axle")]
    public void Each_rule_fires_beyond_its_threshold_and_not_at_it(
        string rules,
        string axleKip,
        string spacingFt,
        string broken
    )
    {
        var scrubber = new Scrubber(rules == "fhwa" ? ScrubRules.Fhwa : ScrubRules.Illinois);
        scrubber.Scrub(Truck(0, Numbers(axleKip), Numbers(spacingFt)).ToRecord());
        Assert.Equal((broken, broken == "" ? 1 : 0), (Broken(scrubber), scrubber.Kept));
    }

    [Theory]
    [InlineData(9.9, "odd-speed")]
    [InlineData(10, "")]
    [InlineData(100, "")]
    [InlineData(100.1, "odd-speed")]
    public void FHWA_drops_odd_speeds(double mph, string broken)
    {
        var scrubber = new Scrubber(ScrubRules.Fhwa);
        scrubber.Scrub((Semi(0) with { SpeedFps = mph * 22 / 15 }).ToRecord());
        Assert.Equal(broken, Broken(scrubber));
    }

    [Theory]
    [InlineData("10 20 5 15 30", "10 20 30")]
    [InlineData("10 10.5 10.6", "10 10.6")]
    [InlineData("10 9000000 20 30 40", "10 9000000 30 40")]
    public void Order_and_overlap_go_by_the_last_truck_kept_and_one_wild_date_costs_one_record(
        string seconds,
        string kept
    )
    {
        var scrubber = new Scrubber(ScrubRules.Illinois);
        Assert.Equal(Numbers(kept), Numbers(seconds).Where(time => scrubber.Scrub(Semi(time).ToRecord()) != null));
    }

    [Fact]
    public void Company_is_counted_from_the_gaps()
    {
        // At 88 ft/s a 51-ft truck is followed within 100 ft for 1.716 s, and is side by side for 0.568 s. Lane 2 is logged late.
        SiteTruck[] trucks =
        [
            Semi(0),
            Semi(1.7),
            Semi(2.7),
            Semi(50),
            Semi(51.75),
            Semi(100),
            Semi(101),
            Semi(200),
            Semi(100.55, lane: 2),
            Semi(200.6, lane: 2),
        ];
        DirectionStudy study = Study(trucks, [100]).Directions.Single();
        Presence seen = study.Census.Presence;
        Assert.Equal((3 / 8.0, 2 / 10.0), (study.Following, study.SideBySide));
        Assert.Equal((1, 1, 0), (seen.Platoons(2), seen.Platoons(3), seen.Platoons(4)));
        Assert.Equal(37, seen.LeastGapFt.Value, 0.01);
    }

    [Fact]
    public void ADTT_leaves_out_downtime_and_each_direction_has_its_own()
    {
        IEnumerable<SiteTruck> Steady(double fromDay, double toDay) =>
            Enumerable
                .Range(0, (int)(200 * (toDay - fromDay)) + 1)
                .Select(i => Semi((fromDay * Day) + (i * Day / 200)));
        SiteTruck[] trucks =
        [
            .. Steady(0.5, 5.25),
            .. Steady(20.5, 30.5),
            .. Steady(0.5, 10.5).Where((_, i) => i % 2 == 0).Select(truck => truck with { Direction = 1 }),
        ];
        SiteStudy site = Study(trucks.OrderBy(truck => truck.TimeMs), [100]);
        Assert.Equal(
            [(14.75, 200), (10, 100)],
            site.Directions.Select(study =>
                (Math.Round(study.Census.Calendar.RecordingDays, 6), Math.Round(study.Census.Adtt))
            )
        );
    }

    [Theory]
    [InlineData("12 17 17 17 17", "16 4.3 32 4.1", 9, WeightClass.Legal)]
    [InlineData("12 22 22 22 22", "16 4.3 32 4.1", 9, WeightClass.RoutinePermit)]
    [InlineData("12.1 22 22 22 22", "16 4.3 32 4.1", 9, WeightClass.SpecialPermit)]
    [InlineData("12 17 17 16 16", "16 4.3 28 10", 9, WeightClass.Legal)]
    [InlineData("12 24 24 20 20 20", "16 4.3 30 4.3 4.3", 10, WeightClass.RoutinePermit)]
    [InlineData("10 22 22 21 21 21", "16 4.3 30 4.3 4.3", 10, WeightClass.SpecialPermit)]
    [InlineData("20 24 24", "14 4", 6, WeightClass.RoutinePermit)]
    [InlineData("20 24 24", "13 4", 6, WeightClass.SpecialPermit)]
    [InlineData("8 21", "15", 5, WeightClass.SpecialPermit)]
    [InlineData("12 8 17 17", "10 4.2 4.2", 7, WeightClass.Legal)]
    [InlineData("10 18 15 15", "12 25 4", 8, WeightClass.Legal)]
    [InlineData("10 16 16 15 15", "13 21 9.5 22", 11, WeightClass.Legal)]
    [InlineData("10 11 11 15 15 15", "15 4.3 20 9.5 22", 12, WeightClass.Legal)]
    [InlineData("10 16 16 16 16 16 16", "15 4.3 25 4 20 4", 13, WeightClass.SpecialPermit)]
    public void A_truck_has_a_vehicle_class_and_a_weight_class(
        string axleKip,
        string spacingFt,
        int fhwaClass,
        WeightClass weightClass
    )
    {
        var truck = SiteTruck.Of(Truck(0, Numbers(axleKip), Numbers(spacingFt)).ToRecord());
        Assert.Equal((fhwaClass, weightClass), (truck.FhwaClass(), truck.WeightClass()));
    }

    [Theory]
    [InlineData(1, 1, null)]
    [InlineData(1, 0.97, null)]
    [InlineData(1, 0.9, "lane 1 drifts")]
    [InlineData(0.9, 1, "lane 1 drifts")]
    [InlineData(0.75, 0.75, "lane 1 may be off")]
    public void A_scale_that_drifts_or_reads_low_is_noticed_by_its_steering_axles(
        double atStart,
        double atEnd,
        string doubt
    )
    {
        var watch = new SteeringWatch();
        foreach (SiteTruck truck in Invented(30, 400, lanes: 1))
        {
            double scale = double.Lerp(atStart, atEnd, (truck.TimeMs - StartMs) / (30_000 * Day));
            watch.Add(truck.WithAxles([.. truck.AxleKip.Select(kip => scale * kip)]));
        }

        Assert.Equal(doubt == null ? [] : [true], watch.Doubts().Select(text => text.Contains(doubt ?? "")));
    }

    private static double[] Numbers(string text) =>
        [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(double.Parse)];

    private static string Broken(Scrubber scrubber) =>
        string.Join(' ', scrubber.ByRule.Where(count => count.Records > 0).Select(count => count.Rule.Name));
}
