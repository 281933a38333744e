using Headway.Core.Vehicles;
using Headway.Simulation;
using Headway.Simulation.Equipment;
using Headway.Simulation.Judging;
using Headway.Simulation.World;

namespace Headway.Tests.Simulation;

/// <summary>The manual's rules for what a unit could know. A liar passes the scale at 40 s, and is on the bridge at 120 s.</summary>
public class KnowledgeTests
{
    private const double ScaleM = 1000;
    private const double BridgeM = 3000;
    private const double EntryS = 120;

    private readonly Evidence evidence = new();
    private readonly Vehicle liar = Drive("p1", 0, 25, declares: 1);

    public KnowledgeTests() => evidence.Started(0);

    [Theory]
    [InlineData("None", false)]
    [InlineData("Outage", false)]
    [InlineData("Torn", true)]
    [InlineData("Whole", true)]
    public void A_liars_weight_is_known_if_its_record_came(string news, bool isKnown)
    {
        evidence.Scale(liar, 41, Enum.Parse<ScaleNews>(news));
        Hear(liar, 115);
        Assert.Same(isKnown ? liar.Truth : liar.Declared, Assert.Single(Known()).Axles);
    }

    [Fact]
    public void A_weighing_is_still_known_after_a_restart()
    {
        evidence.Scale(liar, 41, ScaleNews.Whole);
        evidence.Stopped(60);
        evidence.Started(70);
        Hear(liar, 115);
        Assert.Same(liar.Truth, Assert.Single(Known()).Axles);
    }

    [Theory]
    [InlineData(109, false)]
    [InlineData(111, true)]
    [InlineData(118, true)]
    [InlineData(119.5, false)]
    public void Another_platoon_is_known_from_a_status_in_the_last_ten_seconds(double heardS, bool isKnown)
    {
        Vehicle other = Drive("p2", -20, 25);
        Hear(liar, 115);
        Hear(other, heardS);
        Assert.Equal(isKnown ? null : Cause.PlatoonUnheard, Knowledge(other).WhyUnknown(other));
    }

    [Fact]
    public void A_unit_that_has_not_heard_the_platoon_since_it_restarted_can_tell_it_nothing()
    {
        Vehicle other = Drive("p2", -20, 25);
        Hear(liar, 90);
        evidence.Stopped(100);
        evidence.Started(105);
        Hear(other, 115);
        Assert.True(Knowledge(other).WasDown);
        Assert.Single(Known(other));
    }

    [Theory]
    [InlineData(-20, 25, 0, true)] // Within reach at the scale
    [InlineData(-260, 27, 0, true)] // 170 m behind there, and 10 m at the bridge
    [InlineData(-260, 25, 0, false)] // It would stay 250 m behind
    [InlineData(-20, 25, 1, false)] // Weighed in another lane
    public void A_truck_with_no_radio_is_known_if_the_scale_showed_it_coming(
        double fromM,
        double speedMps,
        int lane,
        bool isKnown
    )
    {
        Vehicle other = Drive(null, fromM, speedMps, lane: lane);
        Hear(liar, 115);
        evidence.Scale(liar, 41, ScaleNews.Whole);
        Assert.Equal(Cause.TruckUnseen, Knowledge(other).WhyUnknown(other));

        evidence.Scale(other, 55, ScaleNews.Whole);
        Assert.Equal(isKnown ? null : Cause.TruckMoved, Knowledge(other).WhyUnknown(other));
    }

    [Fact]
    public void An_outage_just_behind_a_weighed_truck_is_reason_to_doubt()
    {
        Vehicle other = Drive(null, -20, 25);
        Hear(liar, 115);
        evidence.Scale(liar, 41, ScaleNews.Whole);
        evidence.Scale(other, 42, ScaleNews.Outage);
        Assert.Equal(2, Known(other).Length);
    }

    private static Vehicle Drive(string id, double fromM, double speedMps, double? declares = null, int lane = 0)
    {
        Truck truth = Spans.Hauler(1.6);
        var truck = new Vehicle(1, truth, declares is double factor ? Spans.Hauler(factor) : truth);
        _ = new Party([truck])
        {
            Id = id,
            CruiseMps = speedMps,
            FollowGapM = 10,
        };
        truck.Enter(Way.Out, lane, fromM, speedMps, 0);
        for (int second = 0; second < 200; second++)
        {
            truck.Drive(speedMps);
        }

        truck.AtScale = new ScalePass((ScaleM - fromM) / speedMps, lane, (int)Math.Round(speedMps * 3.6), truth);
        return truck;
    }

    private void Hear(Vehicle truck, double timeS)
    {
        evidence.Statuses.Add((timeS, truck.Party, [truck]));
        evidence.Statuses.Sort((one, other) => one.TimeS.CompareTo(other.TimeS));
    }

    private Load[] Row(Vehicle[] others) => [.. others.Prepend(liar).Select(truck => new Load(truck, truck.Truth, 10))];

    private Load[] Known(params Vehicle[] others) => Knowledge(others).Of(Row(others));

    private Knowledge Knowledge(params Vehicle[] others)
    {
        var bridge = new PlacedBridge(0, Spans.Stock().Bridges[0], BridgeM, false, new Road(5000, new Dice(1)));
        return new Knowledge(evidence, liar.Party, [liar], Row(others), new Approach(bridge, EntryS, ScaleM));
    }
}
