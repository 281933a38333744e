using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Tests.Support;

namespace Headway.Tests.Tables;

public class BundleSubsetTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_kept_bridge_answers_as_before(bool released)
    {
        Bundle whole = released ? ReleasedBundleTests.Open("two-bridges.hwt") : Make.Corridor.Value;
        var cut = new Bundle(
            BundleSubset.Of(whole, ["rail-overpass", "rail-overpass"], uint.MaxValue, keepExact: true)
        );
        Assert.Equal(
            (uint.MaxValue, whole.ValidFromMs, whole.ValidUntilMs, false, false),
            (cut.Serial, cut.ValidFromMs, cut.ValidUntilMs, cut.IsSigned, cut.HasExact)
        );
        Assert.Equal(Answers(whole.Bridges[^1]), Answers(Assert.Single(cut.Bridges)));
        Assert.Equal(whole.Bridges[^1].Unchecked, cut.Bridges[0].Unchecked);
    }

    [Fact]
    public void Exact_models_are_kept_or_dropped()
    {
        Bundle whole = ReleasedBundleTests.Open("with-exact.hwt");
        Assert.Equal(
            whole.Bytes[..whole.BodyLength],
            BundleSubset.Of(whole, ["study-rated-60"], whole.Serial, keepExact: true)
        );
        Assert.False(new Bundle(BundleSubset.Of(whole, ["study-rated-60"], 1, keepExact: false)).HasExact);
    }

    [Theory]
    [InlineData("", 1, "at least one bridge")]
    [InlineData("mill-creek nowhere", 1, "found nowhere")]
    [InlineData("mill-creek", 1L << 32, "serial number")]
    [InlineData("mill-creek", -1, "serial number")]
    public void A_bad_selection_is_refused(string ids, long serial, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<BadInputException>(() =>
                    BundleSubset.Of(
                        ReleasedBundleTests.Open("two-bridges.hwt"),
                        ids.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                        serial,
                        false
                    )
                )
                .Message
        );

    private static (Verdict, int, string)[] Answers(BridgeTable bridge) =>
        [
            .. from traffic in Enum.GetValues<Traffic>()
            from platoon in ReleasedBundleTests.Platoons
            let answer = bridge.Look(platoon.Trucks, traffic, platoon.WeightSource)
            select (answer.Verdict, answer.HeadwayDm, answer.Governs),
        ];
}
