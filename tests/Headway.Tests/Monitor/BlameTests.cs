namespace Headway.Tests.Monitor;

/// <summary>The monitor tells a unit's shortcomings from a platoon's.</summary>
public class BlameTests
{
    // At 41 degrees north, on WGS 84.
    private const double MetresPerDegreeEast = 84_135;
    private const double MetresPerDegreeNorth = 111_054;

    // Three of Say's trucks, each 17.2 m from its first axle to its last, with 20 m between them.
    private const double PlatoonM = (3 * 17.2) + (2 * 20);

    private readonly Bench bench = new();
    private long seq;

    private DateTimeOffset Now => bench.Now;

    [Theory]
    [InlineData(11.9, 11.9, "late-advice")]
    [InlineData(11.9, 11.4, "late-advice")]
    [InlineData(11.9, 11.3, "late-advice too-close")]
    [InlineData(18.7, 18.6, "too-close")]
    [InlineData(18.7, 18.7, "")]
    public void A_platoon_owes_the_gap_that_it_could_reach(double reachableM, double keptM, string kinds)
    {
        bench.Hear(
            Say.Status("p", Now).With(new { headway_m = keptM }),
            Advisory(
                new
                {
                    late = true,
                    reachable_gap_m = reachableM,
                    distance_m = 0,
                }
            )
        );
        Assert.Equal(kinds, string.Join(' ', bench.Open));
    }

    [Theory]
    [InlineData(true, 18.7, "late-advice")]
    [InlineData(false, 18.7, "late-advice too-close")]
    [InlineData(false, 10, "late-advice")]
    public void With_no_reachable_gap_it_is_excused_if_that_headway_was_late_when_first_asked(
        bool wasLate,
        double firstHeadwayM,
        string kinds
    )
    {
        bench.Hear(Advisory(new { late = wasLate, headway_m = firstHeadwayM }));
        bench.Hear(Say.Status("p", Now), Advisory(new { late = true, distance_m = 0 }));
        Assert.Equal(kinds, string.Join(' ', bench.Open));
    }

    [Fact]
    public void Late_advice_is_raised_once_though_it_is_soon_replaced_or_often_renewed()
    {
        bench.Hear(Advisory(new { late = true }), Advisory(new { late = false }));
        Assert.Equal(["late-advice"], bench.Open);
        bench.AcknowledgeAll();
        Assert.Empty(bench.Wait(1).Hear(Advisory(new { late = true })).Open);
    }

    [Theory]
    [InlineData("missed", "weighing-missed")]
    [InlineData("possible", "")]
    [InlineData("matched", "")]
    [InlineData(null, "")]
    public void Only_a_missed_weighing_is_an_alarm(string weighing, string kinds) =>
        Assert.Equal(kinds, string.Join(' ', bench.Hear(Advisory(new { weighing })).Open));

    [Theory]
    [InlineData(10, 0, 90, 18.7, "too-close")]
    [InlineData(17, 0, 90, 18.7, "")]
    [InlineData(10, 3.7, 90, 18.7, "")]
    [InlineData(10, 0, 270, 18.7, "")]
    [InlineData(-40, 0, 90, 18.7, "")]
    [InlineData(10, 0, 90, 10, "late-advice")]
    public void Platoons_that_report_separately_are_too_close_only_in_one_lane(
        double gapM,
        double asideM,
        int headingDeg,
        double reachableM,
        string kinds
    )
    {
        // The one ahead reports first, and covers 12.5 m before the other does.
        double lon = -99 + ((PlatoonM + gapM - 12.5) / MetresPerDegreeEast);
        bench.Hear(
            Say.Status("q", Now, 41 + (asideM / MetresPerDegreeNorth), lon)
                .With(new { headway_m = 20, heading_deg = headingDeg }),
            Say.Advisory("u", 1, "separate", 18.7, Now, "q").With(new { distance_m = 0 })
        );
        bench.Wait(0.5);
        bench.Hear(
            Say.Status("p", Now).With(new { headway_m = 20 }),
            Advisory(new { distance_m = 10, reachable_gap_m = reachableM })
        );
        Assert.Equal(kinds, string.Join(' ', bench.Open));
        Assert.All(bench.Corridor.Alarms.All, alarm => Assert.Equal("p", alarm.Platoon));

        // The unit's own report is of the same event.
        Assert.Single(bench.Hear(Say.Alarm("u", "too-close", Now)).Open, "too-close");
    }

    [Fact]
    public void A_clock_problem_is_one_alarm_at_once_though_the_monitor_sees_the_same()
    {
        for (int i = 0; i < 6; i++)
        {
            bench.Hear(Say.UnitStatus("u", Now.AddMinutes(1)).With(new { clock_problem = "it is ahead" })).Wait(5);
            Assert.Equal("it is ahead", Assert.Single(bench.Corridor.Alarms.All, alarm => alarm.Active).Detail);
        }

        bench.Hear(Say.UnitStatus("u", Now));
        Assert.False(Assert.Single(bench.Corridor.Alarms.All).Active);
    }

    [Fact]
    public void A_shared_id_is_one_alarm_through_the_wills_and_hides_no_lasting_loss()
    {
        for (int i = 0; i < 3; i++)
        {
            bench.Hear(Say.UnitStatus("u", Now).With(new { id_problem = "it has a twin" })).Wait(1);
            bench.Hear(Say.Will("u")).Hear(Say.UnitStatus("u", Now)).Wait(1).Hear(Say.Will("u"));
        }

        Assert.Equal(("unit-id", 1), bench.Corridor.Alarms.All.Select(alarm => (alarm.Kind, alarm.Times)).Single());
        Assert.Equal("unit-offline", bench.Wait(20).Corridor.Alarms.All.Single(alarm => alarm.Active).Kind);
    }

    private (string, byte[]) Advisory(object fields) => Say.Advisory("u", ++seq, "separate", 18.7, Now).With(fields);
}
