using System.Text;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Simulation;
using Headway.Simulation.Equipment;
using Headway.Simulation.Judging;
using Headway.Simulation.Messages;
using Headway.Simulation.World;

namespace Headway.Tests.Simulation;

/// <summary>Three haulers run 6 m apart, and are told 18 m. They need 10 s, and then 24 m at 1.5 m/s: 26 s in all.</summary>
public class TimelinessTests
{
    private const double EntryS = 100;

    [Theory]
    [InlineData(73, false)]
    [InlineData(75, true)]
    public void Advice_is_late_if_it_leaves_too_little_time(double toldS, bool isLate) =>
        Assert.Equal(isLate, Timeliness.IsLate(Cross(1.6, heardS: 0, toldS)));

    [Theory]
    [InlineData(1.6, 60, null, true)]
    [InlineData(1.6, 80, null, false)] // Heard too late
    [InlineData(1.6, 0, 80, false)] // A truck cut in
    [InlineData(0.6, 0, null, false)] // What it declared needs no such gap
    public void A_platoon_is_short_only_if_its_need_could_be_foreseen(
        double factor,
        int heardS,
        int? upsetS,
        bool isShort
    )
    {
        Entry entry = Cross(factor, heardS, toldS: 95);
        entry.Party.UpsetsS.AddRange(upsetS is int timeS ? [timeS] : []);
        Pass[] row = Array.ConvertAll(entry.Trucks, truck => new Pass(truck, 0, EntryS, EntryS + 2, EntryS + 4));
        Assert.Equal(isShort, new Timeliness(new Allowances(Traffic.Adjacent)).IsShort(entry, row, leastGapM: 6));
    }

    private static Entry Cross(double factor, double heardS, double toldS)
    {
        var stage = new Stage(new Layout(Spans.Stock(), new Dice(1)), Traffic.Adjacent, Fault.None, new Agenda(), null);
        PlacedBridge bridge = stage.Layout.Bridges[0];
        Truck hauler = Spans.Hauler(factor);
        Vehicle[] trucks =
        [
            .. Enumerable.Range(1, 3).Select(n => new Vehicle(n, hauler, hauler) { ReportedFromS = heardS }),
        ];
        var party = new Party(trucks)
        {
            Id = "p1",
            CruiseMps = 25,
            FollowGapM = 50,
            CruiseGapM = 6,
        };
        var highway = new Highway(stage, null);
        new Arrival(party, Way.Out, 0, bridge.FromM - (25 * EntryS)).Enter(highway, 0);
        for (int second = 0; second < EntryS + 10; second++)
        {
            highway.Step();
        }

        var cab = new Cab(stage, party, [], new Dice(1), new Dice(2));
        string advisory = """{"seq": 1, "verdict": "separate", "headway_m": 18, "expires": "2099-01-01T00:00:00Z"}""";
        cab.Receivers[0].Take(0, new Advice(Encoding.UTF8.GetBytes(advisory)));
        cab.Receivers[0].Review(toldS, 0);
        return new Entry(1, cab, trucks, bridge, EntryS);
    }
}
