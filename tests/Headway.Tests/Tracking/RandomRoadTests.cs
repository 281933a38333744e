using System.Text.Json.Nodes;
using Headway.Tests.Support;
using static Headway.Tests.Tracking.Party;

namespace Headway.Tests.Tracking;

/// <summary>The bounds on roads that run any way. What must hold follows from where the test has put the trucks.</summary>
public class RandomRoadTests
{
    private static readonly int[] Bearings = [0, 40, 90, 215, 300];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Liars_that_were_weighed_are_never_cleared_whatever_became_of_them_unheard(int seed)
    {
        var random = new Random(seed);
        for (int trial = 0; trial < 8; trial++)
        {
            double scaleM = -random.Between(900, 4000);
            bool position = random.Next(2) == 0;
            var road = new Stretch
            {
                BearingDeg = random.Pick(Bearings),
                BridgesM = [0, 400],
                IsTwoWay = random.Next(2) == 0,
                ScaleM = scaleM,
                BendM = random.Next(2) == 0 ? scaleM * random.Between(0.1, 0.9) : double.NegativeInfinity,
                TellsPosition = position,
                TellsDistance = !position || random.Next(2) == 0,
                ScaleClockErrorS = random.Pick([0, 7, -90, 3600]),
            };
            Party liars = road.Add(Liars(scaleM - 200));
            liars.GapM = random.Pick([5, 40, 90]);
            liars.SpeedMps = random.Between(20, 32);
            liars.ClockErrorS = random.Between(-9, 9);
            liars.IsHeard = random.Next(2) == 0;
            liars.TellsHeading = random.Next(4) > 0;
            road.Drive(2);
            liars.IsHeard &= random.Next(2) == 0;
            road.DriveTo(liars, scaleM + 150);
            if (random.Next(3) == 0)
            {
                road.Drive(4).UnitClockErrorS = random.Pick([0, 100, -100]);
                liars.ClockErrorS += road.UnitClockErrorS;
                road.Drive(0.1).Restart();
            }

            double speedMps = liars.SpeedMps;
            liars.SpeedMps *= random.Between(0.75, 1.05);
            road.DriveTo(liars, Math.Max(liars.FrontM, -random.Between(200, 1500))).Advisories.Clear();
            (liars.SpeedMps, liars.IsHeard) = (speedMps, true);
            road.Drive(3);
            Assert.True(road.Says("p") == "17.8", $"trial {trial}: {road.Told("p")}");
            Assert.Equal("17.8", road.DriveTo(liars, 300).Says("p", "b"));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_honest_platoon_that_is_heard_at_the_scale_is_matched_between_like_heavy_trucks(int seed)
    {
        var random = new Random(seed);
        bool position = seed % 2 == 0;
        double speedMps = random.Between(22, 31);
        var road = new Stretch
        {
            BearingDeg = random.Pick(Bearings),
            BridgesM = [0, 400],
            ScaleM = -1000,
            TellsPosition = position,
            TellsDistance = !position,
            ScaleClockErrorS = random.Pick([0, 7, -3600]),
        };
        road.Add(new(null, -1100, Hauler(1.6)) { SpeedMps = speedMps });
        Party honest = road.Add(new("p", -1100 - (8 * speedMps), Haulers(2, 1)) { SpeedMps = speedMps });
        road.Add(new(null, honest.FrontM - (16 * speedMps), Hauler(1.6)) { SpeedMps = speedMps });
        road.DriveTo(honest, -300);
        if (seed % 3 == 0)
        {
            road.UnitClockErrorS = honest.ClockErrorS = 50;
            road.Drive(0.1).Restart();
        }

        JsonNode told = road.DriveTo(honest, 300).Told("p", "b");
        Assert.Equal(("matched", 2, 1.6), ((string)told["weighing"], (int)told["trucks"], (double)told["headway_m"]));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Platoons_that_will_be_within_reach_are_company_and_those_well_clear_are_not(int seed)
    {
        var random = new Random(seed);
        for (int trial = 0; trial < 40; trial++)
        {
            double frontM = -random.Between(-20, 900);
            var road = new Stretch { BearingDeg = random.Pick(Bearings), BendM = random.Pick([frontM - 30, -1e5]) };
            bool isClose = random.Next(2) == 0;
            Party lead = road.Add(
                new("lead", frontM, Haulers(random.Next(1, 4), 1.6)) { GapM = random.Between(20, 60) }
            );
            double gapM = isClose ? random.Between(5, 60) : random.Between(170, 250);
            Party next = new("next", frontM - lead.LengthM - gapM, Hauler(1.6)) { DelayS = random.Between(0, 1) };
            next.ClockErrorS = isClose ? random.Between(-8, 8) : 0;
            lead.DelayS = isClose ? random.Between(0, 9) : 0;
            lead.IsHeard = false;
            road.Report(lead);
            road.Drive(random.Pick([0.0, 1, 2])).Remove(lead);
            next.FrontM += lead.FrontM - frontM;
            road.Report(next);

            // The bridge may lie 60 degrees off the heading of one that is just before the bend.
            if (road.Told("next") is JsonNode told && road.Told("lead") != null)
            {
                bool mayLookCloser = road.BendM > next.FrontM;
                Assert.True(
                    isClose == ((int)told["trucks"] > 1) || (mayLookCloser && !isClose),
                    $"trial {trial}: {told}"
                );
            }
        }
    }
}
