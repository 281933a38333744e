using System.Text.Json.Nodes;
using Headway.Tests.Support;

namespace Headway.Tests.Device;

/// <summary>When a unit says that its clock is wrong or that its id is shared. A Pi has the same two rules.</summary>
public class SelfDoubtTests
{
    private readonly TestBoard board = new TestBoard().Started();

    private JsonNode[] Statuses => board.Air.On("unit/u/status");

    private string ClockProblem => (string)Statuses[^1]["clock_problem"];

    private string IdProblem => (string)Statuses[^1]["id_problem"];

    [Theory]
    [InlineData(-60, "60 s ahead of")]
    [InlineData(60, "60 s behind")]
    public void Three_statuses_a_minute_off_are_reported_at_once_and_one_that_agrees_clears_it(int offS, string words)
    {
        Report("p", offS);
        Report("p", offS);
        Assert.Null(ClockProblem);
        Report("p", offS);
        Assert.Contains(words, ClockProblem);
        Report("p", 0);
        Assert.Null(ClockProblem);
    }

    [Theory]
    [InlineData(15_000)]
    [InlineData(-3_600_000)]
    public void A_step_of_the_units_clock_is_reported_though_the_platoon_agreed_just_before(int stepMs)
    {
        Report("p", 0);
        board.ClockErrorMs = stepMs;
        for (int i = 0; i < 3; i++)
        {
            Report("p", -stepMs / 1000);
        }

        Assert.NotNull(ClockProblem);
    }

    [Fact]
    public void One_truck_with_a_wrong_clock_is_not_the_units_problem_however_often_it_reports()
    {
        for (int i = 0; i < 200; i++)
        {
            bool isGoodsTurn = i % 20 == 0;
            Report(isGoodsTurn ? "good" : "bad", isGoodsTurn ? 0 : 60);
        }

        Assert.All(Statuses, status => Assert.Null(status["clock_problem"]));
    }

    [Fact]
    public void A_late_status_is_not_the_units_problem_though_it_is_delivered_many_times()
    {
        byte[] late = Make.Status(board.Now.AddSeconds(-60), 800, [Make.Semi]);
        for (int i = 0; i < 5; i++)
        {
            board.Hear("platoon/p/status", late).Hear("platoon/q/status", "not json"u8.ToArray());
        }

        Assert.Null(board.Pass(5000).Air.On("unit/u/status")[^1]["clock_problem"]);
    }

    [Fact]
    public void A_board_that_is_dropped_again_and_again_names_its_id_until_a_connection_lasts()
    {
        for (int i = 0; i < 6; i++)
        {
            board.Air.Disconnect();
            board.Pass().Pass(8000).Pass(250);
        }

        Assert.Contains("the same id, u", IdProblem);
        board.Pass(20_000);
        Assert.Null(IdProblem);
    }

    [Theory]
    [InlineData(true, 250)]
    [InlineData(false, 60_000)]
    public void Outages_and_occasional_drops_are_not_taken_for_a_shared_id(bool isOutage, int betweenMs)
    {
        for (int i = 0; i < 20; i++)
        {
            board.Air.Disconnect();
            board.Air.IsReachable = !isOutage;
            board.Pass().Pass(8000).Air.IsReachable = true;
            board.Pass(8000).Pass(betweenMs);
        }

        Assert.Equal(20, (int)Statuses[^1]["broker"]["outages"]);
        Assert.All(Statuses, status => Assert.Null(status["id_problem"]));
    }

    private void Report(string platoon, int offS) =>
        board.Hear($"platoon/{platoon}/status", Make.Status(board.Now.AddSeconds(offS), 800, [Make.Semi]));
}
