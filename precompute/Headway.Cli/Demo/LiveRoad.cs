using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Headway.Calibration.Loads;
using Headway.Structures;

namespace Headway.Cli.Demo;

/// <summary>Drives platoons east in real time over the three bridges near Lincoln, for the page. The fourth is 600 km away, and sees only trucks with no radio.</summary>
internal sealed class LiveRoad
{
    private const double RunOnM = 2200,
        OffRoadM = 900;
    private const int CarEveryS = 3,
        GroupEveryS = 150;

    private static readonly AxleTrain Car = new([2, 1.6], [9]);

    private readonly ConcurrentQueue<JsonNode> heard = new();
    private readonly IReadOnlyList<DemoUnit> units;
    private readonly Radio radio;
    private readonly (DemoUnit Unit, Place Place, double AlongM)[] stops;
    private readonly Driver[] drivers;
    private int departures;

    /// <param name="units">From west to east.</param>
    public LiveRoad(IReadOnlyList<DemoUnit> units, Radio radio)
    {
        (this.units, this.radio) = (units, radio);
        Place[] places =
        [
            .. units
                .Skip(1)
                .Select(unit => new Place(unit.Bridge.Location!.LatE7 / 1e7, unit.Bridge.Location.LonE7 / 1e7, 90)),
        ];
        double AlongM(int bridge) => RunOnM + Enumerable.Range(0, bridge).Sum(i => places[i].DistanceM(places[i + 1]));
        stops =
        [
            .. places.Select(
                (place, i) =>
                    (
                        units[i + 1],
                        i + 1 < places.Length
                            ? place.Facing(places[i + 1])
                            : place with
                            {
                                HeadingDeg = places[i - 1].Facing(place).HeadingDeg,
                            },
                        AlongM(i)
                    )
            ),
        ];
        drivers = [.. Cast().Select(each => Depart(each.Driver, stops[each.Bridge].AlongM - each.ShortM))];
    }

    /// <summary>Drives until cancelled.</summary>
    public async Task DriveAsync(CancellationToken cancel)
    {
        radio.Advised = heard.Enqueue;
        using var second = new PeriodicTimer(TimeSpan.FromSeconds(1));
        using CancellationTokenRegistration stop = cancel.Register(second.Dispose);
        for (int elapsedS = 0; elapsedS == 0 || await second.WaitForNextTickAsync(CancellationToken.None); elapsedS++)
        {
            await AnswerAsync();
            for (int i = 0; i < drivers.Length; i++)
            {
                drivers[i] =
                    drivers[i].AlongM > stops[^1].AlongM + RunOnM || drivers[i].AsideM > OffRoadM
                        ? Depart(drivers[i], 0)
                        : drivers[i];
                await DriveAsync(drivers[i]);
            }

            await WeighOthersAsync(elapsedS);
        }
    }

    // Each starts so far short of a bridge that the first minute shows most of what can happen.
    private static IEnumerable<(Driver Driver, int Bridge, double ShortM)> Cast()
    {
        AxleTrain semi = Scene.Semi;
        Driver freight = new("freight", [semi, semi, semi]),
            quarry = new("quarry", [.. Enumerable.Repeat(Vehicles.Nrl.Scaled(1.6), 4)]);
        Driver grain = new("grain", [.. Enumerable.Repeat(semi.Scaled(1.5), 4)]),
            gravel = new("gravel", [.. Enumerable.Repeat(Vehicles.Nrl.Scaled(1.56), 3)]);
        return
        [
            (freight, 0, 150),
            (new Driver("scrap", [semi, semi]) { Weighs = [semi.Scaled(1.3), semi] }, 0, 1150),
            (grain, 0, 2100),
            (gravel with { OpensGaps = false }, 1, 300),
            (quarry, 1, 1400),
            (grain, 1, 2600),
            (freight, 1, 4300),
            (gravel, 1, 6200),
            (freight, 1, 8000),
            (quarry, 1, 10_100),
            (freight, 1, 11_900),
            (grain, 1, 13_800),
            (freight, 1, 15_500),
            (freight with { Answers = false }, 2, 600),
            (new Driver("crane", [Scene.Crane, semi]), 2, 1450),
        ];
    }

    private Driver Depart(Driver like, double alongM) =>
        new(like.Fleet, like.Trucks)
        {
            Weighs = like.Weighs,
            Answers = like.Answers,
            OpensGaps = like.OpensGaps,
            Id = $"{like.Fleet}-{++departures}",
            AlongM = alongM,
        };

    private async Task AnswerAsync()
    {
        while (heard.TryDequeue(out JsonNode? advisory))
        {
            Driver? driver = Array.Find(drivers, each => each.Id == $"{advisory["platoon"]}");
            driver?.Hear(advisory);
            if (driver is { Answers: true })
            {
                await radio.AcknowledgeAsync(advisory);
            }
        }
    }

    private async Task DriveAsync(Driver driver)
    {
        double beforeM = driver.AlongM;
        driver.Drive();
        (_, Place from, double fromM) = stops.LastOrDefault(stop => stop.AlongM <= driver.AlongM, stops[0]);
        Place place = from.Ahead(driver.AlongM - fromM);
        await radio.ReportAsync(
            driver.Id,
            driver.AsideM is double asideM ? (place with { HeadingDeg = 190 }).Ahead(asideM) : place,
            driver.Trucks,
            Math.Round(driver.GapM, 1)
        );
        foreach ((DemoUnit unit, _, double bridgeM) in stops)
        {
            if (
                driver.Weighs != null
                && beforeM < bridgeM - DemoUnit.ScaleDistanceM
                && driver.AlongM >= bridgeM - DemoUnit.ScaleDistanceM
            )
            {
                await unit.WeighAsync(DateTime.UtcNow, driver.Weighs);
            }
        }
    }

    private async Task WeighOthersAsync(int elapsedS)
    {
        if (elapsedS % GroupEveryS == 1)
        {
            await units[0].WeighAsync(DateTime.UtcNow, Scene.All[^1].Trucks);
        }

        foreach (DemoUnit unit in elapsedS % CarEveryS == 0 ? units : [])
        {
            await unit.WeighAsync(DateTime.UtcNow, Car);
        }
    }
}
