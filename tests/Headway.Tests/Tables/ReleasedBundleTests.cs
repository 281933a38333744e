using System.Text;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Hosting.Files;
using Headway.Tests.Support;

namespace Headway.Tests.Tables;

/// <summary>Bundles that an earlier version wrote must give the answers that it gave.</summary>
public class ReleasedBundleTests
{
    public static IEnumerable<Platoon> Platoons =>
        PlatoonFile.Parse("platoons.jsonl", File.ReadAllText(PathOf("platoons.jsonl")));

    public static Bundle Open(string name, int format = 1) =>
        BundleFile.Read(PathOf(name, format), PathOf("owner.pub", format));

    public static IEnumerable<string> Answers(int format) => File.ReadLines(PathOf("answers.csv", format)).Skip(1);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Each_format_gives_the_answers_that_it_always_gave(int format)
    {
        (string Name, bool Exact)[] runs =
        [
            ("two-bridges.hwt", false),
            ("with-exact.hwt", false),
            ("with-exact.hwt", true),
        ];
        IEnumerable<string> rows =
            from run in runs
            let bundle = Open(run.Name, format)
            let models = run.Exact ? new ExactBundle(bundle) : null
            from traffic in Enum.GetValues<Traffic>()
            from platoon in Platoons
            from bridge in bundle.Bridges
            select $"{run.Name},{Words.Of(traffic)},{platoon.Id},{bridge.Id},{Row(models, bridge, traffic, platoon)}";
        Assert.Equal(format, Open("two-bridges.hwt", format).StoredFormat);
        Assert.Equal(Answers(format), rows);
    }

    [Fact]
    public void Format_1_gives_the_table_message_that_it_always_gave()
    {
        Bundle bundle = Open("two-bridges.hwt");

        // Fields may be added after those that it had.
        Assert.StartsWith(
            File.ReadAllText(PathOf("rail-overpass.json")).Trim()[..^1] + ",",
            Encoding.UTF8.GetString(TableMessage.Write(bundle, bundle.Bridges[1], Traffic.Adjacent))
        );
    }

    private static string PathOf(string name, int format = 1) => Repo.File($"tests/released/format-{format}/{name}");

    private static string Row(ExactBundle models, BridgeTable bridge, Traffic traffic, Platoon platoon)
    {
        Answer answer = bridge.Look(platoon.Trucks, traffic, platoon.WeightSource);
        models?.Find(bridge, traffic, platoon.WeightSource, platoon.Trucks, answer);
        return $"{(answer.IsExact ? "exact" : "table")},{Words.Of(answer.Verdict)},{(answer.HeadwayDm < 0 ? null : answer.HeadwayDm * 0.1m)},{answer.Governs}";
    }
}
