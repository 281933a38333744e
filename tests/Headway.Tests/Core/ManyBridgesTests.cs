using System.Text.Json.Nodes;
using Headway.Calibration.Tables;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

/// <summary>A site asks only the bridges near a platoon, and must miss none.</summary>
public class ManyBridgesTests
{
    [Fact]
    public void Each_status_is_answered_for_just_the_bridges_whose_approach_it_is_on()
    {
        var random = new Random(1);
        var model = Make.Calibrated(Repo.File("examples/corridor/rail-overpass.toml"));
        var tables = TabulatedBridge.Compute(model, [], withExact: false);
        var bundle = new Bundle(
            BundleWriter.Assemble(
                new BundleHeader(1, DateTimeOffset.UnixEpoch, new(2090, 1, 1, 0, 0, 0, default), "test", new byte[32]),
                [],
                Enumerable
                    .Range(0, 300)
                    .Select(i =>
                        (
                            model.Bridge with
                            {
                                Id = $"b{i:000}",
                                Location = new(
                                    (int)(random.Between(40.9, 41.1) * 1e7),
                                    (int)(random.Between(-99.1, -98.9) * 1e7),
                                    Location.BothWays,
                                    random.Next(200, 3000)
                                ),
                            },
                            tables
                        )
                    )
            )
        );
        var road = new Road();
        var site = new Site(bundle.Bridges, WeightSource.WimTypeII, -1, road.Adviser);

        for (int trial = 0; trial < 300; trial++, road.Now += TimeSpan.FromMinutes(1))
        {
            byte[] status = Make.Status(
                road.Now,
                random.Between(-9000, 9000),
                [Make.Semi, Make.Semi],
                heading: null,
                northM: random.Between(-9000, 9000)
            );
            JsonNode at = JsonNode.Parse(status);
            string[] Within(double share) =>
                [
                    .. bundle
                        .Bridges.Where(b =>
                            Haversine.Metres(
                                (double)at["lat"],
                                (double)at["lon"],
                                b.Location.LatE7 / 1e7,
                                b.Location.LonE7 / 1e7
                            )
                            <= share * b.Location.ApproachM
                        )
                        .Select(b => b.Id),
                ];
            site.Tick(road.NowMs);
            HashSet<string> advised =
            [
                .. road.Caused(() => site.Take(new PlatoonStatus($"p{trial}", status, road.NowMs), road.NowMs))
                    .Where(advisory => (string)advisory["platoon"] == $"p{trial}")
                    .Select(advisory => (string)advisory["bridge"]),
            ];

            // The sphere and the ellipsoid differ by under 0.5%.
            Assert.Superset(Within(0.995).ToHashSet(), advised);
            Assert.Subset(Within(1.005).ToHashSet(), advised);
        }
    }
}
