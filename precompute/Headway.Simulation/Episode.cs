using System.Numerics;
using Headway.Simulation.Equipment;
using Headway.Simulation.Judging;
using Headway.Simulation.World;

namespace Headway.Simulation;

/// <summary>One short, independent part of a run: a road of its own, its units, and its trucks until the last has left.</summary>
internal sealed class Episode
{
    private const double JamShare = 0.35;

    // With many faults, an episode gets about this many. All at once would leave the unit no advice to get wrong.
    private const double FaultsAtOnce = 4;

    private readonly Dictionary<string, Cab> cabs = [];
    private readonly List<Cab> driving = [];
    private readonly Arrivals arrivals;
    private readonly Manoeuvres manoeuvres;
    private readonly Scale scale;
    private readonly Dice cabDice;
    private readonly Dice faultDice;

    /// <param name="number">From 1. With the seed, it decides all that happens.</param>
    public Episode(Scenario scenario, int number, bool keepsDiary = false)
    {
        Number = number;
        Dice dice = Dice.For(scenario.Seed, number).Fork();
        faultDice = dice.Fork();
        cabDice = dice.Fork();
        var layout = new Layout(scenario.Stock, dice);
        var agenda = new Agenda();
        Fault faults = Choose(scenario.Faults, faultDice);
        Stage = new Stage(layout, scenario.Traffic, faults, agenda, keepsDiary ? new Diary(agenda) : null);
        Jam = dice.Chance(JamShare) ? Jam.Draw(layout, dice) : null;
        Highway = new Highway(Stage, Jam);
        manoeuvres = new Manoeuvres(Stage, Highway, dice.Fork());
        int units = Stage.Has(Fault.UnitDeath) ? 2 : 1;
        Stations = [.. Enumerable.Range(0, units).Select(index => new Station(index, Stage, cabs))];
        scale = new Scale(Stage, Stations, dice.Fork(), faultDice.Fork());
        var parties = new PartyMaker(layout, new TruckMaker(Stage, dice, faultDice.Fork()), dice);
        arrivals = new Arrivals(new Scenes(layout, parties, dice), scenario.ArrivalsS(number), dice);
    }

    public int Number { get; }

    public Stage Stage { get; }

    public Jam? Jam { get; }

    public Highway Highway { get; }

    public Station[] Stations { get; }

    /// <summary>Each time that a party which reports drove onto a bridge, in order of the second.</summary>
    public List<Entry> Entries { get; } = [];

    /// <summary>By the followers of platoons that want to run close.</summary>
    public double DrivenM { get; private set; }

    /// <summary>The part of <see cref="DrivenM"/> in which they did.</summary>
    public double DrivenAsPlatoonM { get; private set; }

    public void Run()
    {
        Array.ForEach(Stations, station => station.Start());
        new Mishaps(Stage, Stations, faultDice.Fork()).Plan();
        Action<Party> equip = Equip;
        for (int nowS = 0; !arrivals.AreOver || Highway.Parties.Count > 0; nowS++)
        {
            arrivals.Admit(Highway, nowS, equip);
            manoeuvres.Step();
            driving.RemoveAll(cab => !cab.Party.IsOnRoad);
            driving.ForEach(cab => cab.Step());
            Highway.Step();
            foreach (Party party in Highway.Parties)
            {
                Watch(party);
            }

            Stage.Agenda.RunUntil(nowS + 1);
            Array.ForEach(Stations, station => station.Tick());
        }
    }

    private static Fault Choose(Fault wanted, Dice dice)
    {
        double share = FaultsAtOnce / Math.Max(1, BitOperations.PopCount((uint)wanted));
        Fault chosen = Fault.None;
        for (int i = 0; i < FaultNames.Each.Count; i++)
        {
            chosen |= dice.Chance(share) ? FaultNames.At(i) : Fault.None;
        }

        return chosen & wanted;
    }

    private void Equip(Party party)
    {
        Stage.Diary?.Note(
            $"{party.Name} enters lane {party.Lead.Lane + 1} at {party.Lead.FrontM:F0} m, at {party.CruiseMps:F1} m/s"
                + (party.Trucks.Length > 1 ? $" and gaps of {party.CruiseGapM:F1} m" : "")
                + (party.HasOnboardUnit ? ", with an onboard unit" : ""),
            party.Trucks
        );
        if (party.Id != null)
        {
            driving.Add(cabs[party.Id] = new Cab(Stage, party, Stations, cabDice, faultDice.Fork()));
        }
    }

    private void Watch(Party party)
    {
        Vehicle lead = party.Lead;
        foreach (Vehicle truck in party.Trucks)
        {
            scale.Watch(truck);
            if (truck != lead && party.Id != null && party.CruiseGapM <= Party.CloseGapM)
            {
                DrivenM += truck.SpeedMps;
                DrivenAsPlatoonM += truck.GapM <= Party.CloseGapM && truck.Ahead?.Party == party ? truck.SpeedMps : 0;
            }
        }

        foreach (PlacedBridge bridge in party.Id == null ? [] : Stage.Layout.Bridges)
        {
            double startM = bridge.StartM(lead.Way);
            if (bridge.Carries(lead.Way) && lead.FrontM >= startM && lead.FrontM - lead.SpeedMps < startM)
            {
                double timeS = Stage.NowS + 1 - ((lead.FrontM - startM) / lead.SpeedMps);
                Entries.Add(new Entry(Entries.Count + 1, cabs[party.Id!], party.Trucks, bridge, timeS));
            }
        }
    }
}
