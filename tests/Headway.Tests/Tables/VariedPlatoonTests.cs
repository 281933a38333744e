using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Tables;

/// <summary>The lookup against what the released program answered, for platoons that reach into its corners.</summary>
public class VariedPlatoonTests
{
    /// <summary>Like trucks, one layout with uneven loads, and unlike trucks, so heavy that the answer often binds.</summary>
    public static Platoon[] Platoons(int count, double leastKip, double mostKip)
    {
        var random = new Random(13);
        return [.. Enumerable.Range(0, count).Select(i => Draw($"v{i}", random, leastKip, mostKip))];
    }

    [Theory]
    [InlineData(2, "two-bridges.hwt", 600, 70, 150)]
    [InlineData(3, "corridor.hwt", 200, 40, 95)]
    public void Each_format_gives_them_the_answers_that_it_always_gave(
        int format,
        string name,
        int count,
        double leastKip,
        double mostKip
    )
    {
        Bundle bundle = ReleasedBundleTests.Open(name, format);
        Assert.Equal(
            File.ReadLines(Repo.File($"tests/released/format-{format}/varied.txt")),
            Platoons(count, leastKip, mostKip)
                .Select(platoon =>
                    string.Join(
                        ' ',
                        from traffic in Enum.GetValues<Traffic>()
                        from bridge in bundle.Bridges
                        let answer = bridge.Look(platoon.Trucks, traffic, platoon.WeightSource)
                        select $"{answer.HeadwayDm}{string.Concat((answer.Governs ?? "").Split(' ', '-').Select(word => word[..Math.Min(1, word.Length)]))}"
                    )
                )
        );
    }

    private static Platoon Draw(string id, Random random, double leastKip, double mostKip)
    {
        (AxleTrain model, int kind, double kip) = (
            Make.Truck(random),
            random.Next(3),
            random.Between(leastKip, mostKip)
        );
        Truck Next()
        {
            AxleTrain truck = kind switch
            {
                0 => model,
                1 => new(
                    model.AxleKip.Select(axle => axle * random.Between(0.7, 1.3)),
                    model.SpacingFt.Select(ft => ft + random.Between(0, 0.5))
                ),
                _ => Make.Truck(random),
            };
            return truck.Times(1, Math.Min(kip / truck.GrossKip, 3))[0];
        }

        int count = random.Pick([1, 2, 2, 2, 3, 3, 4, 5, 7, 12]);
        return new(
            id,
            random.Pick(Enum.GetValues<WeightSource>()),
            [.. Enumerable.Range(0, count).Select(_ => Next())]
        );
    }
}
