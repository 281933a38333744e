using System.Text.Json.Nodes;
using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Calibration.Tables;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Hosting.Files;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Gateway;

public sealed class ExactModeTests : UnitTest
{
    [Fact]
    public void A_bundle_answers_as_its_bridge_does_on_a_stepped_continuous_beam()
    {
        var random = new Random(4);
        var girder = new RatedGirder(
            new Beam(Make.Spans(random, 2, 2)),
            Material.Steel,
            new(0, 1.25, 0.124, 0.25),
            new(1, new(0.5, 0.73)),
            new(1, new(0.76, 0.95))
        );
        var bridge = new CalibratedBridge(new Bridge("b", "b", girder, new Criteria()));
        var bundle = new Bundle(
            BundleWriter.Write(
                new BundleHeader(1, DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch, "test", new byte[32]),
                [],
                [bridge],
                withExact: true
            )
        );
        (var exact, var verdicts, int shorter) = (new ExactBundle(bundle), new HashSet<Verdict>(), 0);
        for (int trial = 0; trial < 120; trial++)
        {
            var platoon = new Platoon(
                "p",
                random.Pick(Enum.GetValues<WeightSource>()),
                [
                    .. Enumerable
                        .Range(0, random.Next(1, 5))
                        .Select(_ => Make.Truck(random).Scaled(random.Between(1, 2.2)).ToTruck()),
                ]
            );
            (Traffic traffic, var answer) = (random.Pick(Enum.GetValues<Traffic>()), new Answer());
            exact.Find(bundle.Bridges[0], traffic, platoon.WeightSource, platoon.Trucks, answer);
            Answer expected = ExactAnalysis.Advise(bridge, traffic, platoon);
            Assert.Equal(
                (expected.Verdict, expected.HeadwayDm, expected.Governs),
                (answer.Verdict, answer.HeadwayDm, answer.Governs)
            );
            verdicts.Add(answer.Verdict);
            shorter += bundle.Bridges[0].Look(platoon.Trucks, traffic, platoon.WeightSource).IsStricterThan(answer)
                ? 1
                : 0;
        }

        Assert.True(verdicts.Count == 3 && shorter > 10, $"{verdicts.Count} verdicts, {shorter} shorter");
    }

    [Fact]
    public async Task A_unit_gives_what_check_gives_from_the_bridge_file_and_leaves_a_very_long_platoon_to_the_table()
    {
        string file = Repo.File("examples/corridor/mill-creek.toml");
        Assert.Equal(0, Run.Headway("build", file, "-o", BundlePath, "--with-exact").Code);
        Listener listener = await ListenAsync(await Start([.. Roadside, "--exact", "--port", "0"]).ConnectedAsync());
        AxleTrain[] trucks = [Vehicles.Nrl.Scaled(1.5), Make.Semi.Scaled(1.7), Vehicles.ByName["su7"].Scaled(1.4)];
        byte[] status = Make.Status(DateTimeOffset.UtcNow, 1400, trucks);
        await listener.SendStatusAsync("p", status);
        JsonNode advisory = (await listener.NextAsync("platoon/p/advisory/+")).Json;

        string platoon = Scratch.Write("p.json", $"{{\"trucks\": {JsonNode.Parse(status)["trucks"]}}}");
        double Check(params string[] target) =>
            (double)Run.Headway(["check", .. target, "--platoon", platoon, "--format", "json"]).Rows[0]["headway_m"];
        Assert.Equal(
            ("exact", Check(file), Check(file)),
            ((string)advisory["method"], (double)advisory["headway_m"], Check(BundlePath, "--exact"))
        );
        Assert.True(Check(BundlePath) > Check(file));

        // With no headway given, the long platoon may reach back to the first, so that one leaves.
        await listener.SendStatusAsync("p", Make.Status(DateTimeOffset.UtcNow, -900, trucks));
        await listener.SendStatusAsync(
            "long",
            Make.Status(DateTimeOffset.UtcNow, 100, Enumerable.Repeat(Make.Semi, 17))
        );
        Assert.Equal("table", (string)(await listener.NextAsync("platoon/long/advisory/+")).Json["method"]);
    }
}
