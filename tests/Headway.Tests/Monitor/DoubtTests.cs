using System.Text.Json.Nodes;
using Headway.Gateway.Monitor.Alarms;

namespace Headway.Tests.Monitor;

/// <summary>The monitor shows no milder verdict or healthier unit than is true, though messages are bare, late or lost.</summary>
public class DoubtTests
{
    private readonly Bench bench = new();

    private DateTimeOffset Now => bench.Now;

    private (string Verdict, bool Live) Row =>
        ((string)bench.Page["advisories"]["p/b"]["verdict"], (bool)bench.Page["advisories"]["p/b"]["live"]);

    private string State => (string)bench.Page["advisories"]["p/b"]["state"];

    [Fact]
    public void A_unit_that_stops_and_presumes_a_crossing_does_not_hand_over_to_milder_advice()
    {
        bench
            .Hear(Say.Advisory("road", 1, "stop", null, Now))
            .Wait(20)
            .Hear(Say.Advisory("cab", 1, "proceed", 5, Now), Say.Crossing("road", 1, Now, seen: false));
        Assert.Equal(("stop", true), Row);
        Assert.True(Assert.Single(bench.Corridor.Alarms.All).Active);
        bench.Wait(21);
        Assert.Equal(("proceed", true), Row);
    }

    [Fact]
    public void Newer_advice_that_comes_expired_still_ends_a_proceed()
    {
        bench.Hear(Say.Advisory("u", 2, "proceed", 5, Now), Say.Advisory("u", 1, "unknown", null, Now.AddSeconds(-41)));
        Assert.Equal(("proceed", true), Row);
        bench.Hear(Say.Advisory("u", 3, "unknown", null, Now.AddSeconds(-41)));
        Assert.Equal(("unknown", false), Row);
    }

    [Fact]
    public void An_unreadable_advisory_puts_a_proceed_in_doubt()
    {
        bench.Hear(Say.Advisory("u", 1, "proceed", 5, Now), Say.Advisory("u", 2, "separate", null, Now));
        Assert.Equal(("unknown", true), Row);
    }

    [Fact]
    public void A_stop_that_was_missed_is_raised_once_by_its_crossing()
    {
        (string topic, byte[] payload) = Say.Crossing("u", 1, Now);
        JsonNode stopped = JsonNode.Parse(payload);
        (stopped["verdict"], stopped["headway_m"]) = ("stop", null);
        Assert.Equal(["stop"], bench.Wait(3600).Hear(Say.Message(topic, stopped)).Open);
        bench.AcknowledgeAll();
        Assert.Empty(bench.Hear(Say.Message(topic, stopped)).Open);
    }

    [Theory]
    [InlineData(-120, 5, "unit-clock")]
    [InlineData(120, 5, "unit-clock")]
    [InlineData(-3, 5, null)]
    [InlineData(-120, 0.1, null)]
    public void A_wrong_clock_is_an_alarm_and_a_backlog_is_not(int aheadS, double everyS, string kind)
    {
        for (int i = 0; i < 4; i++)
        {
            bench.Wait(everyS).Hear(Say.UnitStatus("u", Now.AddSeconds(aheadS)));
        }

        Assert.Equal(kind == null ? [] : [kind], bench.Open);
        Assert.Equal(kind, (string)bench.Page["units"]["u"]["problem"]);
    }

    [Theory]
    [InlineData(
        """{"online": true, "version": "1", "bundle": 7, "sources": {"wim": "ok", "gps": {"health": "ok"}}}""",
        null
    )]
    [InlineData(
        """{"online": true, "version": "1", "bundle": 7, "sources": {"wim": "ok", "gps": "down"}}""",
        "source-down"
    )]
    [InlineData("""{"online": true, "version": "1", "bundle": null}""", "bundle-unusable")]
    public void A_bare_status_is_read_for_what_it_says(string status, string kind) =>
        Assert.Equal(
            kind == null ? [] : [kind],
            bench.Hear(Say.Message("unit/u/status", JsonNode.Parse(status))).Wait(10).Open
        );

    [Fact]
    public void An_ack_counts_whatever_the_form_of_the_id()
    {
        bench.Hear(Bare("first", 1, 20), Bare("second", 2, 20), Say.Ack("first"));
        Assert.Equal("acknowledged", State);
        bench.Hear(Bare("third", 3, 30), Say.Ack("second"));
        Assert.Equal("waiting", State);
        Assert.Equal(["refused"], bench.Hear(Say.Ack("third", accepted: false)).Open);
    }

    [Fact]
    public void No_answer_and_a_short_headway_are_raised_though_the_unit_sends_no_alarm()
    {
        Assert.Empty(bench.Hear(Bare("a", 1, 20)).Wait(16).Open);
        Assert.Equal(["unanswered"], bench.Hear(Say.Status("p", Now)).Open);
        Assert.Equal(["unanswered"], bench.Hear(Bare("b", 2, 9, distanceM: 10)).Open);
        Assert.Equal(["too-close", "unanswered"], bench.Hear(Bare("c", 3, 9.1, distanceM: 10)).Open);

        // The unit's own report is of the same event.
        bench.AcknowledgeAll();
        Assert.Empty(bench.Wait(1).Hear(Say.Alarm("u", "too-close", Now)).Open);
        MonitorAlarm alarm = Assert.Single(bench.Corridor.Alarms.All, each => each.Kind == "too-close");
        Assert.Equal((1, true), (alarm.Times, alarm.Urgent));
    }

    private (string, byte[]) Bare(string id, long seq, double headwayM, double distanceM = 800) =>
        Say.Message(
            "platoon/p/advisory/b",
            new
            {
                id,
                seq,
                unit = "u",
                verdict = headwayM > 15.2 ? "separate" : "proceed",
                headway_m = headwayM,
                distance_m = distanceM,
                expires = Now.AddSeconds(60),
            }
        );
}
