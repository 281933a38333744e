using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Simulation;
using Headway.Simulation.Bridges;
using Headway.Simulation.World;
using Headway.Tests.Support;

namespace Headway.Tests.Simulation;

public class WorldTests
{
    [Fact]
    public void A_road_is_as_long_on_the_Earth_as_it_says_and_bends()
    {
        var road = new Road(10_000, new Dice(3));
        Pose[] points = [.. Enumerable.Range(0, 1001).Select(i => road.At(10 * i))];
        Assert.All(points.Zip(points.Skip(1), Metres), stepM => Assert.InRange(stepM, 9.93, 10.07));
        Assert.InRange(Metres(points[0], points[^1]), 3400, 9900);
        Assert.InRange(Metres(road.At(5000), road.At(5000, rightM: 3.7)), 3.67, 3.73);
    }

    [Fact]
    public void A_bridge_that_is_laid_on_a_road_keeps_its_answers()
    {
        var stock = Stock.Of(Make.Corridor.Value, Spans.Steel200());
        Truck[] trucks = Make.Semi.Times(4, 1.3);
        for (ulong seed = 0; seed < 6; seed++)
        {
            var layout = new Layout(stock, new Dice(seed));
            foreach ((PlacedBridge placed, BridgeTable laid) in layout.Bridges.Zip(layout.Bundle.Bridges))
            {
                Answer expected = placed.Stock.Table.Look(trucks);
                Assert.Equal(
                    (expected.Verdict, expected.HeadwayDm),
                    (laid.Look(trucks).Verdict, laid.Look(trucks).HeadwayDm)
                );
                var at = new Pose(laid.Location.LatE7 / 1e7, laid.Location.LonE7 / 1e7, 0);
                Assert.InRange(Metres(at, layout.Road.At(placed.FromM)) / placed.LengthM, 0.49, 0.51);
            }
        }
    }

    [Fact]
    public void The_last_truck_drops_back_at_walking_pace()
    {
        // Four trucks must open three gaps from 5 m to 20 m. At 1.5 m/s in all, that takes 30 s.
        var stage = new Stage(new Layout(Spans.Stock(), new Dice(1)), Traffic.Adjacent, Fault.None, new Agenda(), null);
        var highway = new Highway(stage, null);
        Truck hauler = Spans.Hauler(1);
        Vehicle[] trucks = [.. Enumerable.Range(1, 4).Select(number => new Vehicle(number, hauler, hauler))];
        var party = new Party(trucks)
        {
            CruiseMps = 25,
            FollowGapM = 50,
            CruiseGapM = 5,
            AdvisedGapM = 20,
        };
        new Arrival(party, Way.Out, 0, 0).Enter(highway, 0);
        for (int second = 0; second < 40; second++)
        {
            highway.Step();
        }

        Assert.Equal(23.5, trucks[^1].SpeedAt(15), 2);
        Assert.Equal(19.5, trucks[^1].ApartAt(trucks[^2], 29), 2);
        Assert.InRange(trucks[^1].ApartAt(trucks[^2], 31), 20, 20.2);
    }

    [Fact]
    public void Trucks_join_leave_and_cut_in_but_never_touch()
    {
        var scenario = new Scenario(Spans.Stock(), Seed: 1, Hours: 0.5, Fault.All);
        Episode[] episodes =
        [
            .. Enumerable.Range(1, 2).Select(number => Simulator.Play(scenario, number, keepsDiary: true)),
        ];
        string[] happened = [.. episodes.SelectMany(episode => episode.Stage.Diary.Lines).Select(line => line.Text)];
        Assert.All([" joins ", " leaves ", " cuts in ", "onboard unit", "fault: "], what =>
            Assert.Contains(happened, line => line.Contains(what))
        );
        foreach (Episode episode in episodes)
        {
            for (int second = 0; second < episode.Stage.NowS; second++)
            {
                AssertApart(episode, second);
            }
        }
    }

    private static void AssertApart(Episode episode, int second)
    {
        var lanes = episode
            .Highway.Everyone.Where(truck => truck.EnteredS <= second)
            .Where(truck => truck.FrontAt(second) < episode.Stage.Layout.LastSightM(truck.Way))
            .OrderBy(truck => truck.FrontAt(second))
            .GroupBy(truck => (truck.Way, truck.LaneAt(second)));
        foreach ((Vehicle behind, Vehicle ahead) in lanes.SelectMany(lane => lane.Zip(lane.Skip(1))))
        {
            double gapM = ahead.FrontAt(second) - ahead.LengthM - behind.FrontAt(second);
            Assert.True(gapM > 2, $"episode {episode.Number}, {second} s: {behind.Name} is {gapM} m from {ahead.Name}");
        }
    }

    private static double Metres(Pose one, Pose other) => Haversine.Metres(one.Lat, one.Lon, other.Lat, other.Lon);
}
