using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Tests.Support;

namespace Headway.Tests.Tables;

/// <summary>The last steps of a lookup: how answers rank, which trucks cannot be judged, and what being legal changes.</summary>
public class AnswerTests
{
    private const int Stop = -1;
    private const int Unknown = -2;
    private const int NoGap = Answer.NoHeadway;

    private static readonly Truck Legal = Make.Semi.Times(1, 0.9)[0];
    private static readonly Truck Over = Make.Semi.Times(1, 1.5)[0];

    [Fact]
    public void Answers_rank_by_verdict_and_then_by_headway()
    {
        int[] mildestFirst = [16, 17, 152, 153, 400, Unknown, Stop];
        foreach (
            (int a, int b) in from a in mildestFirst.Index()
            from b in mildestFirst.Index()
            select (a.Index, b.Index)
        )
        {
            (Answer one, Answer other) = (Of(mildestFirst[a]), Of(mildestFirst[b]));
            Assert.Equal((a > b, a == b), (one.IsStricterThan(other), one.AsksTheSameAs(other)));
            one.Tighten(other);
            Assert.Equal(mildestFirst[Math.Max(a, b)], CodeOf(one));
        }

        Assert.Equal((Verdict.Proceed, Verdict.Separate), (Of(152).Verdict, Of(153).Verdict));
    }

    [Fact]
    public void A_headway_of_zero_takes_back_a_proceed()
    {
        Answer answer = Of(16);
        answer.Keep(0, "");
        Assert.Equal(Verdict.Unknown, answer.Verdict);
    }

    [Fact]
    public void Trucks_that_cannot_be_judged_are_unknown_and_the_reason_says_why()
    {
        var bridge = ReleasedBundleTests.Open("two-bridges.hwt", 2).Bridges[0];
        Truck dead = new([99_000, 5_000_000], [4_000_000]);
        Assert.Equal(
            [
                "there are no trucks",
                "more than 64 trucks run together",
                "a truck's weights could not be read",
                "an axle is under 100 kg: check the scale and the units",
                null,
            ],
            new Truck[][]
            {
                [],
                Make.Semi.Times(65),
                [Legal, null, Legal],
                [Legal, dead, Legal],
                Make.Semi.Times(64),
            }.Select(trucks => bridge.Look(trucks).Reason)
        );
    }

    // The rows follow docs/owner-record.md, "The ordinary gap".
    [Theory]
    [InlineData(true, 915, "ll", true, 1200, 915, null)]
    [InlineData(true, 915, "ll", true, 900, 900, null)]
    [InlineData(true, 915, "ll", true, Stop, 915, null)]
    [InlineData(true, 915, "l", true, Stop, 16, null)]
    [InlineData(true, 915, "lo", true, 1200, 1200, null)]
    [InlineData(true, 915, "ll", false, 1200, 1200, null)]
    [InlineData(true, 915, "ll", false, Stop, Unknown, "a truck that is over the legal limits may share")]
    [InlineData(true, NoGap, "ll", true, Stop, Unknown, "does not show that the structure is open")]
    [InlineData(true, 915, "lo", true, Stop, Stop, "not every truck is legal")]
    [InlineData(true, 915, "oo", true, Stop, Stop, "from the table")]
    [InlineData(false, NoGap, "ll", true, Stop, Stop, "too heavy for the table, although it is legal")]
    [InlineData(false, NoGap, "lo", true, Stop, Stop, "from the table")]
    public void Being_legal_shortens_a_headway_or_rewords_a_stop(
        bool isRecord,
        int gapDm,
        string trucks,
        bool companyIsLegal,
        int found,
        int expected,
        string reason
    )
    {
        Answer answer = Of(found);
        new LegalRule(LegalLimits.Federal, isRecord, gapDm, null).Apply(
            [.. trucks.Select(kind => kind == 'l' ? Legal : Over)],
            companyIsLegal,
            answer
        );
        Assert.Equal((expected, reason == null), (CodeOf(answer), answer.Reason == null));
        Assert.Contains(reason ?? "", answer.Reason ?? "");
    }

    [Fact]
    public void An_exact_stop_of_legal_trucks_does_not_ask_for_an_exact_check()
    {
        Answer answer = Of(Stop);
        answer.IsExact = true;
        new LegalRule(LegalLimits.Federal, false, NoGap, null).Apply([Legal], true, answer);
        Assert.Equal(
            ("one truck alone is over the allowance, although it is legal: ask the bridge's owner", true),
            (answer.Reason, answer.IsExact)
        );
    }

    [Theory]
    [InlineData(NoGap, "a truss")]
    [InlineData(915, "a truck is over the legal limits, and only legal trucks have an answer here; a truss")]
    public void A_bridge_with_no_allowance_clears_no_heavy_truck_whatever_the_answer_held(int gapDm, string reason)
    {
        Answer answer = Of(16);
        new LegalRule(LegalLimits.Federal, true, gapDm, "a truss").Apply([Over], true, answer);
        Assert.Equal((Verdict.Unknown, reason), (answer.Verdict, answer.Reason));
    }

    private static Answer Of(int code)
    {
        var answer = new Answer();
        if (code == Stop)
        {
            answer.Stop("check", "from the table");
        }
        else if (code != Unknown)
        {
            answer.Keep(code, "check");
        }

        return answer;
    }

    private static int CodeOf(Answer answer) =>
        answer.Verdict switch
        {
            Verdict.Stop => Stop,
            Verdict.Unknown => Unknown,
            _ => answer.HeadwayDm,
        };
}
