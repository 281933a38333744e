using Headway.Gateway.Monitor;
using Headway.Gateway.Monitor.Alarms;

namespace Headway.Tests.Monitor;

public class AlarmTests
{
    private readonly Bench bench = new();

    private DateTimeOffset Now => bench.Now;

    [Theory]
    [InlineData("ok", 15, "roadside", 0, null)]
    [InlineData("ok", 13, "roadside", 0, "bundle-expiring")]
    [InlineData("ok", -1, "roadside", 0, "bundle-unusable")]
    [InlineData("down", 99, "roadside", 0, "source-down")]
    [InlineData("connecting", 99, "roadside", 0, null)]
    [InlineData("connecting", 99, "roadside", 10, "source-down")]
    [InlineData("silent", 99, "roadside", 25, null)]
    [InlineData("silent", 99, "roadside", 30, "source-silent")]
    [InlineData("silent", 99, "onboard", 0, "source-silent")]
    [InlineData("ended", 99, "roadside", 60, null)]
    public void A_status_raises_what_it_shows(string source, double validDays, string mode, int seconds, string kind)
    {
        for (int elapsed = 0; elapsed <= seconds; elapsed += 5)
        {
            bench.Wait(elapsed == 0 ? 0 : 5).Hear(Say.UnitStatus("u", Now, source, validDays, mode));
        }

        Assert.Equal(kind == null ? [] : [kind], bench.Open);
    }

    [Fact]
    public void A_unit_is_stale_after_20_s_and_its_alarm_waits_for_an_operator()
    {
        Assert.Empty(bench.Hear(Say.UnitStatus("u", Now)).Wait(20).Open);
        Assert.Equal(["unit-stale"], bench.Wait(1).Open);
        Assert.Equal(["unit-stale"], bench.Hear(Say.UnitStatus("u", Now)).Open);
        bench.AcknowledgeAll();
        Assert.True(Assert.Single(bench.Corridor.Alarms.All).IsClosed);
        Assert.Equal(["unit-stale"], bench.Wait(21).Open);
    }

    [Fact]
    public void A_unit_that_comes_and_goes_has_one_alarm_and_an_ack_covers_only_what_was_seen()
    {
        MonitorAlarm seen = Assert.Single(bench.Hear(Say.Will("u")).Corridor.Alarms.All);
        bench.Wait(1).Hear(Say.UnitStatus("u", Now)).Hear(Say.Will("u"));
        bench.Corridor.Alarms.Acknowledge(seen.Id, seen.LastMs, null, bench.NowMs);
        Assert.Equal(["unit-offline"], bench.Open);
        Assert.Equal(2, Assert.Single(bench.Corridor.Alarms.All).Times);
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(70, true)]
    public void Only_a_long_silence_must_be_acknowledged_once_it_is_over(int statuses, bool stays)
    {
        for (int i = 0; i < statuses; i++)
        {
            bench.Wait(5).Hear(Say.UnitStatus("u", Now, "silent"));
        }

        Assert.Equal(["source-silent"], bench.Open);
        Assert.Equal(
            stays ? ["source-silent"] : [],
            bench.Wait(5).Hear(Say.UnitStatus("u", Now, "silent", read: 8)).Open
        );
    }

    // Each pair is one status: the totals read, and rejected.
    [Theory]
    [InlineData(false, 19, 19)]
    [InlineData(true, 20, 20)]
    [InlineData(false, 500, 40)]
    [InlineData(false, 500, 40, 510, 50, 519, 59)]
    [InlineData(true, 500, 40, 510, 50, 510, 50, 520, 60)]
    [InlineData(false, 500, 40, 515, 55, 517, 56, 532, 71)]
    [InlineData(false, 500, 40, 515, 55, 10, 10)]
    [InlineData(true, 500, 40, 25, 25)]
    [InlineData(false, 20, 20, 21, 20)]
    public void A_source_is_unreadable_while_its_last_20_records_were_all_rejected(bool unreadable, params int[] totals)
    {
        foreach (int[] pair in totals.Chunk(2))
        {
            bench.Wait(5).Hear(Say.UnitStatus("u", Now, read: pair[0], rejected: pair[1]));
        }

        Assert.Equal(
            unreadable ? ["source-unreadable"] : [],
            bench.Corridor.Alarms.All.Where(alarm => alarm.Active).Select(alarm => alarm.Kind)
        );
    }

    [Fact]
    public void A_stop_is_one_alarm_however_often_it_is_renewed_and_however_briefly_it_stood()
    {
        bench
            .Hear(Say.Advisory("road", 1, "stop", null, Now), Say.Advisory("cab", 1, "stop", null, Now))
            .AcknowledgeAll();
        Assert.Empty(bench.Wait(1).Hear(Say.Advisory("road", 2, "stop", null, Now)).Open);
        Assert.Single(bench.Corridor.Alarms.All);
        Assert.Equal(
            ["stop"],
            bench
                .Hear(Say.Advisory("road", 3, "stop", null, Now, "q"), Say.Advisory("road", 4, "proceed", 5, Now, "q"))
                .Open
        );
    }

    [Fact]
    public void An_event_is_one_alarm_though_it_comes_twice_and_from_two_units()
    {
        DateTimeOffset then = Now;
        bench.Hear(Say.Alarm("a", "too-close", then), Say.Alarm("a", "too-close", then)).AcknowledgeAll();
        bench.Wait(3).Hear(Say.Alarm("b", "too-close", Now), Say.Alarm("a", "too-close", then));
        MonitorAlarm alarm = Assert.Single(bench.Corridor.Alarms.All);
        Assert.Equal(
            ("a", "b", 1, true, "ann"),
            (alarm.Unit, alarm.AlsoUnit, alarm.Times, alarm.Urgent, alarm.AcknowledgedBy)
        );
        Assert.Equal(
            ["too-close", "under-declared"],
            bench.Wait(600).Hear(Say.Alarm("b", "too-close", Now), Say.Alarm("a", "under-declared", Now)).Open
        );
    }

    [Fact]
    public void A_lost_broker_is_one_alarm_and_neither_raises_nor_ends_those_of_units()
    {
        bench.Hear(Say.UnitStatus("well", Now), Say.Will("gone")).AcknowledgeAll();
        bench.Link = new LinkState(false, bench.NowMs, "refused");
        Assert.Equal(["broker-lost"], bench.Wait(100).Open);
        bench.Link = new LinkState(true, bench.NowMs);
        Assert.Equal(["broker-lost"], bench.Wait(5).Hear(Say.UnitStatus("well", Now)).Wait(15).Open);
        Assert.Equal("unit-offline", Assert.Single(bench.Corridor.Alarms.All, alarm => alarm.Active).Kind);
    }

    [Fact]
    public void After_a_restart_what_was_acknowledged_is_not_raised_again()
    {
        (string, byte[])[] messages =
        [
            Say.Will("gone"),
            Say.UnitStatus("quiet", Now, "silent", mode: "onboard"),
            Say.Advisory("u", 1, "stop", null, Now),
            Say.Alarm("u", "refused", Now),
        ];
        bench.Hear(messages).AcknowledgeAll();
        Bench next = new Bench(bench.Corridor.Alarms.All).Wait(2).Hear(messages).Wait(2);
        Assert.Equal(4, next.Corridor.Alarms.All.Count);
        Assert.Equal(bench.Corridor.Alarms.All, next.Corridor.Alarms.All);
    }

    [Fact]
    public void A_flood_of_minor_alarms_does_not_push_out_an_urgent_one()
    {
        bench.Hear([
            Say.Alarm("u", "stop-ignored", Now),
            .. Enumerable.Range(0, 6000).Select(i => Say.Alarm("u", "unanswered", Now, $"p{i}")),
        ]);
        Assert.Contains("stop-ignored", bench.Open);
        Assert.InRange(bench.Open.Length, 4900, AlarmBook.MostAlarms);
        Assert.Equal(6001, bench.Open.Length + bench.Corridor.Alarms.Dropped);
    }
}
