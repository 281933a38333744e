using System.Text;
using System.Text.Json.Nodes;
using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

public class DeliveryTests
{
    private static readonly AxleTrain[] Pair = [Vehicles.Nrl.Scaled(1.4), Vehicles.Nrl.Scaled(1.4)];
    private readonly Road road = new();

    [Fact]
    public void An_unanswered_advisory_repeats_until_it_expires_and_raises_one_alarm()
    {
        JsonNode advisory = road.Report("p", Make.Status(road.Now, 500, Pair))[0];
        double lifeS = ((DateTimeOffset)advisory["expires"] - road.Now).TotalSeconds;
        Assert.Equal(4, road.Wait(9).Length);
        Assert.Empty(road.Alarms);
        JsonNode[] repeats = road.Wait(200);
        Assert.Equal((int)(lifeS / 2) - 4, repeats.Length);
        Assert.All(repeats, repeat => Assert.True(JsonNode.DeepEquals(advisory, repeat)));
        Assert.Equal("unanswered", Assert.Single(road.Alarms).Kind);
        Assert.False((bool)Assert.Single(road.Crossings)["seen"]);
    }

    [Theory]
    [InlineData(true, "")]
    [InlineData(false, "refused")]
    public void An_ack_ends_the_repeats(bool accepted, string alarms)
    {
        road.Ack("p", road.Report("p", Make.Status(road.Now, 500, Pair))[0], accepted);
        Assert.Empty(road.Wait(20));
        Assert.Equal(alarms, string.Join(',', road.Alarms.Select(alarm => alarm.Kind)));
    }

    [Fact]
    public void An_ack_from_another_platoon_or_of_milder_advice_counts_for_nothing()
    {
        JsonNode mild = road.Report("p", Make.Status(road.Now, 500, [Make.Semi]))[0],
            strict = road.Report("p", Make.Status(road.Now, 500, Pair))[0];
        road.Ack("p", mild);
        road.Ack("q", strict);
        Assert.Equal((string)strict["id"], (string)road.Wait(10)[^1]["id"]);
        Assert.Equal("unanswered", Assert.Single(road.Alarms).Kind);
    }

    [Fact]
    public void Renewals_do_not_hide_a_platoon_that_never_answers_nor_blame_one_that_answers_late()
    {
        JsonNode before = null;
        for (int second = 0; second < 15; second++, road.Wait(1))
        {
            road.Report("mute", Make.Status(road.Now, 600 - (25 * second), Pair));
            JsonNode latest = road.Report("slow", Make.Status(road.Now, 1400 - (25 * second), Pair))[0];
            road.Ack("slow", before ?? latest);
            before = latest;
        }

        Assert.Equal("mute", Assert.Single(road.Alarms).Platoon);
    }

    [Theory]
    [InlineData(0, -0.1, true)]
    [InlineData(0, 0, false)]
    [InlineData(200, -0.1, false)]
    public void Less_than_the_advised_headway_on_the_bridge_raises_an_alarm(double westM, double spareM, bool alarm)
    {
        double keptM = Math.Round(
            (double)road.Report("p", Make.Status(road.Now, 500, Pair))[0]["headway_m"] + spareM,
            1
        );
        road.Report(
            "p",
            [.. Encoding.ASCII.GetBytes($"{{\"headway_m\":{keptM},"), .. Make.Status(road.Now, westM, Pair)[1..]]
        );
        Assert.Equal(alarm, road.Alarms.Any(raised => raised.Kind == "too-close"));
        road.Report("p", Make.Status(road.Now, -500, Pair));
        Assert.Equal(westM == 0 ? keptM : null, (double?)Assert.Single(road.Crossings)["gaps_m"][0]);
    }

    [Fact]
    public void A_platoon_that_turns_away_is_not_logged()
    {
        road.Report("p", Make.Status(road.Now, 900, Pair));
        road.Report("p", Make.Status(road.Now, 850, Pair, heading: 0, northM: 300));
        Assert.Empty(road.Wait(200));
        Assert.Empty(road.Crossings);
    }

    [Fact]
    public void A_clock_that_is_set_back_keeps_no_advice_alive()
    {
        road.Report("p", Make.Status(road.Now, 500, Pair));
        Assert.NotNull(road.Adviser.Sign.Strictest(road.NowMs));
        road.Now -= TimeSpan.FromDays(1024 * 7);
        road.Adviser.Sign.Strictest(road.NowMs);
        Assert.Null(road.Adviser.Sign.Strictest(road.NowMs + 60_000));
        Assert.Empty(road.Wait(10));
    }

    [Fact]
    public void The_sign_shows_the_strictest_live_advice_even_when_it_is_full()
    {
        static SignEntry Keep(int dm, long expiresMs, long seq = 0)
        {
            var answer = new Answer();
            answer.Keep(dm, "");
            return new SignEntry("b", answer, seq, expiresMs);
        }

        var sign = new Sign();
        sign.Hold("first", Keep(100, 2000, seq: 5));
        sign.Hold("first", Keep(16, 2000, seq: 4));
        Array.ForEach([.. Enumerable.Range(0, Sign.MostEntries)], i => sign.Hold($"{i}", Keep(20, 3000)));
        Assert.Equal(100, sign.Strictest(0).Answer.HeadwayDm);
        sign.Hold("late", Keep(300, 1000));
        Assert.Equal(300, sign.Strictest(999).Answer.HeadwayDm);
        Assert.Null(sign.Strictest(3000));
    }
}
